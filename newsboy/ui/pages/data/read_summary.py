"""What was read, as a small table that an owner can check against the till."""

from typing import NamedTuple

import numpy as np
import streamlit as st

from newsboy.common.formatting import listed, number, plural, quote
from newsboy.shop.files.shop_files import InterpretedExport
from newsboy.shop.reading.choices import LAYOUTS
from newsboy.shop.reading.tables.table import names_of
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.periods import label_of
from newsboy.ui.shell import show

_PERIODS = 7
_PRODUCTS = 6
_MOST_REMARKS = 20


class ReadSales(NamedTuple):
    sales: Sales
    exports: list[InterpretedExport]


def table(read: ReadSales) -> None:
    sales = read.sales
    totals(sales)
    said = [*map(_summary, read.exports[-3:]), *sales.doubts[6:], *sales.remarks]
    st.caption(show.literal(" ".join(said[:_MOST_REMARKS])))


def totals(sales: Sales) -> None:
    if sales.dates is None:
        labels = [f"Period {n + 1:,}" for n in range(sales.periods.size)[-_PERIODS:]]
    else:
        labels = [label_of(day, sales.unit) for day in sales.periods[-_PERIODS:]]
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


def _summary(export: InterpretedExport) -> str:
    interpretation, parts = export.interpretation, []
    if interpretation.periods:
        parts.append(f"dates from {names_of(list(interpretation.periods.values()))}")
    if interpretation.products:
        parts.append(f"products from {names_of(interpretation.products)}")
    if len(interpretation.quantities) > 3:
        parts.append(f"quantities from {len(interpretation.quantities):,} columns")
    elif interpretation.quantities:
        parts.append(f"quantities from {names_of(interpretation.quantities)}")
    else:
        parts.append("one unit for each row")
    return f"Read {quote(export.name)} as {LAYOUTS[interpretation.layout]}, with {listed(parts)}."
