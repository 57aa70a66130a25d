"""The columns that a layout has not used. They are listed, and rarely asked about."""

import re

import numpy as np

from newsboy.common.formatting import listed, quote
from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.samples import holds_codes, sample_of
from newsboy.shop.reading.columns.status import ANY_MARK, few_texts, is_flag, unknown_statuses
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of, words_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.keys import (
    combined,
    count_of,
    describes,
    determines,
    has_most_pairs,
    often_repeats,
)
from newsboy.shop.reading.tables.table import Column, names_of
from newsboy.shop.reading.words import plain

# The money that a row brought in, as opposed to its tax or its discount.
_TAKINGS = re.compile(r"sales|revenue|takings|turnover|umsatz|omzet|^total$|^money$|line total")
_REMARKS = re.compile(r"\b(notes?|comments?|remarks?|bemerkung)\b")
# In fewer rows than this, values may all differ by chance.
_FEWEST_ROWS_TO_JUDGE = 8
# Remarks differ in more than this share of their rows, where a status would repeat.
_DIFFERENT_SHARE = 0.7
# Product codes have three digits or more, and few products sell so many in every single row.
_LEAST_CODE = 100


def account_for_the_rest(columns: KnownColumns, interpretation: Interpretation) -> Interpretation:
    used = {*interpretation.products, *interpretation.quantities, *interpretation.roles}
    rest = [column for column in columns.unsettled if column not in used]
    for column in rest:
        interpretation.roles[column] = _role_beside(columns, interpretation, column)
    _keep_one_column_of_takings(columns, interpretation)
    for column in interpretation.having(ColumnRole.VOID_FLAG, ColumnRole.RETURN_FLAG):
        # Beside a period's total, a 1 is one unit that came back, and does not void them all.
        counts_units = column.holds == "amounts" and purpose_of(column.name) == "refund"
        if counts_units and not (
            interpretation.rows_are_sales or column.name in columns.choices.roles
        ):
            interpretation.roles[column] = ColumnRole.REFUNDS
    remarks = (
        column
        for column in interpretation.having(ColumnRole.UNUSED)
        if _REMARKS.search(words_of(column.name)) and column.name not in columns.choices.ignore
    )
    for column in dict.fromkeys((*rest, *interpretation.having(ColumnRole.STATUS), *remarks)):
        _check_for_marks(columns, interpretation, column)
    if unused := interpretation.having(ColumnRole.UNUSED):
        interpretation.notes.append(f"Did not use {names_of(unused)}.")
    return interpretation


def _role_beside(
    columns: KnownColumns, interpretation: Interpretation, column: Column
) -> ColumnRole:
    key, purpose = columns.key(column), purpose_of(column.name)
    if interpretation.products:
        products = combined(*map(columns.key, interpretation.products))
        looks_coded = column.holds == "text" and holds_codes(columns.table, column)
        if purpose == "code" or (looks_coded and determines(products, key) and count_of(key) > 1):
            return ColumnRole.CODE
    if columns.is_money(column) or purpose == "sales":
        return ColumnRole.TAKINGS
    if _describes_product_or_period(columns, interpretation, column):
        return ColumnRole.UNUSED
    if column.holds != "text" and could_be_product_codes(columns, interpretation, column):
        text = f"Does {quote(column.name)} hold the codes of products?"
        interpretation.ask(UnansweredError(text, "product", [column.name]))
    is_store = column.holds == "text" and _splits_the_totals(columns, interpretation, column)
    return ColumnRole.STORE if is_store else ColumnRole.UNUSED


def _describes_product_or_period(
    columns: KnownColumns, interpretation: Interpretation, column: Column
) -> bool:
    """Such a column, like a shelf or the weather, cannot change what a row sold."""
    key, products = columns.key(column), [*map(columns.key, interpretation.products)]
    describes_product = bool(products) and describes(key, combined(*products))
    return describes_product or describes(key, columns.period_key)


