"""A shop's past demand, as one table of products by open days."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from newsboy.allowance import PRODUCT_DAYS, PRODUCTS, check_time, reserve
from newsboy.days import Day, Days, weekday_of
from newsboy.history.sales import Sales
from newsboy.numeric import Array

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
    is_daily: bool
    # NaN before a product's first entry.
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
        whole = cls(products, sales.periods, sales.unit == "day", sold, demands, np.array(marks))
        kept = is_open(sales) & ~np.isin(sales.periods, list(part_days))
        return whole._take(kept) if kept.any() else whole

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
    usual = np.cumsum(totals) / np.cumsum(totals > 0).clip(1)
    return (totals > 0) | (usual < _CLOSED_IF_USUALLY)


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
