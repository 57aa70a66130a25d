"""Judging a column by some of its cells, as all of them would take too long."""

import re

from newsboy.numeric import Array
from newsboy.reading.tables.table import Column, Table

# Such as #1001, R-17 or B1.
CODE = r"^[A-Za-z]{0,4}[#_/-]?[0-9]+([A-Za-z]|[-/][0-9]+)*$"
_SAMPLE = 2000


def share_matching(table: Table, column: Column, pattern: str) -> float:
    """The share of its first written cells that hold this pattern."""
    codes = column.codes[:5000]
    texts = table.grid.texts.take(codes[codes > 0][:200])
    return sum(bool(re.search(pattern, text)) for text in texts) / max(len(texts), 1)


def sample_of(table: Table, column: Column) -> Array:
    """The numbers in some rows from all over the table. They are the same rows for any column."""
    return table.grid.numbers(column.codes[:: column.codes.size // _SAMPLE + 1])


def are_whole(table: Table, column: Column) -> bool:
    return not (sample_of(table, column) % 1 > 0).any()
