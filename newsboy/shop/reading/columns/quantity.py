"""Finding the column that says how many were sold, in a table with one such column."""

import re

import numpy as np

from newsboy.common.formatting import quote
from newsboy.common.numeric import Array
from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.samples import are_whole, sample_of
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of, words_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.amounts import check_formulas
from newsboy.shop.reading.tables.keys import (
    Key,
    combined,
    count_of,
    determines,
    has_most_pairs,
    key_of,
)
from newsboy.shop.reading.tables.table import Column, names_of
from newsboy.shop.reading.words import plain

_MAY_BE_MONEY = re.compile(
    r"\b(amount|value|paid|betrag|wert|summe|bedrag|waarde|valor|valore|valeur|importo|deger|eur|"
    r"usd|gbp|chf)\b|[$£€¥₺₹]",
    re.IGNORECASE,
)
# Unlike "Qty", these may head money too.
_SOLD = ("sold", "verkauft", "verkocht")
_COULD_BE_SOLD = ("quantity", "sales", "unknown", "product", "group", "kind")
# A number that never changes for a product is its price, if products have over so many rows each.
_ROWS_THAT_SHOW_A_PRICE = 2
# In fewer rows, quantities may be multiples of their prices by chance.
_FEWEST_MULTIPLES = 6
# Weights have decimals now and then, but prices have them in more than this share of the rows.
_SHARE_WITH_CENTS = 0.3


def number_columns(columns: KnownColumns, interpretation: Interpretation) -> list[Column]:
    """Those that could hold quantities."""
    found = []
    for column in columns.unsettled:
        could_be_sold = purpose_of(column.name) in _COULD_BE_SOLD or columns.is_known_product(
            column
        )
        if could_be_sold and column not in interpretation.products:
            check_formulas(columns.table, column)
            if column.holds != "text" and not columns.is_money(column):
                found.append(column)
    return found


def settle_quantity(columns: KnownColumns, interpretation: Interpretation) -> None:
    """Give the interpretation its quantity, none if its rows are to be counted, or a question."""
    choices = columns.choices
    if choices.quantity or choices.count_rows:
        interpretation.quantities = [
            columns.table.named(n, "quantity") for n in choices.quantity or ()
        ]
    elif not ask_about_unread_quantities(columns, interpretation):
        _find_quantity(columns, interpretation)


def ask_about_unread_quantities(columns: KnownColumns, interpretation: Interpretation) -> bool:
    for column in columns.unsettled:
        is_unread = column.holds == "text" and column not in interpretation.products
        if is_unread and purpose_of(column.name) == "quantity":
            check_formulas(columns.table, column)
            text = (
                f"{quote(column.name)} should hold the quantities, but has cells like "
                f"{quote(columns.table.grid.texts[column.codes.max()])}. Write them as plain "
                "numbers, or choose another column."
            )
            interpretation.ask(UnansweredError(text, "quantity"))
            return True
    return False


def _find_quantity(columns: KnownColumns, interpretation: Interpretation) -> None:
    numbers = number_columns(columns, interpretation)
    headed = [c for c in numbers if purpose_of(c.name) == "quantity"]
    named = _different(columns, [c for c in headed if plain(c.name) == "demand"] or headed)
    # On a till roll, "sales" with decimals are takings.
    if interpretation.rows_are_sales:
        numbers = [
            c for c in numbers if purpose_of(c.name) != "sales" or are_whole(columns.table, c)
        ]
    if len(candidates := named or numbers) > 1:
        text = f"{names_of(candidates)} could each be the quantity sold, or add up to it."
        interpretation.ask(
            UnansweredError(text, "quantity", (column.name for column in candidates))
        )
        interpretation.quantities = candidates[:1]
    elif candidates:
        _take_the_only(columns, interpretation, candidates[0])
    else:
        _do_without_numbers(columns, interpretation)


def _different(columns: KnownColumns, candidates: list[Column]) -> list[Column]:
    """Between two columns with the same numbers, there is nothing to choose."""
    if len(candidates) < 2:
        return candidates
    by_numbers = {columns.table.grid.numbers(c.codes).tobytes(): c for c in candidates[::-1]}
    return [column for column in candidates if column in by_numbers.values()]


