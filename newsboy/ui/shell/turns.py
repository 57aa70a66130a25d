"""Runs take turns, as threads that share the interpreter all finish late."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# After this many seconds a run goes ahead anyway, so that one slow problem holds nobody up.
_LONGEST_WAIT = 1.5
_TURN = threading.Lock()
# The threads of the urgent runs that wait for it.
_waiting: set[int] = set()
_has_turn = ContextVar("has_turn", default=False)


@contextmanager
def taking_turns(is_urgent: bool = True) -> Iterator[None]:
    """Work that is not urgent should stop as soon as `is_anyone_waiting`."""
    if is_urgent:
        _waiting.add(threading.get_ident())
    _has_turn.set(_TURN.acquire(timeout=_LONGEST_WAIT))
    _waiting.discard(threading.get_ident())
    try:
        yield
    finally:
        end_turn()


def is_anyone_waiting() -> bool:
    return bool(_waiting)


def end_turn() -> None:
    """Let the other runs go on. A run must do this before any slow work or any wait."""
    if _has_turn.get():
        _has_turn.set(False)
        _TURN.release()
