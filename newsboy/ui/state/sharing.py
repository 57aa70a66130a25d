"""What all visitors share of a drag: the frames that are made, and the time to make more."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable

LOOK_BACK_SECONDS = 3.0
LONGEST_PAUSE = 8.0
# Frames get about this share of the server's time, once several visitors want them.
_SHARE_OF_TIME = 0.4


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


class Pacer:
    """Says how long a browser pauses before it asks for more frames. Alone, it need not."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._last_asked: dict[Hashable, float] = {}

    def pause_after(self, visitor: Hashable, seconds: float) -> float:
        """Time for each of the others to have a run of as many `seconds`, and for all edits."""
        now = self._clock()
        asked = self._last_asked.items()
        others = {
            who: when for who, when in asked if who != visitor and when > now - LOOK_BACK_SECONDS
        }
        self._last_asked = others | {visitor: now}
        return min(len(others) * seconds / _SHARE_OF_TIME, LONGEST_PAUSE)
