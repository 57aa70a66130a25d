"""Following the edits of numbers without running the whole page.

Only a fragment then runs. What else depends on a number says so where it is drawn, in a whole run:

- A function that draws only Newsboy's components is marked `@follows_edits`. The fragment calls it
  again, and carries its data to the browser.
- A value that one of Streamlit's own elements shows is read through `watched`. If an edit changes
  that value, the whole page is run after all.

tests/ui/shell/test_following.py compares the two kinds of run for every input.
"""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial, wraps
from itertools import count
from typing import ParamSpec, TypeVar

import streamlit as st

from newsboy.ui.components import live
from newsboy.ui.shell import addresses
from newsboy.ui.shell.turns import taking_turns
from newsboy.ui.state.visit import Visit

P = ParamSpec("P")
T = TypeVar("T")


@dataclass
class Followers:
    """What one whole run has drawn that depends on the numbers."""

    parts: list[Callable[[], None]] = field(default_factory=list)
    watched: list[tuple[Callable[[], object], object]] = field(default_factory=list)
    # A run that was interrupted has not listed everything.
    is_complete: bool = False

    def can_follow(self) -> bool:
        return self.is_complete and all(read() == shown for read, shown in self.watched)


_followers: ContextVar[Followers] = ContextVar("followers")


def start_run(takes_updates: bool) -> Followers:
    """Call this for each whole run."""
    live.start_edition(takes_updates)
    _followers.set(followers := Followers())
    return followers


def follows_edits(draw: Callable[P, None]) -> Callable[P, None]:
    """It is called again with the same arguments, so it must read every number from the visit."""

    @wraps(draw)
    def noted(*args: P.args, **kwargs: P.kwargs) -> None:
        _followers.get().parts.append(partial(draw, *args, **kwargs))
        draw(*args, **kwargs)

    return noted


def watched(read: Callable[[], T]) -> T:
    _followers.get().watched.append((read, value := read()))
    return value


def fragment(visit: Visit, draw: Callable[[live.Updates], None]) -> None:
    """Draw the fragment, which then runs alone for each edit of a number.

    `draw` gets the updates for the other components. It must give those to figures that are
    `following` the visit.
    """

    def is_settled() -> bool:
        return visit.is_valid and not (visit.link_notices or visit.downloads.presses)

    runs, followers, was_settled = count(), _followers.get(), is_settled()

    @st.fragment
    def run() -> None:
        if next(runs) == 0:  # Only the fragment's first run is part of a whole one.
            draw({})
            return
        _followers.set(Followers())  # What it notes now is known already.
        with taking_turns():
            if not (was_settled and is_settled() and followers.can_follow()):
                st.rerun()
            with live.collecting() as updates:
                for part in followers.parts:
                    part()
            draw(updates)
            shown = addresses.follow_address_bar(visit, visit.page or "")
            addresses.write_address_bar(visit, shown)

    run()
