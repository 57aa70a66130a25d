"""Streamlit's widgets as views of a value: each shows it, and returns it as the visitor left it."""

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from newsboy.formatting import places
from newsboy.ui.state.catalogue import FIELDS
from newsboy.ui.state.visit import Visit

T = TypeVar("T")
# Streamlit keeps a record of every key that a session has used, so the keys come round again.
EDITIONS = 24


def tied(
    visit: Visit, name: str, value: T, widget: Callable[..., Any], *args: Any, **extras: Any
) -> T:
    """Draw a widget that starts at `value`.

    Where the value has changed by other means, the key changes too. Setting the old widget instead
    would let a slow browser send its old value back, which would undo the change.
    """
    record = st.session_state.setdefault("shown", {})
    edition, shown = record.get(name, (0, value))
    floats = isinstance(value, float) and isinstance(shown, float)
    if not (math.isclose(value, shown, rel_tol=1e-13) if floats else value == shown):  # type: ignore[arg-type]
        edition = (edition + 1) % EDITIONS
    chosen = widget(*args, key=f"{name}--{edition}", on_change=visit.touch, **extras)
    record[name] = edition, chosen
    return chosen


def number_slider(visit: Visit, key: str) -> None:
    """A slider for exploring, and beside it a box for any exact number."""
    (label, help_text), value = FIELDS[key], float(visit.entry.stated[key])
    low, high, step = visit.editor.ranges[key]
    style = f"%,.{max(places(step), places(value))}f"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        limits = float(low), float(high), value, step, style
        slid = tied(visit, f"{key}_slider", value, st.slider, label, *limits, help=help_text)
        typed = number_box(visit, key, f"{label}: exact value", value, label_visibility="collapsed")
    if typed != value:
        visit.change(key, typed)
    elif (slid := float(f"{slid:.14g}")) != float(f"{value:.14g}"):
        visit.change(key, slid, slid=True)


def number_box(visit: Visit, key: str, label: str, value: float, **extras: Any) -> float:
    # At this width Streamlit leaves out its step buttons.
    look: dict[str, Any] = {"step": 1.0, "format": "%g", "required": True, "width": 86} | extras
    return tied(visit, key, value, st.number_input, label, None, None, value, **look)


def count_box(visit: Visit, key: str, label: str, value: int, *limits: int, **extras: Any) -> int:
    return tied(
        visit,
        key,
        value,
        st.number_input,
        label,
        *limits,
        value,
        required=True,
        width=150,
        **extras,
    )


def order_box(label: str, **extras: Any) -> float | None:
    """It can be left empty, which Streamlit allows only for a box that starts so."""
    return st.number_input(
        label, 0.0, None, extras.pop("value", None), 1.0, "%g", placeholder="Quantity", **extras
    )


def switch(visit: Visit, key: str, label: str, value: bool, help_text: str) -> bool:
    return tied(visit, key, value, st.toggle, label, value, help=help_text)


def choice(
    visit: Visit, key: str, label: str, value: T, options: Mapping[Any, str], **extras: Any
) -> T:
    """A row of buttons."""
    look = {"default": value, "required": True, "format_func": options.__getitem__, **extras}
    return tied(visit, key, value, st.segmented_control, label, list(options), **look)


def menu(
    visit: Visit, key: str, label: str, value: T, options: Mapping[Any, str], **extras: Any
) -> T:
    place = None if value is None else list(options).index(value)
    # Without a filter to type in, a phone keeps its keyboard shut.
    look = {"format_func": options.__getitem__, "filter_mode": None, **extras}
    return tied(visit, key, value, st.selectbox, label, list(options), place, **look)
