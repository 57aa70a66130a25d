"""Rows of a till roll that are no sales: voids, refunds, and a receipt's own lines."""

import re
from dataclasses import dataclass, field

import numpy as np

from newsboy.formatting import plural, quote
from newsboy.inputs import InputError, refusal
from newsboy.layouts.choices import RETURNED_UNITS, Choices, Names
from newsboy.layouts.headings import purpose_of, words_of
from newsboy.layouts.prices import takings_column
from newsboy.layouts.reading import Reading, Role
from newsboy.layouts.status_words import (
    ITEM_LINE,
    NO,
    RECEIPT_LINE,
    REFUNDED,
    RETURN,
    SALE,
    VOID,
    YES,
)
from newsboy.layouts.structure import Mask, are_whole, filled_down, from_first_lines
from newsboy.numeric import numbered
from newsboy.tables.grid import Codes
from newsboy.tables.table import Column, Table
from newsboy.tables.words import plain

_NO_SALE = f"{VOID}|{REFUNDED}"
_ANY_STATUS = f"{_NO_SALE}|{RETURN}|{ITEM_LINE}|{RECEIPT_LINE}|{SALE}"
# Headings of numbers that count voids or refunds, even where they are all 0 or 1.
_COUNTS = re.compile(r"\b(voids|refunds|returns|qty|quantity|units|items|count|amount)\b")
_MOST_STATUSES = 30


@dataclass
class Statuses:
    voided: Mask
    returned: Mask
    doubts: list[str] = field(default_factory=list)
    # As in `Entries`.
    refund_columns: set[str] = field(default_factory=set)


def role_of(table: Table, column: Column) -> Role | None:
    """Statuses are known by their words under any heading. A flag needs a heading to mean much."""
    purpose = purpose_of(column.name)
    if purpose in ("void", "refund"):
        heading = words_of(column.name)
        if column.holds == "amounts" and (_COUNTS.search(heading) or not is_flag(table, column)):
            return Role.REFUNDS
        if not _has_status_words(table, column):
            is_return = purpose == "refund" and not re.search(rf"\b({REFUNDED})\b", heading)
            return Role.RETURN_FLAG if is_return else Role.VOID_FLAG
    if column.holds != "text" or purpose in ("product", "code", "store", "group"):
        return None
    return Role.STATUS if _has_status_words(table, column) else None


def is_flag(table: Table, column: Column) -> bool:
    """Whether it holds nothing but yes and no."""
    texts = _few_texts(table, column)
    return bool(texts) and all(_is(f"{YES}|{NO}", text) for text in texts)


def unknown_statuses(table: Table, column: Column) -> list[str]:
    return [text for text in _few_texts(table, column) if not _is(_ANY_STATUS, text)]


def is_yes(table: Table, codes: Codes) -> Mask:
    """Anything but a blank, a zero or a no. A date or a reason stands for yes."""
    used, place = numbered(codes)
    is_no = np.array([_is(f"|{NO}", text) for text in table.grid.texts.take(used[:5000])])
    is_no = np.append(is_no, np.zeros(used.size - is_no.size, dtype=bool))
    return ~is_no[place] & (table.grid.numbers(codes) != 0)


def chosen_rows(table: Table, choices: Choices) -> Mask:
    """The rows that have the values in `where`."""
    kept = np.ones(table.row_numbers.size, dtype=bool)
    for name, wanted in choices.where.items():
        codes = filled_down(table.named(name, "a column in where").codes)
        if not (matches := _rows_with(table, codes, wanted)).any():
            values = ", ".join(map(quote, table.grid.texts.take(np.unique(codes)[:20])))
            raise refusal(f"where[{name!r}]", ", ".join(wanted), f"one of {values}")
        kept &= matches
    if not kept.any():
        raise InputError("No row has all the values in where. Leave one of them out.")
    return kept


