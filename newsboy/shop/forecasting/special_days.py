"""The days on which a holiday moves a shop's sales: the holiday, its eve, and the day after it."""

from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from dateutil.easter import easter

from newsboy.shop.days import Days, dates_of
from newsboy.shop.forecasting.public_holidays import holidays_in

_DAY = timedelta(days=1)
_FEAST_EVES = {(12, 24): "Christmas Eve", (12, 31): "New Year's Eve"}
_DAYS_TO_EASTER = {"Good Friday": 2, "Easter Sunday": 0, "Easter Monday": -1}


class SpecialDay(NamedTuple):
    kind: Literal["holiday", "eve", "after"]
    # It is the same in every year, even if the kind is not.
    name: str
    # False for a day that is only named after the holiday beside it.
    has_own_name: bool = True
    # People shop on these whatever the weekday is.
    is_feast_eve: bool = False


def special_days(region: str | None, days: Days) -> list[SpecialDay | None]:
    """For each day, or None if it is an ordinary one."""
    if region is None:
        return [None] * days.size
    return [_around(region, day.year).get(day) for day in dates_of(days).tolist()]


@lru_cache(maxsize=256)
def _around(region: str, year: int) -> dict[date, SpecialDay]:
    """Those of that year, and some of the years beside it."""
    calendars = [holidays_in(region, each) for each in (year - 1, year, year + 1)]
    holidays = {day: name for calendar in calendars for day, name in calendar.names.items()}
    # Later entries replace earlier ones, so these go from the lowest rank to the highest.
    found = {
        day + _DAY: SpecialDay("after", f"The day after {_feast(name)}", has_own_name=False)
        for day, name in holidays.items()
    }
    for calendar in calendars:
        found |= dict.fromkeys(calendar.days_off, SpecialDay("holiday", "Substitute holiday"))
    found |= {day - _DAY: _eve_of(day, name) for day, name in holidays.items()}
    if sunday := _easter_in(calendars[1].names):
        found[sunday - _DAY] = SpecialDay("eve", "Easter Saturday")
        found[sunday] = SpecialDay("holiday", "Easter Sunday")
    for day, name in holidays.items():
        is_feast_eve = name in _FEAST_EVES.values()
        # An eve may be a holiday in some years only, so it keeps its name from the others.
        is_eve = name.endswith(" Eve") and day + _DAY in holidays
        found[day] = SpecialDay("holiday", found[day].name if is_eve else name, True, is_feast_eve)
    return found


def _easter_in(holidays: dict[date, str]) -> date | None:
    """Easter Sunday is no public holiday in most places, since it is a Sunday anyway."""
    for day, name in holidays.items():
        if name in _DAYS_TO_EASTER:
            return day + _DAYS_TO_EASTER[name] * _DAY
    # A country that keeps Christmas in December keeps Easter too, if only as a Sunday.
    christmas = (day for day, name in holidays.items() if "Christmas" in name and day.month == 12)
    return next((easter(day.year) for day in christmas), None)


def _eve_of(holiday: date, name: str) -> SpecialDay:
    eve = holiday - _DAY
    if own_name := _FEAST_EVES.get((eve.month, eve.day)):
        return SpecialDay("eve", own_name, is_feast_eve=True)
    return SpecialDay("eve", f"The day before {name.replace('The ', 'the ')}", has_own_name=False)


def _feast(name: str) -> str:
    """A feast's length may change from year to year, and the day after it is still the same."""
    return name.partition(", day ")[0].replace("The ", "the ")