def _holds_remarks(columns: KnownColumns, column: Column) -> bool:
    written, different = np.count_nonzero(column.codes), count_of(columns.key(column))
    return bool(written >= _FEWEST_ROWS_TO_JUDGE and different > _DIFFERENT_SHARE * written)


def _splits_the_totals(
    columns: KnownColumns, interpretation: Interpretation, column: Column
) -> bool:
    """Whether each product and period has one row for each of its values, as stores would have."""
    if columns.tells_sales_apart or is_flag(columns.table, column):
        return False
    rows, key = columns.row_key(interpretation.products), columns.key(column)
    is_once_each = count_of(combined(rows, key)) == key.size
    return often_repeats(rows) and is_once_each and has_most_pairs(rows, key)


def _keep_one_column_of_takings(columns: KnownColumns, interpretation: Interpretation) -> None:
    def rank(column: Column) -> int:
        if column.name in columns.choices.roles:
            return 2
        return column.holds == "amounts" and bool(_TAKINGS.search(words_of(column.name)))

    money = interpretation.having(ColumnRole.TAKINGS)
    best = max(filter(rank, money), key=rank, default=None)
    interpretation.roles |= {column: ColumnRole.UNUSED for column in money if column is not best}


def _check_for_marks(columns: KnownColumns, interpretation: Interpretation, column: Column) -> None:
    """Look for voids and refunds in words that the reader does not know, as "Void - wrong key"."""
    is_headed_as_remarks = bool(_REMARKS.search(words_of(column.name)))
    is_about_else = purpose_of(column.name) in ("other", "group") and not is_headed_as_remarks
    if is_about_else or column.holds != "text":
        return
    if column.name in (*columns.choices.voids, *columns.choices.returns):
        return
    unknown = unknown_statuses(columns.table, column)
    marks = [text for text in unknown if ANY_MARK.search(plain(text))]
    is_status = interpretation.roles[column] is ColumnRole.STATUS
    if marks and not is_status and _describes_product_or_period(columns, interpretation, column):
        return
    are_remarks = is_headed_as_remarks or _holds_remarks(columns, column)
    if marks and not (columns.choices.is_complete or are_remarks):
        text = (
            f"{quote(column.name)} holds {listed(map(quote, marks), most=4)}. Are those rows "
            "voids or returns?"
        )
        interpretation.ask(
            UnansweredError(text, "column", few_texts(columns.table, column), column.name)
        )
    elif marks or (unknown and is_status):
        values = listed(map(quote, marks or unknown), most=4)
        text = f"Counted as sales the rows whose {quote(column.name)} is {values}."
        interpretation.doubts.append(Doubt(text))


def could_be_product_codes(
    columns: KnownColumns, interpretation: Interpretation, column: Column
) -> bool:
    """Whether these numbers may be why a period has several rows, as codes of products are."""
    is_product_known = columns.choices.product is not None or any(
        purpose_of(product.name) in ("product", "code") for product in interpretation.products
    )
    rows, key = columns.row_key(interpretation.products), columns.key(column)
    if is_product_known or not columns.periods or not often_repeats(rows):
        return False
    values = sample_of(columns.table, column)
    if count_of(key) == 1 or np.isnan(values).any() or (values % 1).any():
        return False
    if len(interpretation.quantities) == 1:
        return count_of(key) < key.size or key.size < _FEWEST_ROWS_TO_JUDGE
    most_come_only_once = 2 * count_of(key) > key.size
    if most_come_only_once:
        return False
    # Among several columns of numbers, codes come once in nearly every period, or are unlike
    # counts: large, or never 0 beside a single other column of whole numbers.
    is_once_a_period = count_of(combined(rows, key)) == key.size
    is_grid = is_once_a_period and has_most_pairs(rows, key)
    others = [sample_of(columns.table, c) for c in interpretation.quantities if c is not column]
    counts = sum(not (other % 1 > 0).any() for other in others)
    return bool(is_grid or values.min() >= _LEAST_CODE or (values.min() > 0 and counts < 2))
