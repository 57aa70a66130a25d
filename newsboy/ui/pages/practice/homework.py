"""The teacher's set of variants, as two files."""

from urllib.parse import urlencode

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.limits import MOST_VARIANTS
from newsboy.links.query import fits, write_problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.homework import key_table, question_sheets, variants_of
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import addresses, download, widgets
from newsboy.ui.state import link
from newsboy.ui.state.settings import State
from newsboy.ui.state.visit import Visit

_TOO_LONG = "This table is too long for a sheet or a link. Fit a distribution to it on Your data."


def draw(visit: Visit, exercise: Exercise) -> None:
    state = visit.state
    count = state.practice.set_size

    def variants() -> dict[int, Exercise]:
        if not fits(state.entry.demand):
            raise InputError(_TOO_LONG)
        return visit.cached("homework", (exercise, count), lambda: variants_of(exercise, count))

    def link_to(number: int) -> str:
        """With nothing of this visit but the exercise."""
        asked = link.write_settings(State(state.entry, state.own, rules=state.rules), "")
        query = write_problem(state.entry) | asked | {"variant": str(number)}
        return f"{addresses.address_of(visit)}?{urlencode(query, safe=',')}"

    st.header("Homework", anchor=False)
    st.markdown(
        "Each student gets another variant of the sidebar's problem. The sheets print one to a "
        "page, and the key has each variant's link and answers. A link also opens its working, so "
        "this is practice and no secure exam."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        box = NumberBox("set_size", "Variants", count, f"Up to {MOST_VARIANTS}.")
        widgets.number_boxes(visit, "set_size", [box], width=110)
        with st.container(width=180):
            download.button(
                visit,
                "sheets",
                "Question sheets",
                "newsboy-questions.html",
                lambda: question_sheets(variants()),
            )
        with st.container(width=180):
            download.button(
                visit,
                "set_key",
                "Key to the set",
                "newsboy-key.csv",
                lambda: key_table(variants(), link_to),
            )
