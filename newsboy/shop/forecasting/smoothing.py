"""A product's level, and an index for each weekday. Their product is a day's *usual* demand.

Each day counts by how much it is expected to sell. So one full Saturday says more about the level
than six nearly empty weekdays do.
"""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array, Numbers
from newsboy.shop.forecasting.changed_weekdays import changed_weekdays
from newsboy.shop.forecasting.cycle import Slots
from newsboy.shop.forecasting.new_pattern import start_of_new_pattern

# A period's weight falls by these for each period of distance: in the level that is forecast, and
# in the level around a past day.
_DECAY = 0.92
_DECAY_AROUND = 0.9
# Beyond this distance, the weights are too small to matter.
_REACH = 100
# In an index, a day's weight halves after so many cycles, such as weeks.
_HALF_LIFE = 26
# A day counts as at most this many deviations from its usual demand.
_LARGEST_SURPRISE = 2.5
_ROUNDS = 3
# A weekday is not offered if it sold nothing on so many days, where so many units were likely.
_DAYS_UNSOLD = 3
_UNITS_UNSOLD = 10
# A steep rise multiplies the level by this, and adds some units more.
_STEEP_TIMES = 2
_STEEP_UNITS = 5
_TINY = 1e-9


def spread(centre: Numbers) -> Numbers:
    """Errors grow with the square root of sales, but a slow seller's do not shrink to nothing."""
    return (centre + 0.25) ** 0.5


