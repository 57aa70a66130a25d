"""The answer at the top of a page, and the box for trying another order."""

from collections.abc import Iterable
from functools import partial

import streamlit as st

from newsboy.formatting import amount, order_text, percent
from newsboy.inputs import LARGEST
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.ui import wording
from newsboy.ui.visit import Visit
from newsboy.ui.widgets import order_box, tie


def headline(text: str, context: str = "") -> None:
    st.container(key="answer").markdown(f"{text}\n\n:small[{context}]" if context else text)


def metrics(solution: Solution) -> None:
    order, target = solution.order, amount(solution.problem.target)
    shown = {
        "Order, Q": (order_text(solution.problem.objectives, order.quantity), None),
        "Compromise, α": (
            f"{solution.alpha:.4f}",
            "The lowest of the order's scores: 1 if it is best on every aim. It compares orders "
            "within one problem, not one problem with another.",
        ),
        "Expected profit": (amount(order.expected_profit), "The average over many such periods."),
        "Target probability": (
            percent(order.target_probability),
            f"The chance of earning {target} or more.",
        ),
    }
    for label, (value, help_text) in shown.items():
        st.metric(label, value, help=help_text, width=max(150, 17 * len(value)))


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
            st.button("Count it as zero", on_click=visit.set, args=("clip_negative", True))


def own_order(visit: Visit, problem: Problem) -> Order | None:
    help_text = "Enter a quantity to see it beside the model's orders."
    quantity = visit.values["order"]
    ties = tie(visit, f"order_on_{visit.page}", quantity, partial(visit.set, "order"))
    st.session_state.setdefault(ties["key"], quantity)
    order_box("Try your own order", help=help_text, width=160, **ties)
    if quantity is not None and quantity > LARGEST:
        st.warning("Enter an order of at most 1e12 to try.")
        return None
    if quantity is not None and problem.whole_units and quantity % 1:
        st.warning("This problem has whole units, so enter a whole number to try.")
        return None
    return None if quantity is None else Order.of(problem, quantity)
