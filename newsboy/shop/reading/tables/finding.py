"""Finding the table in a sheet: its header, and its rows of data."""

from collections import Counter
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import InputError
from newsboy.common.formatting import plural, quote
from newsboy.shop.allowance import CELLS_OF_ROWS, COLUMNS, ROWS, reserve
from newsboy.shop.limits import MOST_ROWS, check_rows
from newsboy.shop.reading.headings import names_counter, names_date
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.grid import Codes, Grid
from newsboy.shop.reading.tables.header import find_header
from newsboy.shop.reading.tables.sheets import Sheet
from newsboy.shop.reading.tables.table import Column, Table, list_rows, make_column
from newsboy.shop.reading.tables.totals import total_rows

Rows = NDArray[np.intp]


def find_table(sheet: Sheet, upright: bool = False, without: Rows | None = None) -> Table:
    """Unless it is known to be `upright`, a table may have its rows along the columns.

    `without` are rows of the sheet to pass over, counted from 0.
    """
    grid, notes = sheet.grid, []
    codes, kinds = grid.codes, grid.kinds[grid.codes]
    upright = upright or sheet.starts_with_header
    is_turned = not upright and _runs_across(kinds[kinds.any(axis=1)])
    if is_turned:
        notes.append("The values run along a row, so each column was read as a row.")
        codes, kinds = codes.T, kinds.T
    if without is not None:
        kinds[without] = CellKind.BLANK
    filled = np.flatnonzero(kinds.any(axis=1))
    if not filled.size or (
        without is None and not np.isin(grid.kinds, (CellKind.NUMBER, CellKind.DATE)).any()
    ):
        raise _no_numbers(grid, codes[filled])

    height, width = filled.size, codes.shape[1]
    reserve((height, ROWS), (width, COLUMNS), (height * width, CELLS_OF_ROWS))
    header: int | None
    if sheet.starts_with_header and filled.size > 1:
        header, start = 0, 1
    else:
        header, start = find_header(grid, codes, kinds, filled)
    rows = filled[filled >= start if header is None else filled > header]
    if titles := filled.size - rows.size - (header is not None):
        notes.append(f"Skipped {plural(titles, 'title row')} above the data.")
    if without is None and (gaps := int(rows[-1] - rows[0] + 1 - rows.size)):
        notes.append(f"Skipped {plural(gaps, 'empty row')}.")
    # Under a heading such as 12, a row with 12 is a sale.
    headings = filled[: 0 if sheet.starts_with_header else filled.size - rows.size]
    repeats = _repeats_of(codes, headings, rows)
    if repeats.size:
        notes.append(f"Skipped {plural(repeats.size, 'repeated heading row')}.")
        rows = np.setdiff1d(rows, repeats, assume_unique=True)
    rows = _without_totals(grid, codes, rows, notes)
    check_rows(rows.size, MOST_ROWS)
    if sheet.delimiter and not is_turned and header is not None:
        _check_widths(kinds, rows, int(grid.lengths[header]))
    columns = _columns(grid, codes, header, rows)
    restarts = np.unique(rows.searchsorted(repeats))
    written = [] if header is None else grid.texts.take(codes[header][codes[header] > 0])
    empty = tuple(set(written) - {column.name for column in columns})
    restarts = restarts[restarts < rows.size]
    return Table(grid, columns, rows + 1, notes, sheet.delimiter, restarts, empty)


def _repeats_of(codes: Codes, headings: Rows, rows: Rows) -> Rows:
    """The rows that repeat a title or the header, as where two exports were joined."""
    found = [rows[:0]]
    for heading in headings[-12:]:
        first = np.argmax(codes[heading] > 0)
        alike = rows[codes[rows, first] == codes[heading, first]]
        found.append(alike[(codes[alike] == codes[heading]).all(axis=1)])
    repeats = np.unique(np.concatenate(found))
    return repeats if repeats.size < rows.size else rows[:0]


