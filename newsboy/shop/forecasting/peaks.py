"""The days that matter to one product: those on which its sales jump, time after time."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array, Operand
from newsboy.shop.days import Day, Days
from newsboy.shop.forecasting.occasions import Occasion, occasions_of
from newsboy.shop.forecasting.smoothing import Smoothing, spread
from newsboy.shop.forecasting.special_days import SpecialDay

# A day is high if it sold this many times its usual demand, and so many deviations more.
_HIGH = (1.5, 3)
# It takes more for a single one to be worth a note.
_VERY_HIGH = (2, 6)
# Of an occasion's last few times, this share must have been high, and at least so many.
_TIMES_KEPT = 6
_SHARE_HIGH = 0.66
_FEWEST_HIGH = {"year": 2, "month": 3, "fortnight": 4}
# The powers of the weekday's index that are tried. The first is taken where the past cannot tell.
_WEEKDAY_POWERS = (0.5, 0, 1)
_CLEARLY_BETTER = 0.02
# A weekday that sells far more or less than the others does not do so on a peak.
_INDEX_LIMITS = (0.5, 2)
# A peak is measured against the level plus so many units, as a level near 0 is mostly chance.
_STEADYING_UNITS = 10
# A day that sold this many times as much as any other of its occasion is a slip.
_TIMES_OF_SLIP = 10
# A rush may last some days. Those this near to an occasion help to tell it from another.
_DAYS_OF_RUSH = 3


class Occasions:
    """Of a shop's days. A holiday is one too, and comes first."""

    def __init__(self, days: Days, unit: str, special: list[SpecialDay | None]) -> None:
        self._unit, self.days = unit, days
        # What a holiday sold says nothing of the date or the weekday on which it fell.
        self.of_place = [
            self.on(day, own)[: 1 if own and own.has_own_name else None]
            for day, own in zip(days.tolist(), special, strict=True)
        ]
        self.places: dict[Occasion, list[int]] = defaultdict(list)
        for place, occasions in enumerate(self.of_place):
            for occasion in occasions:
                self.places[occasion].append(place)

    def on(self, day: Day, special: SpecialDay | None) -> tuple[Occasion, ...]:
        others = occasions_of(day, self._unit)
        return (Occasion(special.name, is_holiday=True), *others) if special else others


class Peak(NamedTuple):
    """Demand on its occasion is its size times a `_base`, which follows the level."""

    occasion: Occasion
    # The days that show it, as places among the shop's.
    places: NDArray[np.intp]
    # The other occasions that fell on just the same days, so that the past cannot tell them apart.
    rivals: tuple[Occasion, ...]
    size: float = 1.0
    weekday_power: float = 0.0

    def demand(self, level: float, index: float) -> float:
        """At that level, on a weekday with that index."""
        return float(self.size * _base(level, index, self.weekday_power))


class Jumps:
    """One product's demands against the days around them. NaN while it was not on sale."""

    def __init__(self, demands: Array, smoothing: Smoothing) -> None:
        self._demands = demands
        self._levels, self._indices = np.full((2, demands.size), np.nan)
        self._levels[~np.isnan(demands)] = smoothing.levels_around
        self._indices[~np.isnan(demands)] = smoothing.own_indices
        self._deviation = smoothing.deviation

    @property
    def are_very_high(self) -> NDArray[np.bool_]:
        return self._are_above(*_VERY_HIGH)

    def peaks(self, occasions: Occasions) -> list[Peak]:
        """Best shown first, and not yet `measured`. A high day counts for one occasion only."""
        is_high = self._are_above(*_HIGH)
        high_days = set(occasions.days[is_high].tolist())
        counts = Counter(x for place in np.flatnonzero(is_high) for x in occasions.of_place[place])
        candidates = {
            occasion: [place for place in occasions.places[occasion] if self._levels[place] >= 0]
            for occasion, count in counts.items()
            if count >= _FEWEST_HIGH[occasion.every]
            and (not occasion.beside or counts[Occasion(occasion.beside)] > 1)
        }

        def evidence(occasion: Occasion) -> tuple[int, int, int]:
            days = occasions.days[candidates[occasion]].tolist()
            misses = len(days) - counts[occasion]
            return counts[occasion], -misses, _agreement(days, high_days)

        found = []
        for occasion in sorted(candidates, key=evidence, reverse=True):
            places = np.array(candidates[occasion], np.intp)
            recent = places[-_TIMES_KEPT:]
            needed = max(_FEWEST_HIGH[occasion.every], _SHARE_HIGH * recent.size)
            if is_high[recent].sum() >= needed:
                alike = (x for x, own in candidates.items() if own == candidates[occasion])
                rivals = tuple(x for x in alike if x != occasion and not occasion.is_holiday)
                found.append(Peak(occasion, self._without_a_slip(places), rivals))
                is_high[places] = False
        return found

    def _are_above(self, times: float, deviations: float) -> NDArray[np.bool_]:
        usual = self._levels * self._indices
        least = np.maximum(times * usual, usual + deviations * self._deviation * spread(usual))
        return self._demands > least

    def _without_a_slip(self, places: NDArray[np.intp]) -> NDArray[np.intp]:
        demands = self._demands[places]
        return places[demands <= _TIMES_OF_SLIP * np.sort(demands)[-2]]

    def measured(self, peak: Peak) -> Peak:
        """Roses sell on 14 February whatever the weekday, but a fair may draw more on a Sunday."""
        places, powers = peak.places[-_TIMES_KEPT:], np.array(_WEEKDAY_POWERS)[:, np.newaxis]
        sizes = self._demands[places] / _base(self._levels[places], self._indices[places], powers)
        misfits = sizes.std(axis=1) / sizes.mean(axis=1)
        misfits[0] -= _CLEARLY_BETTER
        best = misfits.argmin()
        size = float(np.median(sizes[best]))
        return peak._replace(size=size, weekday_power=_WEEKDAY_POWERS[best])


def _base(level: Operand, index: Operand, weekday_power: Operand) -> Operand:
    return (level + _STEADYING_UNITS) * np.clip(index, *_INDEX_LIMITS) ** weekday_power


def _agreement(days: list[Day], high_days: set[Day]) -> int:
    """How well the high days around these line up. It counts the pairs at the same distance.

    One year's Saturday has the date of next year's Sunday. So a weekend's rush seems to recur on
    that date too, but there its other days do not line up.
    """
    distances = range(-_DAYS_OF_RUSH, _DAYS_OF_RUSH + 1)
    return sum(math.comb(sum(day + d in high_days for day in days), 2) for d in distances)
