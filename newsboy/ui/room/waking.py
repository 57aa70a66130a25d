"""Redrawing a page when its room changes, whichever server process changed it.

One thread watches the store for all pages, so that a page which waits costs no run at all.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from newsboy.game.room import Room
from newsboy.inputs import InputError
from newsboy.log import log_unexpected
from newsboy.ui.internals import Waker
from newsboy.ui.shell.classroom import ROOMS

_PAUSE, _LONGEST_RUN = 0.1, 0.2


class _Watch(NamedTuple):
    waker: Waker
    drawn: Room
    view: Callable[[Room], object]
    seen: object
    rests_until: float

    def is_outdated(self, room: Room | None) -> bool:
        if room is None:
            return True
        is_due = room.demands != self.drawn.demands or self.rests_until <= time.monotonic()
        return is_due and self.view(room) != self.seen


_WATCHES: dict[str, _Watch] = {}
_LOCK, _RUN_ENDED = threading.Lock(), threading.Event()


@contextmanager
def watching(room: Room, view: Callable[[Room], object], rest: float = 0) -> Iterator[None]:
    """Draw this fragment again when `view` differs. Only a reveal cuts its `rest` short."""
    seen = view(room)
    try:
        yield
    finally:
        if waker := Waker.of_this_fragment():
            watch = _Watch(waker, room, view, seen, rest and time.monotonic() + rest)
            with _LOCK:
                _WATCHES[waker.session] = watch
        _RUN_ENDED.set()


def _take_outdated() -> Waker | None:
    """A page that is no longer shown is dropped, as it asks for a run when it returns."""
    codes = {watch.drawn.code for watch in _WATCHES.copy().values()}
    rooms = {code: ROOMS.find(code) for code in codes}
    with _LOCK:
        # A page that rests is a projector, and goes first.
        for watch in sorted(_WATCHES.values(), key=lambda watch: not watch.rests_until):
            # Taken out first, so that one which raises an error cannot block the others.
            del _WATCHES[watch.waker.session]
            if not watch.waker.is_shown:
                continue
            if watch.is_outdated(rooms.get(watch.drawn.code, watch.drawn)):
                return watch.waker
            _WATCHES[watch.waker.session] = watch
    return None


def _wake_outdated() -> None:
    # One at a time, so that an order need not queue behind a whole class.
    while waker := _take_outdated():
        _RUN_ENDED.clear()
        waker.wake()
        _RUN_ENDED.wait(_LONGEST_RUN)


def _keep_watch() -> None:
    """Every room on the server depends on this thread, so no error may end it."""
    while True:
        time.sleep(_PAUSE)
        try:
            _wake_outdated()
            ROOMS.expire()
        except InputError:
            pass  # The store has logged its failure, and may work again in a moment.
        except Exception as error:
            log_unexpected("A class game's page could not be updated.", error)


threading.Thread(target=_keep_watch, name="newsboy-rooms", daemon=True).start()
