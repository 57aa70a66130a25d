"""Controls as views of the visit. Streamlit's own return their value as the visitor left it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import streamlit as st

from newsboy.formatting import exact
from newsboy.ui import components
from newsboy.ui.components import Field
from newsboy.ui.state.catalogue import FIELDS
from newsboy.ui.state.visit import Visit

T = TypeVar("T")


def numbers(
    visit: Visit,
    key: str,
    fields: Iterable[Field],
    picked: str | None = None,
    width: int | None = None,
) -> None:
    """Boxes and sliders, whose edits come by letter. With `picked`, one is shown at a time."""
    shown = []
    for field in fields:
        if refusal := visit.refusals.get(field.key):
            text, reason, readings = refusal
            note = reason[0].upper() + reason[1:].replace("_", " ")
            if field.value is not None and not readings:
                note += f" {exact(field.value)} is still in use."
            shown.append(field._replace(text=text, note=note, choices=readings))
        else:
            shown.append(field._replace(text="" if field.value is None else exact(field.value)))
    components.numbers(key, shown, visit.last_letter, visit.page == "explore", picked, width)


def sliders(visit: Visit, key: str, names: Iterable[str], picked: str | None = None) -> None:
    """For each of these numbers of the problem: a slider to explore, and a box to be exact."""
    stated, ranges = visit.entry.stated, visit.editor.ranges
    rival = "Fill rate matters" if visit.entry.target is None else "Target matters"
    rival = (
        "Other aims matter"
        if visit.entry.target is not None and visit.entry.fill_rate_goal
        else rival
    )
    fields = (
        Field(
            name,
            FIELDS[name].label,
            stated[name],
            FIELDS[name].help,
            slider=ranges[name],
            step=ranges[name].step,
            signed=name in ("surplus_cost", "salvage_value", "target"),
            ends=(f"{rival} more", "Profit matters more") if name == "profit_weight" else (),
        )
        for name in names
    )
    numbers(visit, key, fields, picked)


def tied(
    visit: Visit, key: str, value: T, widget: Callable[..., Any], *args: Any, **extras: Any
) -> T:
    """Draw one of Streamlit's widgets at `value`, unless the visitor has just changed it."""
    shown: dict[str, object] = st.session_state.setdefault("shown", {})
    overwritten: dict[str, object] = st.session_state.setdefault("overwritten", {})
    if key in st.session_state and (reported := st.session_state[key]) != value:
        # A slow browser sends a value again that has since been changed by other means.
        echo = overwritten.get(key, value) == reported and visit.is_behind(st.query_params)
        if echo or reported == shown.get(key):
            overwritten[key], st.session_state[key] = reported, value
    shown[key] = chosen = widget(*args, key=key, on_change=visit.touch, **extras)
    return chosen


def switch(visit: Visit, key: str, label: str, value: bool, help_text: str | None = None) -> bool:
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
