"""The days on which a holiday moves a shop's sales: the holiday, its eve, and the day after it."""

from datetime import date, timedelta
from typing import Literal, NamedTuple

from newsboy.history.forecasting.regions import holidays_in
from newsboy.reading.tables.dates import Dates

_DAY = timedelta(days=1)
_EVES = {(12, 24): "Christmas Eve", (12, 31): "New Year's Eve"}


class SpecialDay(NamedTuple):
    kind: Literal["holiday", "eve", "after"]
    name: str

    @property
    def has_own_name(self) -> bool:
        return not self.name.startswith("The day ")

    @property
    def is_feast_eve(self) -> bool:
        """People shop for these whatever the weekday is."""
        return self.name in _EVES.values()


def special_days(region: str | None, dates: Dates) -> list[SpecialDay | None]:
    """For each date, or None if it is an ordinary day."""
    if region is None:
        return [None] * dates.size
    days: list[date] = dates.tolist()
    years = {day.year + shift for day in days for shift in (-1, 0, 1)}
    holidays = {
        day: name for year in sorted(years) for day, name in holidays_in(region, year).items()
    }
    # Later entries replace earlier ones, so a holiday outranks an eve, and that a day after.
    found = {
        day + _DAY: SpecialDay("after", f"The day after {name}") for day, name in holidays.items()
    }
    for day, name in holidays.items():
        eve = day - _DAY
        found[eve] = SpecialDay("eve", _EVES.get((eve.month, eve.day), f"The day before {name}"))
    for day, name in holidays.items():
        # Easter Sunday is no public holiday in most places, since it is a Sunday anyway.
        if sunday := {"Good Friday": day + 2 * _DAY, "Easter Monday": day - _DAY}.get(name):
            found[sunday - _DAY] = SpecialDay("eve", "Easter Saturday")
            found[sunday] = SpecialDay("holiday", "Easter Sunday")
    found |= {day: SpecialDay("holiday", name) for day, name in holidays.items()}
    return [found.get(day) for day in days]
