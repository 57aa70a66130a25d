"""The answer at the top of a page, and the box for trying another order."""

from collections.abc import Iterable

import streamlit as st

from newsboy.analysis.targets import out_of_scale, suggest_target
from newsboy.figures.style import PROFIT
from newsboy.formatting import amount, number
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.ui.components import Field
from newsboy.ui.shell import show, widgets, wording
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.visit import Visit


def waiting_note(visit: Visit) -> None:
    """What to enter next. The styles dim whatever still shows the last valid problem."""
    entry = visit.entry
    text = show.in_plain_words(entry.fault or "")
    if entry.money is PROFIT and 0 <= entry.price <= entry.cost:
        text = (
            f"**Next, enter the cost, or a higher price.** Price is {number(entry.price, 12)}, but "
            f"it must be above cost ({number(entry.cost, 12)})."
        )
    game = ", and so is your game" if visit.state.game.orders else ""
    st.container(key="waiting").info(f"{text} Every value is kept{game}.", icon=":material/edit:")


def standing(visit: Visit) -> Entry:
    """The problem to show: while the entry is invalid, the last valid one, under a note."""
    if visit.entry.fault:
        waiting_note(visit)
    if visit.standing is None:
        raise show.Halt
    return visit.standing


def valid(visit: Visit) -> Entry:
    """For a page that acts on the problem, and so cannot go on with an earlier one."""
    if standing(visit) is not visit.entry:
        raise show.Halt
    return visit.entry


def target_hint(visit: Visit, entry: Entry) -> None:
    """A target that is left over from another problem would quietly change the answer."""
    if visit.entry.fault or not out_of_scale(entry.solution):
        return
    offer = visit.remember("offer", entry, lambda: suggest_target(entry.solution))
    best = amount(entry.solution.best_profit.expected_profit)
    with st.container(horizontal=True, vertical_alignment="center", key="target_hint"):
        st.markdown(
            f":orange-background[**A target of {number(entry.target or 0, 12)} is out of scale** "
            f"with profits of about {best}.]",
            width="content",
        )
        st.button("Use no target", on_click=visit.change, args=("target", None))
        st.button(f"Aim for {number(offer, 12)}", on_click=visit.change, args=("target", offer))


def headline(text: str, context: str = "") -> None:
    st.container(key="answer").markdown(f"{text}\n\n:small[{context}]" if context else text)


def explanation(visit: Visit, solution: Solution) -> None:
    text = visit.remember("explanation", solution.problem, lambda: wording.explanation(solution))
    if solution.status in ("compromise", "profit_only"):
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
    quantity = visit.state.own.order
    if quantity is None or (problem.whole_units and quantity % 1):
        return None
    return Order.of(problem, quantity)


def own_order_box(visit: Visit, help_text: str) -> None:
    quantity = visit.state.own.order
    field = Field("order", "Try your own order", quantity, help_text, placeholder="Quantity")
    if quantity is not None and visit.entry.whole_units and quantity % 1:
        field = field._replace(note="This problem has whole units, so enter a whole number.")
    widgets.numbers(visit, "own_order", [field], width=160)
