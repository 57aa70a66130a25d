"""A row for each product, and a column for each period.

    product, store, Jan, Feb, Total
    Bread,   North, 610, 588, 1198

A column at the side may give the rest of the period: the year of the months, the week of the
weekdays, or the month of the days.
"""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import plural
from newsboy.layouts.choices import Choices, Question
from newsboy.layouts.columns import CODE, Columns
from newsboy.layouts.headings import purpose_of
from newsboy.layouts.period_columns import find_periods, holds_years
from newsboy.layouts.periods import Part, PeriodColumns
from newsboy.layouts.reading import Misfit, Reading, names_of
from newsboy.layouts.rearranged import start_reading
from newsboy.layouts.roles import account_for_the_rest
from newsboy.layouts.structure import count_of, filled_down
from newsboy.tables import words
from newsboy.tables.cells import Kind
from newsboy.tables.finding import column_names
from newsboy.tables.grid import Codes, Grid
from newsboy.tables.labels import read_compact_labels, read_label, read_labels
from newsboy.tables.sheets import Sheet
from newsboy.tables.table import Column, Table, make_column
from newsboy.tables.totals import total_rows

_TITLE_ROWS = 12
_LARGEST_PIVOT = 1_000_000
# The numbers at the side that are no totals or the like.
_USEFUL_NUMBERS = ("price", "cost", "target", "store", "code", "product", "year", "month", "week")


class Header(NamedTuple):
    row: int
    # The places of the columns that are periods.
    places: NDArray[np.intp]
    # "dated" for headings that are whole periods. Else "month", "weekday", "number" and so on.
    unit: str


def fit(sheet: Sheet, choices: Choices) -> Reading:
    grid = sheet.grid
    header, rows = _find_header(grid)
    rows, notes = _rows_of_products(grid, header, rows)
    side = _side_table(sheet, header, rows, notes)
    part, down = _periods_at_the_side(side, header, choices)

    cells = grid.codes[np.ix_(rows, header.places)]
    row, place = np.nonzero(cells)
    if not row.size:
        raise Misfit("the columns of periods are empty")
    period = Column("period", "dates", grid.codes[header.row, header.places][place])
    quantity = Column("quantity", "amounts", cells[row, place])
    repeated = dict(zip(side.columns, side.take(row).columns, strict=True))
    table = replace(side.take(row), columns=[period, quantity, *repeated.values()])
    periods = {other: repeated[column] for other, column in down.items()} | {part: period}

    columns, reading = start_reading("periods_across", table, periods, choices)
    reading.quantities = [c for c in columns.table.columns if c.name == quantity.name][:1]
    _check_products(columns, reading)
    return account_for_the_rest(columns, reading)


def _find_header(grid: Grid) -> tuple[Header, NDArray[np.intp]]:
    """The header, and the rows under it."""
    filled = np.flatnonzero(grid.codes.any(axis=1))
    for place, row in enumerate(filled[:-1][:_TITLE_ROWS]):
        rows = filled[place + 1 :]
        below = grid.codes[rows[:50]]
        units = _units_of(grid, grid.codes[row], below[0])
        (unit, _), *_ = Counter(filter(None, units)).most_common() or [("", 0)]
        holds_numbers = np.isin(grid.kinds[below], (Kind.DATE, Kind.TEXT)).mean(axis=0) < 0.5
        places = np.flatnonzero((np.array(units) == unit) & holds_numbers)
        if unit and places.size > 1:
            return Header(row, places, unit), rows
    raise Misfit("no row of headings names periods")


def _units_of(grid: Grid, header: Codes, first_row: Codes) -> list[str]:
    """What kind of period each heading is, or "" if it is none."""
    kinds, texts = grid.kinds[header], grid.texts.take(header)
    is_number = kinds == Kind.NUMBER
    if is_number.sum() > 1:
        unit = _unit_of_numbers(grid, header, first_row)
        return [unit if number else "" for number in is_number]
    units = []
    for kind, text, label in zip(kinds, texts, read_labels(texts), strict=True):
        if kind == Kind.DATE or (label and label.dated and kind == Kind.TEXT):
            units.append(f"dated {label.unit if label else 'day'}")
        elif words.weekday(text) >= 0:
            units.append("weekday")
        else:
            units.append(label.unit if label and kind == Kind.TEXT else "")
    return units


def _unit_of_numbers(grid: Grid, header: Codes, first_row: Codes) -> str:
    """A row of sales has numbers too, so these must look like periods, and like headings."""
    is_number = grid.kinds[header] == Kind.NUMBER
    texts = grid.texts.take(header[is_number])
    if (grid.kinds[header] == Kind.DATE).any() or grid.kinds[first_row[0]] == Kind.DATE:
        return ""
    if all(read_compact_labels(texts)):
        return "dated week"
    if (np.diff(grid.numbers(header[is_number])) != 1).any():
        return ""
    is_labelled = bool(read_label(grid.texts[first_row[0]]))
    if all(map(read_label, texts)):
        return "" if is_labelled else "dated year"
    corner = grid.texts[header[0]]
    is_headed = not corner or purpose_of(corner) in ("product", "code", "store", "id", "group")
    if len(texts) >= 7 and texts[0] in ("0", "1"):
        return "number" if (grid.kinds[first_row] == Kind.TEXT).any() else ""
    return (
        "number" if is_headed and grid.kinds[first_row[0]] == Kind.TEXT and not is_labelled else ""
    )


