"""A pivot table whose first column has periods under products, or products under periods.

Row Labels, Sum of sold
Bread,      45
2024-03-01, 21
2024-03-02, 24
"""

from dataclasses import replace

import numpy as np

from newsboy.common.formatting import plural
from newsboy.common.numeric import numbered
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.quantity import settle_quantity
from newsboy.shop.reading.columns.rearranged import start_reading
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import date_parts, month_number
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.labels import read_labels
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.tables.totals import STALE_TOLERANCE, about_stale_subtotals
from newsboy.shop.reading.tables.yearless import read_yearless

# Each label takes a call of Python to read, and a pivot table is made to be read by people.
_MOST_LABELS = 5000
_SHARE_THAT_ADDS_UP = 0.5


def fit(table: Table, choices: Choices) -> Interpretation:
    table = _without_months(table)
    labels, *values = table.columns
    is_period = _are_periods(table, labels)
    heads = is_period == is_period[0]
    if heads.all() or not values or not labels.codes.all():
        raise Misfit("its first column does not hold both periods and names")
    groups = np.cumsum(heads) - 1
    is_blank = not any(column.codes[heads].any() for column in values)
    adds_up = max((_adds_up(table, column, heads) for column in values), key=np.sum)
    # A single row under a heading may equal it by chance.
    is_near = max((_adds_up(table, c, heads, STALE_TOLERANCE) for c in values), key=np.sum)
    mostly_adds_up = np.mean(is_near & (np.bincount(groups, ~heads) > 1)) >= _SHARE_THAT_ADDS_UP
    if not (is_blank or choices.layout or adds_up.all() or mostly_adds_up):
        raise Misfit("the rows under each heading do not add up to it")

    outer, inner = labels.codes[heads][groups][~heads], labels.codes[~heads]
    period = Column("period", "dates", outer if is_period[0] else inner)
    product = Column("product", "text", inner if is_period[0] else outer)
    stale = table.row_numbers[heads][~(adds_up | is_blank)]
    rows = table.take(np.flatnonzero(~heads))
    notes = [] if is_blank else [f"Skipped {plural(int(heads.sum()), 'subtotal')}."]
    table = replace(rows, columns=[period, product, *rows.columns[1:]], notes=table.notes + notes)

    columns, interpretation = start_reading("pivot", table, {"date": period}, choices)
    interpretation.rows_are_sales = is_blank and columns.are_sales(interpretation.products)
    interpretation.doubts += about_stale_subtotals(stale)
    settle_quantity(columns, interpretation)
    return account_for_the_rest(columns, interpretation)


def _without_months(table: Table) -> Table:
    """Excel puts each run of days under its month, whose row is only one more subtotal."""
    distinct, place = numbered(table.columns[0].codes)
    if distinct.size > _MOST_LABELS:
        return table
    texts = table.grid.texts.take(distinct)
    is_day = np.array([bool(date_parts(text) or read_yearless(text)) for text in texts])[place]
    is_month = np.array([bool(month_number(text)) for text in texts])[place]
    above_days = np.append(is_day[1:], False) & ~is_day
    # A product may be called Mars, but then other names stand right above days too.
    if not (above_days.any() and is_month[above_days].all()) or above_days[0]:
        return table
    return table.take(np.flatnonzero(~above_days))


def _are_periods(table: Table, labels: Column) -> Mask:
    distinct, place = numbered(labels.codes)
    if distinct.size > _MOST_LABELS:
        raise Misfit(f"its first column has over {_MOST_LABELS:,} different labels")
    is_date = table.grid.kinds[distinct] == CellKind.DATE
    if is_date.any():  # Then a product may be called Mars or P1.
        return is_date[place]
    return np.array([bool(label) for label in read_labels(table.grid.texts.take(distinct))])[place]


def _adds_up(table: Table, column: Column, heads: Mask, tolerance: float = 1e-5) -> Mask:
    """For each heading, whether it has the sum of the rows under it."""
    values = np.nan_to_num(table.grid.numbers(column.codes))
    sums = np.bincount(np.cumsum(heads) - 1, np.where(heads, 0, values))
    return np.isclose(sums, values[heads], rtol=tolerance) & values.any()
