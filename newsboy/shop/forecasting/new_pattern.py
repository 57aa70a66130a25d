"""A week whose whole pattern has changed, as when a Saturday loaf becomes a daily one.

Such a change moves the level too, so no single weekday can be judged against the level. The
weekdays' shares of the week are compared instead.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlogy

from newsboy.common.numeric import Array
from newsboy.shop.forecasting.changed_weekdays import FEWEST_BEFORE, MOST_BEFORE
from newsboy.shop.forecasting.cycle import Slots

# In cycles, such as weeks. Christmas and New Year upset the same weekdays twice in a row.
_FEWEST_SINCE = 3
_MOST_SINCE = 52
# At least this share of the sales has moved to other weekdays.
_SMALLEST_SHARE = 0.25
_SMALLEST_DISTANCE = 8
_TINY = 1e-9


def start_of_new_pattern(demands: Array, slots: Slots, cycle: int) -> int:
    """The place of the latest one's first day, or else 0. A slot of -1 leaves a day out.

    >>> sold = np.array([0, 0, 0, 0, 0, 80, 0] * 4 + [30, 30, 30, 30, 30, 80, 30.0] * 3)
    >>> start_of_new_pattern(sold, np.arange(49) % 7, 7)
    28
    """
    start = 0
    while later := _clearest_start(demands[start:], slots[start:], cycle):
        start += later
    return start


class _Stretches:
    """Stretches of days. Each array has a row for each weekday, and a column for each stretch."""

    def __init__(self, sums: Array) -> None:
        self.days, self.sold, self._squares = sums
        self.means: Array = self.sold / self.days.clip(1)

    @property
    def shares(self) -> Array:
        return np.asarray(self.means / (self.means.sum(axis=0) + _TINY))

    @property
    def scatter(self) -> Array:
        """A weekday's variance over its mean: 1 for Poisson sales, and far more for rushes."""
        squared_errors = (self._squares - self.sold * self.means).sum(axis=0)
        return np.asarray(squared_errors / ((self.sold - self.means).sum(axis=0) + _TINY)).clip(1)


def _clearest_start(demands: Array, slots: Slots, cycle: int) -> int:
    firsts = np.arange(1, demands.size)[-_MOST_SINCE * cycle :]
    is_own = slots == np.arange(cycle)[:, np.newaxis]
    before, since = _stretches_around(firsts, demands, is_own)
    is_large = abs(before.shares - since.shares).sum(axis=0) / 2 >= _SMALLEST_SHARE
    # While most weekdays have too few days, the shares of the rest say little.
    is_large &= 2 * np.count_nonzero(since.days, axis=0) > np.count_nonzero(is_own.any(axis=1))
    if not is_large.any():
        return 0
    evidence = is_large * _deviance(before, since) / np.maximum(before.scatter, since.scatter)
    for back in range(1, _FEWEST_SINCE + 1):  # Each of the last cycles must show it.
        sold = np.array([demands[own][-back:][:1].sum() for own in is_own])[:, np.newaxis]
        evidence *= _lean(sold, before.means, since.means).sum(axis=0) > 0
    best = evidence.argmax()
    if evidence[best] < _SMALLEST_DISTANCE**2:
        return 0

    # That may be some days out, so the days near it go with the pattern that they lean to.
    near = np.flatnonzero((slots >= 0) & (abs(np.arange(slots.size) - firsts[best]) <= cycle))
    leaning = _lean(demands[near], before.means[slots[near], best], since.means[slots[near], best])
    return int(near[np.cumsum(leaning[::-1])[::-1].argmax()]) if near.size else int(firsts[best])


def _stretches_around(
    firsts: NDArray[np.intp], demands: Array, is_own: NDArray[np.bool_]
) -> tuple[_Stretches, _Stretches]:
    """Before each of the `firsts`, and since. A weekday counts only with enough days in both."""
    cycle = len(is_own)
    running = np.zeros((3, cycle, demands.size + 1))
    running[..., 1:] = np.cumsum([is_own, is_own * demands, is_own * demands**2], axis=2)
    before = running[..., firsts] - running[..., (firsts - MOST_BEFORE * cycle).clip(0)]
    since = running[..., -1:] - running[..., firsts]
    counts = (before[0] >= FEWEST_BEFORE) & (since[0] >= _FEWEST_SINCE)
    return _Stretches(counts * before), _Stretches(counts * since)


def _deviance(before: _Stretches, since: _Stretches) -> Array:
    """How badly one pattern fits both. A change of level alone counts for nothing."""
    sold = np.array([before.sold, since.sold])
    exposure = np.array([each.days * each.means.sum(axis=0) for each in (before, since)])
    # With one pattern, this is what each side would have sold on each weekday.
    alike = exposure * sold.sum(axis=0) / (exposure.sum(axis=0) + _TINY)
    return np.asarray(2 * xlogy(sold, sold / (alike + _TINY)).sum(axis=(0, 1)))


def _lean(sold: Array, old: Array, new: Array) -> Array:
    """Above 0 for sales that are nearer to the new pattern than to the old."""
    return abs(sold - old) - abs(sold - new)
