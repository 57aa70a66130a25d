"""The answer at the top of a page, and the box for trying another order."""

from collections.abc import Sequence

import streamlit as st

from newsboy.analysis.targets import out_of_scale, suggest_target
from newsboy.common.formatting import amount, number, step_requirement
from newsboy.figures.style import PROFIT
from newsboy.links.entry import Entry
from newsboy.model.problem import Problem
from newsboy.model.solution import Order
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import show
from newsboy.ui.shell.following import watched
from newsboy.ui.state.typed_table import Fault
from newsboy.ui.state.visit import Visit


def what_to_fix(entry: Entry, faults: Sequence[Fault], has_game: bool) -> tuple[str, str]:
    """For an entry that is not valid: the next step if it is clear, and why, in plain text."""
    price, cost, _ = entry.prices
    step = ""
    if faults:
        reason = faults[0].text
    elif entry.money is PROFIT and 0 <= price <= cost:
        step = "Next, enter the cost, or a higher price."
        reason = f"Price is {number(price, 12)}, but it must be above cost ({number(cost, 12)})."
    else:
        reason = show.in_plain_words(entry.error or "")
    return step, f"{reason} Every value is kept{', and so is your game' if has_game else ''}."


def refuse_downloads(visit: Visit) -> None:
    visit.downloads.refuse("The problem is not valid as it stands. The page says what to fix.")


def entry_to_show(visit: Visit) -> Entry:
    """The last valid entry. While the current one is not, a note says so."""
    if not visit.is_valid:
        step, reason = what_to_fix(visit.entry, visit.table_faults, bool(visit.state.game.orders))
        note = f"**{step}** {show.literal(reason)}" if step else show.literal(reason)
        st.container(key="waiting").info(note, icon=":material/edit:")
        refuse_downloads(visit)
    if visit.last_valid_entry is None:
        raise show.StopPage
    return visit.last_valid_entry


def require_valid_entry(visit: Visit) -> Entry:
    """The entry, for a page that acts on it. Such a page stops while the entry is not valid."""
    entry_to_show(visit)
    if not visit.is_valid:
        raise show.StopPage
    return visit.entry


def _target_offer(visit: Visit) -> tuple[str, float] | None:
    """If the target seems meant for another problem: a sentence that says so, and a better one."""
    entry = visit.entry
    if not visit.is_valid or not out_of_scale(entry.solution):
        return None
    text = (
        f"**A target of {number(entry.target or 0, 12)} is out of scale** with profits of about "
        f"{amount(entry.solution.best_profit.expected_profit)}."
    )
    return text, visit.cached("offer", entry, lambda: suggest_target(entry.solution))


def target_hint(visit: Visit) -> None:
    if not (offer := watched(lambda: _target_offer(visit))):
        return
    text, suggested = offer
    with st.container(horizontal=True, vertical_alignment="center", key="target_hint"):
        st.markdown(f":orange-background[{text}]", width="content")
        st.button("Use no target", on_click=visit.change, args=("target", None))
        label = f"Aim for {number(suggested, 12)}"
        st.button(label, on_click=visit.change, args=("target", suggested))


def headline(text: str, context: str = "") -> None:
    st.container(key="answer").markdown(f"{text}\n\n:small[{context}]" if context else text)


def negative_demand(visit: Visit, note: str) -> None:
    """Explain any impossible result that negative demand has caused, and offer to fix it."""
    if note:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(note)
            st.button("Count it as zero", on_click=visit.change, args=("clip_negative", True))


def own_order(visit: Visit, problem: Problem) -> Order | None:
    """The order that the visitor is trying. None if there is none, or if it is not on a step."""
    quantity = visit.state.own.order
    if quantity is None or not problem.allowed_orders.is_on_step(quantity):
        return None
    return Order.of(problem, quantity)


def own_order_box(visit: Visit, help_text: str, label: str = "Try your own order") -> NumberBox:
    quantity = visit.state.own.order
    allowed = visit.entry.allowed_orders
    step = allowed.step or 1
    box = NumberBox("order", label, quantity, help_text, step=step, placeholder="Quantity")
    if quantity is not None and not allowed.is_on_step(quantity):
        return box._replace(note=f"Enter {step_requirement(step)}.")
    return box
