"""How far a holiday and the time of year move demand. The products of a shop learn together."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array, Operand
from newsboy.shop.days import Day, Days
from newsboy.shop.forecasting.baseline import PRIOR_UNITS, Baseline, shrunk_ratio
from newsboy.shop.forecasting.demands import WARM_UP
from newsboy.shop.forecasting.smoothing import spread
from newsboy.shop.forecasting.special_days import SpecialDay
from newsboy.shop.forecasting.wild_days import far_above

# A holiday's factor is pulled towards a wider one, as if so many usual days had shown that: its
# kind of day towards 1, the named day towards its kind, and a product towards the whole shop.
_PRIOR_DAYS_OF_KIND = 2
_PRIOR_DAYS_OF_NAME = 0.5
_PRIOR_DAYS_OF_PRODUCT = 0.5
# A product's week is lopsided if one weekday sells over this many times as much as another.
_LOPSIDED_TIMES = 5
# One fit is far better than another if it has under this share of its squared errors.
_FAR_BETTER = 0.5

# The same weekday, one to four years ago.
_YEARS_BACK = (364, 728, 1092, 1463)
_CYCLES_NEEDED_BEFORE = 4
_DAYS_AROUND = 7
# Among those days, the same weekday counts this many times.
_SAME_WEEKDAY = 5
_WEIGHT_OF_SHOP = 0.3
_PRIOR_YEARS = 0.25
# One year's change of about this share is as likely to be chance as season.
_CHANCE_CHANGE = 0.1


class Factors(NamedTuple):
    """For each product: what its usual demand is multiplied by, and how many years show that."""

    values: Array
    years: NDArray[np.intp]
    # By the row of each product whose factor rests on a single rush, the place of that day.
    lone_rushes: Mapping[int, int] = {}


class Past:
    """The products' `Baseline`s side by side. Each array has a row for each product."""

    def __init__(
        self, products: list[Baseline], days: Days, special: list[SpecialDay | None]
    ) -> None:
        self.days = days
        self.special = special
        self.demands = np.array([product.demands for product in products])
        self.is_ordinary = np.array([product.is_ordinary for product in products])
        self.past_levels = np.array([product.past_levels for product in products])
        self.past_indices = np.array([product.past_indices for product in products])
        self.levels = np.array([product.level for product in products])
        self.indices = np.array([product.indices for product in products])

    @cached_property
    def chance(self) -> float:
        """By what share the shop's total strays from its forecast on an ordinary day."""
        expected = self.past_levels * self.past_indices
        known = self.is_ordinary & ~np.isnan(expected)
        errors, totals = (x.sum(axis=0, where=known) for x in (self.demands - expected, expected))
        return float(np.sqrt((errors @ errors) / (totals @ totals + 1e-12)))

    def index_on(self, day: SpecialDay, indices: Array) -> Array:
        """The weekday matters only half as much on a holiday, and on the two great eves.

        Otherwise a Christmas Eve on a Saturday would look modest, and the next one on a quiet
        Monday would get far too little. A Sunday roll still belongs to its Sundays.
        """
        if day.is_feast_eve:
            busiest = (self.levels @ self.indices).argmax()
            evened = np.sqrt(indices * self.indices[:, [busiest]])
            return np.where(self._is_lopsided, indices, evened)
        if day.kind == "holiday":
            return np.where(self._is_lopsided | self._kept_its_weekdays, indices, np.sqrt(indices))
        return indices

    @cached_property
    def _is_lopsided(self) -> NDArray[np.bool_]:
        """A column, with a row for each product."""
        ordered = np.sort(self.indices)
        return ordered[:, -1:] > _LOPSIDED_TIMES * ordered[:, :1]

    @cached_property
    def _kept_its_weekdays(self) -> NDArray[np.bool_]:
        """A column: whether the whole index fits a product's past holidays far better."""
        is_holiday = [bool(day and day.kind == "holiday") for day in self.special]
        levels, indices = self.past_levels[:, is_holiday], self.past_indices[:, is_holiday]
        all_three = np.array([self.demands[:, is_holiday], levels * indices, levels * indices**0.5])
        sold, whole, half = np.where(np.isnan(all_three).any(axis=0), 0, all_three)
        lift = sold.sum(axis=1, keepdims=True) / whole.sum(axis=1, keepdims=True).clip(1e-9)
        by_whole, by_half = (
            ((spread(sold) - spread(lift * x)) ** 2).sum(axis=1, keepdims=True)
            for x in (whole, half)
        )
        return np.asarray(by_whole < _FAR_BETTER * by_half)


