"""The one form of a day inside Newsboy: a whole number, counted from 1 January 1970.

Sales with no dates have numbered periods in its place, so the same code serves both. A day becomes
a date only at the edges: where a file is read or written, and where the library returns one.
"""

import datetime
from contextlib import suppress
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import refusal

Day: TypeAlias = int
Days: TypeAlias = NDArray[np.int64]
# As `History.dates` and `Sales.dates` have them.
Dates: TypeAlias = NDArray[np.datetime64]
T = TypeVar("T", Day, Days)

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_FIRST_DATE = datetime.date(1970, 1, 1)


def as_day(name: str, value: object) -> Day:
    """From an argument as a user gives it."""
    if isinstance(value, datetime.date | np.datetime64 | str):
        with suppress(ValueError):
            if not np.isnat(date := np.datetime64(str(value)[:10], "D")):
                return int(date.astype(np.int64))
    raise refusal(name, value, 'a date, such as "2024-03-31"')


def days_of(dates: Dates) -> Days:
    """None of the dates may be missing."""
    return dates.astype(np.int64)


def dates_of(days: Days) -> Dates:
    return days.astype("datetime64[D]")


def date_of(day: Day) -> datetime.date:
    """
    >>> print(date_of(as_day("day", "2024-02-29") + 1))
    2024-03-01
    """
    return _FIRST_DATE + datetime.timedelta(int(day))


def weekday_of(day: T) -> T:
    """0 for Monday to 6 for Sunday."""
    return (day + _FIRST_DATE.weekday()) % 7
