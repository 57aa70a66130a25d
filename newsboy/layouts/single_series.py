"""The sales of one product, which the table does not name.

2024-03-01, 21
"""

from newsboy.layouts.columns import Columns
from newsboy.layouts.product_columns import product_columns, without_products
from newsboy.layouts.quantity_column import settle_quantity
from newsboy.layouts.reading import Misfit, Reading, names_of
from newsboy.layouts.roles import account_for_the_rest


def fit(columns: Columns) -> Reading:
    reading = without_products(columns, "single_series")
    found = product_columns(columns, reading)
    if not columns.choices.layout and len(found.columns) > 1 and found.is_sure:
        raise Misfit(f"{names_of(found.columns)} could each be a product")
    settle_quantity(columns, reading)
    if len(reading.quantities) > 1:
        raise Misfit("several columns are named as quantities")
    return account_for_the_rest(columns, reading)