class Smoothing:
    """It learns only from the days that are `used`, but its arrays have a place for every day.

    Attributes:
        level: The demand of an average day, as it is now.
        indices: For each weekday, its demand as a share of that. It is 0 if nothing is sold then.
        changes: For each weekday that has changed, the place of its first day since then.
        own_indices: Each day's index. A weekday that has changed keeps its old one for its past.
        levels_before: The level on the evening before each day.
        levels_around: The level by the other days on both sides of each.
        deviation: How far demand strays from the usual, in units of `spread`. At least 1.
        tamed: The demands, each held within the largest surprise.
    """

    def __init__(self, demands: Array, slots: Slots, cycle: int, used: NDArray[np.bool_]) -> None:
        self._demands, self._cycle, self._used = demands, cycle, used
        self._weights = used * 0.5 ** (np.arange(demands.size)[::-1] / (_HALF_LIFE * cycle))
        self._pattern_start = start_of_new_pattern(demands, np.where(used, slots, -1), cycle)
        self.changes = self._fit_with_changes(slots)
        levels = self._levels(np.append(0, _DECAY ** np.arange(_REACH)), 0)
        self.levels_before, self.level = levels[:-1], float(levels[-1])

    @property
    def errors(self) -> Array:
        """Of each day's forecast on the evening before, in units of `spread`."""
        usual = self.levels_before * self.own_indices
        # A day has helped to set its own index, so its error looks smaller than a new day's will.
        return (self._demands - usual) / spread(usual) / (1 - self._own_shares.clip(max=0.5))

    @property
    def has_typical_error(self) -> NDArray[np.bool_]:
        """False before the present pattern, and while the level had yet to follow a steep rise."""
        has_caught_up = self.levels_around <= _STEEP_TIMES * self.levels_before + _STEEP_UNITS
        is_present = np.arange(self._demands.size) >= self._pattern_start
        return is_present & has_caught_up & (self.own_indices > 0)

    def _fit_with_changes(self, slots: Slots) -> dict[int, int]:
        """The days before a change get slots of their own, after those of the cycle."""
        demands, cycle, used = self._demands, self._cycle, self._used
        start = self._pattern_start
        is_old = np.arange(slots.size) < start
        own_slots = np.where(is_old, slots + 2 * cycle, slots)
        # From equal indices, the level would take much of a new pattern for its own rise or fall.
        first_indices = self._slot_means(own_slots) if start else np.ones(slots.size)
        self._fit(own_slots, first_indices)
        judged = np.where(used & ~is_old, slots, -1)
        changes = changed_weekdays(
            demands, self.levels_around, self.own_indices, judged, self.deviation
        )
        if changes:
            starts = np.array([changes.get(slot, 0) for slot in range(cycle)])
            is_between = ~is_old & (np.arange(slots.size) < starts[slots])
            self._fit(np.where(is_between, slots + cycle, own_slots), first_indices)
        return (dict.fromkeys(range(cycle), start) if start else {}) | changes

    def _slot_means(self, slots: Slots) -> Array:
        """For each day, as a share of the highest."""
        sold, days = (np.bincount(slots, self._weights * x) for x in (self._demands, 1))
        means = sold / (days + _TINY)
        return means[slots] / means.max()

    def _fit(self, slots: Slots, first_indices: Array) -> None:
        around = _DECAY_AROUND ** abs(np.arange(-_REACH, _REACH + 1, dtype=np.float64))
        around[_REACH] = 0
        self.tamed, self.own_indices = self._demands, first_indices
        for _ in range(_ROUNDS):
            self._set_indices(slots, self._levels(around, _REACH)[:-1])
            self.levels_around = self._levels(around, _REACH)[:-1]
            usual = self.levels_around * self.own_indices
            surprises = abs(self._demands - usual) / spread(usual)
            # For normal errors, the deviation is 1.48 times their median size.
            typical = _weighted_median(surprises, self._weights * usual)
            self.deviation = max(1.48 * typical, 1.0)
            most = _LARGEST_SURPRISE * self.deviation * spread(usual)
            self.tamed = self._demands.clip(usual - most, usual + most)
        self._set_indices(slots, self.levels_around)

    def _levels(self, weights: Array, skipped: int) -> Array:
        """Weighted sales over weighted indices, for each day and for the one after the last."""
        sold, indices = self._used * self.tamed, self._used * self.own_indices
        # Far from any day that is used, the level is that of the whole history.
        overall = sold.sum() / (indices.sum() + _TINY)
        near_sold, near_indices = (
            np.convolve(x, weights)[skipped : skipped + sold.size + 1] for x in (sold, indices)
        )
        return (near_sold + _TINY * overall) / (near_indices + _TINY)

    def _set_indices(self, slots: Slots, levels: Array) -> None:
        def by_slot(values: Array) -> Array:
            return np.bincount(slots, values, 3 * self._cycle).astype(float)

        weights = self._weights
        exposure = by_slot(weights * levels) + _TINY
        indices = by_slot(weights * self.tamed) / exposure
        is_seen = exposure > 2 * _TINY
        is_current = is_seen & (np.arange(indices.size) < self._cycle)
        if not indices[is_current].any():  # The only weekday that sold may have stopped.
            is_current = is_seen
        if not indices[is_current].any():
            self.indices, self.own_indices = np.ones(self._cycle), np.ones(slots.size)
            self._own_shares = np.zeros(slots.size)
            return

        # An index is trusted as far as the weekdays differ by more than chance would make them.
        usual = levels * indices[slots]
        dispersion = weights @ (self.tamed - usual) ** 2 / (weights @ spread(usual) ** 2)
        noise = dispersion * by_slot((weights * spread(usual)) ** 2) / exposure**2
        average = indices[is_current].mean()
        between = max(indices[is_current].var() - noise[is_current].mean(), 0)
        trust = np.where(is_seen, between / (between + noise + _TINY**2), 0)
        # How a weekday sold before it changed has nothing to do with how the others differ now.
        trust[self._cycle :] = is_seen[self._cycle :]
        indices = 1 + trust * (indices / average - 1)

        is_unsold = (
            (by_slot(self._used * self._demands) == 0)
            & (by_slot(self._used.astype(float)) >= _DAYS_UNSOLD)
            & (by_slot(self._used * levels) >= _UNITS_UNSOLD)
        )
        indices[is_unsold] = 0
        self.indices, self.own_indices = indices[: self._cycle], indices[slots]
        # What a day adds to its own weekday, less what it adds to the whole week.
        shares = weights * levels / exposure[slots] - weights * usual / (weights @ usual)
        self._own_shares = trust[slots] * shares


def _weighted_median(values: Array, weights: Array) -> float:
    order = values.argsort()
    running = weights[order].cumsum()
    return float(values[order[running.searchsorted(running[-1] / 2)]])
