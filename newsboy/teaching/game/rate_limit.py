"""Delays that slow down anyone who guesses room codes or host keys. Nobody is locked out."""

import time
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

# A wrong guess is forgotten after this long.
_MEMORY_SECONDS = 600
# So that memory is limited, only this many are kept.
_MOST_REMEMBERED = 5000
# Anyone can mistype, so a wait begins only once there are more wrong guesses than this.
_FREE_GUESSES_PER_DEVICE = 2
_DEVICE_SECONDS_PER_GUESS = 1.0
_LONGEST_DEVICE_WAIT_SECONDS = 15.0
# A whole class may share one network address, so an address gets more guesses and shorter waits.
_FREE_GUESSES_PER_ADDRESS = 10
_ADDRESS_SECONDS_PER_GUESS = 0.1
_LONGEST_ADDRESS_WAIT_SECONDS = 2.0


class Caller(NamedTuple):
    """Who made a guess: their device, and their network address. Unknown ones count as one."""

    device: str
    address: str | None


class RateLimit:
    """The recent wrong guesses of all callers."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._wrong: deque[tuple[float, Caller]] = deque(maxlen=_MOST_REMEMBERED)

    def seconds_to_wait(self, caller: Caller) -> float:
        """How many seconds this caller must wait before their next guess is checked.

        A right guess must wait too. Otherwise, a delay would show at once that a guess is wrong.
        """
        since = self._clock() - _MEMORY_SECONDS
        # A copy, since another visitor's thread may add a guess meanwhile.
        recent = [other for when, other in self._wrong.copy() if when > since]
        from_device = sum(other.device == caller.device for other in recent)
        from_address = sum(other.address == caller.address for other in recent)
        device_wait = (from_device - _FREE_GUESSES_PER_DEVICE) * _DEVICE_SECONDS_PER_GUESS
        address_wait = (from_address - _FREE_GUESSES_PER_ADDRESS) * _ADDRESS_SECONDS_PER_GUESS
        return max(
            min(device_wait, _LONGEST_DEVICE_WAIT_SECONDS),
            min(address_wait, _LONGEST_ADDRESS_WAIT_SECONDS),
            0.0,
        )

    def note_wrong(self, caller: Caller) -> None:
        self._wrong.append((self._clock(), caller))
