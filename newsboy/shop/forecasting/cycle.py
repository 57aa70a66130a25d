"""The cycle in which sales repeat: the days of a week, or the months or quarters of a year.

Each period has a *slot* in it, such as Tuesday or December. Sales by the week or the year have only
one slot. The other modules say "weekday" for any slot.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.shop.days import Day, Days, date_of, weekday_of
from newsboy.shop.sales.periods import months_of, weekday_name

Slots = NDArray[np.int64]


class Cycle(NamedTuple):
    # Of one period, as `Sales.unit` has it.
    unit: str

    @property
    def length(self) -> int:
        return {"day": 7, "month": 12, "quarter": 4}.get(self.unit, 1)

    def slots(self, days: Days) -> Slots:
        if self.unit == "day":
            return weekday_of(days)
        return months_of(days) % 12 * self.length // 12

    def slot(self, day: Day) -> int:
        return int(self.slots(np.array([day]))[0])

    def name(self, day: Day) -> str:
        """Of the day's slot.

        >>> [Cycle(unit).name(20148) for unit in ("day", "week", "month", "quarter")]
        ['Saturday', 'week', 'March', 'March quarter']
        """
        month = date_of(day).strftime("%B")
        names = {"day": weekday_name(day), "month": month, "quarter": f"{month} quarter"}
        return names.get(self.unit, self.unit)
