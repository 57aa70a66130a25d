"""The page, in the order of the screen."""

from functools import partial

import streamlit as st

from newsboy.ui.pages.explore import details, prediction, top
from newsboy.ui.shell import answer, following, input_controls, widgets
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    """style.css gives the elements of the top their places on the screen."""
    view = visit.state.explore
    with st.container(key=f"top_{_mode(visit)}"), st.container(key="top"):
        show_top = prediction.question if view.is_hidden else top.answer_and_figures
        following.fragment(visit, partial(show_top, visit))
        _boxes(visit)
        if not view.is_hidden:
            answer.target_hint(visit)
    if view.is_hidden:
        prediction.link_to_hand_out(visit)
    elif not view.present:
        details.draw(visit)


def _mode(visit: Visit) -> str:
    """See modes.css."""
    view = visit.state.explore
    if view.present or view.is_hidden:
        return "presenting" if view.present else "predicting"
    return "embedded" if st.context.is_embedded else "plain"


@following.follows_edits
def _boxes(visit: Visit) -> None:
    """The own order, and one slider at a time for screens on which the sidebar is out of sight."""
    if visit.state.explore.is_hidden:
        prediction.order_box(visit)
    else:
        answer.own_order_box(visit, "Enter a quantity, or click or drag in a figure.")
    entry = visit.entry
    in_use = entry.numbers_in_use
    inputs = [i for i in entry.number_inputs if i.key in in_use and not i.needs_rival_aims]
    if entry.has_rival_aims:
        inputs += [i for i in entry.number_inputs if i.needs_rival_aims]
    boxes = [input_controls.box_with_slider(visit, declared) for declared in inputs]
    first_shown = "target" if "target" in in_use else inputs[0].key
    widgets.number_boxes(visit, "one_slider", boxes, first_shown)
