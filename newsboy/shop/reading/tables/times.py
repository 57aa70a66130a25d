"""The time of day in a cell, and its offset from UTC."""

import re
from typing import NamedTuple

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.reading.tables.grid import Codes, Grid

MINUTES_A_DAY = 1440
# A whole cell such as 9:58, 09.58.11, 9:58 PM or 09:58 UTC.
TIME_ALONE = (
    r"(?i)^[0-2]?[0-9](:[0-5][0-9](:[0-9.]+)?|\.[0-5][0-9]\.[0-5][0-9]) ?([ap]\.?m\.?)?"
    r" ?(z|utc|gmt|\+[01][0-9]:?[0-5][0-9])?$"
)
# The hour, the minute, and what follows the seconds.
_TIME = (
    r"(?:^|[T ])(?P<hour>[0-2]?[0-9])(?::(?P<minute>[0-5][0-9])(?::[0-9.,]+)?|"
    r"\.(?P<dotted>[0-5][0-9])\.[0-5][0-9]$)(?P<rest>.*)"
)
_OFFSET = re.compile(r"([+-])([01]\d):?([0-5]\d)?$")


class Times(NamedTuple):
    """In minutes, and NaN where a cell does not say."""

    since_midnight: Array
    ahead_of_utc: Array


def read_times(grid: Grid, codes: Codes) -> Times:
    parts, place = grid.texts.captured(codes, _TIME)
    minutes, offsets = np.array([_time_of(*part) for part in parts]).T
    return Times(minutes[place], offsets[place])


def times_from_numbers(numbers: Array) -> Times:
    """The times of dates that are written as Unix time, or as a spreadsheet's count of days."""
    largest = np.nanmax(numbers)
    if largest < 1e9:
        return Times(np.rint(numbers % 1 * 86_400) // 60, np.full(numbers.size, np.nan))
    seconds = numbers if largest < 1e10 else numbers / 1000
    return Times(seconds // 60 % MINUTES_A_DAY, np.zeros(numbers.size))


def _time_of(hour: str, minute: str, dotted: str, rest: str) -> tuple[float, float]:
    if not hour:
        return np.nan, np.nan
    rest = re.sub(r"[.\s]", "", rest.lower())
    hours = int(hour)
    if rest.startswith(("am", "pm")):
        hours = hours % 12 + (12 if rest.startswith("pm") else 0)
    offset = 0.0 if rest.endswith(("z", "utc", "gmt")) else np.nan
    if found := _OFFSET.search(rest):
        offset = int(f"{found[1]}1") * (60 * int(found[2]) + int(found[3] or 0))
    return 60 * hours + int(minute or dotted), offset
