"""A row for each period and product, with the total that was sold.

2024-03-01, Bread, 21
"""

import re

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.quantity import settle_quantity
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.headings import words_of
from newsboy.shop.reading.layouts.row_per_sale import has_sale_rows, with_products
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.keys import combined, count_of

_FIRST_OR_LAST = re.compile(
    r"\b(first|last|latest|recent|(erste|letzte|dernier|premier|ultim|laatst)\w*|zuletzt|son|ilk)\b"
)


def fit(columns: KnownColumns) -> Interpretation:
    interpretation = with_products(columns, "period_rows")
    if not columns.choices.layout and has_sale_rows(columns, interpretation):
        raise Misfit("its rows are single sales")
    _refuse_summary(columns, interpretation)
    settle_quantity(columns, interpretation)
    return account_for_the_rest(columns, interpretation)


def _refuse_summary(columns: KnownColumns, interpretation: Interpretation) -> None:
    dates = [c for c in columns.periods.values() if _FIRST_OR_LAST.search(words_of(c.name))]
    rows = combined(
        *map(columns.key, [*interpretation.products, *columns.having(ColumnRole.STORE)])
    )
    if dates and columns.choices.date is None and count_of(rows) == rows.size > 1:
        raise InputError(
            f"The file is a summary of items: each has one row, and {quote(dates[0].name)} does "
            "not say when all of it was sold. Export the sales by date."
        )