def read_statuses(reading: Reading, choices: Choices, kept: Mask) -> Statuses:
    table, statuses = reading.table, Statuses(np.zeros_like(kept), np.zeros_like(kept))
    marked = {table.named(name, "voids") for name in (*choices.voids, *choices.returns)}
    for column in table.columns:
        if column not in marked and reading.roles.get(column) not in _MARKING_ROLES:
            continue
        codes = from_first_lines(column.codes, reading.receipts)
        voided, returned = (rows & kept for rows in _marks(reading, choices, column, codes))
        for rows, done in ((voided, "Left out"), (returned, "Counted as returns")):
            if rows.any():
                marks = " or ".join(map(quote, table.grid.texts.take(np.unique(codes[rows])[:3])))
                count = plural(int(rows.sum()), "row")
                statuses.doubts.append(f"{done} {count} whose {quote(column.name)} is {marks}.")
        statuses.voided |= voided
        statuses.returned |= returned
    if takings := takings_column(reading):
        money = table.grid.numbers(takings.codes)
        quantities = (table.grid.numbers(column.codes) for column in reading.quantities[:1])
        paid_back = (money < 0) & (next(quantities, 1) > 0) & kept
        paid_back &= ~(statuses.voided | statuses.returned)
        if 0 < paid_back.sum() < np.sum(money > 0):
            count = plural(int(paid_back.sum()), "row")
            statuses.doubts.append(
                f"Counted as returns {count} whose {quote(takings.name)} is negative."
            )
            statuses.returned |= paid_back
    # Only the user knows whether refunds are units, and whether the quantities are net already.
    taken_off = returned_units(table, choices)
    for column in reading.having(Role.REFUNDS):
        if column not in taken_off and np.nansum(abs(table.grid.numbers(column.codes[kept]))):
            statuses.doubts.append(f"{quote(column.name)} was not taken off the quantities.")
            if reading.has_one_entry_per_row and are_whole(table, column):
                statuses.refund_columns.add(column.name)
    return statuses


def returned_units(table: Table, choices: Choices) -> list[Column]:
    """The columns whose numbers the user has asked to take off the quantities."""
    names = [name for name, values in choices.returns.items() if values == RETURNED_UNITS]
    columns = (table.named(name, "a column in returns") for name in names)
    # In a column of text, the same sign marks single rows.
    return [column for column in columns if column.holds != "text"]


_MARKING_ROLES = (Role.STATUS, Role.VOID_FLAG, Role.RETURN_FLAG)


def _marks(reading: Reading, choices: Choices, column: Column, codes: Codes) -> tuple[Mask, Mask]:
    """The rows that this column marks as void, and as returns."""
    table, role = reading.table, reading.roles.get(column)
    none = np.zeros(codes.size, dtype=bool)
    if role is Role.VOID_FLAG:
        return is_yes(table, codes), none
    if role is Role.RETURN_FLAG:
        return none, is_yes(table, codes)
    used, place = numbered(codes)
    texts = table.grid.texts.take(used)
    voided, returned, items, receipts = (
        np.array([_is(words, text) for text in texts])[place]
        for words in (_NO_SALE, RETURN, ITEM_LINE, RECEIPT_LINE)
    )
    if items.any():  # Then the rows of their receipt would count them twice.
        voided |= receipts
    for rows, answers in ((voided, choices.voids), (returned, choices.returns)):
        for name, values in answers.items():
            if table.find(name) is column:
                rows |= _rows_with(table, codes, values)
    return voided, returned


def _rows_with(table: Table, codes: Codes, values: Names) -> Mask:
    used, place = numbered(codes)
    wanted = {value.casefold() for value in values}
    return np.array([text.casefold() in wanted for text in table.grid.texts.take(used)])[place]


def _has_status_words(table: Table, column: Column) -> bool:
    texts = _few_texts(table, column)
    known = sum(_is(_ANY_STATUS, text) for text in texts)
    if purpose_of(column.name) in ("status", "kind", "other"):
        return known > 0
    return known > 0 and 2 * known >= len(texts)


def _few_texts(table: Table, column: Column) -> list[str]:
    """Its different texts, or none if they are too many for statuses."""
    used = numbered(column.codes)[0]
    return table.grid.texts.take(used[used > 0]) if used.size <= _MOST_STATUSES else []


def _is(words: str, text: str) -> bool:
    return bool(re.fullmatch(words, plain(text)))
