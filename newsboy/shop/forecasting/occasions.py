"""How a day comes round again: by its date, by its weekday in a month, or by a movable feast."""

import calendar
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from dateutil.easter import EASTER_ORTHODOX, EASTER_WESTERN, easter

from newsboy.common.formatting import plural
from newsboy.shop.days import Day, date_of

_ORDINALS = ("first", "second", "third", "fourth")
# The days that are counted from each. The western ones run from the carnival to Corpus Christi.
_EASTERS: dict[Literal[2, 3], tuple[str, range]] = {
    EASTER_WESTERN: ("Easter", range(-53, 64)),
    EASTER_ORTHODOX: ("Orthodox Easter", range(-8, 3)),
}
# These follow the fourth Thursday of November, so their own weekdays are not always the fourth.
_AROUND_BLACK_FRIDAY = range(-3, 2)


class Occasion(NamedTuple):
    name: str
    every: Literal["year", "month", "fortnight"] = "year"
    is_holiday: bool = False
    # The name of the occasion that it is counted from, if that is the other day of its weekend.
    beside: str = ""
    # Which of the two weeks of a fortnight it is in.
    week: int = 0


@lru_cache(maxsize=4096)
def occasions_of(day: Day, unit: str) -> tuple[Occasion, ...]:
    """For a period that starts on that day. The likelier ones come first.

    >>> [each.name for each in occasions_of(20133, "day") if each.every == "year"]
    ['14 February', 'The second Friday of February']
    """
    if unit == "week":
        dates = [date_of(day + ahead) for ahead in range(7)]
        names = [*map(_by_date, dates), *(name for each in dates for name in _by_feast(each))]
        return tuple(Occasion(f"The week with {name}") for name in names)
    if unit != "day":
        return ()
    when = date_of(day)
    ranks, is_last_day = _ranks(when), (when + timedelta(days=1)).day == 1
    yearly = [
        _by_date(when),
        *_by_feast(when),
        *(f"The {x} {when:%A} of {when:%B}" for x in ranks),
    ]
    monthly = [f"Day {when.day}", *(f"The {x} {when:%A}" for x in ranks)]
    monthly += ["The last day"] if is_last_day else []
    return (
        *map(Occasion, yearly),
        *_by_weekend(when),
        *(Occasion(f"{name} of the month", "month") for name in monthly),
        Occasion(f"Every other {when:%A}", "fortnight", week=day // 7 % 2),
    )


def _by_date(when: date) -> str:
    return f"{when.day} {when:%B}"


def _by_weekend(when: date) -> list[Occasion]:
    """A weekend may be counted by either of its days, as Mother's Day is by its Sunday."""
    if not (step := {calendar.SATURDAY: 1, calendar.SUNDAY: -1}.get(when.weekday())):
        return []
    other, side = when + timedelta(days=step), "before" if step > 0 else "after"
    names = (f"{rank} {other:%A} of {other:%B}" for rank in _ranks(other))
    return [Occasion(f"The day {side} the {name}", beside=f"The {name}") for name in names]


def _ranks(when: date) -> list[str]:
    """Among the same weekdays of its month."""
    is_last = (when + timedelta(days=7)).month != when.month
    return [*_ORDINALS[(when.day - 1) // 7 :][:1], *(["last"] if is_last else [])]


def _by_feast(when: date) -> list[str]:
    feasts = [(name, easter(when.year, method), near) for method, (name, near) in _EASTERS.items()]
    feasts.append(("Black Friday", _black_friday(when.year), _AROUND_BLACK_FRIDAY))
    names = []
    for feast, its_date, near in feasts:
        if (days := (when - its_date).days) in near:
            side = "before" if days < 0 else "after"
            names.append(f"{plural(abs(days), 'day')} {side} {feast}" if days else feast)
    return names


def _black_friday(year: int) -> date:
    earliest = date(year, 11, 23)
    return earliest + timedelta(days=(calendar.FRIDAY - earliest.weekday()) % 7)