def _without_totals(grid: Grid, codes: Codes, rows: Rows, notes: list[str]) -> Rows:
    totals = total_rows(grid, _rows_of(codes, rows), rows)
    if totals.all():
        raise InputError("The file holds only totals. It needs a row for each period.")
    if totals.any():
        count = plural(int(totals.sum()), "total row")
        notes.append(f"Skipped {count}: {list_rows(rows[totals] + 1)}.")
    return rows[~totals]


def _columns(grid: Grid, codes: Codes, header: int | None, rows: Rows) -> list[Column]:
    used = np.flatnonzero(_rows_of(codes, rows).any(axis=0))
    titles = [
        "" if header is None else " ".join(grid.texts[codes[header, c]].split()) for c in used
    ]
    columns = [
        make_column(grid, codes[:, place].take(rows), title, name, alone=used.size == 1)
        for place, title, name in zip(used, titles, column_names(titles, used), strict=True)
    ]
    if any(column.holds == "dates" and column.dates is None for column in columns):
        columns = [_without_day_count(column) for column in columns]
    if header and (tops := _headings_above(grid, codes[header - 1, used], titles)):
        return [replace(c, heading=top) for c, top in zip(columns, tops, strict=True)]
    return columns


def _without_day_count(column: Column) -> Column:
    """Beside written dates, a number such as 45001 is a receipt's, and no count of days."""
    if column.dates is None or names_date(column.name):
        return column
    return Column(
        column.name, "row numbers" if names_counter(column.name) else "amounts", column.codes
    )


def column_names(titles: list[str], places: Rows) -> list[str]:
    """A distinct name for each column, which is its title where that will do."""
    names, counts = [], Counter(titles)
    for title, place in zip(titles, places, strict=True):
        label = f"column {place + 1}"
        if not title:
            names.append(label)
        elif counts[title] > 1 or title.startswith("column "):
            names.append(f"{title} ({label})")
        else:
            names.append(title)
    return names


def _headings_above(grid: Grid, row: Codes, titles: list[str]) -> list[str]:
    """Where titles repeat, as Sold and Waste do under each product, the merged cells over them."""
    tops = grid.texts.take(np.array(list(accumulate(row, lambda left, own: own or left))))
    repeated = {title for title, count in Counter(titles).items() if title and count > 1}
    above = [
        " ".join(top.split()) if title in repeated else ""
        for top, title in zip(tops, titles, strict=True)
    ]
    named = [pair for pair in zip(above, titles, strict=True) if pair[1] in repeated]
    return above if named and len(set(named)) == len(named) else []


def _rows_of(cells: NDArray[Any], rows: Rows) -> NDArray[Any]:
    """`cells[rows]`, but still column by column in memory."""
    return cells.T.take(rows, axis=1).T


def _runs_across(kinds: NDArray[np.int8]) -> bool:
    """Whether the sheet is one row of values, or has its dates along the top."""
    dates = np.sum(kinds == CellKind.DATE, axis=1)
    if len(kinds) == 1:
        return bool(not dates[0] and np.sum(kinds == CellKind.NUMBER) > 1)
    if not len(kinds) or dates[1:].any():
        return False
    return bool(
        dates[0] > max(1, np.count_nonzero(kinds[0]) / 2)
        and dates[0] >= np.sum(kinds[-1] == CellKind.NUMBER) - 1
    )


def _check_widths(kinds: NDArray[np.int8], rows: Rows, header_width: int) -> None:
    """Numbers beyond the header mean that a comma has cut a value in two."""
    spilled = rows[(kinds[rows, header_width:] == CellKind.NUMBER).any(axis=1)]
    if spilled.size:
        raise InputError(
            f"The header names {plural(header_width, 'column')}, but there are more in "
            f"{list_rows(spilled + 1)}. Name every column. If a number has a comma in it, put it "
            "in quotation marks, or save the file with semicolons."
        )


def _no_numbers(grid: Grid, rows: Codes) -> InputError:
    if not rows.size:
        return InputError("The file is empty. It needs a column of sales, one row for each period.")
    last = [grid.texts[code] for code in rows[-1] if grid.texts[code]][-1]
    return InputError(
        f"No cell holds a number or a date; the last one is {quote(last)}. There must be a column "
        "of sales as plain numbers, or a dated row for each sale."
    )
