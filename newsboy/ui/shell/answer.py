"""The answer at the top of a page, and the box for trying another order."""

from collections.abc import Iterable

import streamlit as st

from newsboy.inputs import LARGEST
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.ui.shell import wording
from newsboy.ui.shell.widgets import order_box
from newsboy.ui.state.visit import Visit


def headline(text: str, context: str = "") -> None:
    st.container(key="answer").markdown(f"{text}\n\n:small[{context}]" if context else text)


def explanation(visit: Visit, solution: Solution) -> None:
    text = visit.remember("explanation", solution.problem, lambda: wording.explanation(solution))
    if solution.status == "compromise":
        st.markdown(text)
    else:
        st.warning(text, icon=":material/flag:")


def negative_demand(visit: Visit, problem: Problem, sales: Iterable[float]) -> None:
    """The reason for any impossible figure on the page, and its cure."""
    if note := wording.negative_demand(problem.demand, sales):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(note)
            st.button("Count it as zero", on_click=visit.change, args=("clip_negative", True))


def own_order(visit: Visit, problem: Problem) -> Order | None:
    help_text = "Enter a quantity to see it beside the model's orders."
    own, key = visit.state.own, f"order_on_{visit.page}"
    if (
        key not in st.session_state
        or not visit.edited
        or own.order is None is not st.session_state.get("tried")
    ):
        st.session_state[key] = own.order
    quantity = order_box(
        "Try your own order", key=key, help=help_text, width=160, on_change=visit.touch
    )
    own.order = st.session_state["tried"] = quantity
    if quantity is not None and quantity > LARGEST:
        st.warning("Enter an order of at most 1e12 to try.")
        return None
    if quantity is not None and problem.whole_units and quantity % 1:
        st.warning("This problem has whole units, so enter a whole number to try.")
        return None
    return None if quantity is None else Order.of(problem, quantity)
