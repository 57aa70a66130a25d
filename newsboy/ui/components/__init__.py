"""The Python side of the components: number boxes, downloads, and figures redrawn in place.

The code in browser/ only shows what it is given, and reports edits through messaging/. It does no
mathematics.
"""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, Self

import streamlit as st

from newsboy.common.limits import MOST_TABLE_ROWS
from newsboy.figures.parts import Spec, is_by_demand
from newsboy.model.problem import Problem
from newsboy.ui.components import plotly_files
from newsboy.ui.components.live import Updates
from newsboy.ui.components.messaging.channel import acknowledged_id, message_callback
from newsboy.ui.components.mounting import mount
from newsboy.ui.state.downloads import Press
from newsboy.ui.state.typed_table import TypedTable
from newsboy.ui.state.visit import Visit


class NumberBox(NamedTuple):
    """A box for a number, with a `slider` (low, high, step) under it or a `button` beside it."""

    key: str
    label: str
    value: float | None
    help: str = ""
    slider: tuple[float, float, float] | None = None
    # What the arrow keys add.
    step: float = 1
    signed: bool = False
    disabled: bool = False
    placeholder: str = ""
    button: str = ""
    # What the two ends of the slider stand for.
    ends: tuple[str, ...] = ()
    # What the box shows. If that could not be used: why not, and what it may have meant.
    text: str = ""
    note: str = ""
    choices: tuple[str, ...] = ()
    # Comes back with each edit, to say what the box was for when the edit was made.
    context: str = ""
    # It holds several numbers, as text that has no single value.
    is_list: bool = False
    # The browser keeps its text, by key and context, and sends that again if the box comes empty.
    is_kept: bool = False


class InputCell(NamedTuple):
    """A small box in a table, or a tick whose text is "1" or "0"."""

    key: str
    label: str
    text: str
    # Whether the text was typed on the page, and is not from a file.
    is_typed: bool
    placeholder: str = ""
    is_wrong: bool = False
    is_signed: bool = False
    is_tick: bool = False


class InputRow(NamedTuple):
    name: str
    cells: list[InputCell]
    # Shown under the name.
    note: str = ""


class Action(NamedTuple):
    """A button that sends one edit."""

    key: str
    value: str
    label: str
    help: str
    is_primary: bool = False


class Pointing(NamedTuple):
    """How a click sets an own order.

    Attributes:
        at: Anywhere along the axis, or on a marked point.
        order_at_zero: Where the axis is demand, a click sets the order that brings the stock up to
            that place. This is that order for a demand of 0.
    """

    at: Literal["axis", "points"]
    order_at_zero: float = 0.0

    @classmethod
    def along_axis(cls, problem: Problem) -> Self:
        return cls("axis", problem.objectives.order_for(0.0))


class Following(NamedTuple):
    """What makes figures the top of a page, which follows each edit and each drag.

    Attributes:
        updates: The data of the other components that the last edit has changed.
        html: What stands around the figures. Any text in it must have been escaped.
        stamps: For each slider, what its frames must have been made from.
    """

    visit: Visit
    updates: Updates
    html: str
    stamps: Mapping[str, str]


def device_secret() -> str | None:
    """What this browser is known by, on every visit. It is None until the second run."""
    data = {"known": bool(st.session_state.get("device", {}).get("secret"))}
    secret = mount("device", "device", data, on_secret_change=lambda: None).get("secret")
    return secret if isinstance(secret, str) else None


def number_boxes(
    key: str,
    boxes: Sequence[NumberBox],
    *,
    is_presented: bool,
    first_shown: str | None,
    width: int | None,
) -> None:
    """A group of boxes. With the key of a `first_shown` one, a menu shows one at a time."""
    data = {
        "boxes": [box._asdict() for box in boxes],
        "acknowledged": acknowledged_id(),
        "isPresented": is_presented,
        "firstShown": first_shown,
    }
    mount("numbers", key, data, width=width or "stretch")


def text_box(key: str, label: str, text: str, placeholder: str) -> None:
    data = {"key": key, "label": label, "text": text, "placeholder": placeholder}
    mount("textBox", key, data | {"acknowledged": acknowledged_id()})


