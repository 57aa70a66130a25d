"""What was read, as a small table that an owner can check against the till."""

from typing import NamedTuple

import numpy as np
import streamlit as st

from newsboy.formatting import listed, number, plural, quote
from newsboy.history.calendar import label_of
from newsboy.history.sales import Sales
from newsboy.history.shop_files import Understood
from newsboy.layouts.choices import LAYOUTS
from newsboy.layouts.reading import names_of
from newsboy.tables.table import Table
from newsboy.ui.shell import show

_PERIODS = 7
_PRODUCTS = 6
_MOST_REMARKS = 20


class Read(NamedTuple):
    sales: Sales
    exports: list[Understood]


def table(read: Read) -> None:
    sales = read.sales
    if sales.dates is None:
        labels = [f"Period {n + 1:,}" for n in range(sales.periods.size)[-_PERIODS:]]
    else:
        labels = [label_of(day, sales.unit) for day in sales.dates[-_PERIODS:]]
    rows = []
    for product in sales.products[:_PRODUCTS]:
        values = sales.history(product).values
        rows.append((product, np.pad(values, (sales.periods.size - values.size, 0))))
    if others := len(sales.products) - len(rows):
        rest = (sales.totals - sum(values for _, values in rows)).round(6)
        rows.append((plural(others, "other product"), rest))
    if len(rows) > 1:
        rows.append(("All together", sales.totals))
    cells = [
        [name, *(number(x, 8) for x in (*sold[-_PERIODS:], sold.sum()))] for name, sold in rows
    ]
    head = ["Sold", *labels, f"All {plural(sales.periods.size, sales.unit)}"]
    shaded = [len(rows) - 1] if len(rows) > 1 else []
    st.html(show.table_html("What was read", head, cells, marks=False, shaded=shaded))
    said = [*map(_summary, read.exports[-3:]), *sales.doubts[6:], *sales.remarks]
    st.caption(show.literal(" ".join(said[:_MOST_REMARKS])))


def first_rows(table: Table) -> None:
    columns = table.columns[:12]
    cells = [table.grid.texts.take(column.codes[:4]) for column in columns]
    rows = [
        [str(row_number), *(text[:40] for text in row)]
        for row_number, *row in zip(table.row_numbers[:4], *cells, strict=True)
    ]
    show.table("The file's first rows", ["Row", *(c.name for c in columns)], rows, marks=False)


def _summary(export: Understood) -> str:
    reading, parts = export.reading, []
    if reading.periods:
        parts.append(f"dates from {names_of(list(reading.periods.values()))}")
    if reading.products:
        parts.append(f"products from {names_of(reading.products)}")
    if len(reading.quantities) > 3:
        parts.append(f"quantities from {len(reading.quantities):,} columns")
    elif reading.quantities:
        parts.append(f"quantities from {names_of(reading.quantities)}")
    else:
        parts.append("one unit for each row")
    return f"Read {quote(export.name)} as {LAYOUTS[reading.layout]}, with {listed(parts)}."
