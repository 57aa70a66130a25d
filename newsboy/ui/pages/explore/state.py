"""What the lecturer's buttons do. All that they set is in the link, or in a class room."""

from dataclasses import dataclass
from typing import Literal

from newsboy.figures.axes import Axes
from newsboy.links.entry import Entry
from newsboy.ui.state.edits import Edit
from newsboy.ui.state.visit import Visit


@dataclass
class Asking:
    # What to do in the room, as soon as this browser is known as its host.
    wish: Literal["ask", "reveal"] | None = None
    # The last two questions that are closed, each with its guesses. The latest is last.
    results: tuple[tuple[Entry, tuple[float, ...]], ...] = ()
    # Whether the page shows the answer to the room's question, so that a change would hide it.
    is_just_revealed: bool = False


def apply_edit(visit: Visit, edit: Edit) -> None:
    key, value = edit["key"], edit["value"]
    if key == "pin":
        visit.state.pinned = visit.last_valid_entry if value == "true" else None
        visit.axes = Axes()
    elif key == "ask":
        hide_answer(visit)
        visit.page_state(Asking).wish = "ask"
    elif value == "hidden":
        hide_answer(visit)
    elif not _has_unusable_prediction(visit):
        visit.state.explore.answer = None
        visit.page_state(Asking).wish = "reveal" if visit.state.explore.room else None


def hide_answer(visit: Visit) -> None:
    """A new question starts without the own order, which may be the answer to the last."""
    if not visit.state.explore.is_hidden:
        visit.state.own.order = None
        visit.refused_texts.pop("order", None)
    visit.state.explore.answer = "hidden"


def _has_unusable_prediction(visit: Visit) -> bool:
    """It must be fixed before the answer is shown, as there is only one chance to make it."""
    order = visit.state.own.order
    is_off_step = order is not None and not visit.entry.allowed_orders.is_on_step(order)
    return is_off_step or "order" in visit.refused_texts
