"""Between the shop's terms and the problem that the link and the other pages hold."""

import streamlit as st

from newsboy.links.entry import DemandEntry, Entry
from newsboy.model.costs import RESTATED
from newsboy.model.solution import Solution
from newsboy.shop.files.price_list import TERMS, in_usual_terms
from newsboy.shop.orders.terms import Terms
from newsboy.teaching.in_words import in_words
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit


def default_terms(visit: Visit) -> Terms:
    """For all products, if the link that opened this page stated prices."""
    entry = visit.entry
    return terms_of(entry) if visit.state.data.prices == "link" and not entry.error else {}


def terms_of(entry: Entry) -> Terms:
    given = entry.given.items()
    return in_usual_terms({k: x for k, x in given if k in (*TERMS, *RESTATED) and x is not None})


def entry_of(terms: Terms, demand: DemandEntry, whole_units: bool) -> Entry:
    fixed = {"whole_units": whole_units, "scale": "zero"}
    return Entry.taking("surplus", demand, {"surplus_cost": 0.0, "target": None, **terms, **fixed})


def note(visit: Visit) -> None:
    def stop_using() -> None:
        visit.state.data.prices = "own"
        visit.mark_edited()

    if visit.state.data.prices != "link":
        return
    entry = visit.entry
    if entry.error:
        reason = show.literal(show.in_plain_words(entry.error))
        st.warning(f"The link's prices cannot be used. {reason}")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        costs = in_words(entry.problem, entry.has_prices).costs
        st.caption(f"The link's prices fill in for yours. {costs}", width="content")
        st.button("Do not use them", on_click=stop_using, type="tertiary")


def open_in_explore(visit: Visit, terms: Terms, solution: Solution) -> None:
    demand = DemandEntry.of(solution.problem.demand)
    upload_of(visit).explored = visit.entry, demand
    visit.load(entry_of(terms, demand, solution.problem.allowed_orders.are_whole))
    st.switch_page("app.py", query_params=visit.query("explore"))


def return_from_explore(visit: Visit) -> None:
    """One product's prices, left in the link, would become those of all the others."""
    explored, upload_of(visit).explored = upload_of(visit).explored, None
    if explored and explored[1] == visit.entry.demand:
        visit.load(explored[0])
        st.rerun()
