"""Dates as spreadsheets write them."""

import re
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from newsboy.common.formatting import quote
from newsboy.common.numeric import Array
from newsboy.shop.days import Dates
from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.words import MONTH_NAMES, plain

_MONTHS = {
    name[:length]: number
    for number, names in enumerate(MONTH_NAMES, start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # Juin or juillet.
}
_WORD = r"[^\W\d_]{2,}\.?"
_PART = rf"([0-9]{{1,4}}|{_WORD})(?:st|nd|rd|th)?"
_DATE = re.compile(
    rf"(?:({_WORD}),? )??{_PART}[-/., ]{{1,2}}{_PART}[-/., ]{{1,2}}([0-9]{{1,4}})\.?"
    rf"(?: ({_WORD}))?"
)
# "mar. 06/10" is a Tuesday in French, Spanish and Italian. The English month has a capital.
_WEEKDAY_AND_DAY = re.compile(r"mar\.?,? [0-9]{1,2}[-/.][0-9]{2}\.?")
_WHOLE_YEAR = re.compile(r"\b(19|20)[0-9]{2}\b")
# Databases write 0001-01-01 or 9999-12-31 for a date that is not known.
_YEARS = range(1000, 9000)
_TIME = re.compile(r",?[T ]\d\d?:\d\d.*")


class Parts(NamedTuple):
    """A date. Where `unsure`, the day and the month may be the other way round."""

    year: int
    month: int
    day: int
    unsure: bool = False


def date_parts(text: str) -> Parts | None:
    """
    >>> date_parts("Sat, 2 Jan 2016"), date_parts("02/01/16").unsure
    (Parts(year=2016, month=1, day=2, unsure=False), True)
    """
    return _day_parts(without_time(text).replace(" de ", " "))


def without_time(text: str) -> str:
    return _TIME.sub("", text)


def month_number(name: str) -> int | None:
    return _MONTHS.get(plain(name))


@lru_cache(maxsize=4096)  # Several stages ask about the same few years of dates.
def _day_parts(text: str) -> Parts | None:
    if not (match := _DATE.fullmatch(text)):
        return None
    before, first, second, third, after = match.groups()
    if _WEEKDAY_AND_DAY.fullmatch(text):
        return None
    # Two letters are a weekday only beside a whole year. "AB 12-10-20" is likelier a code.
    if any(len(plain(x)) == 2 for x in (before, after) if x) and not _WHOLE_YEAR.search(text):
        return None
    if not first.isdigit():
        first, second = second, first
    month = int(second) if second.isdigit() else month_number(second)
    if not (month and first.isdigit()):
        return None
    if len(first) == 4:
        return Parts(int(first), month, int(third))
    if len(third) not in (2, 4) or max(int(first), month) > 31:
        return None
    year = int(third)
    if len(third) == 2:
        year += 1900 if year > 68 else 2000
    return Parts(year, month, int(first), unsure=second.isdigit())


def read_dates(texts: Sequence[str], day_first: bool | None) -> Dates | None:
    """The dates, NaT where there is none; or None if they do not tell the day from the month."""
    parts = [date_parts(text) for text in texts]
    if day_first is None:
        day_first = _day_order(parts)
        if day_first is None and any(p and p.unsure and p.day != p.month for p in parts):
            return None
    ordinals = {part: _ordinal(part, bool(day_first)) for part in set(parts)}
    return _from_ordinals([ordinals[part] for part in parts])


def unclear_date(texts: Sequence[str]) -> str:
    """One of the dates that `read_dates` cannot read, as it differs with the month first."""
    parts = ((text, date_parts(text)) for text in reversed(texts))
    return next(text for text, p in parts if p and p.unsure and p.day != p.month)


def day_order_question(example: str) -> UnansweredError:
    text = f"Dates like {quote(example)} may have the day or the month first."
    return UnansweredError(text, "day_first")


def shows_day_first(texts: Sequence[str]) -> bool | None:
    """Whether dates like 13/02/2024 have the day first. None if none of them shows it."""
    return _day_order([date_parts(text) for text in texts])


def _day_order(parts: list[Parts | None]) -> bool | None:
    unsure = [part for part in set(parts) if part and part.unsure]
    days_lead = any(part.day > 12 for part in unsure)
    months_lead = any(part.month > 12 for part in unsure)
    return None if days_lead == months_lead else days_lead


def dates_from_numbers(numbers: Array, named_date: bool) -> Dates | None:
    """Dates written as 20240131, as Unix time, or as a spreadsheet's count of days."""
    known = numbers[~np.isnan(numbers)]
    low, high, steps = known.min(), known.max(), np.diff(known)
    # Demand in these ranges would not move one way in small steps.
    daily = known.size > 2 and np.ptp(known) > 0 and abs(steps).max() <= 31
    one_way = (steps >= 0).all() or (steps <= 0).all()
    if low >= 19_500_101 and high <= 21_001_231 and not (known % 1).any():
        distinct, place = np.unique(known, return_inverse=True)
        parts = [Parts(int(n // 10**4), int(n // 100 % 100), int(n % 100)) for n in distinct]
        ordinals = np.array([_ordinal(part, True) for part in parts])[place]
        if not ordinals.all():
            return None
    elif low >= 25_000 and high <= 73_000 and (named_date or (daily and one_way)):
        ordinals = date(1899, 12, 30).toordinal() + known // 1
    elif named_date and low >= 1e9 and high < 4e12:
        ordinals = date(1970, 1, 1).toordinal() + known // (86_400 if high < 1e10 else 86_400_000)
    else:
        return None
    everywhere = np.zeros(numbers.size, dtype=int)
    everywhere[~np.isnan(numbers)] = ordinals
    return _from_ordinals(everywhere.tolist())


def _ordinal(parts: Parts | None, day_first: bool) -> int:
    if parts is None:
        return 0
    year, month, day, unsure = parts
    if year not in _YEARS:
        return 0
    try:
        return (
            date(year, day, month) if unsure and not day_first else date(year, month, day)
        ).toordinal()
    except ValueError:
        return 0


def _from_ordinals(ordinals: list[int]) -> Dates:
    days = np.array(ordinals)
    dates: Dates = (days - date(1970, 1, 1).toordinal()).astype("datetime64[D]")
    dates[days == 0] = np.datetime64("NaT", "D")
    return dates
