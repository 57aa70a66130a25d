"""How a day comes round again: by its date, by its weekday in a month, or by Easter."""

import calendar
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from dateutil.easter import EASTER_ORTHODOX, EASTER_WESTERN, easter

from newsboy.days import Day, date_of
from newsboy.formatting import plural

_ORDINALS = ("first", "second", "third", "fourth")
# The days that are counted from each. The western ones run from the carnival to Corpus Christi.
_EASTERS: dict[Literal[2, 3], tuple[str, range]] = {
    EASTER_WESTERN: ("Easter", range(-53, 64)),
    EASTER_ORTHODOX: ("Orthodox Easter", range(-8, 3)),
}


class Occasion(NamedTuple):
    name: str
    every: Literal["year", "month"] = "year"
    is_holiday: bool = False


@lru_cache(maxsize=4096)
def occasions_of(day: Day, unit: str) -> tuple[Occasion, ...]:
    """For a period that starts on that day. The likelier ones come first.

    >>> [each.name for each in occasions_of(20133, "day") if each.every == "year"]
    ['14 February', 'The second Friday of February']
    """
    if unit == "week":
        dates = [date_of(day + ahead) for ahead in range(7)]
        names = [*map(_by_date, dates), *(name for each in dates for name in _by_easter(each))]
        return tuple(Occasion(f"The week with {name}") for name in names)
    if unit != "day":
        return ()
    when = date_of(day)
    days_left = calendar.monthrange(when.year, when.month)[1] - when.day
    ranks = [*_ORDINALS[(when.day - 1) // 7 :][:1], *(["last"] if days_left < 7 else [])]
    yearly = [
        _by_date(when),
        *(f"The {x} {when:%A} of {when:%B}" for x in ranks),
        *_by_easter(when),
    ]
    monthly = [f"Day {when.day}", *(f"The {x} {when:%A}" for x in ranks)]
    monthly += [] if days_left else ["The last day"]
    return (
        *map(Occasion, yearly),
        *(Occasion(f"{name} of the month", "month") for name in monthly),
    )


def _by_date(when: date) -> str:
    return f"{when.day} {when:%B}"


def _by_easter(when: date) -> list[str]:
    names = []
    for method, (feast, near) in _EASTERS.items():
        if (days := (when - easter(when.year, method)).days) in near:
            side = "before" if days < 0 else "after"
            names.append(f"{plural(abs(days), 'day')} {side} {feast}" if days else feast)
    return names
