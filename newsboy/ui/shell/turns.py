"""Runs take turns, as threads that share the interpreter all finish late."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# After this many seconds a run goes ahead anyway, so that one slow problem holds nobody up.
_LONGEST_WAIT = 1.5
_TURN = threading.Lock()
_has_turn = ContextVar("has_turn", default=False)


@contextmanager
def taking_turns() -> Iterator[None]:
    _has_turn.set(_TURN.acquire(timeout=_LONGEST_WAIT))
    try:
        yield
    finally:
        end_turn()


@contextmanager
def spare_turn() -> Iterator[bool]:
    """For a small piece of work that can wait. It says whether no other run has the turn."""
    _has_turn.set(is_free := _TURN.acquire(blocking=False))
    try:
        yield is_free
    finally:
        end_turn()


def end_turn() -> None:
    """Let the other runs go on. A run must do this before any slow work or any wait."""
    if _has_turn.get():
        _has_turn.set(False)
        _TURN.release()
