"""The page, in the order of the screen."""

import streamlit as st

from newsboy.ui.pages.paper import results
from newsboy.ui.shell import show
from newsboy.ui.state.examples import PAPER
from newsboy.ui.state.visit import Visit

# Under each heading, the rows of figures. A figure is named by its number in the paper.
_FIGURE_ROWS = {
    "Uniform demand from 10 to 20, with T = 150": [["1", "2", "3"]],
    "Exponential demand with mean 15": [["4", "5"], ["6a", "6b"]],
}


def draw(visit: Visit) -> None:
    state = visit.state
    if state.paper.part == "worked":
        state.paper.part, state.practice.working = None, "shown"
        st.switch_page("pages/practice.py", query_params=visit.query("practice"))
    _results(visit)
    _figures()


def _results(visit: Visit) -> None:
    st.header("The paper's three results, recomputed", anchor=False)
    st.markdown(f"{results.CITATION}. Each example has price 20, cost 10 and surplus cost 15.")
    headings = ["Example", "Printed Q", "Computed Q", "Printed α", "Computed α"]
    show.table("Printed and computed results", headings, results.result_rows())
    with st.container(horizontal=True):
        for name, printed in results.PRINTED.items():
            if st.button(f"Explore: {printed.title}", icon=":material/tune:"):
                visit.load(PAPER[name].entry)
                st.switch_page("app.py", query_params=visit.query("explore"))
    st.markdown(results.differences())


def _figures() -> None:
    for heading, rows in _FIGURE_ROWS.items():
        st.header(heading, anchor=False)
        for row in rows:
            for column, number in zip(st.columns(len(row)), row, strict=True):
                with column:
                    show.chart(
                        results.figures()[number], f"figure-{number}", results.caption(number)
                    )
