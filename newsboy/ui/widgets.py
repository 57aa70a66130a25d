"""Streamlit's widgets, as views of a visit's values."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from newsboy.formatting import places
from newsboy.ui.catalogue import FIELDS
from newsboy.ui.visit import Visit

# Streamlit keeps a record of every key that a session has used, so the keys come round again.
EDITIONS = 24


def tie(
    visit: Visit, name: str, value: object, store: Callable[[Any], None] | None = None
) -> dict[str, Any]:
    """The key and the callback for a widget that starts at `value`, and reports to `store`.

    Where the value has changed by other means, the key changes too. Setting the old widget instead
    would let a slow browser send its old value back, which would undo the change.
    """
    edition, shown = visit.shown.get(name, (0, value))
    edition = edition if _same(value, shown) else (edition + 1) % EDITIONS
    visit.shown[name], key = (edition, value), f"{name}--{edition}"

    def report() -> None:
        if visit.shown[name][0] == edition:
            visit.shown[name] = edition, st.session_state[key]
            (store or partial(visit.set, name))(st.session_state[key])

    return {"key": key, "on_change": report}


def number_slider(visit: Visit, key: str) -> None:
    """A slider for exploring, and beside it a box for any exact number."""
    (label, help_text), value = FIELDS[key], visit.values[key]
    low, high, step = visit.slider_range(key)
    start, style = min(max(value, low), high), f"%,.{max(places(step), places(value))}f"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        ties = tie(visit, f"{key}_slider", start, partial(visit.slide, key))
        st.slider(label, low, high, start, step, style, help=help_text, **ties)
        number_box(visit, key, f"{label}: exact value", value, label_visibility="collapsed")


def number_box(visit: Visit, key: str, label: str, value: float, **extras: Any) -> None:
    # At this width Streamlit leaves out its step buttons.
    look: dict[str, Any] = {"step": 1.0, "format": "%g", "required": True, "width": 86} | extras
    st.number_input(label, value=value, **look, **tie(visit, key, value))


def count_box(visit: Visit, key: str, label: str, least: int, most: int, **extras: Any) -> int:
    value: int = visit.values[key]
    st.number_input(
        label, least, most, value, required=True, width=150, **tie(visit, key, value), **extras
    )
    return value


def order_box(label: str, **extras: Any) -> None:
    """It can be left empty, which Streamlit allows only for a box that starts so."""
    st.number_input(label, 0.0, None, None, 1.0, "%g", placeholder="Quantity", **extras)


def switch(visit: Visit, key: str, label: str, help_text: str) -> bool:
    value: bool = visit.values[key]
    st.toggle(label, value, help=help_text, **tie(visit, key, value))
    return value


def choice(
    visit: Visit,
    key: str,
    label: str,
    options: Mapping[Any, str],
    *,
    optional: bool = False,
    **extras: Any,
) -> Any:
    """A row of buttons. Unless `optional`, one is always chosen: at first, the first."""
    chosen = _chosen(visit, key, options, optional)
    ties = tie(visit, key, chosen, extras.pop("store", None))
    st.segmented_control(
        label,
        list(options),
        default=chosen,
        required=True,
        format_func=options.__getitem__,
        **ties,
        **extras,
    )
    return chosen


def menu(
    visit: Visit,
    key: str,
    label: str,
    options: Mapping[str, str],
    *,
    optional: bool = False,
    **extras: Any,
) -> Any:
    chosen = _chosen(visit, key, options, optional)
    place = None if chosen is None else list(options).index(chosen)
    ties = tie(visit, key, chosen, extras.pop("store", None))
    # Without a filter to type in, a phone keeps its keyboard shut.
    st.selectbox(
        label, list(options), place, options.__getitem__, filter_mode=None, **ties, **extras
    )
    return chosen


def _same(a: object, b: object) -> bool:
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=1e-13)  # A slider's value is stored without its noise.
    return a == b


def _chosen(visit: Visit, key: str, options: Mapping[Any, str], optional: bool) -> Any:
    value = visit.values.get(key)
    return value if value in options else None if optional else next(iter(options))
