"""A row for each sale, as on a till roll.

2024-03-01 09:58, receipt 17, Bread, 2
"""

from newsboy.layouts.baskets import COUNTED
from newsboy.layouts.columns import Columns
from newsboy.layouts.product_column import find_product
from newsboy.layouts.quantity_column import number_columns, settle_quantity
from newsboy.layouts.reading import Misfit, Reading, Role
from newsboy.layouts.roles import account_for_the_rest
from newsboy.layouts.structure import share_matching


def fit(columns: Columns) -> Reading:
    reading = with_products(columns, "sale_rows")
    reading.rows_are_sales = True
    if not (columns.choices.layout or has_sale_rows(columns, reading)):
        raise Misfit("it has no times, no receipts, and few rows that repeat a product and a date")
    settle_quantity(columns, reading)
    return account_for_the_rest(columns, reading)


def with_products(columns: Columns, layout: str) -> Reading:
    """The start of a reading in which a column names each row's product."""
    found, reading = find_product(columns), columns.reading(layout)
    if not found.columns:
        raise Misfit("no column names products")
    if not columns.periods and columns.choices.date is None:
        raise Misfit("no column says when they were sold")
    reading.products = found.columns
    if found.question:
        reading.ask(found.question)
    return reading


def has_sale_rows(columns: Columns, reading: Reading) -> bool:
    if columns.choices.count_rows or columns.are_sales(reading.products):
        return True
    has_counts = share_matching(columns.table, reading.products[0], COUNTED) > 0
    has_ids = any(column.holds == "row numbers" for column in columns.table.columns)
    has_quantities = columns.choices.quantity or number_columns(columns, reading)
    return not has_quantities and (
        has_counts or (has_ids and columns.periods_repeat and not columns.having(Role.TAKINGS))
    )
