"""Finding the table in a sheet: its header, its rows of data, and what each column is."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import plural, quote
from newsboy.inputs import InputError, refusal
from newsboy.limits import MOST_ROWS, check_rows
from newsboy.tables import words
from newsboy.tables.cells import Kind
from newsboy.tables.dates import Dates, dates_from_numbers
from newsboy.tables.grid import Codes, Grid
from newsboy.tables.header import find_header
from newsboy.tables.totals import total_rows


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    role: Literal["amount", "counter", "date", "text"]
    codes: Codes
    # Set where the dates were written as numbers.
    dates: Dates | None = None
    # Set where its title is also another column's: what the row above calls it.
    heading: str = ""


@dataclass(frozen=True)
class Table:
    grid: Grid
    columns: list[Column]
    row_numbers: NDArray[np.intp]
    notes: list[str]

    def named(self, name: object, argument: str) -> Column:
        matches = [c for c in self.columns if c.name == name] or [
            c for c in self.columns if words.plain(c.name) == words.plain(str(name))
        ]
        if len(matches) != 1:
            raise refusal(
                argument, name, f"one of {', '.join(quote(c.name) for c in self.columns[:30])}"
            )
        return matches[0]


def find_table(grid: Grid, delimited: bool, upright: bool = False) -> Table:
    """Unless it is known to be `upright`, a table may have its rows along the columns."""
    notes: list[str] = []
    codes, kinds = grid.codes, grid.kinds[grid.codes]
    filled = np.flatnonzero(kinds.any(axis=1))
    if not upright and _runs_across(kinds[filled]):
        notes.append("The values run along a row, so each column was read as a row.")
        codes, kinds, delimited = codes.T, kinds.T, False
        filled = np.flatnonzero(kinds.any(axis=1))
    if not ((kinds == Kind.NUMBER) | (kinds == Kind.DATE)).any():
        raise _no_numbers(grid, codes[filled])

    header, start = find_header(grid, codes, kinds, filled)
    rows = filled[filled >= start if header is None else filled > header]
    if above := filled.size - rows.size - (header is not None):
        notes.append(f"Skipped {plural(above, 'title row')} above the data.")
    if empty := int(rows[-1] - rows[0] + 1 - rows.size):
        notes.append(f"Skipped {plural(empty, 'empty row')}.")
    totals = total_rows(grid, _rows_of(codes, rows), rows)
    if totals.any():
        notes.append(
            f"Skipped {plural(int(totals.sum()), 'total row')}: {list_rows(rows[totals] + 1)}."
        )
    rows = rows[~totals]
    if not rows.size:
        raise InputError("The file holds only totals. It needs a row for each period.")
    check_rows(rows.size, MOST_ROWS)
    if delimited and header is not None:
        _check_widths(kinds, rows, int(grid.lengths[header]))

    used = np.flatnonzero(_rows_of(kinds, rows).any(axis=0))
    titles = [
        "" if header is None else " ".join(grid.texts[codes[header, c]].split()) for c in used
    ]
    columns = [
        make_column(grid, codes[:, place].take(rows), title, name, alone=used.size == 1)
        for place, title, name in zip(used, titles, _names(titles, used), strict=True)
    ]
    if header and (tops := _headings_above(grid, codes[header - 1], used, titles)):
        columns = [replace(c, heading=top) for c, top in zip(columns, tops, strict=True)]
    return Table(grid, columns, rows + 1, notes)


def _headings_above(grid: Grid, row: Codes, used: NDArray[np.intp], titles: list[str]) -> list[str]:
    """Where titles repeat, as Sold and Waste do under each product, the merged cells over them."""
    tops = grid.texts.take(np.array(list(accumulate(row[used], lambda left, own: own or left))))
    repeated = {title for title, count in Counter(titles).items() if title and count > 1}
    above = [" ".join(top.split()) * (t in repeated) for top, t in zip(tops, titles, strict=True)]
    named = [pair for pair in zip(above, titles, strict=True) if pair[1] in repeated]
    return above if named and len(set(named)) == len(named) else []


def _rows_of(cells: NDArray[Any], rows: NDArray[np.intp]) -> NDArray[Any]:
    """`cells[rows]`, but still column by column in memory."""
    return cells.T.take(rows, axis=1).T


def list_rows(numbers: NDArray[np.intp], details: list[str] | None = None) -> str:
    """The first few row numbers, each with its detail."""
    shown = [f"row {number:,}" for number in numbers[:5]]
    if details:
        shown = [f"{row} ({detail})" for row, detail in zip(shown, details, strict=True)]
    return ", ".join(shown) + (f" and {numbers.size - 5:,} more" if numbers.size > 5 else "")


def _runs_across(kinds: NDArray[np.int8]) -> bool:
    """Whether the sheet is one row of values, or has its dates along the top."""
    dates = np.sum(kinds == Kind.DATE, axis=1)
    if len(kinds) == 1:
        return bool(not dates[0] and np.sum(kinds == Kind.NUMBER) > 1)
    if not len(kinds) or dates[1:].any():
        return False
    return bool(
        dates[0] > max(1, np.count_nonzero(kinds[0]) / 2)
        and dates[0] >= np.sum(kinds[-1] == Kind.NUMBER) - 1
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


def make_column(grid: Grid, codes: Codes, title: str, name: str, alone: bool) -> Column:
    _, _, numbers, dates, texts = np.bincount(grid.kinds[codes], minlength=len(Kind))
    if dates > max(numbers, texts / 2):
        return Column(name, "date", codes)
    named_demand = words.names_demand(title) and not words.names_date(title)
    if not numbers or (texts > numbers and not (alone or named_demand)):
        return Column(name, "text", codes)
    if named_demand:
        return Column(name, "amount", codes)
    values = grid.numbers(codes)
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
        f"No cell holds a number or a date; the last one is {quote(last)}. There must be a column "
        "of sales as plain numbers, or a dated row for each sale."
    )
