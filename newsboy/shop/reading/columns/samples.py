"""Judging a column by some of its cells, as all of them would take too long."""

import re

from newsboy.common.numeric import Array
from newsboy.shop.reading.tables.table import Column, Table

# Such as #1001, R-17 or B1.
CODE = r"^[A-Za-z]{0,4}[#_/-]?[0-9]+([A-Za-z]|[-/][0-9]+)*$"
# Enough rows, from all over a table, to meet a decimal or a sum that is wrong.
_SAMPLE = 2000
# A column's first cells are enough where all of its cells are alike, as with money or weekdays.
FIRST_CELLS = 50
# A share needs more cells than that to be right within a few percent.
FIRST_WRITTEN_CELLS = 200
# A sparse column, or a till roll's first receipts, may take this many rows to show what they are.
FIRST_ROWS = 5000
# A column of one kind of thing may still have an odd cell in ten, such as "n/a" or a typing slip.
NEARLY_ALL = 0.9


def share_matching(table: Table, column: Column, pattern: str) -> float:
    """The share of its first written cells that hold this pattern."""
    codes = column.codes[:FIRST_ROWS]
    texts = table.grid.texts.take(codes[codes > 0][:FIRST_WRITTEN_CELLS])
    return sum(bool(re.search(pattern, text)) for text in texts) / max(len(texts), 1)


def holds_codes(table: Table, column: Column) -> bool:
    return share_matching(table, column, CODE) >= NEARLY_ALL


def sample_of(table: Table, column: Column) -> Array:
    """The numbers in some rows from all over the table. They are the same rows for any column."""
    return table.grid.numbers(column.codes[:: column.codes.size // _SAMPLE + 1])


def are_whole(table: Table, column: Column) -> bool:
    return not (sample_of(table, column) % 1 > 0).any()
