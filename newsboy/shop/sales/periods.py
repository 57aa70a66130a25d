"""Periods on the calendar: how long they are, which are missing, and which come next."""

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.shop.days import Day, Days, date_of, dates_of, days_of, weekday_of

Unit: TypeAlias = Literal["day", "week", "month", "quarter", "year"]
_MONTHS: dict[Unit, int] = {"year": 12, "quarter": 3, "month": 1}
# Two would not do, as 25 December and 1 January fall on the same weekday.
_WEEKS_TO_SETTLE = 3
_LABELS = {
    "day": "%a {day} %b",
    "week": "Week of {day} %b",
    "month": "%b %Y",
    "quarter": "From %b %Y",
    "year": "%Y",
}


def unit_of(days: Days) -> Unit:
    """For distinct days in order."""
    gaps, months = np.diff(days), np.diff(months_of(days))
    on_firsts = (days == _firsts_of(months_of(days))).all()
    is_monthly = gaps.size > 0 and gaps.min() >= 28 and months.min() > 0
    # Every fourth Saturday is in another month too, but is weekly.
    if is_monthly and (on_firsts or (gaps.size >= 2 and (gaps % 7).any())):
        return next(unit for unit, step in _MONTHS.items() if not (months % step).any())
    return "week" if gaps.size >= 2 and not (gaps % 7).any() else "day"


def shifted(day: Day, unit: Unit, steps: NDArray[np.int64]) -> Days:
    """So many periods after this day. A month goes by its first day."""
    if unit in _MONTHS:
        return _firsts_of(months_of(np.array([day])) + _MONTHS[unit] * steps)
    return day + (7 if unit == "week" else 1) * steps


def steps_of(days: Days, unit: Unit) -> NDArray[np.int64]:
    """The inverse of `shifted`, from the first of the days."""
    if unit in _MONTHS:
        months = months_of(days)
        return (months - months[0]) // _MONTHS[unit]
    return (days - days[0]) // (7 if unit == "week" else 1)


def label_of(day: Day, unit: str) -> str:
    """
    >>> label_of(20148, "day"), label_of(20148, "month")
    ('Sat 1 Mar', 'Mar 2025')
    """
    date = date_of(day)
    return date.strftime(_LABELS[unit]).format(day=date.day)


def weekday_name(day: Day) -> str:
    return date_of(day).strftime("%A")


def next_open(days: Days, count: int = 7, after: Day | None = None) -> Days:
    """The periods after these, or after a later day.

    They leave out the weekdays on which the shop is closed.
    """
    unit = unit_of(days)
    # Counted from the last of them, as a shop that opens once a week keeps its weekday.
    passed = 0 if after is None else steps_of(np.array([days[-1], after]), unit)[1]
    ahead = shifted(days[-1], unit, passed + np.arange(1, 7 * count + 1))
    if unit == "day" and days[-1] - days[0] >= 13:
        ahead = ahead[_open_weekdays(days)[weekday_of(ahead)]]
    return ahead[:count]


def _open_weekdays(days: Days) -> NDArray[np.bool_]:
    """Those that lately were open at least half as often as the most regular one.

    Where the last few open weeks all agree, they settle it, so that new opening days count soon.
    """
    # After a long break, the weeks before it still tell which days are open.
    recent = days[days >= min(days[-1] - 55, days[-14:][0])]
    opened = np.bincount(weekday_of(recent), minlength=7)
    is_open = 2 * opened >= opened.max()
    weeks_ago = (days[-1] - recent) // 7
    last_weeks = np.unique(weeks_ago)[:_WEEKS_TO_SETTLE]
    lately = np.bincount(weekday_of(recent[np.isin(weeks_ago, last_weeks)]), minlength=7)
    if lately.max() < _WEEKS_TO_SETTLE:
        return is_open
    return (is_open & (lately > 0)) | (lately == _WEEKS_TO_SETTLE)


def months_of(days: Days) -> NDArray[np.int64]:
    """Months since January 1970."""
    return dates_of(days).astype("datetime64[M]").astype(np.int64)


def _firsts_of(months: NDArray[np.int64]) -> Days:
    return days_of(months.astype("datetime64[M]").astype("datetime64[D]"))
