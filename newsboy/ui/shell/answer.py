"""The answer at the top of a page, and the box for trying another order."""

from collections.abc import Iterable

import streamlit as st

from newsboy.inputs import InputError
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.ui.components import Field
from newsboy.ui.shell import show, widgets, wording
from newsboy.ui.state.visit import Visit


def solved(visit: Visit) -> Solution:
    """If the problem is invalid, say what to change and end the page."""
    try:
        return visit.entry.solution
    except InputError as error:
        game = ", and so is your game" if visit.state.game.orders else ""
        st.error(
            f"{show.in_plain_words(error)} Every value is kept{game}.", icon=":material/error:"
        )
        raise show.Halt from None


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


def own_order(visit: Visit) -> Order | None:
    quantity, problem = visit.state.own.order, visit.entry.problem
    if quantity is None or (problem.whole_units and quantity % 1):
        return None
    return Order.of(problem, quantity)


def own_order_box(visit: Visit, help_text: str) -> None:
    quantity = visit.state.own.order
    field = Field("order", "Try your own order", quantity, help_text, placeholder="Quantity")
    if quantity is not None and visit.entry.whole_units and quantity % 1:
        field = field._replace(note="This problem has whole units, so enter a whole number.")
    widgets.numbers(visit, "own_order", [field], width=160)
