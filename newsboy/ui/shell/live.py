"""Taking the browser's edits, and following a drag with only one part of the page."""

from collections.abc import Callable, Mapping

import streamlit as st

from newsboy.ui import components
from newsboy.ui.state.letters import Edit, receive
from newsboy.ui.state.visit import Visit

_LIVE = "live"
# In the session's state: whether the page as last drawn has a live part.
_READY = "has_live_part"


def take_edits(visit: Visit, own: Mapping[str, Callable[[Edit], None]] | None = None) -> None:
    def on_letter() -> None:
        # A page switch drops it here; the browser then sends it to the new page.
        if not (letter := st.session_state.get("host", {}).get("letter")):
            return
        receive(visit, letter, own)
        if st.session_state[_READY] and all(edit.get("live") for edit in letter["edits"]):
            st.rerun(_LIVE)

    st.session_state[_READY] = False
    data = {"ack": visit.last_letter, "base": visit.base}
    # The first run after a restart has no callback yet.
    if (letter := components.host(data, on_letter)) and letter["id"] != visit.last_letter:
        receive(visit, letter, own)
        st.rerun()


def follow_drags(draw: Callable[[bool], None]) -> None:
    """Draw the part that is redrawn alone, with `dragging` true, for each frame of a drag."""

    @st.fragment(key=_LIVE)
    def part() -> None:
        draw(st.session_state[_READY])

    part()
    st.session_state[_READY] = True
