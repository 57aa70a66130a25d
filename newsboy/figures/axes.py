"""Axis ranges that do not change when a slider moves a little."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.formatting import nice_range
from newsboy.common.numeric import Array


class Axes:
    """Remembers the range of each axis, by name.

    A range is kept for as long as the data fit in it and fill about half of it or more.
    """

    def __init__(self, fixed: Mapping[str, Window] | None = None) -> None:
        self._fixed = fixed or {}
        self._remembered = dict(fixed or {})

    def frozen(self) -> "Axes":
        """A copy whose ranges never change, even if the data do. Use it during a drag."""
        return Axes(self._remembered)

    def hold(self, name: str, low: float, high: float, padding: float = 0.1) -> Window:
        """The range of the axis `name`, for data from `low` to `high`.

        A new range has round ends. It is wider than the data by the share `padding` at each end,
        so that they can grow. It goes below zero only if the data do.
        """
        if name in self._fixed:
            return self._fixed[name]
        if high <= low:
            low, high = low - abs(low) / 2, high + (abs(high) / 2 or 1.0)
        if held := self._remembered.get(name):
            fits = held[0] <= low and high <= held[1]
            if fits and high - low >= (held[1] - held[0]) / 2.2:
                return held
        spare = padding * (high - low)
        start = low - spare if low < 0 else max(low - spare, 0.0)
        self._remembered[name] = nice_range(start, high + spare, steps=12)[:2]
        return self._remembered[name]


def round_range(low: float, high: float) -> Window:
    """A range with round ends, for an axis that need not hold still."""
    return Axes().hold("any", low, high)


def padded(window: Window, share: float = 0.03) -> list[float]:
    """The window widened by `share` at each end, so that a marker on its edge is not cut off."""
    spare = share * (window[1] - window[0])
    return [window[0] - spare, window[1] + spare]


def share_along(window: Sequence[float], value: float) -> float:
    """Where the value lies in the window: 0 at its start, and 1 at its end."""
    return (value - window[0]) / (window[1] - window[0])


def bin_edges(low: float, high: float, whole: bool, most: int) -> Array:
    """The edges of about `most` equal bins, or fewer, that cover `low` to `high`.

    For `whole` data, each bin holds equally many whole numbers. Otherwise some bars would be taller
    only because their bins hold one number more.
    """
    if whole:
        width: float = math.ceil((high - low + 1) / most)
        count = math.ceil((high - low + 1) / width)
        return math.floor(low) - 0.5 + width * np.arange(count + 1.0)
    width = (high - low) / most or high / most
    return low - width / 2 + width * np.arange(most + 2 if high > low else 2, dtype=float)
