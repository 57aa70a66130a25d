"""Other layouts of a sales table, turned into one with a row for each entry."""

from collections import Counter
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import plural
from newsboy.numeric import numbered
from newsboy.tables.cells import Kind
from newsboy.tables.grid import Codes, Grid
from newsboy.tables.headings import purpose_of
from newsboy.tables.labels import read_label, read_labels
from newsboy.tables.table import Column, Table, make_column
from newsboy.tables.totals import total_rows

_TITLE_ROWS = 12
_LARGEST_PIVOT = 1_000_000


def periods_across(grid: Grid) -> Table | None:
    """A row for each product and a column for each period, if that is what the sheet is."""
    filled = np.flatnonzero(grid.codes.any(axis=1))
    for place, header in enumerate(filled[:-1][:_TITLE_ROWS]):
        rows = filled[place + 1 :]
        if (across := _period_columns(grid, grid.codes[header], grid.codes[rows[:50]])).size:
            break
    else:
        return None
    rows = rows[~total_rows(grid, grid.codes[rows], rows)]
    cells = grid.codes[np.ix_(rows, across)]
    subtotals = _group_heads(grid, cells) if cells.size <= _LARGEST_PIVOT else []
    rows, cells = np.delete(rows, subtotals), np.delete(cells, subtotals, axis=0)
    row, column = np.nonzero(cells)
    columns = [
        Column("period", "date", grid.codes[header, across][column]),
        Column("quantity", "amount", cells[row, column]),
    ]
    left_out = 0
    for place in np.setdiff1d(np.flatnonzero(grid.codes[rows].any(axis=0)), across):
        name, codes = grid.texts[grid.codes[header, place]], grid.codes[rows, place]
        if place > across[0] and purpose_of(name) not in ("price", "cost", "target"):
            left_out += 1
        else:
            found = make_column(grid, codes, name, name or f"column {place + 1}", alone=False)
            columns.append(
                Column(found.name, "text" if found.role == "date" else found.role, codes[row])
            )
    notes = ["The periods run across the columns."]
    notes += [f"Skipped {plural(len(subtotals), 'subtotal')}."] * bool(subtotals)
    notes += [f"Left out {plural(left_out, 'column')} of totals or the like."] * bool(left_out)
    return Table(grid, columns, rows[row] + 1, notes)


def unnested(table: Table) -> Table:
    """A pivot table whose first column has periods under products, or products under periods."""
    grid, (labels, *rest) = table.grid, table.columns
    distinct, place = numbered(labels.codes)
    if len(rest) != 1 or distinct.size > 5000:
        return table
    named = np.array([bool(label) for label in read_labels(grid.texts.take(distinct))])
    is_period = (named | (grid.kinds[distinct] == Kind.DATE))[place]
    heads, values = is_period == is_period[0], np.nan_to_num(grid.numbers(rest[0].codes))
    group = np.cumsum(heads) - 1
    sums = np.bincount(group, values * ~heads)
    if heads.all() or not np.allclose(sums, values[heads]):
        return table
    outer, inner = labels.codes[heads][group][~heads], labels.codes[~heads]
    periods, products = (outer, inner) if is_period[0] else (inner, outer)
    columns = [
        Column("period", "date", periods),
        Column("product", "text", products),
        replace(rest[0], codes=rest[0].codes[~heads]),
    ]
    notes = [*table.notes, f"Skipped {plural(int(heads.sum()), 'subtotal')}."]
    return Table(grid, columns, table.row_numbers[~heads], notes)


def filled_down(codes: Codes, least_share: float = 0.0) -> Codes:
    """Merged cells hold their text in the first row alone, and never twice in a row."""
    written = codes[codes > 0]
    if not codes[0] or (written[1:] == written[:-1]).any() or np.mean(codes == 0) <= least_share:
        return codes
    return codes[np.maximum.accumulate(np.where(codes > 0, np.arange(codes.size), 0))]


def _group_heads(grid: Grid, cells: Codes) -> list[int]:
    """A pivot table's categories, if every row is one or is among those that add up to one."""
    values = np.nan_to_num(grid.numbers(cells.ravel())).clip(-1e100, 1e100).reshape(cells.shape)
    heads, start, totals = list[int](), 0, np.cumsum(values, axis=0)
    sums = totals.sum(axis=1)
    while start < len(values):
        ends = np.flatnonzero(np.isclose(sums[start + 1 :] - sums[start], values[start].sum()))
        end = start + 1 + int(ends[-1]) if ends.size else start
        if end == start or not np.allclose(totals[end] - totals[start], values[start]):
            return []
        heads, start = [*heads, start], end + 1
    # Rows may repeat each other, and a few small numbers may add up by chance.
    return heads if len(values) > 2 * len(heads) and values.size >= 20 and sums.any() else []


def _period_columns(grid: Grid, header: Codes, below: Codes) -> NDArray[np.intp]:
    kinds, texts, numbers = grid.kinds[header], grid.texts.take(header), grid.numbers(header)
    units: list[str | None] = [
        "day" if kind == Kind.DATE else label.unit if label and kind == Kind.TEXT else None
        for kind, label in zip(kinds, read_labels(texts), strict=True)
    ]
    counted = numbers[kinds == Kind.NUMBER]
    headed = kinds[0] == Kind.BLANK or purpose_of(texts[0]) in ("product", "store", "id", "group")
    years = counted.size > 1 and all(read_label(f"{year:g}") for year in counted)
    first = grid.kinds[below[0, 0]]
    runs_on = counted.size > 1 and (np.diff(counted) == 1).all() and first != Kind.DATE
    if (
        runs_on
        and (years or (headed and first == Kind.TEXT))
        and not read_label(grid.texts[below[0, 0]])
    ):
        units = ["number" if kind == Kind.NUMBER else None for kind in kinds]
    numeric = np.isin(grid.kinds[below], (Kind.DATE, Kind.TEXT)).mean(axis=0) < 0.5
    (unit, count), *_ = Counter(u for u in units if u).most_common() or [("", 0)]
    found = np.flatnonzero((np.array(units) == unit) & numeric)
    # Products may be called P1 and P2, but then there is a column of dates.
    dated_rows = unit == "step" and (grid.kinds[below] == Kind.DATE).any()
    return found if count > 1 and found.size > 1 and not dated_rows else found[:0]
