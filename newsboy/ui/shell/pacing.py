"""Sharing one process: runs take turns, and frames get the time that final answers leave over."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

_LOOK_BACK = 2.0
# Past this share of one processor, answers begin to queue.
_FULL = 0.7
_LONGEST_REST = 8.0
_TURN, _has_turn = threading.Lock(), ContextVar("has_turn", default=False)
# So that one slow problem cannot hold everybody up.
_LONGEST_WAIT = 1.5


class _Sample(NamedTuple):
    when: float
    processor_time: float
    visitor: int


_SAMPLES: deque[_Sample] = deque(maxlen=400)


@contextmanager
def turn() -> Iterator[None]:
    """Runs that share the interpreter all finish late, and waste time on handing it around."""
    _has_turn.set(_TURN.acquire(timeout=_LONGEST_WAIT))
    try:
        yield
    finally:
        give_way()


def give_way() -> None:
    """Let the others go on, as a run must before any long work."""
    if _has_turn.get():
        _has_turn.set(False)
        _TURN.release()


def rest_for(visitor: object) -> float:
    """Seconds for this visitor's browser to wait before it asks for another frame."""
    now = _Sample(time.monotonic(), time.process_time(), id(visitor))
    _SAMPLES.append(now)
    recent = [sample for sample in _SAMPLES.copy() if sample.when > now.when - _LOOK_BACK]
    if not (others := len({sample.visitor for sample in recent}) - 1):
        return 0.0
    spent = now.processor_time - recent[0].processor_time
    headroom = _FULL - spent / _LOOK_BACK
    one_round = others * spent / len(recent)
    return min(one_round / max(headroom, 1e-3) / 4, _LONGEST_REST)
