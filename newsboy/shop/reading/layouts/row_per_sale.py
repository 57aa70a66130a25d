"""A row for each sale, as on a till roll.

2024-03-01 09:58, receipt 17, Bread, 2
"""

from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.product import find_product
from newsboy.shop.reading.columns.quantity import number_columns, settle_quantity
from newsboy.shop.reading.columns.samples import share_matching
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.words import COUNTED


def fit(columns: KnownColumns) -> Interpretation:
    interpretation = with_products(columns, "sale_rows")
    interpretation.rows_are_sales = True
    if not (columns.choices.layout or has_sale_rows(columns, interpretation)):
        raise Misfit("it has no times, no receipts, and few rows that repeat a product and a date")
    settle_quantity(columns, interpretation)
    return account_for_the_rest(columns, interpretation)


def with_products(columns: KnownColumns, layout: str) -> Interpretation:
    """The start of an interpretation in which a column names each row's product."""
    found, interpretation = find_product(columns), columns.interpretation(layout)
    if not found.columns:
        raise Misfit("no column names products")
    if not columns.periods and columns.choices.date is None:
        raise Misfit("no column says when they were sold")
    interpretation.products = found.columns
    if found.question:
        interpretation.ask(found.question)
    return interpretation


def has_sale_rows(columns: KnownColumns, interpretation: Interpretation) -> bool:
    if columns.choices.count_rows or columns.are_sales(interpretation.products):
        return True
    has_counts = share_matching(columns.table, interpretation.products[0], COUNTED) > 0
    has_ids = any(column.holds == "row numbers" for column in columns.table.columns)
    has_quantities = columns.choices.quantity or number_columns(columns, interpretation)
    return not has_quantities and (
        has_counts
        or (has_ids and columns.periods_repeat and not columns.having(ColumnRole.TAKINGS))
    )
