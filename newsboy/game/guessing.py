"""Slowing those who guess at codes and keys, without locking anybody out."""

import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

_MEMORY = 600
# A person mistypes a few times. A whole class may share one address, so it waits little.
_FREE_FOR_DEVICE, _LONGEST_FOR_DEVICE = 2, 15.0
_FREE_FOR_ADDRESS, _LONGEST_FOR_ADDRESS = 10, 2.0


class Caller(NamedTuple):
    device: str
    address: str | None


class Guesses:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._wrong: deque[tuple[float, Caller]] = deque(maxlen=5000)

    def wait(self, caller: Caller) -> float:
        """Seconds before the next try. A right one waits too, or the wait would be the answer."""
        since = self._clock() - _MEMORY
        recent = [other for when, other in self._wrong.copy() if when > since]
        own = sum(other.device == caller.device for other in recent)
        shared = sum(other.address == caller.address for other in recent)
        return max(
            min(own - _FREE_FOR_DEVICE, _LONGEST_FOR_DEVICE),
            min((shared - _FREE_FOR_ADDRESS) / 10, _LONGEST_FOR_ADDRESS),
            0.0,
        )

    def note_wrong(self, caller: Caller) -> None:
        self._wrong.append((self._clock(), caller))
