"""What all visitors share of a drag: the frames that are made, and the time to make more."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable

LOOK_BACK_SECONDS = 3.0
LONGEST_PAUSE = 8.0
_MOST_SECONDS, _LEAST_SECONDS = 0.25, 0.04
# Frames get about this share of the server's time, once several visitors want them.
_SHARE_OF_TIME = 0.25


class SharedTexts:
    """Past its size, it forgets the texts that were used longest ago."""

    def __init__(self, most_characters: int) -> None:
        self._room = most_characters
        self._texts: OrderedDict[Hashable, str] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> str | None:
        with self._lock:
            if key in self._texts:
                self._texts.move_to_end(key)
            return self._texts.get(key)

    def put(self, key: Hashable, text: str) -> None:
        with self._lock:
            self._room += len(self._texts.pop(key, "")) - len(text)
            self._texts[key] = text
            while self._room < 0:
                self._room += len(self._texts.popitem(last=False)[1])


class Crowd:
    """The visitors who have asked for frames lately."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._last_asked: dict[Hashable, float] = {}

    def count_besides(self, visitor: Hashable) -> int:
        """Take note of this visitor, and count the others."""
        now, asked = self._clock(), self._last_asked.items()
        others = {
            who: when for who, when in asked if who != visitor and when > now - LOOK_BACK_SECONDS
        }
        self._last_asked = others | {visitor: now}
        return len(others)


def seconds_for_frames(others: int) -> float:
    """For one run. Any less than the least would be spent on Streamlit's own work."""
    return max(_MOST_SECONDS / (1 + others), _LEAST_SECONDS)


def pause_after(seconds: float, others: int) -> float:
    """Before a browser asks again: time for such a run for each other one, and for edits."""
    return min(others * seconds / _SHARE_OF_TIME, LONGEST_PAUSE)
