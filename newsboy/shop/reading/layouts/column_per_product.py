"""A column for each product, with one row or many for each period.

date,       Bread, Tart
2024-03-01, 21,    4
"""

import numpy as np

from newsboy.common.formatting import quote
from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.period import why_undated
from newsboy.shop.reading.columns.product import Found, find_product
from newsboy.shop.reading.columns.quantity import ask_about_unread_quantities, number_columns
from newsboy.shop.reading.columns.samples import sample_of
from newsboy.shop.reading.columns.status import is_flag
from newsboy.shop.reading.columns.sums import find_subtotals, find_sum
from newsboy.shop.reading.columns.unused import account_for_the_rest, could_be_product_codes
from newsboy.shop.reading.columns.weekday import holds_weekdays
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import could_name_a_product, names_part_of_day, purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.table import Column, names_of

# In fewer rows, one column may be the sum of the others by chance.
_FEWEST_ROWS_WITH_A_SUM = 3


def fit(columns: KnownColumns) -> Interpretation:
    interpretation = without_products(columns, "product_columns")
    interpretation.quantities = product_columns(columns, interpretation).columns
    if len(interpretation.quantities) < (1 if columns.choices.layout else 2):
        raise Misfit("fewer than two columns hold quantities")
    if not columns.choices.layout and are_parts_of_a_day(interpretation.quantities):
        raise Misfit("its columns are parts of a day")
    for column in interpretation.quantities:
        interpretation.roles.pop(column, None)
    if not columns.choices.quantity:
        ask_about_unread_quantities(columns, interpretation)
        for column in interpretation.quantities:
            if could_be_product_codes(columns, interpretation, column):
                text = f"Does {quote(column.name)} hold the codes of products?"
                interpretation.ask(UnansweredError(text, "product", [column.name]))
    if not columns.periods and columns.choices.date is None:
        interpretation.doubts.append(
            Doubt("The file has no dates, so each row was read as one period.")
        )
    return account_for_the_rest(columns, interpretation)


def are_parts_of_a_day(quantities: list[Column]) -> bool:
    return len(quantities) > 1 and all(names_part_of_day(column.name) for column in quantities)


def without_products(columns: KnownColumns, layout: str) -> Interpretation:
    """The start of an interpretation in which no column names products."""
    found, choices = find_product(columns), columns.choices
    if found.columns and (choices.product or (found.is_sure and not choices.layout)):
        raise Misfit(f"{names_of(found.columns)} names products")
    if not columns.periods and choices.date is None:
        if columns.tells_sales_apart:
            raise Misfit("its rows are single sales with no date")
        if reason := why_undated(columns.table):
            raise Misfit(reason)
    interpretation = columns.interpretation(layout)
    interpretation.rows_are_sales = choices.count_rows or columns.are_sales([])
    return interpretation


def product_columns(columns: KnownColumns, interpretation: Interpretation) -> Found:
    """The columns that would be products. It is not sure if one may be the sales of them all."""
    choices = columns.choices
    if choices.quantity or choices.count_rows:
        return Found([columns.table.named(name, "quantity") for name in choices.quantity or ()])
    numbers = number_columns(columns, interpretation)
    samples = np.nan_to_num([sample_of(columns.table, column) for column in numbers]).T
    if (
        numbers
        and len(samples) >= _FEWEST_ROWS_WITH_A_SUM
        and (total := find_sum(samples)) is not None
        and not columns.is_known_product(numbers[total])
    ):
        interpretation.notes.append(
            f"Left out {quote(numbers.pop(total).name)}, the sum of the others."
        )
    if subtotals := find_subtotals(columns.table, numbers):
        numbers = [column for column in numbers if column not in subtotals]
        interpretation.notes.append(
            f"Left out what only adds up other columns: {names_of(subtotals)}."
        )
    named = [c for c in numbers if purpose_of(c.name) in ("quantity", "sales")]
    if len(named) == 1 and len(numbers) <= 2 and not choices.layout:
        is_clear = len(numbers) == 1 or purpose_of(named[0].name) == "quantity"
        return Found(named if is_clear else numbers, is_sure=is_clear)
    if numbers:
        numbers = [c for c in columns.table.columns if c in numbers or _is_misnamed(columns, c)]
    return Found(numbers, is_sure=len(named) != 1)


def _is_misnamed(columns: KnownColumns, column: Column) -> bool:
    """A "Country loaf" is no store, and "Baked beans" are no stock."""
    role = columns.roles.get(column)
    if (
        column.holds != "amounts"
        or role is ColumnRole.ANSWERED
        or column.name in columns.choices.roles
        or holds_weekdays(columns.table, column, columns.periods)
        or column in columns.periods.values()
    ):
        return False
    if purpose_of(column.name) in ("unknown", "price", "cost", "money", "left", "sold_out"):
        return False
    values = sample_of(columns.table, column)
    is_count = not ((values < 0) | (values % 1 > 0)).any()
    return could_name_a_product(column.name) and is_count and not is_flag(columns.table, column)
