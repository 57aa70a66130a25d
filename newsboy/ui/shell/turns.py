"""Runs take turns, as threads that share the interpreter all finish late."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

# After this many seconds a run goes ahead anyway, so that one slow problem holds nobody up.
_LONGEST_WAIT = 1.5
_TURN = threading.Lock()
_has_turn = ContextVar("has_turn", default=False)


@contextmanager
def taking_turns(longest_wait: float = _LONGEST_WAIT) -> Iterator[bool]:
    """It says whether this run got the turn."""
    if _has_turn.get():  # The outer block gives it back.
        yield True
        return
    _has_turn.set(_TURN.acquire(timeout=longest_wait))
    try:
        yield _has_turn.get()
    finally:
        end_turn()


def spare_turn() -> AbstractContextManager[bool]:
    """For a small piece of work that can wait. It says whether no other run has the turn."""
    return taking_turns(longest_wait=0)


def end_turn() -> None:
    """Let the other runs go on. A run must do this before any slow work or any wait."""
    if _has_turn.get():
        _has_turn.set(False)
        _TURN.release()
