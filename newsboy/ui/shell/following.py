"""Following the edits of numbers, and the previews of a drag, without running the whole page."""

from collections.abc import Callable
from itertools import count

import streamlit as st

from newsboy.ui.components import live
from newsboy.ui.components.messaging.channel import has_only_previews
from newsboy.ui.shell import addresses
from newsboy.ui.shell.turns import taking_turns
from newsboy.ui.state.visit import Visit


def follow_edits(
    visit: Visit,
    draw: Callable[[bool, live.Updates], None],
    update: Callable[[bool], None],
    rest: Callable[[], object],
) -> None:
    """Draw a fragment, which then runs alone for each such edit.

    Args:
        visit: Whose page it is.
        draw: Draws the fragment. It is told whether this is a preview, and gets the updates for
            the other components. It must give those to figures that are `following` the visit.
        update: Calls the components outside the fragment that an edit can change.
        rest: For a valid entry, all that the page's other elements depend on. If an edit changes
            that, the whole page is run after all.
    """

    def outline() -> object:
        """None where only a whole run will do."""
        needs_whole_run = visit.link_notices or visit.downloads.presses or not visit.is_valid
        return None if needs_whole_run else rest()

    runs, drawn = count(), outline()

    @st.fragment
    def part() -> None:
        if next(runs) == 0:  # Only the fragment's first run is part of a whole one.
            draw(False, {})
            return
        is_preview = has_only_previews()
        with taking_turns():
            if not is_preview and (drawn is None or outline() != drawn):
                st.rerun()
            with live.collecting() as updates:
                if visit.is_valid:
                    update(is_preview)
            draw(is_preview, updates)
            if not is_preview:
                addresses.write_address_bar(visit, addresses.follow_address_bar(visit, "explore"))

    part()
