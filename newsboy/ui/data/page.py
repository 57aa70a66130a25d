"""The page, in the order of the screen."""

import streamlit as st

from newsboy.ui.data import (
    calendar,
    linked,
    orders,
    prices,
    product,
    reading,
    understood,
    uploading,
)
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    linked.return_from_explore(visit)
    # Each part has a container of its own, so that a table that is being typed in stays in place.
    with st.container():
        files = uploading.choose_files(visit)
    with st.container():
        read = reading.read_files(visit, files)
    with st.container():
        planner = orders.planner_of(visit, read.sales)
        sheet = orders.sheet_of(visit, planner)
        orders.headline(visit, sheet)
        linked.note(visit)
        calendar.questions(visit, sheet.week)

    is_stacked = visit.upload.shows_all_terms
    left, right = (
        (st.container(), st.container()) if is_stacked else st.columns([3, 2], gap="medium")
    )
    with left:
        orders.table(sheet)
        orders.notes(sheet)
    with right:
        prices.table(visit, sheet)
    calendar.section(visit, sheet.week)

    if visit.upload.source != "example":
        st.header("Check it against your till", anchor=False)
        understood.table(read)
        reading.controls_section(visit, read)
    st.header("One product in detail", anchor=False)
    product.section(visit, planner, sheet)
