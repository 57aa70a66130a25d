"""Streamlit's widgets, tied to a visit's values."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from newsboy.formatting import places
from newsboy.inputs import LARGEST
from newsboy.ui.catalogue import FIELDS
from newsboy.ui.visit import Visit


def current_visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit()
    visit: Visit = st.session_state["visit"]
    return visit


def tie(widget: str, value: object, store: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and report a change to `store`."""
    # Setting an unchanged value would pull a thumb out of the user's hand.
    if widget not in st.session_state or st.session_state[widget] != value:
        st.session_state[widget] = value
    return {"key": widget, "on_change": lambda: store(st.session_state[widget])}


def tied(visit: Visit, key: str) -> dict[str, Any]:
    return tie(key, visit.values.get(key), partial(visit.set, key))


def number_slider(visit: Visit, key: str) -> None:
    """A slider for exploring, and beside it a box for any exact number."""
    (label, help_text), value = FIELDS[key], visit.values[key]
    low, high, step = visit.slider_range(key)
    slider = tie(f"{key}_slider", min(max(value, low), high), partial(visit.slide, key))
    row = st.container(horizontal=True, vertical_alignment="center", wrap=False)
    row.slider(
        label,
        low,
        high,
        step=step,
        format=f"%,.{max(places(step), places(value))}f",
        help=help_text,
        **slider,
    )
    row.number_input(
        f"{label}: exact value",
        format="%g",
        step=1.0,
        required=True,
        label_visibility="collapsed",
        width=80,
        **tied(visit, key),
    )


def choice(visit: Visit, key: str, label: str, options: Mapping[str, str], **extras: Any) -> str:
    """A row of buttons, of which one is always chosen."""
    return _one_of(st.segmented_control, visit, key, label, options, required=True, **extras)


def menu(visit: Visit, key: str, label: str, options: Mapping[str, str], **extras: Any) -> str:
    # Without a filter to type in, a phone keeps its keyboard shut.
    return _one_of(st.selectbox, visit, key, label, options, filter_mode=None, **extras)


def count_box(visit: Visit, key: str, label: str, least: int, most: int, **extras: Any) -> int:
    st.number_input(label, least, most, required=True, width=150, **tied(visit, key), **extras)
    return int(visit.values[key])


def order_box(label: str, **extras: Any) -> None:
    st.number_input(label, 0.0, LARGEST, value=None, step=1.0, format="%g", **extras)


def _one_of(
    widget: Callable[..., object],
    visit: Visit,
    key: str,
    label: str,
    options: Mapping[str, str],
    store: Callable[[str], None] | None = None,
    **extras: Any,
) -> str:
    chosen: str = visit.values[key] if visit.values.get(key) in options else next(iter(options))
    ties = tie(key, chosen, store or partial(visit.set, key))
    widget(label, list(options), format_func=options.__getitem__, **ties, **extras)
    return chosen
