"""The sales of one product, which the table does not name.

2024-03-01, 21
"""

from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.quantity import settle_quantity
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.layouts.column_per_product import (
    are_parts_of_a_day,
    product_columns,
    without_products,
)
from newsboy.shop.reading.tables.table import names_of


def fit(columns: KnownColumns) -> Interpretation:
    interpretation = without_products(columns, "single_series")
    found = product_columns(columns, interpretation)
    if are_parts_of_a_day(found.columns):
        interpretation.quantities = found.columns
    elif not columns.choices.layout and len(found.columns) > 1 and found.is_sure:
        raise Misfit(f"{names_of(found.columns)} could each be a product")
    else:
        settle_quantity(columns, interpretation)
    return account_for_the_rest(columns, interpretation)
