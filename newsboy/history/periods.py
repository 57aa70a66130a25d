"""The period of each row of a sales table, from a date, a label, or columns of its parts."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import quote
from newsboy.inputs import InputError, as_flag
from newsboy.tables import words
from newsboy.tables.cells import Kind
from newsboy.tables.dates import read_dates
from newsboy.tables.headings import Purpose, purpose_of
from newsboy.tables.labels import Label, first_day, monday_of, read_label, read_labels
from newsboy.tables.reshaping import filled_down
from newsboy.tables.table import Column, Table

_NOT_THE_SALE = re.compile("ship|deliver|expir|birth|due|paid|updated|cancel|refund", re.IGNORECASE)
_PARTS = ("year", "month", "week", "day")
_FINEST_FIRST = ("day", "step", "week", "month", "quarter", "year")


class DayOrderError(InputError):
    """The dates can be read with the day first, or with the month first."""


class Periods(NamedTuple):
    """Days since 1970 if `dated`, and else steps. NaN where a row has none."""

    numbers: NDArray[np.float64]
    dated: bool


def period_columns(table: Table) -> list[Column]:
    """One column of dates or labels, or the columns of a period's parts, or none."""
    dated = [c for c in table.columns if c.role == "date" and _has_periods(table, c)]
    if dated:
        return [min(dated, key=lambda column: bool(_NOT_THE_SALE.search(column.name)))]
    parts = {purpose_of(c.name): c for c in table.columns[::-1] if purpose_of(c.name) in _PARTS}
    labelled = [
        column
        for column in table.columns
        if purpose_of(column.name) not in ("product", "store")
        and column.role == "text"
        and _has_periods(table, column)
    ]
    if "day" in parts and len(parts) == 1 and words.weekday(_sample(table, parts["day"])[0]) >= 0:
        return labelled[:1]  # Weekdays alone come round again, so each row is a period.
    return [parts[part] for part in _PARTS if part in parts] or labelled[:1]


def read_periods(
    table: Table,
    columns: list[Column],
    series: NDArray[np.intp],
    day_first: bool | None,
    sheet: str | None,
) -> Periods:
    """`series` numbers the runs of rows in which a period without a year may come round again."""
    if not columns:
        return Periods(np.arange(table.row_numbers.size, dtype=float), False)
    read = {purpose_of(c.name): _read_column(table, c, day_first) for c in columns}
    if full := [p for purpose, p in read.items() if p.dated and purpose != "year"]:
        return full[-1]
    parts = {purpose: periods.numbers for purpose, periods in read.items()}
    if "year" in parts and read["year"].dated:
        parts["year"] = np.rint(parts["year"] / 365.25) + 1970
    if (
        "day" in parts
        and "month" not in parts
        and (month := read_label(sheet or ""))
        and month.unit == "month"
    ):
        if month.dated:
            return Periods(month.number + parts["day"] - 1, True)
        parts["month"] = np.full(parts["day"].size, float(month.number))
    if "year" in parts and len(parts) == 1:
        return read["year"]
    if "year" in parts and not parts.keys().isdisjoint(("month", "week")):
        return Periods(_each(parts, _date_of), True)
    if len(parts) > 1:
        return Periods(_unwound(_each(parts, _step_of), series), False)
    (periods,) = read.values()
    return periods if periods.dated else Periods(_unwound(periods.numbers, series), False)


def _sample(table: Table, column: Column) -> list[str]:
    return table.grid.texts.take(column.codes[column.codes > 0][:200]) or [""]


def _has_periods(table: Table, column: Column) -> bool:
    if column.dates is not None or (table.grid.kinds[column.codes] == Kind.DATE).any():
        return True
    counted = column.name == "period" and (table.grid.kinds[column.codes] == Kind.NUMBER).all()
    return bool(counted or np.mean([bool(x) for x in read_labels(_sample(table, column))]) > 0.6)


def _read_column(table: Table, column: Column, day_first: bool | None) -> Periods:
    if column.dates is not None:
        return Periods(_days(column.dates), True)
    codes = filled_down(column.codes)
    texts, place = table.grid.texts.without_times(codes)
    if (table.grid.kinds[codes] == Kind.DATE).any():
        dates = read_dates(texts, None)
        if dates is None and day_first is None:
            raise DayOrderError(
                f"Dates like {quote(texts[-1])} may have the day or the month first. Say which, "
                "with day_first."
            )
        dates = read_dates(texts, as_flag("day_first", day_first)) if dates is None else dates
        return Periods(_days(np.asarray(dates))[place], True)
    years = purpose_of(column.name) == "year" or column.role == "date"
    labels = read_labels(texts)
    for n, text in enumerate(texts):
        if re.fullmatch("[0-9]{1,6}", text) and not (labels[n] and (years or len(text) > 4)):
            labels[n] = Label("step", int(text))
        elif words.weekday(text) >= 0:
            labels[n] = Label("step", words.weekday(text) + 1)
    # Coarser labels among them, as in a pivot table, are subtotals.
    units = {label.unit for label in labels if label}
    unit = next((unit for unit in _FINEST_FIRST if unit in units), None)
    dated = any(label.dated for label in labels if label and label.unit == unit)
    numbers = [x.number if x and (x.unit, x.dated) == (unit, dated) else np.nan for x in labels]
    return Periods(np.array(numbers, dtype=float)[place], dated)


def _days(dates: NDArray[np.datetime64]) -> NDArray[np.float64]:
    return np.where(np.isnat(dates), np.nan, dates.astype(np.int64))


def _each(
    parts: dict[Purpose, NDArray[np.float64]], combine: Callable[..., int]
) -> NDArray[np.float64]:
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
        return _date_of(2000, month, None, day)
    return 366 * year + 7 * (week or 0) + day


def _unwound(numbers: NDArray[np.float64], series: NDArray[np.intp]) -> NDArray[np.float64]:
    """Where rows are in time order, a January after a December is in the next year."""
    rows = np.flatnonzero(~np.isnan(numbers))
    rows = rows[np.argsort(series[rows], kind="stable")]
    steps, same = np.diff(numbers[rows]), np.diff(series[rows]) == 0
    back, forward = same & (steps < 0), same & (steps > 0)
    if not back.any() or back.sum() * 3 > forward.sum():
        return numbers
    turns = np.cumsum(np.append(0, back))
    turns -= np.maximum.accumulate(np.where(np.append(True, ~same), turns, 0))
    unwound = numbers.copy()
    unwound[rows] += turns * (np.ptp(numbers[rows]) + 1)
    return unwound
