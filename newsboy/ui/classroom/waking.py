"""Redrawing a page when its room changes, whichever server process changed it.

One thread watches the store for all pages, so a page does not have to rerun while it waits.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from newsboy.common.checking import InputError
from newsboy.common.log import log_unexpected
from newsboy.teaching.game.room import Room
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.internals import Waker
from newsboy.ui.state.visit import Visit

_POLL_SECONDS = 0.1
# After waking a page, wait at most this long for its run to end before waking the next page.
_LONGEST_WAIT_SECONDS = 0.2


class _Watch(NamedTuple):
    """An open page, and what it showed when it was last drawn."""

    waker: Waker
    visit: Visit
    page: str | None
    drawn_room: Room
    view: Callable[[Room], object]
    drawn_view: object
    # A time of `time.monotonic`, or 0 for a page that does not pause between redraws.
    paused_until: float

    @property
    def is_shown(self) -> bool:
        """The fragment outlives the start of another page. Waking it then would blank that page."""
        return self.visit.page == self.page and self.waker.is_shown

    def is_outdated(self, room: Room | None) -> bool:
        if room is None:
            return True
        has_new_demand = room.demands != self.drawn_room.demands
        may_redraw = has_new_demand or self.paused_until <= time.monotonic()
        return may_redraw and self.view(room) != self.drawn_view


# By Streamlit's session id.
_WATCHES: dict[str, _Watch] = {}
_LOCK = threading.Lock()
_RUN_ENDED = threading.Event()


def projectors_pause(room: Room) -> float:
    """Redrawing after every order would delay the other orders. For 100, it is one second."""
    size = room.question.answer_count + 1 if room.question else len(room.players)
    return 0.1 * size**0.5


@contextmanager
def watching(
    visit: Visit, room: Room, view: Callable[[Room], object], pause_seconds: float = 0
) -> Iterator[None]:
    """Rerun the current fragment when `view` returns something different for this room.

    The rerun waits until `pause_seconds` have passed, unless a demand is revealed or the room is
    deleted.
    """
    drawn_view = view(room)
    try:
        yield
    finally:
        if waker := Waker.of_this_fragment():
            paused_until = time.monotonic() + pause_seconds if pause_seconds else 0
            watch = _Watch(waker, visit, visit.page, room, view, drawn_view, paused_until)
            with _LOCK:
                _WATCHES[waker.session] = watch
        _RUN_ENDED.set()


def _take_outdated() -> Waker | None:
    """Stop watching one page that needs a redraw, and return its waker. None if there is none.

    Pages that are no longer shown are dropped too. Such a page reruns by itself when it returns.
    """
    codes = {watch.drawn_room.code for watch in _WATCHES.copy().values()}
    rooms = {code: ROOMS.find(code) for code in codes}
    with _LOCK:
        # Projectors go first. They are the only pages that pause.
        for watch in sorted(_WATCHES.values(), key=lambda watch: not watch.paused_until):
            # Remove the watch before checking it, so that a watch that raises an error is not
            # checked again and cannot block the others.
            del _WATCHES[watch.waker.session]
            if not watch.is_shown:
                continue
            if watch.is_outdated(rooms.get(watch.drawn_room.code, watch.drawn_room)):
                return watch.waker
            _WATCHES[watch.waker.session] = watch
    return None


def _wake_outdated() -> None:
    # Wake one page at a time, so that a new order does not wait for a whole class to be redrawn.
    while waker := _take_outdated():
        _RUN_ENDED.clear()
        waker.wake()
        _RUN_ENDED.wait(_LONGEST_WAIT_SECONDS)


def _watch_forever() -> None:
    """Every room on the server depends on this thread, so no error may end it."""
    while True:
        time.sleep(_POLL_SECONDS)
        try:
            ROOMS.reveal_overdue()
            _wake_outdated()
            ROOMS.expire()
        except InputError:
            pass  # The store has logged its failure, and may work again in a moment.
        except Exception as error:
            log_unexpected("A class game's page could not be updated.", error)


threading.Thread(target=_watch_forever, name="newsboy-rooms", daemon=True).start()
