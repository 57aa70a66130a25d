"""Following a drag by redrawing only one part of the page."""

from collections.abc import Callable
from itertools import count

import streamlit as st


def follow_drags(draw: Callable[[bool], None]) -> None:
    """Call `draw(False)` now, and `draw(True)` for each preview of a drag.

    `draw` must show figures that take the previews, so that nothing outside it runs.
    """
    runs = count()

    @st.fragment
    def part() -> None:
        is_preview = next(runs) > 0  # Only the fragment's first run is part of a whole one.
        draw(is_preview)

    part()
