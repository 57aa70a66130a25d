"""A row for each period and product, with the total that was sold.

2024-03-01, Bread, 21
"""

from newsboy.layouts.columns import Columns
from newsboy.layouts.quantity_column import settle_quantity
from newsboy.layouts.reading import Misfit, Reading
from newsboy.layouts.roles import account_for_the_rest
from newsboy.layouts.sale_rows import has_sale_rows, with_products


def fit(columns: Columns) -> Reading:
    reading = with_products(columns, "period_rows")
    if not columns.choices.layout and has_sale_rows(columns, reading):
        raise Misfit("its rows are single sales")
    settle_quantity(columns, reading)
    return account_for_the_rest(columns, reading)
