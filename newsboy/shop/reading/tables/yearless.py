"""Dates without a year, such as 23/11 or Mon 23 Nov, which cells copied from a spreadsheet hold."""

import re
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from newsboy.shop.reading.tables.dates import month_number, without_time
from newsboy.shop.reading.words import weekdays_starting

# Dates with no year are counted in a leap year, so that 29 February has a place.
LEAP_YEAR = 2000
# Fewer numbers may each be a day after the last by chance.
_FEWEST_STEPS = 4
_WORD = r"[^\W\d_]{2,}(?:-feira)?\.?"
_DAY = r"(?P<day>[0-3]?[0-9])(?:st|nd|rd|th|er|\.)?"
_FORMS = [
    re.compile(rf"(?:(?P<before>{_WORD}),? )?{form}(?:,? \(?(?P<after>{_WORD})\)?)?")
    for form in (
        rf"{_DAY}[ /-]?(?:de )?(?P<month>{_WORD})",
        rf"(?P<month>{_WORD})[ /-]?{_DAY}",
        r"(?P<day>[0-3]?[0-9])(?P<mark>[/-]|\.(?=[0-9][0-9]|[0-9]\.))(?P<month>[0-3]?[0-9])\.?",
    )
]


class Yearless(NamedTuple):
    """Where `unsure`, the day and the month may be the other way round."""

    month: int
    day: int
    unsure: bool
    # Empty if the cell names no weekday. A short name may stand for several, in several languages.
    weekdays: frozenset[int]

    def day_of_year(self, day_first: bool) -> int | None:
        """In a leap year, from 1. None if there is no such day."""
        is_turned = self.unsure and not day_first
        month, day = (self.day, self.month) if is_turned else (self.month, self.day)
        try:
            return date(LEAP_YEAR, month, day).timetuple().tm_yday
        except ValueError:
            return None


def read_yearless(text: str, is_date: bool = False) -> Yearless | None:
    """8-10 and 8.10 may be hours or a number, so they count only if it is known to be a date.

    >>> read_yearless("Mon 23 Nov"), read_yearless("8-10")
    (Yearless(month=11, day=23, unsure=False, weekdays=frozenset({0})), None)
    """
    text = without_time(text)
    for form in _FORMS if len(text) < 30 else ():
        if not (found := form.fullmatch(text)):
            continue
        name, unsure = found["before"] or found["after"], found["month"].isdigit()
        weekdays = weekdays_starting(name) if name else frozenset()
        is_clear = not unsure or found["mark"] == "/" or text.endswith(".") or weekdays
        month = int(found["month"]) if unsure else month_number(found["month"])
        if month and (is_date or (is_clear and (weekdays or not name))):
            read = Yearless(month, int(found["day"]), unsure, weekdays)
            if read.day_of_year(True) or read.day_of_year(False):
                return read
    return None


def go_day_by_day(texts: list[str]) -> bool:
    """Alone, 23.11 is a number and 8-10 some hours. In such a run they are dates.

    >>> go_day_by_day("28.11 29.11 30.11 01.12 02.12".split()), go_day_by_day(["8-10", "10-12"])
    (True, False)
    """
    dates = [read_yearless(text, is_date=True) for text in dict.fromkeys(texts)]
    for day_first in (True, False):
        days = [date.day_of_year(day_first) or 0 for date in dates if date and date.unsure]
        steps = sum(abs(one - other) == 1 for one, other in pairwise(days))
        if all(days) and steps >= max(_FEWEST_STEPS, len(days) / 2):
            return True
    return False
