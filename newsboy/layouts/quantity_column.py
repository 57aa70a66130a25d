"""Finding the column that says how many were sold, in a table with one such column."""

import re

import numpy as np

from newsboy.formatting import quote
from newsboy.layouts.choices import Question
from newsboy.layouts.columns import Columns
from newsboy.layouts.headings import purpose_of, words_of
from newsboy.layouts.reading import Reading, Role, names_of
from newsboy.layouts.structure import (
    Key,
    are_whole,
    combined,
    count_of,
    determines,
    key_of,
    sample_of,
)
from newsboy.tables.amounts import check_formulas
from newsboy.tables.table import Column

_UNITS_OR_MONEY = re.compile(r"\b(amount|value)\b")
_COULD_BE_SOLD = ("quantity", "sales", "unknown", "product", "group", "kind")


def number_columns(columns: Columns, reading: Reading) -> list[Column]:
    """Those that could hold quantities."""
    found = []
    for column in columns.unsettled:
        if column not in reading.products and purpose_of(column.name) in _COULD_BE_SOLD:
            check_formulas(columns.table, column)
            if column.holds != "text" and not columns.is_money(column):
                found.append(column)
    return found


def settle_quantity(columns: Columns, reading: Reading) -> None:
    """Give the reading its quantity, or none if its rows are to be counted, or a question."""
    choices = columns.choices
    if choices.quantity or choices.count_rows:
        reading.quantities = [columns.table.named(n, "quantity") for n in choices.quantity or ()]
    elif not ask_about_unread_quantities(columns, reading):
        _find_quantity(columns, reading)
    if (
        columns.line_total
        and reading.quantities[:1]
        and reading.quantities[0] in columns.line_total.factors
    ):
        price = next(c for c in columns.line_total.factors if c is not reading.quantities[0])
        if price not in reading.products:
            reading.roles |= {price: Role.PRICE, columns.line_total.total: Role.TAKINGS}


def ask_about_unread_quantities(columns: Columns, reading: Reading) -> bool:
    for column in columns.unsettled:
        is_unread = column.holds == "text" and column not in reading.products
        if is_unread and purpose_of(column.name) == "quantity":
            check_formulas(columns.table, column)
            text = (
                f"{quote(column.name)} should hold the quantities, but has cells like "
                f"{quote(columns.table.grid.texts[column.codes.max()])}. Write them as plain "
                "numbers, or choose another column."
            )
            reading.ask(Question(text, "quantity"))
            return True
    return False


def _find_quantity(columns: Columns, reading: Reading) -> None:
    numbers = number_columns(columns, reading)
    named = [column for column in numbers if purpose_of(column.name) == "quantity"]
    counted = _count_by_takings(columns, reading, numbers)
    if len(named) == 1 or (counted and (counted in named or not named)):
        reading.quantities = named if len(named) == 1 else [counted] if counted else []
        return
    if reading.rows_are_sales and not named:  # On a till roll, "sales" with decimals are takings.
        numbers = [
            c for c in numbers if purpose_of(c.name) != "sales" or are_whole(columns.table, c)
        ]
    if len(candidates := named or numbers) > 1:
        text = f"{names_of(candidates)} could each be the quantity sold. Which is?"
        reading.ask(Question(text, "quantity", (column.name for column in candidates)))
    elif candidates:
        _take_only_numbers(columns, reading, candidates[0])
    else:
        _do_without_numbers(columns, reading)


def _take_only_numbers(columns: Columns, reading: Reading, column: Column) -> None:
    if purpose_of(column.name) == "sales":
        if _UNITS_OR_MONEY.search(words_of(column.name)):
            reading.doubts.append(
                f"{quote(column.name)} was read as units. If it is money, the orders are money too."
            )
    elif reading.rows_are_sales or _looks_like_money(columns, reading, column):
        text = f"Take the quantity sold from {quote(column.name)}, or count each row as one unit?"
        reading.ask(Question(text, "quantity", [column.name]))
        return
    reading.quantities = [column]


def _do_without_numbers(columns: Columns, reading: Reading) -> None:
    """Each row of a till roll is one unit. A table of periods may have only its takings."""
    sales = [c for c in columns.unsettled if purpose_of(c.name) == "sales" and c.holds != "text"]
    takings = [c for c in columns.having(Role.TAKINGS) if c.holds == "amounts"]
    if reading.rows_are_sales and reading.products:
        if sales or takings:
            reading.doubts.append("There is no column of quantities, so the rows were counted.")
        return
    is_long = (
        reading.products and count_of(columns.period_key) >= 14 and _is_dense(columns, reading)
    )
    money = sales or (takings if is_long else [])
    if len(money) == 1 and not reading.rows_are_sales:
        reading.quantities = money
        reading.doubts.append(f"{quote(money[0].name)} is money, so orders will be money too.")
    else:
        text = f"No column looks like a quantity sold, among {names_of(columns.table.columns)}."
        reading.ask(Question(text, "quantity"))


def _count_by_takings(columns: Columns, reading: Reading, numbers: list[Column]) -> Column | None:
    """The count is the factor of the takings that varies within a product. The price does not."""
    products = _product_key(columns, reading)
    if columns.line_total:
        factors = columns.line_total.factors
        prices = [c for c in factors if columns.roles.get(c) is Role.PRICE] or [
            c for c in factors if determines(products, key_of(c.codes), 0.8)
        ]
        counts = [column for column in factors if column not in prices and column in numbers]
        return counts[0] if len(prices) == len(counts) == 1 else None
    totals = [
        c for c in columns.table.columns if c.holds == "amounts" and not are_whole(columns.table, c)
    ]
    for count in [column for column in numbers[:12] if are_whole(columns.table, column)]:
        sold = columns.table.grid.numbers(count.codes)
        some = sold > 0
        # Equal counts of a product have equal totals in any case, so there must be others.
        if count_of(combined(products, key_of(count.codes))) < count_of(products) + 2:
            continue
        for total in totals[:12]:
            prices_paid = np.nan_to_num(columns.table.grid.numbers(total.codes)[some] / sold[some])
            cents = key_of(np.rint(100 * prices_paid.clip(-1e12, 1e12)).astype(np.intp))
            if some.any() and determines(products[some], cents, 0.95):
                return count
    return None


def _looks_like_money(columns: Columns, reading: Reading, column: Column) -> bool:
    """A small till roll with no times looks like a table of periods, but for its numbers."""
    if not reading.products:
        return False
    products = _product_key(columns, reading)
    is_price = products.size > 2 * count_of(products) and determines(products, key_of(column.codes))
    has_cents = np.mean(sample_of(columns.table, column) % 1 > 0) > 0.3
    return bool(is_price or (has_cents and not _is_dense(columns, reading)))


def _is_dense(columns: Columns, reading: Reading) -> bool:
    """Whether most products have a row in most periods."""
    products, periods = _product_key(columns, reading), columns.period_key
    return count_of(combined(products, periods)) > 0.6 * count_of(products) * count_of(periods)


def _product_key(columns: Columns, reading: Reading) -> Key:
    return combined(np.zeros_like(columns.period_key), *map(columns.key, reading.products))
