"""What the owner knows of the days ahead: the shop's region, its closed days and promotions."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from newsboy.common.checking import refusal
from newsboy.common.formatting import quote
from newsboy.shop.days import Day, Days, as_day, weekday_of
from newsboy.shop.files.names import matches
from newsboy.shop.forecasting.regions import as_region
from newsboy.shop.forecasting.special_days import SpecialDay, special_days
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.periods import next_open, unit_of


@dataclass(frozen=True)
class ShopCalendar:
    region: str | None = None
    closed: frozenset[Day] = frozenset()
    # Days on which the shop opens, though it may have been closed on such days before.
    opened: frozenset[Day] = frozenset()
    promoted: dict[str, frozenset[Day]] = field(default_factory=dict)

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
            name = matches([str(product)], sales.products).get(str(product), str(product))
            if name not in sales.products:
                some = ", ".join(map(quote, sales.products[:10]))
                raise refusal("a promoted product", product, f"one of the products, such as {some}")
            marked = _as_days(f"promotions[{product!r}]", days)
            promoted[name] = promoted.get(name, frozenset()) | marked
        return cls(
            None if region in (None, "") else as_region(region),
            shut | (memory.closed - open_days),
            (open_days | memory.opened) - shut,
            promoted,
        )

    def days_ahead(self, open_days: Days, last: Day, count: int) -> list[Day]:
        """The next open periods after `last`, going by the days on which the shop was open."""
        usual = next_open(open_days, count + len(self.closed), after=last)
        days = set(usual.tolist())
        if unit_of(open_days) == "day":
            days |= {day for day in self.opened if day > last}
        return sorted(days - self.closed)[:count]


def was_closed_on(special: SpecialDay, region: str | None, open_days: Days) -> bool:
    """Whether it was, the last time that this day fell on a weekday on which the shop opens."""
    every = np.arange(max(open_days[0], open_days[-1] - 1500), open_days[-1] + 1)
    counts = np.bincount(weekday_of(open_days), minlength=7)
    every = every[(2 * counts >= counts.max())[weekday_of(every)] | np.isin(every, open_days)]
    earlier = every[[bool(x and x.name == special.name) for x in special_days(region, every)]]
    return bool(earlier.size and earlier[-1] not in open_days)


def _as_days(name: str, dates: object) -> frozenset[Day]:
    if dates is None:
        return frozenset()
    given = dates if isinstance(dates, Iterable) and not isinstance(dates, str) else [dates]
    return frozenset(as_day(f"a day in {name}", day) for day in given)
