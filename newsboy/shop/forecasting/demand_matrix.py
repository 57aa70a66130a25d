"""A shop's past demand, as one table of products by open days."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array
from newsboy.shop.allowance import PRODUCT_DAYS, PRODUCTS, check_time, reserve
from newsboy.shop.days import Day, Days, days_of, weekday_of
from newsboy.shop.forecasting.cycle import Cycle, Slots
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.history import History
from newsboy.shop.sales.periods import unit_of

# A day with no sale at all was closed, if the shop usually sells at least so many units.
_CLOSED_IF_USUALLY = 10
# The last day is only part of one if it sold less than this share of the usual, and its times
# stop early. Without times it takes the second share.
_PART_BY_TIMES = 0.75
_PART_BY_TOTAL = 0.4
_WEEKS_COMPARED = 8


@dataclass(frozen=True)
class DemandMatrix:
    """The tables have a row for each product and a column for each day."""

    products: tuple[str, ...]
    days: Days
    cycle: Cycle
    # NaN before a product's first record.
    sold: Array
    # The same, with the sales that were probably lost on days that sold out.
    demands: Array
    promoted: NDArray[np.bool_]

    @classmethod
    def of(
        cls,
        sales: Sales,
        products: tuple[str, ...],
        promoted: Mapping[str, frozenset[Day]],
        part_days: set[Day],
    ) -> Self:
        """For sales with dates. Closed days and `part_days` are left out."""
        reserve((len(products) * sales.periods.size, PRODUCT_DAYS), (len(products), PRODUCTS))
        sold, demands = np.full((2, len(products), sales.periods.size), np.nan)
        for row, product in enumerate(products):
            check_time()
            history = sales.history(product)
            sold[row, -history.values.size :] = history.values
            demands[row, -history.values.size :] = history.demands
        marks = [np.isin(sales.periods, list(promoted.get(p, ()))) for p in products]
        whole = cls(products, sales.periods, Cycle(sales.unit), sold, demands, np.array(marks))
        kept = is_open(sales) & ~np.isin(sales.periods, list(part_days))
        return whole._take(kept) if kept.any() else whole

    @classmethod
    def of_history(cls, history: History) -> Self:
        """For a history with dates. Its rows of one date add up, and those without are left out."""
        dates = np.asarray(history.dates)
        dated = ~np.isnat(dates)
        days, place = np.unique(days_of(dates[dated]), return_inverse=True)
        sold, demands = (
            np.bincount(place, values[dated]).astype(float)[np.newaxis]
            for values in (history.values, history.demands)
        )
        never = np.zeros(sold.shape, dtype=bool)
        return cls((history.column,), days, Cycle(unit_of(days)), sold, demands, never)

    @property
    def is_daily(self) -> bool:
        return self.cycle.unit == "day"

    @cached_property
    def slots(self) -> Slots:
        return self.cycle.slots(self.days)

    def before(self, day: Day) -> Self:
        return self._take(self.days < day)

    def _take(self, kept: NDArray[np.bool_]) -> Self:
        return replace(
            self,
            days=self.days[kept],
            sold=self.sold[:, kept],
            demands=self.demands[:, kept],
            promoted=self.promoted[:, kept],
        )


def is_open(sales: Sales) -> NDArray[np.bool_]:
    """Many files have a row of zeros for a closed day. Each day goes by those before it."""
    totals = sales.totals
    if sales.unit != "day" or sales.memory.choices.missing == "zero":
        return np.ones(totals.size, dtype=bool)
    usual, weekdays = _running_average(totals), weekday_of(sales.periods)
    for weekday in range(7):
        # A weekday that sells little may well sell nothing. One that never sells is closed.
        own = _running_average(totals[weekdays == weekday])
        usual[weekdays == weekday] = np.where(own > 0, own, usual[weekdays == weekday])
    return (totals > 0) | (usual < _CLOSED_IF_USUALLY)


def _running_average(totals: Array) -> Array:
    """Of the days up to each that sold anything."""
    return np.cumsum(totals) / np.cumsum(totals > 0).clip(1)


def is_last_day_partial(sales: Sales) -> bool:
    """As where the sales were exported at noon."""
    if sales.dates is None or sales.unit != "day" or sales.last_day_ends_early is False:
        return False
    totals, weekdays = sales.totals, weekday_of(sales.periods)
    sold, earlier = totals[-1], totals[:-1]
    alike = earlier[(weekdays[:-1] == weekdays[-1]) & (earlier > 0)][-_WEEKS_COMPARED:]
    if sales.last_day_ends_early:
        usual = alike if alike.size else earlier[-_WEEKS_COMPARED:]
        return bool(usual.size and sold < _PART_BY_TIMES * np.median(usual))
    if alike.size < 3 or np.median(alike) < 3 * _CLOSED_IF_USUALLY:
        return False
    return bool(
        0 < sold < _PART_BY_TOTAL * np.median(alike) and sold < _PART_BY_TIMES * alike.min()
    )
