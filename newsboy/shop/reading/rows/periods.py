"""The period of each row of a sales table, from a date, a label, or columns of its parts."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.reading import words
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.period import MONTHS_IN_A_YEAR, Part, PeriodColumns, as_numbers
from newsboy.shop.reading.columns.samples import FIRST_CELLS
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of, words_of
from newsboy.shop.reading.rows.years import (
    YearlessRows,
    beside_whole_dates,
    day_order,
    in_years,
    infer_years,
)
from newsboy.shop.reading.tables.blanks import filled_down
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import (
    date_parts,
    dates_from_numbers,
    day_order_question,
    read_dates,
    shows_day_first,
    unclear_date,
)
from newsboy.shop.reading.tables.keys import Key, Mask
from newsboy.shop.reading.tables.labels import (
    Label,
    first_day,
    monday_of,
    read_compact_labels,
    read_label,
    read_labels,
    without_caption,
)
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.tables.yearless import LEAP_YEAR, read_yearless

_FINEST_FIRST = ("day", "step", "week", "month", "quarter", "year")
_MONTH_AND_YEAR = re.compile("^([01]?[0-9])/([0-9]{2})$")
_WHOLE_DECIMAL = re.compile("^([0-9]+)[.,]0+$")
_WEEK_ENDING = re.compile(r"\b(end\w*|w e|bis|fin)\b")
# Rows in time order step forward at least so many times for each turn of the year.
_STEPS_FOR_EACH_TURN = 3


class Periods(NamedTuple):
    # Each row's `Day` if `dated`, and else its step. As floats, so that NaN can stand for none.
    numbers: Array
    dated: bool
    # Set where the dates themselves show which comes first, the day or the month.
    day_first: bool | None = None
    doubts: tuple[Doubt, ...] = ()


class Series(NamedTuple):
    """Runs of rows that each go through the periods once."""

    key: Key
    # Whether each row has a quantity. A sheet may have empty rows ready for the days to come.
    has_quantity: Mask
    # Or it may have zeros there.
    has_sales: Mask
    # Whether each is known to be in time order, as the columns of a table are.
    are_in_order: bool = False


def read_periods(
    table: Table, columns: PeriodColumns, series: Series, choices: Choices, sheet: str | None
) -> Periods:
    if not columns:
        return Periods(_places_within(series.key), False)
    if yearless := _yearless(table, columns):
        return _read_yearless_rows(table, columns, yearless, series, choices)
    read = {
        part: _read_column(table, column, part, choices.day_first)
        for part, column in columns.items()
    }
    if whole := [part for part, periods in read.items() if periods.dated and part != "year"]:
        if "day" in read and whole[-1] != "day" and _names_weekdays(table, columns["day"]):
            return _on_weekdays(read[whole[-1]], columns[whole[-1]], read["day"].numbers - 1)
        if "day" in read and whole[-1] != "day":
            return _on_days_of_month(read[whole[-1]].numbers, read["day"].numbers)
        return read[whole[-1]]
    if list(read) == ["year"]:
        return read["year"]
    parts = {part: periods.numbers for part, periods in read.items()}
    if "year" in read and read["year"].dated:
        parts["year"] = np.rint(parts["year"] / 365.25) + 1970
    month = read_label(sheet or "")
    if "day" in parts and "month" not in parts and month and month.unit == "month":
        if month.dated:
            return _on_days_of_month(np.full(series.key.size, month.number), parts["day"])
        parts["month"] = np.full(series.key.size, float(month.number))
    if "year" in parts and "month" in parts and series.are_in_order:
        # A year may run from July to June.
        parts["year"] = parts["year"] + (_across_years(parts["month"], series) > parts["month"])
    if "year" in parts and not parts.keys().isdisjoint(("month", "week")):
        return Periods(_each(parts, _date_of), True)
    steps = _each(parts, _step_of) if len(parts) > 1 else next(iter(parts.values()))
    return Periods(_across_years(steps, series), False)


def _yearless(table: Table, columns: PeriodColumns) -> YearlessRows | None:
    """None unless the periods are days and months, with no year in the same cell."""
    besides_year = [column for part, column in columns.items() if part != "year"]
    if len(besides_year) != 1 or (column := besides_year[0]).dates is not None:
        return None
    last = column.codes.max()
    if table.grid.kinds[last] == CellKind.DATE and not _names_weekday(table.grid.texts[last]):
        return None
    texts, place = table.grid.texts.without_times(filled_down(column.codes))
    texts = [without_caption(text) for text in texts]
    # "Mar 06/10" would be a whole date, but among "Lun 05/10" and "Mer 07/10" it is a Tuesday.
    whole = [text for text in texts if date_parts(text)]
    has_other_weekdays = any(_names_weekday(text) for text in set(texts).difference(whole))
    if whole and not (has_other_weekdays and all(map(_names_weekday, whole))):
        return None
    # Under "Month", 01/24 is January 2024.
    if purpose_of(column.name) == "month" or any(x and x.dated for x in read_labels(texts)):
        return None
    dates = [read_yearless(text, is_date=True) for text in texts]
    # 01.25, 02.25 and 03.25 are likelier to be months than the 25th of each.
    seconds = {x.month for x in dates if x and x.unsure}
    firsts = {x.day for x in dates if x and x.unsure}
    are_months = min(seconds, default=0) > MONTHS_IN_A_YEAR and len(firsts) > len(seconds) + 1
    return YearlessRows(texts, dates, place) if any(dates) and not are_months else None


def _names_weekday(text: str) -> bool:
    return bool((found := read_yearless(text)) and found.weekdays)


def _read_yearless_rows(
    table: Table, columns: PeriodColumns, rows: YearlessRows, series: Series, choices: Choices
) -> Periods:
    day_first, shown = day_order(rows, choices.day_first)
    days = rows.days_of_year(day_first)
    if "year" in columns:
        years = table.grid.numbers(filled_down(columns["year"].codes))
        return Periods(
            in_years(days, np.where(abs(years - 2000) < 1000, years, np.nan)), True, shown
        )
    dates, doubt = infer_years(
        table, rows, days, series.key, series.has_quantity, series.has_sales, choices.year
    )
    return Periods(dates, True, shown, (doubt,))


def _read_column(table: Table, column: Column, part: Part, day_first: bool | None) -> Periods:
    dates = column.dates
    is_number = table.grid.kinds[column.codes[0]] == CellKind.NUMBER
    if dates is None and part == "date" and is_number:  # It was named, or is a row of headings.
        dates = dates_from_numbers(table.grid.numbers(column.codes), named_date=True)
    if dates is not None:
        return Periods(as_numbers(dates), True)
    texts, place = table.grid.texts.without_times(filled_down(column.codes))
    texts = [without_caption(text) for text in texts]
    if part != "date":  # A program that stores a year as a decimal writes 2024.0.
        texts = [_WHOLE_DECIMAL.sub(r"\1", text) for text in texts]
    if any(map(date_parts, texts)):
        shown = shows_day_first(texts)
        dates = read_dates(texts, day_first if shown is None else shown)
        if dates is None:
            raise day_order_question(unclear_date(texts))
        whole, is_day_first = as_numbers(dates)[place], day_first if shown is None else shown
        if is_day_first is None or not np.isnan(whole).any():
            return Periods(whole, True, shown)
        return Periods(beside_whole_dates(texts, place, whole, is_day_first), True, shown)
    labels = _labels(texts, column, part)
    # Coarser labels among them, as in a pivot table, are subtotals.
    units = {label.unit for label in labels if label}
    unit = next((unit for unit in _FINEST_FIRST if unit in units), None)
    dated = any(label.dated for label in labels if label and label.unit == unit)
    numbers = [x.number if x and (x.unit, x.dated) == (unit, dated) else np.nan for x in labels]
    return Periods(np.array(numbers, dtype=float)[place], dated)


def _labels(texts: list[str], column: Column, part: Part) -> list[Label | None]:
    compact = read_compact_labels(texts, are_weeks=purpose_of(column.name) == "week")
    plain_numbers = [
        x for x, label in zip(texts, compact, strict=True) if x.isdigit() and not label
    ]
    if any(compact) and not plain_numbers:
        return compact
    if purpose_of(column.name) == "month":
        texts = [_MONTH_AND_YEAR.sub(r"20\2 m\1", text) for text in texts]
    labels = read_labels(texts)
    numbers = [text for text in texts if re.fullmatch("[0-9]{1,6}", text)]
    are_years = part in ("year", "date") and all(map(read_label, numbers))
    for place, (text, weekday) in enumerate(zip(texts, words.weekdays(texts), strict=True)):
        if re.fullmatch("[0-9]{1,6}", text) and not are_years:
            labels[place] = Label("step", int(text))
        elif weekday >= 0:
            labels[place] = Label("step", weekday + 1)
    return labels


def _names_weekdays(table: Table, column: Column) -> bool:
    return words.weekdays(table.grid.texts.take(column.codes[:FIRST_CELLS]))[0] >= 0


def _on_weekdays(weeks: Periods, column: Column, weekdays: Array) -> Periods:
    """Each week is given by its first day, unless its heading says that it ends then."""
    ahead = (weekdays - (weeks.numbers + 3)) % 7
    if _WEEK_ENDING.search(words_of(column.name)):
        ahead = np.where(ahead > 0, ahead - 7, 0)
    return weeks._replace(numbers=weeks.numbers + ahead)


def _on_days_of_month(firsts: Array, days: Array) -> Periods:
    """A grid of months by days has a cell for 30 February too, which is in no period."""
    numbers = firsts + days - 1
    months = [
        np.nan_to_num(x).astype("datetime64[D]").astype("datetime64[M]") for x in (firsts, numbers)
    ]
    return Periods(np.where(months[0] == months[1], numbers, np.nan), True)


def _places_within(series: Key) -> Array:
    """0 for the first row of each series, 1 for its second, and so on."""
    order = np.argsort(series, kind="stable")
    places = np.empty(series.size)
    places[order] = np.arange(series.size) - series[order].searchsorted(series[order])
    return places


def _each(parts: dict[Part, Array], combine: Callable[..., int]) -> Array:
    rows = np.nan_to_num(np.column_stack(list(parts.values())), nan=-1).astype(int)
    distinct, place = np.unique(rows, axis=0, return_inverse=True)
    numbers = np.full(len(distinct), np.nan)
    for n, row in enumerate(distinct.tolist()):
        with suppress(ValueError):  # No such date.
            numbers[n] = np.nan if min(row) < 0 else combine(**dict(zip(parts, row, strict=True)))
    return numbers[place.ravel()]


def _date_of(year: int, month: int = 0, week: int | None = None, day: int | None = None) -> int:
    if week is not None and not (month and day):
        return monday_of(year, week) + (day or 1) - 1
    return first_day(year, month) + date(year, month, day or 1).day - 1


def _step_of(year: int = 0, month: int = 0, week: int | None = None, day: int = 1) -> int:
    if month and week is None:
        return _date_of(LEAP_YEAR, month, None, day)
    return 366 * year + 7 * (week or 0) + day


def _across_years(numbers: Array, series: Series) -> Array:
    """Where rows are in time order, a January after a December is in the next year."""
    rows = np.flatnonzero(~np.isnan(numbers))
    rows = rows[np.argsort(series.key[rows], kind="stable")]
    steps, same = np.diff(numbers[rows]), np.diff(series.key[rows]) == 0
    back, forward = same & (steps < 0), same & (steps > 0)
    steps_needed = back.sum() * (1 if series.are_in_order else _STEPS_FOR_EACH_TURN)
    if not back.any() or steps_needed > forward.sum():
        return numbers
    turns = np.cumsum(np.append(0, back))
    turns -= np.maximum.accumulate(np.where(np.append(True, ~same), turns, 0))
    continued = numbers.copy()
    continued[rows] += turns * (np.ptp(numbers[rows]) + 1)
    return continued
