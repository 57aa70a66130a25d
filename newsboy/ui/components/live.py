"""Updating components that a fragment did not draw, through one that it did.

Each element of a run costs the server about as much as solving the problem. So when a number
changes on Explore, only the answer's fragment runs. The other components that change, such as the
sidebar's boxes and the table, get their new data along with its figures. browser/live.js hands
that data on.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from uuid import uuid4

import streamlit as st

# The data of components, by their keys.
Updates = dict[str, Mapping[str, object]]

_collected: ContextVar[Updates | None] = ContextVar("collected", default=None)


@contextmanager
def collecting() -> Iterator[Updates]:
    """Within this, a component is not drawn. Its data is added to the result instead."""
    updates: Updates = {}
    token = _collected.set(updates)
    try:
        yield updates
    finally:
        _collected.reset(token)


def collect(key: str, data: Mapping[str, object]) -> bool:
    """Whether the data was collected."""
    if (updates := _collected.get()) is not None:
        updates[key] = data
    return updates is not None


def start_edition(takes_updates: bool) -> None:
    """Call this for each whole run. Updates hold only until the page is next drawn whole."""
    st.session_state["edition"] = uuid4().hex[:8] if takes_updates else ""


def edition() -> str:
    return st.session_state.get("edition", "")
