"""The days on which a holiday moves a shop's sales: the holiday, its eve, and the day after it."""

from datetime import date, timedelta
from typing import Literal, NamedTuple

from newsboy.days import Days, dates_of
from newsboy.history.forecasting.regions import holidays_in

_DAY = timedelta(days=1)
_EVES = {(12, 24): "Christmas Eve", (12, 31): "New Year's Eve"}
# What the holidays package calls those two eves, in the countries where they are holidays.
_EVES_IN_PACKAGE = ("Christmas Eve", "New Year's Eve")


class SpecialDay(NamedTuple):
    kind: Literal["holiday", "eve", "after"]
    name: str
    # False for a day that is only named after the holiday beside it.
    has_own_name: bool = True
    # People shop on these whatever the weekday is.
    is_feast_eve: bool = False


def special_days(region: str | None, days: Days) -> list[SpecialDay | None]:
    """For each day, or None if it is an ordinary one."""
    if region is None:
        return [None] * days.size
    dates: list[date] = dates_of(days).tolist()
    years = {each.year + shift for each in dates for shift in (-1, 0, 1)}
    holidays = {
        day: name for year in sorted(years) for day, name in holidays_in(region, year).items()
    }
    # Later entries replace earlier ones, so a holiday outranks an eve, and that a day after.
    found = {
        day + _DAY: SpecialDay("after", f"The day after {name}", has_own_name=False)
        for day, name in holidays.items()
    }
    found |= {day - _DAY: _eve_of(day, name) for day, name in holidays.items()}
    for day, name in holidays.items():
        # Easter Sunday is no public holiday in most places, since it is a Sunday anyway.
        if sunday := {"Good Friday": day + 2 * _DAY, "Easter Monday": day - _DAY}.get(name):
            found[sunday - _DAY] = SpecialDay("eve", "Easter Saturday")
            found[sunday] = SpecialDay("holiday", "Easter Sunday")
    for day, name in holidays.items():
        found[day] = SpecialDay("holiday", name, is_feast_eve=name in _EVES_IN_PACKAGE)
    return [found.get(each) for each in dates]


def _eve_of(holiday: date, name: str) -> SpecialDay:
    eve = holiday - _DAY
    if own_name := _EVES.get((eve.month, eve.day)):
        return SpecialDay("eve", own_name, is_feast_eve=True)
    return SpecialDay("eve", f"The day before {name}", has_own_name=False)
