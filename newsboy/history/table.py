"""Finding the table in a sheet: its header, its rows of data, and what each column is."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import plural
from newsboy.history import words
from newsboy.history.cells import Kind, quote
from newsboy.history.dates import Dates, dates_from_numbers
from newsboy.history.grid import Codes, Grid
from newsboy.history.header import find_header
from newsboy.inputs import InputError
from newsboy.limits import MOST_ROWS, check_rows


@dataclass(frozen=True)
class Column:
    name: str
    role: Literal["amount", "counter", "date", "text"]
    codes: Codes
    # Set where the dates were written as numbers.
    dates: Dates | None = None


@dataclass(frozen=True)
class Table:
    grid: Grid
    columns: list[Column]
    row_numbers: NDArray[np.intp]
    notes: list[str]


def find_table(grid: Grid, delimited: bool) -> Table:
    notes: list[str] = []
    codes, kinds = grid.codes, grid.kinds[grid.codes]
    filled = np.flatnonzero(kinds.any(axis=1))
    if _runs_across(kinds[filled]):
        notes.append("The values run along a row, so each column was read as a row.")
        codes, kinds, delimited = codes.T, kinds.T, False
        filled = np.flatnonzero(kinds.any(axis=1))
    if not (kinds == Kind.NUMBER).any():
        raise _no_numbers(grid, codes[filled])

    header, start = find_header(grid, codes, kinds, filled)
    rows = filled[filled >= start]
    if above := int(np.sum(filled < start)) - (header is not None):
        notes.append(f"Skipped {plural(above, 'title row')} above the data.")
    if empty := int(rows[-1] - start + 1 - rows.size):
        notes.append(f"Skipped {plural(empty, 'empty row')}.")
    totals = _total_rows(grid, codes[rows], kinds[rows])
    if totals.any():
        notes.append(
            f"Skipped {plural(int(totals.sum()), 'total row')}: {list_rows(rows[totals] + 1)}."
        )
    rows = rows[~totals]
    check_rows(rows.size, MOST_ROWS)
    if delimited and header is not None:
        _check_widths(kinds, rows, int(grid.lengths[header]))

    used = np.flatnonzero(kinds[rows].any(axis=0))
    titles = [
        "" if header is None else " ".join(grid.texts[codes[header, c]].split()) for c in used
    ]
    columns = [
        _column(grid, codes[rows, place], title, name, alone=used.size == 1)
        for place, title, name in zip(used, titles, _names(titles, used), strict=True)
    ]
    return Table(grid, columns, rows + 1, notes)


def list_rows(numbers: NDArray[np.intp], details: list[str] | None = None) -> str:
    """The first few row numbers, each with its detail."""
    shown = [f"row {number:,}" for number in numbers[:5]]
    if details:
        shown = [f"{row} ({detail})" for row, detail in zip(shown, details, strict=True)]
    return ", ".join(shown) + (f" and {numbers.size - 5:,} more" if numbers.size > 5 else "")


def _runs_across(kinds: NDArray[np.int8]) -> bool:
    """Whether the sheet is one row of values, perhaps under a row of dates."""
    if not 1 <= len(kinds) <= 2 or np.sum(kinds[-1] == Kind.NUMBER) < 2:
        return False
    return not (kinds == Kind.DATE).any() if len(kinds) == 1 else np.sum(kinds[0] == Kind.DATE) > 1


def _total_rows(grid: Grid, codes: Codes, kinds: NDArray[np.int8]) -> NDArray[np.bool_]:
    """Rows that start with a word like Total, and a last row that sums up without a label."""
    first = codes[np.arange(len(codes)), np.argmax(kinds != Kind.BLANK, axis=1)]
    labels = [
        c
        for c in np.unique(first[grid.kinds[first] == Kind.TEXT])
        if words.names_total(grid.texts[c])
    ]
    totals = np.isin(first, labels)
    if totals.sum() * 2 > len(codes):  # Then it is what the rows are called.
        return np.zeros_like(totals)
    if codes.shape[1] == 1 and len(codes) > 2 and totals[-2]:
        totals[-1] = True  # In a single column the sum stands under its label.
    if len(codes) > 2 and not totals.any():
        numeric = kinds[-1] == Kind.NUMBER
        unlabelled = (kinds[-1] == Kind.BLANK) & (kinds[:-1] != Kind.BLANK).all(axis=0)
        if unlabelled.any() and numeric.any():
            readings = (reading[codes[:, numeric]] for reading in (grid.with_dot, grid.with_comma))
            totals[-1] = any(map(sums_up, readings))
    return totals


def sums_up(values: NDArray[np.float64]) -> bool:
    """Whether the last row is the sum of several rows before it."""
    capped = values.clip(-1e100, 1e100)
    parts, last = np.nan_to_num(capped[:-1]), capped[-1]
    return bool(np.count_nonzero(parts) > 1) and np.allclose(
        parts.sum(axis=0), last, rtol=1e-9, atol=0
    )


def _check_widths(kinds: NDArray[np.int8], rows: NDArray[np.intp], header_width: int) -> None:
    """Numbers beyond the header mean that a comma has cut a value in two."""
    spilled = rows[(kinds[rows, header_width:] == Kind.NUMBER).any(axis=1)]
    if spilled.size:
        raise InputError(
            f"The header names {plural(header_width, 'column')}, but there are more in "
            f"{list_rows(spilled + 1)}. Name every column. If a number has a comma in it, put it "
            "in quotation marks, or save the file with semicolons."
        )


def _names(titles: list[str], places: NDArray[np.intp]) -> list[str]:
    names = []
    for title, place in zip(titles, places, strict=True):
        label = f"column {place + 1}"
        clash = titles.count(title) > 1 or title.startswith("column ")
        names.append(label if not title else f"{title} ({label})" if clash else title)
    return names


def _column(grid: Grid, codes: Codes, title: str, name: str, alone: bool) -> Column:
    _, _, numbers, dates, texts = np.bincount(grid.kinds[codes], minlength=len(Kind))
    if dates > max(numbers, texts / 2):
        return Column(name, "date", codes)
    named_demand = words.names_demand(title)
    if not numbers or (texts > numbers and not (alone or named_demand)):
        return Column(name, "text", codes)
    if named_demand:
        return Column(name, "amount", codes)
    values = np.where(np.isnan(grid.with_dot[codes]), grid.with_comma[codes], grid.with_dot[codes])
    values = values.clip(-1e100, 1e100)
    found = dates_from_numbers(values, words.names_date(title) or words.names_counter(title))
    if found is not None or words.names_date(title):
        return Column(name, "date", codes, found)
    counter = words.names_counter(title) or (not alone and _counts_rows(values, titled=bool(title)))
    return Column(name, "counter" if counter else "amount", codes)


def _counts_rows(values: NDArray[np.float64], titled: bool) -> bool:
    known = values[~np.isnan(values)]
    steps = np.diff(known)
    if known.size < 2 or (known % 1).any():
        return False
    if abs(steps.sum()) == steps.size and (abs(steps) == 1).all():
        return bool(known.min() <= 1 or known.size >= 5 or not titled)
    # A filtered export keeps its old row numbers, under no name.
    return not titled and known.size >= 8 and bool((steps > 0).all())


def _no_numbers(grid: Grid, rows: Codes) -> InputError:
    if not rows.size:
        return InputError("The file is empty. It needs a column of sales, one row for each period.")
    last = [grid.texts[code] for code in rows[-1] if grid.texts[code]][-1]
    return InputError(
        f"No cell holds a plain number; the last one is {quote(last)}. There must be a column of "
        "sales, one row for each period, without units or currency signs."
    )
