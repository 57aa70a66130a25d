"""Noticing that Newsboy's files have changed under a running server, which keeps its old code."""

from pathlib import Path

import streamlit as st

from newsboy.common.log import LOG

_SOURCES = list(Path(__file__).parents[2].rglob("*.py"))


def _last_change() -> float | None:
    try:
        return max(path.stat().st_mtime for path in _SOURCES)
    except FileNotFoundError:  # An update has removed it.
        return None


_LAST_CHANGE_AT_START = _last_change()


def warn_if_outdated() -> None:
    """The files are checked once for each visit."""
    if "is_outdated" not in st.session_state:
        st.session_state["is_outdated"] = _last_change() != _LAST_CHANGE_AT_START
    if st.session_state["is_outdated"]:
        LOG.warning("Newsboy's files have changed since it started. Restart it.")
        st.warning("Newsboy was updated while it was running. Whoever hosts it should reboot it.")
