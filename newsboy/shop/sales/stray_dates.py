"""Dates far from all the others, which are nearly always a mistyped year."""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.formatting import listed, quote
from newsboy.common.numeric import numbered
from newsboy.shop.days import Days, date_of
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.tables.keys import Mask

# A slip in the year moves a date by nearly a year at least. Few shops close for so long.
_FAR_DAYS = 300
# For sales by the quarter or the year, a gap must also be this many times the usual one.
_FAR_STEPS = 10
# More dates than this in one place are sales from another time, and no slip.
_MOST_STRAYS_TOGETHER = 3
# Beyond this, even whole days of sales are taken for a slip, as from a till whose clock was reset.
_OUT_OF_REACH_DAYS = 5 * 365
# A date is thin if it has less than this share of the records of a usual one.
_THIN_SHARE = 0.25
_MOST_NAMED = 3


def without_stray_dates(records: Records) -> Records:
    """A stray date would become the day after which the orders begin, or fill years with zeros."""
    if not records.dated:
        return records
    days, place = numbered(records.periods)
    is_stray = _strays(days, np.bincount(place))
    if not is_stray.any():
        return records
    named = [
        f"{date_of(day)} ({quote(records.names[first])})"
        for day in days[is_stray][:_MOST_NAMED]
        for first in records.products[records.periods == day][:1]
    ]
    dates = listed(named, total=int(is_stray.sum()))
    first_day, last_day = map(date_of, days[~is_stray][[0, -1]])
    doubt = (
        f"Left out the sales of {dates}, far from all the others, which run from "
        f"{first_day} to {last_day}. If that is a slip, fix it in the file."
    )
    return records.only(~is_stray[place], Doubt(doubt))


def _strays(days: Days, records_of_day: NDArray[np.intp]) -> Mask:
    """For distinct days in order. Long gaps part them into groups, and small groups are judged."""
    is_stray = np.zeros(days.size, dtype=bool)
    if days.size <= _MOST_STRAYS_TOGETHER:
        return is_stray
    gaps = np.diff(days)
    long_gaps = np.flatnonzero(gaps > max(_FAR_DAYS, _FAR_STEPS * float(np.median(gaps))))
    groups = np.split(np.arange(days.size), long_gaps + 1)
    large = [group for group in groups if group.size > _MOST_STRAYS_TOGETHER]
    if not large:
        return is_stray
    regular = np.concatenate(large)
    thin = _THIN_SHARE * np.median(records_of_day[regular])
    for group in (group for group in groups if group.size <= _MOST_STRAYS_TOGETHER):
        is_out_of_reach = abs(days[regular] - days[group[0]]).min() > _OUT_OF_REACH_DAYS
        is_stray[group] = group.size == 1 or records_of_day[group].max() < thin or is_out_of_reach
    return is_stray