def input_table(
    key: str,
    label: str,
    head: Sequence[str],
    rows: Sequence[InputRow],
    width: int | None,
    has_kept_cells: bool,
) -> None:
    """A table of boxes that works on a phone. Its edits are applied before the page runs."""
    data = {
        "label": label,
        "head": head,
        "rows": [row._asdict() | {"cells": [c._asdict() for c in row.cells]} for row in rows],
        "hasKeptCells": has_kept_cells,
        "acknowledged": acknowledged_id(),
    }
    mount("inputTable", key, data, width=width or "stretch")


def demand_table(head: Sequence[str], table: TypedTable) -> None:
    """Its edits are applied before the page runs, and so outlive a page switch."""
    data = {
        "head": head,
        "rows": table.rows,
        "wrongCells": [(fault.row, fault.column) for fault in table.faults],
        "mostRows": MOST_TABLE_ROWS,
        "acknowledged": acknowledged_id(),
    }
    mount("demandTable", "demand_table", data)


def figures(
    key: str,
    specs: Mapping[str, Spec],
    caption: str = "",
    *,
    tabs: Sequence[str] = (),
    is_presented: bool = False,
    opens_on_all_three: bool = False,
    pointing: Pointing | None = None,
    following: Following | None = None,
) -> None:
    """Figures in a row.

    Args:
        key: Streamlit's key for the component.
        specs: The figures, by their names.
        caption: It stands under a figure that is saved.
        tabs: A button's label for each. Where the row is too narrow, they show one at a time.
        is_presented: Whether there are tabs at any width, with one more for the first three.
        opens_on_all_three: Whether new figures open on that tab, whichever was chosen before.
        pointing: Lets a click set an own order.
        following: Given for the figures at the top of a page.
    """
    named = zip(specs.items(), tabs or [""] * len(specs), strict=True)
    data = {
        "figures": [
            {"name": name, "tab": tab, "spec": spec, "isByDemand": is_by_demand(spec)}
            for (name, spec), tab in named
        ],
        "caption": caption,
        "isPresented": is_presented,
        "opensOnAllThree": opens_on_all_three,
        "plotly": plotly_files.addresses(),
        "pointing": pointing and pointing._asdict(),
    }
    if following is None:
        mount("figures", key, data)
        return
    visit, updates, html, stamps = following
    top = {"acknowledged": acknowledged_id(), "html": html, "stamps": stamps}
    data |= {"top": top, "updates": updates}
    mount("figures", key, data, on_message_change=message_callback(visit, key))


def frames(reply: Mapping[str, object] | None = None, made: Sequence[str] = ()) -> None:
    """It sends the browser's wishes, and takes the frames of a drag. Each of those is JSON."""
    mount("frames", "frames", {"reply": reply, "frames": made}, on_wish_change=lambda: None)


def animation(frames: Sequence[tuple[str, Spec]], label: str, start: int, caption: str) -> None:
    """A figure that can be played. Each frame is an input's value as text, and its figure."""
    data = {
        "frames": [{"value": value, "spec": spec} for value, spec in frames],
        "label": label,
        "start": start,
        "caption": caption,
        "plotly": plotly_files.addresses(),
    }
    mount("animation", "animation", data)


def actions(key: str, buttons: Sequence[Action], leaving: Action | None = None) -> None:
    """With an action for `leaving`, the presenter's keys work, and Escape sends that."""
    data = {"actions": [x._asdict() for x in buttons], "leaving": leaving and leaving._asdict()}
    mount("actions", key, data, width="content")


def markup(key: str, html: str) -> None:
    """The browser takes it as it is, so any text in it must have been escaped."""
    mount("markup", key, {"html": html})


def countdown(seconds: float) -> None:
    """The time left, which the browser counts down by itself."""
    mount("countdown", "countdown", {"seconds": seconds})


def download_button(key: str, label: str, is_primary: bool) -> None:
    """A press arrives as an edit, and `deliver` answers it."""
    data = {"key": key, "label": label, "isPrimary": is_primary}
    mount("downloadButton", f"download_{key}", data, width="content")


def deliver(presses: Mapping[str, Press]) -> None:
    """Have the browser save each press's file, or show its refusal. The keys are the buttons'."""
    answers = []
    for key, press in presses.items():
        file = None
        if press.offer and press.data is not None:
            file = {"name": press.offer.file_name, "base64": b64encode(press.data).decode()}
        answers.append({"key": key, "id": press.id, "file": file, "refusal": press.refusal})
    mount("delivery", "delivery", {"answers": answers})
