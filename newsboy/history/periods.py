"""Periods on the calendar: how long they are, which are missing, and which come next."""

import datetime
from contextlib import suppress
from typing import Literal, TypeAlias

import numpy as np

from newsboy.inputs import refusal
from newsboy.reading.tables.dates import Dates, weekday_of

Unit: TypeAlias = Literal["day", "week", "month", "quarter", "year"]
_MONTHS: dict[Unit, int] = {"year": 12, "quarter": 3, "month": 1}
_LABELS = {
    "day": "%a {day} %b",
    "week": "Week of {day} %b",
    "month": "%b %Y",
    "quarter": "From %b %Y",
    "year": "%Y",
}


def as_date(name: str, value: object) -> np.datetime64:
    if isinstance(value, datetime.date | np.datetime64 | str):
        with suppress(ValueError):
            if not np.isnat(day := np.datetime64(str(value)[:10], "D")):
                return day
    raise refusal(name, value, 'a date, such as "2024-03-31"')


def unit_of(dates: Dates) -> Unit:
    """For distinct dates in order."""
    days, months = np.diff(dates.astype(int)), np.diff(dates.astype("datetime64[M]").astype(int))
    on_firsts = (dates == dates.astype("datetime64[M]")).all()
    is_monthly = days.size > 0 and days.min() >= 28 and months.min() > 0
    # Every fourth Saturday is in another month too, but is weekly.
    if is_monthly and (on_firsts or (days.size >= 2 and (days % 7).any())):
        return next(unit for unit, step in _MONTHS.items() if not (months % step).any())
    return "week" if days.size >= 2 and not (days % 7).any() else "day"


def shifted(dates: Dates, unit: Unit, steps: np.typing.NDArray[np.integer]) -> Dates:
    """So many periods after the first of these dates. A month goes by its first day."""
    if unit in _MONTHS:
        return (dates[0].astype("datetime64[M]") + _MONTHS[unit] * steps).astype("datetime64[D]")
    return dates[0] + (7 if unit == "week" else 1) * steps


def steps_of(dates: Dates, unit: Unit) -> np.typing.NDArray[np.integer]:
    """The inverse of `shifted`."""
    if unit in _MONTHS:
        months = dates.astype("datetime64[M]").astype(int)
        return (months - months[0]) // _MONTHS[unit]
    return (dates - dates[0]).astype(int) // (7 if unit == "week" else 1)


def label_of(day: np.datetime64, unit: str) -> str:
    """
    >>> label_of(np.datetime64("2025-03-01"), "day"), label_of(np.datetime64("2025-03-01"), "month")
    ('Sat 1 Mar', 'Mar 2025')
    """
    date = day.astype(datetime.date)
    return date.strftime(_LABELS[unit]).format(day=date.day)


def weekday_name(day: np.datetime64) -> str:
    return day.astype(datetime.date).strftime("%A")


def next_open(dates: Dates, count: int = 7, after: np.datetime64 | None = None) -> Dates:
    """The periods after these, or after a later day.

    A weekday is open if it lately was at least half as often as the most regular one.
    """
    unit = unit_of(dates)
    ahead = shifted(
        dates[-1:] if after is None else np.array([after]), unit, np.arange(1, 7 * count + 1)
    )
    if unit == "day" and dates[-1] - dates[0] >= np.timedelta64(13, "D"):
        # After a long break, the weeks before it still tell which days are open.
        recent = dates[dates >= min(dates[-1] - 55, dates[-14:][0])]
        opened = np.bincount(weekday_of(recent), minlength=7)
        ahead = ahead[2 * opened[weekday_of(ahead)] >= opened.max()]
    return ahead[:count]