def _take_the_only(columns: KnownColumns, interpretation: Interpretation, column: Column) -> None:
    interpretation.quantities = [column]
    name, purpose = quote(column.name), purpose_of(column.name)
    could_be_money = purpose != "quantity" or words_of(column.name) in _SOLD
    if could_be_money and (price := _price_that_divides(columns, column)):
        why = f"{name} is always a whole multiple of {quote(price.name)}, so it may be takings."
        _ask_whether_money(interpretation, why)
    elif purpose not in ("quantity", "sales") and (
        interpretation.rows_are_sales or _looks_like_money(columns, interpretation, column)
    ):
        text = f"Take the quantity sold from {name}, or count each row as one unit?"
        interpretation.ask(UnansweredError(text, "quantity", [column.name]))
    elif purpose != "quantity" and _MAY_BE_MONEY.search(f"{column.name} {words_of(column.name)}"):
        _ask_whether_money(interpretation, f"{name} may be units or money.")


def _ask_whether_money(interpretation: Interpretation, why: str) -> None:
    text = f"{why} Orders from money are in money too. Is it the quantity to order by?"
    interpretation.ask(UnansweredError(text, "quantity", [interpretation.quantities[0].name]))


def _price_that_divides(columns: KnownColumns, column: Column) -> Column | None:
    """The price of which each value is a whole multiple, as takings are.

    Round quantities can be too, but then they are also multiples of the highest price.
    """
    values = sample_of(columns.table, column)
    if values.size < _FEWEST_MULTIPLES or np.unique(values).size < _FEWEST_MULTIPLES / 2:
        return None
    for price in columns.having(ColumnRole.PRICE):
        own = sample_of(columns.table, price)
        if not (own > 0).all():
            continue
        is_chance = are_whole(columns.table, column) and _are_multiples(values, own.max())
        if _are_multiples(values, own) and not is_chance:
            return price
    return None


def _are_multiples(values: Array, prices: Array | float) -> bool:
    return bool((abs(values - np.rint(values / prices) * prices) < 0.005).all())


def _do_without_numbers(columns: KnownColumns, interpretation: Interpretation) -> None:
    """Each row of a till roll is one unit. A table of periods may have only its takings."""
    sales = [c for c in columns.unsettled if purpose_of(c.name) == "sales" and c.holds != "text"]
    takings = [c for c in columns.having(ColumnRole.TAKINGS) if c.holds == "amounts"]
    if interpretation.rows_are_sales and interpretation.products:
        if sales or takings:
            interpretation.doubts.append(
                Doubt("There is no column of quantities, so the rows were counted.")
            )
        return
    if len(money := sales or takings) == 1 and not interpretation.rows_are_sales:
        interpretation.quantities = money
        _ask_whether_money(interpretation, f"{quote(money[0].name)} is money.")
    else:
        text = f"No column looks like a quantity sold, among {names_of(columns.table.columns)}."
        interpretation.ask(UnansweredError(text, "quantity"))


def _looks_like_money(
    columns: KnownColumns, interpretation: Interpretation, column: Column
) -> bool:
    """A small till roll with no times looks like a table of periods, but for its numbers."""
    if not interpretation.products:
        return False
    products = _product_key(columns, interpretation)
    has_several_rows_each = products.size > _ROWS_THAT_SHOW_A_PRICE * count_of(products)
    is_price = has_several_rows_each and determines(products, key_of(column.codes))
    has_cents = np.mean(sample_of(columns.table, column) % 1 > 0) > _SHARE_WITH_CENTS
    return bool(is_price or (has_cents and not _is_dense(columns, interpretation)))


def _is_dense(columns: KnownColumns, interpretation: Interpretation) -> bool:
    """Whether most products have a row in most periods."""
    return has_most_pairs(_product_key(columns, interpretation), columns.period_key)


def _product_key(columns: KnownColumns, interpretation: Interpretation) -> Key:
    return combined(np.zeros_like(columns.period_key), *map(columns.key, interpretation.products))