class _Days:
    """What sold on some days, and what was expected. Each array has a row for each product."""

    def __init__(self, sold: Array, expected: Array) -> None:
        self.is_known = ~np.isnan(sold + expected)
        self._both = np.where(self.is_known, [sold, expected], 0)
        others_sold, others_expected = self._both.sum(axis=1, keepdims=True) - self._both
        of_others = np.maximum(shrunk_ratio(others_sold, others_expected, PRIOR_UNITS), 1)
        # A rush on one product alone, or a slip in one cell, says nothing of the others.
        self._is_shared = self.is_known & (sold <= far_above(of_others * expected))

    @property
    def lone_rushes(self) -> NDArray[np.bool_]:
        """For each product and day: whether that is the product's only rush on these days."""
        is_rush = self.is_known & ~self._is_shared
        return is_rush & (is_rush.sum(axis=1, keepdims=True) == 1)

    def drop_one_offs(self) -> None:
        """A lone rush is not learnt from if two other years went without."""
        is_one_off = self.lone_rushes & (self.is_known.sum(axis=1, keepdims=True) > 2)
        self.is_known = self.is_known & ~is_one_off
        self._both[:, is_one_off] = 0

    @property
    def are_mostly_rushes(self) -> NDArray[np.bool_]:
        """For each product. It takes more than one, which may be a slip."""
        rushes = (self.is_known & ~self._is_shared).sum(axis=1)
        return (rushes > 1) & (2 * rushes >= self.is_known.sum(axis=1))

    def of_products(self, weight: Array, prior: Array) -> Array:
        sold, expected = self._both.sum(axis=2)
        return shrunk_ratio(sold, expected, weight, prior)

    def of_shop(self, weight: float, prior: Operand, own_rushes: NDArray[np.bool_] | bool) -> Array:
        """For each product: by the days that all share and, where they count, its `own_rushes`."""
        shared = self._both.sum(axis=2, where=self._is_shared)
        rushes = self._both.sum(axis=2) - shared
        sold, expected = shared.sum(axis=1, keepdims=True) + own_rushes * rushes
        return shrunk_ratio(sold, expected, weight, prior)


def holiday_factors(past: Past, day: SpecialDay, weekday: int) -> Factors:
    """From such days in general, then from this one in earlier years, then for each product."""
    index = past.indices[:, [weekday]]
    holiday_index = past.index_on(day, index)[:, 0]
    usual = past.levels * holiday_index

    def chosen(is_chosen: list[bool]) -> _Days:
        sold, indices = past.demands[:, is_chosen], past.past_indices[:, is_chosen]
        return _Days(sold, past.past_levels[:, is_chosen] * past.index_on(day, indices))

    alike = chosen([bool(s and s.kind == day.kind) for s in past.special])
    is_same = [bool(s and s.name == day.name) for s in past.special]
    same = chosen(is_same)
    same.drop_one_offs()
    of_kind = alike.of_shop(
        _PRIOR_DAYS_OF_KIND * usual.sum() + PRIOR_UNITS, 1.0, alike.are_mostly_rushes
    )
    of_shop = same.of_shop(
        _PRIOR_DAYS_OF_NAME * usual.sum() + PRIOR_UNITS, of_kind, own_rushes=True
    )
    of_products = same.of_products(_PRIOR_DAYS_OF_PRODUCT * usual + PRIOR_UNITS, of_shop)
    years = same.is_known.sum(axis=1)
    years = _own_or_shops(years)
    factors = _beyond_chance(
        of_products * holiday_index / index[:, 0].clip(1e-9), years.clip(1), past.chance
    )
    rows, columns = same.lone_rushes.nonzero()
    places = np.flatnonzero(is_same)[columns]
    return Factors(factors, years, dict(zip(rows.tolist(), places.tolist(), strict=True)))


def season_factors(past: Past, due: Day, day: Day) -> Factors:
    """What sold around this day in earlier years, against the level when those orders were due."""
    sold, expected = np.zeros((2, past.levels.size))
    years = np.zeros(past.levels.size, np.intp)
    needed_before = max(_CYCLES_NEEDED_BEFORE * past.indices.shape[1], WARM_UP)
    for back in _YEARS_BACK:
        then = past.days.searchsorted(due - back)
        if not needed_before <= then < past.days.size:
            continue
        distances = past.days - (day - back)
        near = np.flatnonzero(abs(distances) <= _DAYS_AROUND)
        weights = np.where(distances[near] % 7 == 0, _SAME_WEEKDAY, 1)
        is_ready = past.is_ordinary[:, :then].sum(axis=1, keepdims=True) >= needed_before
        known = past.is_ordinary[:, near] & is_ready & ~np.isnan(past.past_levels[:, [then]])
        usual = past.past_levels[:, [then]] * past.past_indices[:, near]
        sold += (weights * past.demands[:, near]).sum(axis=1, where=known)
        expected += (weights * usual).sum(axis=1, where=known)
        years += known.any(axis=1)
    of_shop = shrunk_ratio(sold.sum(), expected.sum(), PRIOR_UNITS)
    ratios = shrunk_ratio(sold, expected, _WEIGHT_OF_SHOP * expected + PRIOR_UNITS, of_shop).clip(
        0.5, 2
    )
    years = _own_or_shops(years)
    factors = _beyond_chance(ratios, years, _CHANCE_CHANGE)
    return Factors(factors ** (years / (years + _PRIOR_YEARS)), years)


def _beyond_chance(factors: Array, years: NDArray[np.intp], chance: float) -> Array:
    """A factor near 1, from few years, is mostly chance. So it is brought nearer still."""
    evidence = years * np.log(factors.clip(1e-9)) ** 2
    return factors ** (evidence / (evidence + chance**2 + 1e-12))


def _own_or_shops(years: NDArray[np.intp]) -> NDArray[np.intp]:
    """A product with no years of its own follows the shop."""
    return np.where(years > 0, years, years.max())
