"""The page, in the order of the screen. Its top is laid out like Explore's."""

from functools import partial

import streamlit as st

from newsboy.figures.supply_chain import TERMS
from newsboy.ui import components
from newsboy.ui.components import Following
from newsboy.ui.components.live import Updates
from newsboy.ui.pages.chain import pooling, supplier
from newsboy.ui.pages.chain.state import LastFigures
from newsboy.ui.pages.chain.view import View
from newsboy.ui.shell import answer, following, frames, top, widgets
from newsboy.ui.state.visit import Visit

_VIEWS = {"supplier": supplier, "pooling": pooling}


def draw(visit: Visit) -> None:
    mode = "presenting" if visit.is_presented else "plain"
    with st.container(key="chain"), st.container(key=f"top_{mode}"), st.container(key="top"):
        following.fragment(visit, partial(_figures, visit))
        _controls(visit)
    if not visit.is_presented:
        st.caption(_VIEWS[visit.state.chain.view].ABOUT)
    frames.serve(partial(View.of, visit))


def _figures(visit: Visit, updates: Updates) -> None:
    _note_the_terms(visit)
    view, last = View.of(visit), visit.page_state(LastFigures)
    if view.drawn.figures:
        last.by_view[view.name] = view.figures
    else:
        answer.refuse_downloads(visit)
    specs = last.by_view.get(view.name, {})
    components.figures(
        "figures",
        specs,
        view.drawn.caption,
        tabs=_VIEWS[view.name].TABS if specs else (),
        is_presented=visit.is_presented,
        following=Following(visit, updates, view.drawn.html, view.stamps),
    )


def _note_the_terms(visit: Visit) -> None:
    """The link holds the production cost that the page starts on, and the term that has moved."""
    settings, entry = visit.state.chain, visit.last_valid_entry
    if settings.view == "supplier" and entry and entry.has_prices:
        making = settings.contract_for(entry.problem).production_cost
        if making != settings.production_cost:
            settings.production_cost = settings.usual = making
        settings.term = next((x for x in TERMS if x == visit.last_edited), settings.term)
        visit.last_edited = ""


@following.follows_edits
def _controls(visit: Visit) -> None:
    """On a projector or a phone, a menu shows one slider at a time."""
    settings, entry = visit.state.chain, visit.last_valid_entry
    part = _VIEWS[settings.view]
    boxes = part.sliders(entry, settings) if entry else []
    widgets.number_boxes(visit, "terms", boxes)
    every = [*boxes, *top.sidebars_sliders(visit)]
    widgets.number_boxes(visit, "one_slider", every, first_shown=every[0].key)
    components.actions("offers", part.offers(entry, settings, visit.cache) if entry else [])
