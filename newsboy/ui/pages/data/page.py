"""The page, in the order of the screen."""

import weakref

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.sales.by_period import Sales
from newsboy.ui.pages.data import (
    calendar,
    linked,
    orders,
    prices,
    product,
    read_summary,
    reading,
    uploading,
)
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    linked.return_from_explore(visit)
    if visit.asks_for_fit:
        upload_of(visit).open_sections.add("fitting")
        upload_of(visit).came_to_fit, visit.asks_for_fit = True, False
    # Each part has a container of its own, so that a table that is being typed in stays in place.
    with st.container():
        if upload_of(visit).came_to_fit and "fitting" in upload_of(visit).open_sections:
            st.info("Upload or paste your demands, and then [see the fits](#product).")
        files = uploading.choose_files(visit)
    with st.container():
        read = reading.read_files(visit, files)
    with st.container():
        planner = orders.planner_of(visit, read.sales)
        sheet = orders.sheet_of(visit, planner)
        orders.headline(visit, sheet)
        orders.alerts(sheet, is_example=upload_of(visit).source == "example")
        linked.note(visit)
        calendar.questions(visit, sheet.week)

    sheet_place, prices_place = _places(visit, read.sales, sheet)
    with sheet_place:
        orders.table(sheet)
    with prices_place:
        prices.table(visit, sheet)
    with st.container():
        orders.notes(sheet)
    calendar.section(visit, sheet.week)

    if upload_of(visit).source != "example":
        st.header("Check it against your till", anchor=False)
        read_summary.table(read)
        reading.controls_section(visit, read)
    st.header("One product in detail", anchor="product")
    product.section(visit, planner, sheet)


def _places(visit: Visit, sales: Sales, sheet: OrderSheet) -> tuple[DeltaGenerator, DeltaGenerator]:
    """For the sheet and for the prices. Those come first if there were none to begin with."""
    if upload_of(visit).shows_all_terms:
        above, below = st.container(), st.container()
        return below, above
    if visit.cached("has_orders", weakref.ref(sales), lambda: bool(sheet.orders)):
        left, right = st.columns([3, 2], gap="medium")
        return left, right
    left, right = st.columns([2, 3], gap="medium")
    return right, left
