"""Axis ranges that hold still while a slider moves a little."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.formatting import nice_range
from newsboy.numeric import Array


class Axes:
    """Remembers each axis, and keeps it for as long as the data fit in it and fill half of it."""

    def __init__(self, still: Mapping[str, Window] | None = None) -> None:
        self._still, self._held = still or {}, dict(still or {})

    def frozen(self) -> "Axes":
        """For a drag: the axes as they are now, whatever the data do."""
        return Axes(self._held)

    def hold(self, name: str, low: float, high: float, room: float = 0.1) -> Window:
        """A round range around low and high, with `room` to grow where the data leave zero."""
        if name in self._still:
            return self._still[name]
        if high <= low:
            low, high = low - abs(low) / 2, high + (abs(high) / 2 or 1.0)
        if held := self._held.get(name):
            fits = held[0] <= low and high <= held[1]
            if fits and high - low >= (held[1] - held[0]) / 2.2:
                return held
        spare = room * (high - low)
        start = low - spare if low < 0 else max(low - spare, 0.0)
        self._held[name] = nice_range(start, high + spare, steps=12)[:2]
        return self._held[name]


def padded(window: Window, share: float = 0.03) -> list[float]:
    """Room for a marker that sits on the edge."""
    spare = share * (window[1] - window[0])
    return [window[0] - spare, window[1] + spare]


def share_along(window: Sequence[float], value: float) -> float:
    return (value - window[0]) / (window[1] - window[0])


def bin_edges(low: float, high: float, whole: bool, most: int) -> Array:
    """Even bins from low to high. Each holds equally many whole numbers, so no bar sticks out."""
    if whole:
        width: float = math.ceil((high - low + 1) / most)
        count = math.ceil((high - low + 1) / width)
        return math.floor(low) - 0.5 + width * np.arange(count + 1.0)
    width = (high - low) / most or high / most
    return low - width / 2 + width * np.arange(most + 2 if high > low else 2, dtype=float)
