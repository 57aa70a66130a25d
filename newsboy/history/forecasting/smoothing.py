"""One pass over a product's demand, in which nothing at any period depends on a later one.

It gives a level, an index for each weekday, and from those the *usual* demand of any day.
"""

import numpy as np
from numpy.typing import NDArray

from newsboy.days import Days, weekday_of
from newsboy.numeric import Array, Numbers

# The level moves by this share of each surprise, of which at most twice the usual size counts.
SMOOTHING = 0.08
LARGEST_SURPRISE = 2.0
WEEKS = 52
# A weekday with a lower index says little about the level.
_LOW_INDEX = 0.2


class Smoothing:
    """Both arrays have a place before each period, and one after the last.

    Attributes:
        levels: The demand of an average day.
        indices: For each weekday, its demand as a share of that. It is 0 if nothing is sold then.
    """

    def __init__(self, demands: Array, days: Days) -> None:
        self.weekdays = weekday_of(days)
        self.indices = _weekday_indices(demands, days)
        own_indices = self.indices[self.weekdays, np.arange(demands.size)]
        self.levels = _levels(demands, own_indices)
        # What each period was expected to bring, on the evening before it.
        self.usual: Array = self.levels[:-1] * own_indices
        self.is_offered: NDArray[np.bool_] = own_indices > 0


def spread(centre: Numbers) -> Numbers:
    """Errors grow with the square root of sales, but a slow seller's do not shrink to nothing."""
    return (centre + 0.25) ** 0.5


def _weekday_indices(demands: Array, days: Days) -> Array:
    ends = np.arange(days.size + 1)
    starts = days.searchsorted(days[np.maximum(ends - 1, 0)] - 7 * WEEKS, "right").clip(max=ends)
    on_weekday = weekday_of(days) == np.arange(7)[:, np.newaxis]

    def over_the_last_weeks(values: NDArray[np.generic]) -> Array:
        running = np.cumsum(np.insert(values, 0, 0, axis=1), axis=1, dtype=float)
        return running[:, ends] - running[:, starts]

    sums = over_the_last_weeks(np.where(on_weekday, demands, 0))
    counts = over_the_last_weeks(on_weekday)
    average = sums.sum(axis=0) / counts.sum(axis=0).clip(1)
    # Half an average day is mixed in, so that one odd Tuesday does not settle all Tuesdays.
    indices = (sums + average / 2 + 1e-12) / ((counts + 0.5) * average + 1e-12)
    indices[(sums < 1e-9) & (counts >= 3) & (counts * average >= 10)] = 0
    # Weekly and monthly dates fall on a weekday too, but it means nothing.
    is_daily = np.append(False, np.minimum.accumulate(np.diff(days, prepend=days[0] - 7)) < 7)
    return np.where(is_daily, indices, 1.0)


def _levels(demands: Array, indices: Array) -> Array:
    levels = [0.0]
    usual_surprise = 0.0
    seen = 0
    for demand, index in zip(demands.tolist(), indices.tolist(), strict=True):
        level = levels[-1]
        if index:
            seen += 1
            surprise = demand / max(index, _LOW_INDEX) - level * min(index / _LOW_INDEX, 1)
            usual_surprise += (abs(surprise) - usual_surprise) * max(0.05, 1 / seen)
            most = max(LARGEST_SURPRISE * usual_surprise, 1.0)
            level += min(max(surprise, -most), most) * max(SMOOTHING, 1 / seen)
        levels.append(max(level, 0.0))
    return np.array(levels)
