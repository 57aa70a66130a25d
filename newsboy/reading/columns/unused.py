"""Accounting for the columns that a layout has not used. One that could matter is asked about."""

import numpy as np

from newsboy.formatting import listed, quote
from newsboy.numeric import numbered
from newsboy.reading.choices import Question
from newsboy.reading.columns.interpretation import ColumnRole, Interpretation
from newsboy.reading.columns.known import KnownColumns
from newsboy.reading.columns.samples import holds_codes, sample_of
from newsboy.reading.columns.status import is_flag, unknown_statuses
from newsboy.reading.doubts import Doubt
from newsboy.reading.headings import purpose_of
from newsboy.reading.tables.keys import (
    combined,
    count_of,
    describes,
    determines,
    has_most_pairs,
    often_repeats,
)
from newsboy.reading.tables.table import Column, names_of

_MOST_OPTIONS = 200
# Something that is told of each day, such as its weather, is written on more days than not.
_SHARE_OF_DAYS_WRITTEN = 0.5
# In fewer rows than this, values may all differ by chance.
_FEWEST_ROWS_TO_JUDGE = 8
# Remarks and customers differ in more than this share of their rows, where a status would repeat.
_DIFFERENT_SHARE = 0.7
# Product codes have three digits or more, and few products sell so many in every single row.
_LEAST_CODE = 100


def account_for_the_rest(columns: KnownColumns, interpretation: Interpretation) -> Interpretation:
    used = {*interpretation.products, *interpretation.quantities, *interpretation.roles}
    unclear, passed_over = [], []
    for column in columns.unsettled:
        if column in used:
            continue
        role = _role_beside(columns, interpretation, column)
        interpretation.roles[column] = role or ColumnRole.ANSWERED
        if role is None:
            unclear.append(column)
        elif role is ColumnRole.DETAIL and purpose_of(column.name) == "unknown":
            passed_over.append(column)
    unclear += [
        c for c in interpretation.having(ColumnRole.STATUS) if _has_unknown_statuses(columns, c)
    ]
    if passed_over:
        interpretation.notes.append(f"Did not use {names_of(passed_over)}.")
    if unclear and columns.choices.is_complete:
        interpretation.doubts.append(
            Doubt(f"Counted the rows whatever they hold in {names_of(unclear)}.")
        )
    elif unclear:
        interpretation.ask(_question_about(columns, unclear[0]))
    return interpretation


def _role_beside(
    columns: KnownColumns, interpretation: Interpretation, column: Column
) -> ColumnRole | None:
    """None if the column could change the result."""
    key, purpose = columns.key(column), purpose_of(column.name)
    products = (
        combined(*map(columns.key, interpretation.products)) if interpretation.products else None
    )
    if products is not None:
        looks_coded = column.holds == "text" and holds_codes(columns.table, column)
        if purpose == "code" or (looks_coded and determines(products, key) and count_of(key) > 1):
            return ColumnRole.CODE
    if columns.is_money(column) or purpose == "sales":
        return ColumnRole.TAKINGS
    if count_of(key) == 1 or (purpose == "group" and products is not None):
        return ColumnRole.DETAIL
    if products is not None and describes(key, products):
        return ColumnRole.DETAIL
    if describes(key, columns.period_key):
        return ColumnRole.DETAIL
    if is_flag(columns.table, column):
        return None
    if column.holds != "text":
        return (
            None if could_be_product_codes(columns, interpretation, column) else ColumnRole.DETAIL
        )
    if products is None:
        # The user has said that there are no products, or has chosen a layout without them.
        is_answered = columns.choices.product == () or columns.choices.layout
        is_mostly_written = np.mean(column.codes > 0) > _SHARE_OF_DAYS_WRITTEN
        is_of_the_day = not columns.periods_repeat and is_mostly_written
        return ColumnRole.ANSWERED if is_answered and is_of_the_day else None
    written = np.count_nonzero(column.codes)
    are_remarks = written >= _FEWEST_ROWS_TO_JUDGE and count_of(key) > _DIFFERENT_SHARE * written
    return ColumnRole.DETAIL if are_remarks else None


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


def _has_unknown_statuses(columns: KnownColumns, column: Column) -> bool:
    is_known_detail = purpose_of(column.name) == "other"
    return not is_known_detail and bool(unknown_statuses(columns.table, column))


def _question_about(columns: KnownColumns, column: Column) -> Question:
    used, place = numbered(column.codes)
    commonest = used[np.argsort(-np.bincount(place), kind="stable")][:_MOST_OPTIONS]
    values = [text for text in columns.table.grid.texts.take(commonest) if text]
    shown = listed(map(quote, values), most=4, total=int(np.count_nonzero(used)))
    text = f"{quote(column.name)} holds {shown}. Does that change what counts as sold?"
    return Question(text, "column", values, column.name)
