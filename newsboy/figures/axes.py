"""Axis ranges that do not change when a slider moves a little."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.formatting import nice_range
from newsboy.common.numeric import Array

# The data fill at least this share of an axis.
_LEAST_FILL = 0.3


class Axes:
    """Remembers the range of each axis, by name.

    A range is kept for as long as the data fit in it and fill enough of it. Then an end is doubled
    or halved, so that a whole drag sees only a few different ranges.
    """

    def __init__(self, ranges: Mapping[str, Window] | None = None) -> None:
        self.ranges = dict(ranges or {})

    def hold(self, name: str, low: float, high: float, padding: float = 0.1) -> Window:
        """The range of the axis `name`, for data from `low` to `high`.

        A new range has round ends. It is wider than the data by the share `padding` at each end,
        so that they can grow. It goes below zero only if the data do.
        """
        if high <= low:
            low, high = low - abs(low) / 2, high + (abs(high) / 2 or 1.0)
        spare = padding * (high - low)
        fresh = nice_range(low - spare if low < 0 else max(low - spare, 0.0), high + spare, 12)[:2]
        options = _stepped(self.ranges[name], low, high) if name in self.ranges else ()
        filled = (x for x in options if high - low >= _LEAST_FILL * (x[1] - x[0]))
        self.ranges[name] = next(filled, fresh)
        return self.ranges[name]


def _stepped(held: Window, low: float, high: float) -> tuple[Window, Window]:
    """The held range widened to hold the data, and the narrowest range of its kind that does."""
    start, end = held
    anchor = 0.0 if start <= 0 <= end else (start + end) / 2

    def reach(old: float, needed: float) -> float:
        """A distance from the anchor: the old one, doubled or halved until it is just enough."""
        unit = old or (end - start) / 4
        return unit * 2.0 ** math.ceil(math.log2(needed / unit)) if needed > 0 else 0.0

    first = max(anchor - reach(anchor - start, anchor - low), 0.0 if low >= 0 else -math.inf)
    last = anchor + reach(end - anchor, high - anchor)
    return (start if start <= low else first, end if end >= high else last), (first, last)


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
