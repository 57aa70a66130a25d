"""Periods that are no full dates: months, weeks, quarters, days without a year, and steps."""

import re
from datetime import date
from typing import Literal, NamedTuple

from newsboy.shop.reading.tables.dates import month_number
from newsboy.shop.reading.tables.yearless import read_yearless
from newsboy.shop.reading.words import STEP_WORDS, plain

_EPOCH = date(1970, 1, 1).toordinal()
_YEAR = r"((?:19|20)\d\d)"
# As in "Date: 13/03/2025" or "Week of 10 March 2025".
_CAPTION = re.compile(r"^[^\d:]+: *|^w(ee)?k \w+ (?=\w+\W+\w+\W+\d)|^w/?c ", re.IGNORECASE)


class Label(NamedTuple):
    """With a year, `number` is its first day since 1970. Without, it may come round again."""

    unit: Literal["day", "week", "month", "quarter", "year", "step"]
    number: int
    dated: bool = False


def read_label(text: str, short_years: bool = False) -> Label | None:
    """
    >>> read_label("févr. 1970"), read_label("W7").number, read_label("Normalized 7")
    (Label(unit='month', number=31, dated=True), 7, None)
    """
    words = plain(text).replace(" de ", " ") if len(text) < 30 else ""
    words = re.sub(r"^fy ?(?:20)?(\d\d)$", r"20\1", words)  # A financial year.
    try:
        label = _with_year(words) or _without_year(words, short_years)
    except ValueError:  # No such day, week or month.
        return None
    if label or not (day := read_yearless(text)):
        return label
    return Label("day", day.day_of_year(True) or day.day_of_year(False) or 0)


def read_labels(texts: list[str]) -> list[Label | None]:
    """Jan-24 and 24-Jan are days, unless the months outnumber the numbers beside them."""
    pairs = [found for text in texts if (found := _month_and_number(text))]
    short_years = len({month for month, _ in pairs}) > len({number for _, number in pairs})
    return [read_label(text, short_years) for text in texts]


def read_compact_labels(texts: list[str], are_weeks: bool = False) -> list[Label | None]:
    """Weeks or months written as 202053. They are weeks if any could not be a month.

    >>> [label.unit for label in read_compact_labels(["202053", "202101"])]
    ['week', 'week']
    """
    found = [re.fullmatch(rf"{_YEAR}(0[1-9]|[1-4]\d|5[0-3])", text) for text in texts]
    are_weeks = are_weeks or any(int(match[2]) > 12 for match in found if match)
    letter = "w" if are_weeks else "m"
    return [read_label(f"{match[1]} {letter}{match[2]}") if match else None for match in found]


def first_day(year: int, month: int = 1) -> int:
    return date(year, month, 1).toordinal() - _EPOCH


def monday_of(year: int, week: int) -> int:
    return date.fromisocalendar(year, 1, 1).toordinal() - _EPOCH + 7 * (week - 1)


def _with_year(words: str) -> Label | None:
    if found := re.fullmatch(rf"{_YEAR} ?(\D*?) ?(\d{{0,2}})", words):
        year, word, number = found.groups()
    elif found := re.fullmatch(rf"(\D*?) ?(\d{{0,2}}) {_YEAR}", words):
        word, number, year = found.groups()
    else:
        return None
    if not number:
        month = month_number(word) if word else 1
        return (
            Label("month" if word else "year", first_day(int(year), month), True) if month else None
        )
    if word in ("w", "wk", "week", "kw"):
        return Label("week", monday_of(int(year), int(number)), True)
    if word == "q":
        return Label("quarter", first_day(int(year), 3 * int(number) - 2), True)
    return Label("month", first_day(int(year), int(number)), True) if word in ("", "m") else None


def _without_year(words: str, as_year: bool) -> Label | None:
    if step := re.fullmatch(rf"{STEP_WORDS} ?(\d{{1,6}})", words):
        return Label("step", int(step[1]))
    if month := month_number(words):
        return Label("month", month)
    if as_year and (found := _month_and_number(words)):
        return Label("month", first_day(2000 + found[1], found[0]), True)
    return None


def _month_and_number(text: str) -> tuple[int, int] | None:
    if found := re.fullmatch(r"(\D+)[ -](\d\d)", text):
        name, number = found.groups()
    elif found := re.fullmatch(r"(\d\d)[ -](\D+)", text):
        number, name = found.groups()
    else:
        return None
    return (month, int(number)) if (month := month_number(name)) else None


def without_caption(text: str) -> str:
    return _CAPTION.sub("", text)
