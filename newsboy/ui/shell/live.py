"""Taking the browser's edits, and following a drag with only one part of the page."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import count

import streamlit as st

from newsboy.ui import components
from newsboy.ui.shell import hosting
from newsboy.ui.state.letters import Edit, receive
from newsboy.ui.state.visit import Visit


def take_edits(visit: Visit, own: Mapping[str, Callable[[Edit], None]] | None = None) -> None:
    data = {"ack": visit.last_letter, "base": hosting.app_address(visit), "page": visit.page}
    letter = components.host(data, partial(take_letter, visit, "host", own))
    # The first run after a restart has no callback yet.
    if letter and letter["id"] != visit.last_letter:
        receive(visit, letter, own)
        st.rerun()


def take_letter(
    visit: Visit, component: str, own: Mapping[str, Callable[[Edit], None]] | None = None
) -> None:
    # A page switch drops it here; the browser then sends it to the new page.
    if letter := st.session_state.get(component, {}).get("letter"):
        receive(visit, letter, own)


def follow_drags(draw: Callable[[bool], None]) -> None:
    """Draw the part that is redrawn alone, with `dragging` true, for each frame of a drag.

    Its figures take the letters of those frames, so that nothing outside it runs.
    """
    runs = count()

    @st.fragment
    def part() -> None:
        draw(next(runs) > 0)

    part()
