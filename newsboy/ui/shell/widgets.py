"""Controls that show the visit's values. Streamlit's own return what the visitor has chosen."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import streamlit as st

from newsboy.common.formatting import exact
from newsboy.ui import components
from newsboy.ui.components import NumberBox
from newsboy.ui.state.visit import Visit

T = TypeVar("T")


def number_boxes(
    visit: Visit,
    key: str,
    boxes: Iterable[NumberBox],
    first_shown: str | None = None,
    width: int | None = None,
) -> None:
    """Boxes and sliders. They return nothing, as their edits are applied before the page runs."""
    shown = [_with_text(visit, box) for box in boxes]
    for box in shown:
        if box.note and not box.button:  # A game's next order is no part of any file.
            refuse_downloads(visit, box.label)
    components.number_boxes(
        key,
        shown,
        is_presented=visit.is_presented,
        first_shown=first_shown,
        width=width,
    )


def synced(
    visit: Visit, key: str, value: T, widget: Callable[..., Any], *args: Any, **extras: Any
) -> T:
    """Draw one of Streamlit's widgets at `value`, unless the visitor has just changed it.

    Streamlit would keep a widget's own value, even after an example or a link has replaced it.
    """
    last_shown: dict[str, object] = st.session_state.setdefault("last_shown", {})
    overwritten: dict[str, object] = st.session_state.setdefault("overwritten", {})
    if key in st.session_state and st.session_state[key] != value:
        reported = st.session_state[key]
        is_untouched = reported == last_shown.get(key)
        # A slow browser goes on reporting a value that has since been overwritten here.
        is_echo = overwritten.get(key, value) == reported and visit.is_ahead_of(st.query_params)
        if is_untouched or is_echo:
            overwritten[key] = reported
            st.session_state[key] = value
    chosen = widget(*args, key=key, on_change=visit.mark_edited, **extras)
    last_shown[key] = chosen
    return chosen


def switch(visit: Visit, key: str, label: str, value: bool, help_text: str | None = None) -> bool:
    return synced(visit, key, value, st.toggle, label, value, help=help_text)


def choice(
    visit: Visit, key: str, label: str, value: T, options: Mapping[Any, str], **extras: Any
) -> T:
    """A row of buttons. `options` has the label of each value."""
    look = {"default": value, "required": True, "format_func": options.__getitem__, **extras}
    return synced(visit, key, value, st.segmented_control, label, list(options), **look)


def menu(
    visit: Visit, key: str, label: str, value: T, options: Mapping[Any, str], **extras: Any
) -> T:
    """A drop-down menu. `options` has the label of each value."""
    # Once the labels have changed, the browser's old choice arrives as its label, and is no option.
    if key in st.session_state and st.session_state[key] not in options:
        st.session_state[key] = value
    index = None if value is None else list(options).index(value)
    # Without a filter to type in, a phone keeps its keyboard shut.
    look = {"format_func": options.__getitem__, "filter_mode": None, **extras}
    return synced(visit, key, value, st.selectbox, label, list(options), index, **look)


def refuse_downloads(visit: Visit, label: str) -> None:
    visit.downloads.refuse(f"What you typed in “{label}” cannot be used. Fix it first.")


def _with_text(visit: Visit, box: NumberBox) -> NumberBox:
    """The box with its value as text, or with the text that was refused and the reason."""
    refused = visit.refused_texts.get(box.key)
    if refused is None:
        return box._replace(text=box.text if box.value is None else exact(box.value))
    note = refused.reason[0].upper() + refused.reason[1:].replace("_", " ")
    if box.value is not None and not refused.readings:
        note += f" {exact(box.value)} is still in use."
    return box._replace(text=refused.text, note=note, choices=refused.readings)