def _rows_of_products(
    grid: Grid, header: Header, rows: NDArray[np.intp]
) -> tuple[NDArray[np.intp], list[str]]:
    notes = ["The periods run across the columns."]
    rows = rows[(grid.codes[rows] != grid.codes[header.row]).any(axis=1)]
    if rows.size:
        rows = rows[~total_rows(grid, grid.codes[rows], rows)]
    if not rows.size:
        raise Misfit("there are only totals")
    cells = grid.codes[np.ix_(rows, header.places)]
    if cells.size <= _LARGEST_PIVOT and (subtotals := _categories(grid, cells)):
        notes.append(f"Skipped {plural(len(subtotals), 'subtotal')}.")
        rows = np.delete(rows, subtotals)
    return rows, notes


def _side_table(sheet: Sheet, header: Header, rows: NDArray[np.intp], notes: list[str]) -> Table:
    """The other columns, without those that were worked out from the periods."""
    grid = sheet.grid
    places = np.setdiff1d(np.flatnonzero(grid.codes[rows].any(axis=0)), header.places)
    titles = grid.texts.take(grid.codes[header.row, places])
    names = column_names(["period", "quantity", *titles], np.append([-1, -1], places))[2:]
    side = Table(grid, [], rows + 1, notes, sheet.delimiter)
    for place, title, name in zip(places, titles, names, strict=True):
        column = make_column(grid, grid.codes[rows, place], title, name)
        is_useful = purpose_of(name) in _USEFUL_NUMBERS or holds_years(side, column)
        if is_useful or column.holds in ("text", "dates") or place < header.places[0]:
            # Once each row has become many, merged cells can no longer be told from blank ones.
            is_label = is_useful or column.holds != "amounts"
            side.columns.append(
                replace(column, codes=filled_down(column.codes)) if is_label else column
            )
    if left_out := places.size - len(side.columns):
        notes.append(f"Left out {plural(left_out, 'column')} of totals or the like.")
    return side


def _periods_at_the_side(
    side: Table, header: Header, choices: Choices
) -> tuple[Part, PeriodColumns]:
    """Which part of the period the headings give, and the columns that give the rest."""
    if header.unit.startswith("dated"):
        return "date", {}
    named = tuple(name for name in choices.date or () if side.find(name)) or None
    down = find_periods(side, named)[0]
    years = [c for c in side.columns if holds_years(side, c)]
    if years and header.unit in ("month", "step") and set(down.values()) <= set(years):
        is_week = "w" in side.grid.texts[side.grid.codes[header.row, header.places[0]]].lower()
        return "week" if header.unit == "step" and is_week else "month", {"year": years[0]}
    if not down:
        return "date", {}
    if header.unit not in ("weekday", "number") or "day" in down:
        # Products may be called Mars and Mayo, or P1 and P2.
        raise Misfit(f"{names_of(list(down.values()))} gives the periods")
    if "date" in down:
        down = {"week" if header.unit == "weekday" else "month": down["date"]}
    return "month" if list(down) == ["year"] else "day", down


def _check_products(columns: Columns, reading: Reading) -> None:
    """Each name is in every period here, so that it repeats is no sign of a product."""
    if columns.choices.product is not None:
        return
    free = [c for c in columns.unsettled if c not in reading.quantities]
    free = [c for c in free if count_of(columns.key(c)) > 1]
    is_headed = any(purpose_of(c.name) in ("product", "code") for c in reading.products)
    names = [c for c in free if c.holds == "text" and columns.share_matching(c, CODE) < 0.9]
    names = [column for column in names if purpose_of(column.name) == "unknown"]
    if not is_headed and len(names) > 1:
        text = f"{names_of(names)} could each name the product. Which does?"
        reading.ask(Question(text, "product", (column.name for column in names)))
    elif not reading.products and len(free) == 1 and free[0].holds != "text":
        reading.products = free


def _categories(grid: Grid, cells: Codes) -> list[int]:
    """A pivot table's categories, if every row is one or is among those that add up to one."""
    values = np.nan_to_num(grid.numbers(cells.ravel())).reshape(cells.shape)
    totals = np.cumsum(values, axis=0)
    sums = totals.sum(axis=1)
    heads: list[int] = []
    start = 0
    while start < len(values):
        ends = np.flatnonzero(np.isclose(sums[start + 1 :] - sums[start], values[start].sum()))
        end = start + 1 + int(ends[-1]) if ends.size else start
        if end == start or not np.allclose(totals[end] - totals[start], values[start]):
            return []
        heads.append(start)
        start = end + 1
    # Rows may repeat each other, and a few small numbers may add up by chance.
    return heads if len(values) > 2 * len(heads) and values.size >= 20 and sums.any() else []
