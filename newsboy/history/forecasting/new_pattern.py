"""A week whose whole pattern has changed, as when a Saturday loaf becomes a daily one.

Such a change moves the level too, so no single weekday can be judged against the level. The
weekdays' shares of the week are compared instead.
"""

import numpy as np
from scipy.special import xlogy

from newsboy.history.forecasting.changed_weekdays import FEWEST_BEFORE, MOST_BEFORE
from newsboy.history.forecasting.cycle import Slots
from newsboy.numeric import Array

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


def _clearest_start(demands: Array, slots: Slots, cycle: int) -> int:
    firsts = np.arange(1, demands.size)[-_MOST_SINCE * cycle :]
    is_own = slots == np.arange(cycle)[:, np.newaxis]
    # The days, their sales and the squares of those: for each weekday, up to each place.
    running = np.zeros((3, cycle, demands.size + 1))
    running[..., 1:] = np.cumsum([is_own, is_own * demands, is_own * demands**2], axis=2)
    before = running[..., firsts] - running[..., (firsts - MOST_BEFORE * cycle).clip(0)]
    since = running[..., -1:] - running[..., firsts]

    is_open = (before[0] >= FEWEST_BEFORE) & (since[0] >= _FEWEST_SINCE)
    before, since = before * is_open, since * is_open
    is_large = abs(_shares(before) - _shares(since)).sum(axis=0) / 2 >= _SMALLEST_SHARE
    # While most weekdays have too few days, the shares of the rest say little.
    is_large &= 2 * is_open.sum(axis=0) > np.count_nonzero(is_own.any(axis=1))
    if not is_large.any():
        return 0
    firsts, before, since = (x[..., is_large] for x in (firsts, before, since))
    old, new = _means(before), _means(since)
    evidence = _deviance(before, since) / np.maximum(_scatter(before), _scatter(since))
    for back in range(1, _FEWEST_SINCE + 1):  # Each of the last cycles must show it.
        sold = np.array([demands[own][-back:][:1].sum() for own in is_own])[:, np.newaxis]
        evidence *= _lean(sold, old, new).sum(axis=0) > 0
    best = evidence.argmax()
    if evidence[best] < _SMALLEST_DISTANCE**2:
        return 0

    # That may be some days out, so the days near it go with the pattern that they lean to.
    near = np.flatnonzero((slots >= 0) & (abs(np.arange(slots.size) - firsts[best]) <= cycle))
    leaning = _lean(demands[near], old[slots[near], best], new[slots[near], best])
    return int(near[np.cumsum(leaning[::-1])[::-1].argmax()]) if near.size else int(firsts[best])


def _lean(sold: Array, old: Array, new: Array) -> Array:
    """Above 0 for sales that are nearer to the new pattern than to the old."""
    return abs(sold - old) - abs(sold - new)


def _means(sums: Array) -> Array:
    days, sold, _ = sums
    return np.asarray(sold / days.clip(1))


def _shares(sums: Array) -> Array:
    means = _means(sums)
    return np.asarray(means / (means.sum(axis=0) + _TINY))


def _deviance(before: Array, since: Array) -> Array:
    """How badly one pattern fits both. A change of level alone counts for nothing."""
    days, sold, _ = np.stack([before, since], axis=1)
    exposure = days * (sold / days.clip(1)).sum(axis=1, keepdims=True)
    # With one pattern, this is what each side would have sold on each weekday.
    alike = exposure * sold.sum(axis=0) / (exposure.sum(axis=0) + _TINY)
    return np.asarray(2 * xlogy(sold, sold / (alike + _TINY)).sum(axis=(0, 1)))


def _scatter(sums: Array) -> Array:
    """A weekday's variance over its mean: 1 for Poisson sales, and far more for rushes."""
    (_, sold, squares), means = sums, _means(sums)
    scatter = (squares - sold * means).sum(axis=0) / ((sold - means).sum(axis=0) + _TINY)
    return np.asarray(scatter.clip(1))
