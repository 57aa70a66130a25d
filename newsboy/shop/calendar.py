"""What the owner knows of the days ahead: the shop's region, its closed days and promotions."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from newsboy.formatting import quote
from newsboy.history.forecasting.regions import as_region
from newsboy.history.forecasting.special_days import SpecialDay, special_days
from newsboy.history.periods import as_date, next_open, unit_of
from newsboy.history.sales import Sales
from newsboy.inputs import refusal
from newsboy.reading.tables.dates import Dates, weekday_of


@dataclass(frozen=True)
class ShopCalendar:
    """Dates are days since 1970."""

    region: str | None = None
    closed: frozenset[int] = frozenset()
    # Days on which the shop opens, though it may have been closed on such days before.
    opened: frozenset[int] = frozenset()
    promoted: dict[str, frozenset[int]] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        sales: Sales,
        region: object = None,
        closed: object = (),
        opened: object = (),
        promotions: object = None,
    ) -> Self:
        """What the sales' workbook remembers, and these arguments of `order_sheet` over that."""
        memory = sales.memory
        region = memory.region if region is None else region
        shut, open_days = _as_days("closed", closed), _as_days("opened", opened)
        promoted = {name: frozenset(days) for name, days in sales.promoted.items()}
        if not isinstance(promotions, Mapping | None):
            raise refusal("promotions", promotions, 'a dict such as {"bun": ["2025-03-31"]}')
        for product, days in (promotions or {}).items():
            if str(product) not in sales.products:
                some = ", ".join(map(quote, sales.products[:10]))
                raise refusal("a promoted product", product, f"one of the products, such as {some}")
            marked = _as_days(f"promotions[{product!r}]", days)
            promoted[str(product)] = promoted.get(str(product), frozenset()) | marked
        return cls(
            None if region in (None, "") else as_region(region),
            shut | (memory.closed - open_days),
            (open_days | memory.opened) - shut,
            promoted,
        )

    def days_ahead(self, open_dates: Dates, last: np.datetime64, count: int) -> list[int]:
        """The next open periods after `last`, going by the dates on which the shop was open."""
        usual = next_open(open_dates, count + len(self.closed), after=last)
        days = set(usual.astype(int).tolist())
        if unit_of(open_dates) == "day":
            days |= {day for day in self.opened if day > last.astype(int)}
        return sorted(days - self.closed)[:count]


def was_closed_on(special: SpecialDay, region: str | None, open_dates: Dates) -> bool:
    """Whether it was, the last time that this day fell on a weekday on which the shop opens."""
    every = np.arange(max(open_dates[0], open_dates[-1] - 1500), open_dates[-1] + 1)
    counts = np.bincount(weekday_of(open_dates), minlength=7)
    every = every[(2 * counts >= counts.max())[weekday_of(every)] | np.isin(every, open_dates)]
    earlier = every[[each == special for each in special_days(region, every)]]
    return bool(earlier.size and earlier[-1] not in open_dates)


def _as_days(name: str, dates: object) -> frozenset[int]:
    if dates is None:
        return frozenset()
    given = dates if isinstance(dates, Iterable) and not isinstance(dates, str) else [dates]
    return frozenset(int(as_date(f"a day in {name}", day).astype(int)) for day in given)
