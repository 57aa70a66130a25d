"""A row for each period and product, with the total that was sold.

2024-03-01, Bread, 21
"""

from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.quantity import settle_quantity
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.layouts.row_per_sale import has_sale_rows, with_products


def fit(columns: KnownColumns) -> Interpretation:
    interpretation = with_products(columns, "period_rows")
    if not columns.choices.layout and has_sale_rows(columns, interpretation):
        raise Misfit("its rows are single sales")
    settle_quantity(columns, interpretation)
    return account_for_the_rest(columns, interpretation)
