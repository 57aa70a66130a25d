"""A row for each product, and a column for each period.

    product, store, Jan, Feb, Total
    Bread,   North, 610, 588, 1198

A column at the side may give the rest of the period: the year of the months, the week of the
weekdays, or the month of the days. Blocks may follow each other, each under headings of its own.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import InputError
from newsboy.common.formatting import plural
from newsboy.shop.allowance import SALES, reserve
from newsboy.shop.reading.choices import Choices, UnansweredError
from newsboy.shop.reading.columns.dated_headings import Header, find_period_headings, later_headings
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.period import Part, PeriodColumns, find_periods, holds_years
from newsboy.shop.reading.columns.rearranged import start_reading
from newsboy.shop.reading.columns.samples import holds_codes
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.blanks import filled_down
from newsboy.shop.reading.tables.dates import date_parts
from newsboy.shop.reading.tables.finding import column_names
from newsboy.shop.reading.tables.grid import Codes, Grid
from newsboy.shop.reading.tables.keys import count_of
from newsboy.shop.reading.tables.labels import read_label, without_caption
from newsboy.shop.reading.tables.sheets import Sheet
from newsboy.shop.reading.tables.table import Column, Table, list_rows, make_column, names_of
from newsboy.shop.reading.tables.totals import STALE_TOLERANCE, about_stale_subtotals, total_rows

# In cells. Nobody lays out a larger table with subtotals, and looking for them would take long.
_LARGEST_PIVOT = 1_000_000
# The numbers at the side that are no totals or the like.
_USEFUL_NUMBERS = ("price", "cost", "target", "store", "code", "product", "year", "month", "week")
# Fewer numbers than this may add up by chance.
_FEWEST_PIVOT_CELLS = 20


def fit(sheet: Sheet, choices: Choices) -> Interpretation:
    grid = sheet.grid
    header, rows = find_period_headings(grid)
    is_heading = later_headings(grid, header, rows)
    headings = np.append(header.row, rows[is_heading])
    rows, notes, doubts = _rows_of_products(grid, header, rows[~is_heading])
    heading_of_row = headings[headings.searchsorted(rows) - 1]
    side = _side_table(sheet, header, rows, notes)
    _add_corner(side, grid.codes[heading_of_row, 0], header)
    part, down = _periods_at_the_side(side, header, choices)

    cells = grid.codes[np.ix_(rows, header.places)]
    reserve((int(np.count_nonzero(cells)), SALES), is_kept=False)
    row, place = np.nonzero(cells)
    if not row.size:
        raise Misfit("the columns of periods are empty")
    period = Column("period", "dates", grid.codes[heading_of_row[row], header.places[place]])
    quantity = Column("quantity", "amounts", cells[row, place])
    longer = side.take(row)
    repeated = dict(zip(side.columns, longer.columns, strict=True))
    table = replace(longer, columns=[period, quantity, *repeated.values()])
    periods = {other: repeated[column] for other, column in down.items()} | {part: period}

    columns, interpretation = start_reading("periods_across", table, periods, choices)
    interpretation.quantities = [c for c in columns.table.columns if c.name == quantity.name][:1]
    interpretation.doubts += doubts
    _check_products(columns, interpretation)
    if rows.size > 1 and not side.columns and not is_heading.any() and choices.repeats is None:
        raise InputError(
            "The rows under the periods have no names. Add a first column that names each row's "
            "product."
        )
    return account_for_the_rest(columns, interpretation)


def _rows_of_products(
    grid: Grid, header: Header, rows: NDArray[np.intp]
) -> tuple[NDArray[np.intp], list[str], list[Doubt]]:
    notes = ["The periods run across the columns."]
    if rows.size and (totals := total_rows(grid, grid.codes[rows], rows)).any():
        count = plural(int(totals.sum()), "total row")
        notes.append(f"Skipped {count}: {list_rows(rows[totals] + 1)}.")
        rows = rows[~totals]
    if not rows.size:
        raise Misfit("there are only totals")
    cells = grid.codes[np.ix_(rows, header.places)]
    subtotals, stale = _categories(grid, cells) if cells.size <= _LARGEST_PIVOT else ([], [])
    if subtotals:
        notes.append(f"Skipped {plural(len(subtotals), 'subtotal')}.")
    return np.delete(rows, subtotals), notes, about_stale_subtotals(rows[stale] + 1)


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


def _add_corner(side: Table, corners: Codes, header: Header) -> None:
    """The first cell of each block's headings may give its week or its year."""
    first = without_caption(side.grid.texts[corners[0]])
    if header.unit == "weekday" and date_parts(first):
        side.columns.append(Column("week", "dates", corners))
    elif header.unit == "month" and (label := read_label(first)) and label.unit == "year":
        side.columns.append(Column("year", "row numbers", corners))


def _periods_at_the_side(
    side: Table, header: Header, choices: Choices
) -> tuple[Part, PeriodColumns]:
    """Which part of the period the headings give, and the columns that give the rest."""
    if header.unit.startswith("dated"):
        return "date", {}
    named = tuple(name for name in choices.date or () if side.find(name)) or None
    down = find_periods(side, named)[0]
    years = [down["year"]] if "year" in down else [c for c in side.columns if holds_years(side, c)]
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


def _check_products(columns: KnownColumns, interpretation: Interpretation) -> None:
    """Each name is in every period here, so that it repeats is no sign of a product."""
    if columns.choices.product is not None:
        return
    free = [c for c in columns.unsettled if c not in interpretation.quantities]
    free = [c for c in free if count_of(columns.key(c)) > 1]
    is_headed = any(purpose_of(c.name) in ("product", "code") for c in interpretation.products)
    names = [c for c in free if c.holds == "text" and not holds_codes(columns.table, c)]
    names = [column for column in names if purpose_of(column.name) == "unknown"]
    if not is_headed and len(names) > 1:
        text = f"{names_of(names)} could each name the product. Which does?"
        interpretation.ask(UnansweredError(text, "product", (column.name for column in names)))
    elif not interpretation.products and len(free) == 1 and free[0].holds != "text":
        interpretation.products = free


def _categories(grid: Grid, cells: Codes) -> tuple[list[int], list[int]]:
    """A pivot table's categories, if every row is one or is among those that add up to one.

    One of them may have gone stale, and the second list has that one.
    """
    values = np.nan_to_num(grid.numbers(cells.ravel())).reshape(cells.shape)
    totals = np.cumsum(values, axis=0)
    sums = totals.sum(axis=1)
    heads: list[int] = []
    stale: list[int] = []
    start = 0
    while start < len(values) - 1:
        misses = abs(sums[start + 1 :] - sums[start] - values[start].sum())
        end = start + 1 + int(np.flatnonzero(np.isclose(misses, misses.min()))[-1])
        if not np.allclose(totals[end] - totals[start], values[start]):
            if stale or misses.min() > STALE_TOLERANCE * values[start].sum():
                return [], []
            stale.append(start)
        heads.append(start)
        start = end + 1
    # A "category" with a single row under it is only a row that repeats another.
    sizes = np.diff(heads, append=len(values)) - 1
    has_several_rows = (sizes > 1)[~np.isin(heads, stale)].any()
    is_sure = has_several_rows and values.size >= _FEWEST_PIVOT_CELLS and sums.any()
    return (heads, stale) if is_sure and start == len(values) else ([], [])
