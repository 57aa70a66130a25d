"""Sheets with the same headings as one table, which gains a column with each sheet's name.

A shop may keep a sheet for each product, store or day. Stacked, they are an ordinary table.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from newsboy.common.checking import InputError
from newsboy.shop.reading.tables.workbook import Workbook

# No sheet can have this name, as spreadsheets do not allow the character.
ALL_SHEETS = "*"
SHEET_COLUMN = "Sheet"
_ROWS_SEARCHED = 30


class Stack(NamedTuple):
    headings: list[str]
    # For each sheet in it, the row of its headings, counted from 0.
    heading_rows: dict[str, int]


def find_stack(book: Workbook) -> Stack:
    """The largest group of visible sheets that have the same headings."""
    alike: dict[tuple[str, ...], dict[str, int]] = defaultdict(dict)
    for name in book.visible:
        if book.findings(name).is_too_large:
            continue
        top = list(islice(book.rows(name), _ROWS_SEARCHED))
        if any(map(any, top)):
            row = _heading_row(top)
            alike[_as_headings(top[row])][name] = row
    stacks = [Stack(list(headings), rows) for headings, rows in alike.items()]
    largest = max(stacks, key=lambda stack: len(stack.heading_rows), default=None)
    if largest is None or (len(largest.heading_rows) == 1 and len(stacks) > 1):
        raise InputError(
            "No two sheets have the same headings, so they cannot be read as one. Give them the "
            "same headings in the same order, or choose one sheet."
        )
    return largest


def stacked_rows(book: Workbook, stack: Stack) -> Iterator[list[str]]:
    width = len(stack.headings)
    yield [*stack.headings, SHEET_COLUMN]
    for name, heading_row in stack.heading_rows.items():
        for row in filter(any, islice(book.rows(name), heading_row + 1, None)):
            padded = row + [""] * (width - len(row))
            yield [*padded[:width], name, *padded[width:]]


def _heading_row(rows: list[list[str]]) -> int:
    """A title above the headings fills far fewer cells than the table does."""
    filled = [sum(map(bool, row)) for row in rows]
    return next(place for place, count in enumerate(filled) if 2 * count > max(filled))


def _as_headings(row: list[str]) -> tuple[str, ...]:
    last = max(place for place, cell in enumerate(row) if cell)
    return tuple(cell.strip() for cell in row[: last + 1])
