"""A week whose whole pattern has changed, as when a Saturday loaf becomes a daily one.

Such a change moves the level too, so no single weekday can be judged against the level. The
weekdays' shares of the week are compared instead.
"""

import numpy as np
from scipy.special import xlogy

from newsboy.history.forecasting.changed_weekdays import FEWEST_BEFORE, MOST_BEFORE
from newsboy.history.forecasting.cycle import Slots
from newsboy.numeric import Array

# In cycles, such as weeks.
_FEWEST_SINCE = 2
_MOST_SINCE = 52
# At least this share of the sales has moved to other weekdays.
_SMALLEST_SHARE = 0.25
_SMALLEST_DISTANCE = 8
_TINY = 1e-9


def start_of_new_pattern(demands: Array, slots: Slots, cycle: int) -> int:
    """The place of its first day, or 0 if there is none. A slot of -1 leaves a day out.

    >>> sold = np.array([0, 0, 0, 0, 0, 80, 0] * 4 + [30, 30, 30, 30, 30, 80, 30.0] * 2)
    >>> start_of_new_pattern(sold, np.arange(42) % 7, 7)
    28
    """
    firsts = np.arange(1, demands.size)[-_MOST_SINCE * cycle :]
    is_own = slots == np.arange(cycle)[:, np.newaxis]
    # The days, their sales and the squares of those: for each weekday, up to each place.
    running = np.zeros((3, cycle, demands.size + 1))
    running[..., 1:] = np.cumsum([is_own, is_own * demands, is_own * demands**2], axis=2)
    before = running[..., firsts] - running[..., (firsts - MOST_BEFORE * cycle).clip(0)]
    since = running[..., -1:] - running[..., firsts]

    is_open = (before[0] >= FEWEST_BEFORE) & (since[0] >= _FEWEST_SINCE)
    before, since = before * is_open, since * is_open
    moved = abs(_shares(before) - _shares(since)).sum(axis=0) / 2
    cycles = (demands.size - firsts) / np.count_nonzero(is_own.any(axis=1))
    # The less has moved, the longer it must have lasted.
    is_large = (moved >= _SMALLEST_SHARE) & (moved * cycles >= 1) & (cycles >= _FEWEST_SINCE)
    if not is_large.any():
        return 0
    distances = _distances(before[..., is_large], since[..., is_large])
    return int(firsts[is_large][distances.argmax()]) if distances.max() >= _SMALLEST_DISTANCE else 0


def _shares(sums: Array) -> Array:
    means = sums[1] / sums[0].clip(1)
    return np.asarray(means / (means.sum(axis=0) + _TINY))


def _distances(before: Array, since: Array) -> Array:
    """How far two patterns are apart, in deviations. A change of level alone counts for nothing."""
    days, sold, squares = np.stack([before, since], axis=1)
    means = sold / days.clip(1)
    # With one pattern for both, this is what each side would have sold on each weekday.
    levels = means.sum(axis=1, keepdims=True)
    exposure = days * levels
    alike = exposure * sold.sum(axis=0) / (exposure.sum(axis=0) + _TINY)
    deviance = 2 * xlogy(sold, sold / (alike + _TINY)).sum(axis=(0, 1))
    # It is 1 for Poisson sales, and far more for a product that sells in rushes.
    scatter = (squares - sold * means).sum(axis=1) / ((sold - means).sum(axis=1) + _TINY)
    return np.asarray(np.sqrt(deviance.clip(0) / scatter.max(axis=0).clip(1)))
