"""Knowing the columns that mark voids and refunds, and those that hold only yes and no."""

import re

import numpy as np

from newsboy.common.numeric import numbered
from newsboy.shop.reading.choices import RETURNED_UNITS, Choices
from newsboy.shop.reading.headings import purpose_of, words_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.status_words import (
    ITEM_LINE,
    NO,
    RECEIPT_LINE,
    REFUNDED,
    RETURN,
    SALE,
    VOID,
    YES,
)
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.words import plain

NO_SALE = f"{VOID}|{REFUNDED}"
# A word for a void or a refund, anywhere in a text.
ANY_MARK = re.compile(rf"\b({NO_SALE}|{RETURN}|cancel(lation)?|voids|refunds|returns)\b")
_ANY_STATUS = f"{NO_SALE}|{RETURN}|{ITEM_LINE}|{RECEIPT_LINE}|{SALE}"
# Headings of numbers that count voids or refunds, even where they are all 0 or 1.
_COUNTS = re.compile(r"\b(voids|refunds|returns|qty|quantity|units|items|count|amount)\b")
# A till has a handful of statuses. More different texts than this are something else.
_MOST_STATUSES = 30
# Only so many different texts are looked at for a "no". With more, they are dates or reasons.
_MOST_FLAG_TEXTS = 5000
# Under a heading that says nothing, at least this share of the texts must be known statuses.
_KNOWN_SHARE = 0.5


def status_role_of(table: Table, column: Column) -> ColumnRole | None:
    """Statuses are known by their words under any heading. A flag needs a heading to mean much."""
    purpose = purpose_of(column.name)
    if purpose in ("void", "refund"):
        heading = words_of(column.name)
        if column.holds == "amounts" and (_COUNTS.search(heading) or not is_flag(table, column)):
            return ColumnRole.REFUNDS
        if not _has_status_words(table, column):
            is_return = purpose == "refund" and not re.search(rf"\b({REFUNDED})\b", heading)
            return ColumnRole.RETURN_FLAG if is_return else ColumnRole.VOID_FLAG
    if column.holds != "text" or purpose in ("product", "code", "store", "group"):
        return None
    return ColumnRole.STATUS if _has_status_words(table, column) else None


def is_flag(table: Table, column: Column) -> bool:
    """Whether it holds nothing but yes and no."""
    texts = few_texts(table, column)
    return bool(texts) and all(is_one_of(f"{YES}|{NO}", text) for text in texts)


def unknown_statuses(table: Table, column: Column) -> list[str]:
    return [text for text in few_texts(table, column) if not is_one_of(_ANY_STATUS, text)]


def is_yes(table: Table, codes: Codes) -> Mask:
    """Anything but a blank, a zero or a no. A date or a reason stands for yes."""
    used, place = numbered(codes)
    is_no = np.array(
        [is_one_of(f"|{NO}", text) for text in table.grid.texts.take(used[:_MOST_FLAG_TEXTS])]
    )
    is_no = np.append(is_no, np.zeros(used.size - is_no.size, dtype=bool))
    return ~is_no[place] & (table.grid.numbers(codes) != 0)


def returned_units(table: Table, choices: Choices) -> list[Column]:
    """The columns whose numbers the user has asked to take off the quantities."""
    names = [name for name, values in choices.returns.items() if values == RETURNED_UNITS]
    columns = (table.named(name, "a column in returns") for name in names)
    # In a column of text, the same sign marks single rows.
    return [column for column in columns if column.holds != "text"]


def _has_status_words(table: Table, column: Column) -> bool:
    texts = few_texts(table, column)
    known = sum(is_one_of(_ANY_STATUS, text) for text in texts)
    if purpose_of(column.name) in ("status", "kind", "other"):
        return known > 0
    return known > 0 and known >= _KNOWN_SHARE * len(texts)


def few_texts(table: Table, column: Column) -> list[str]:
    """Its different texts, or none if they are too many for statuses."""
    used = numbered(column.codes)[0]
    return table.grid.texts.take(used[used > 0]) if used.size <= _MOST_STATUSES else []


def is_one_of(words: str, text: str) -> bool:
    return bool(re.fullmatch(words, plain(text)))
