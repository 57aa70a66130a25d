"""What columns say about each other, whatever their headings are.

A *key* gives each row a number from 0, which is the same for rows that hold the same.
"""

import re
from functools import reduce
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.numeric import Array, numbered
from newsboy.tables.grid import Codes
from newsboy.tables.table import Column, Table

Key: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
# Such as #1001, R-17 or B1.
CODE = r"^[A-Za-z]{0,4}[#_/-]?[0-9]+([A-Za-z]|[-/][0-9]+)*$"
_SAMPLE = 2000
_MOST_FACTORS = 12


class LineTotal(NamedTuple):
    """Three columns in which the two factors multiply to the total."""

    factors: tuple[Column, Column]
    total: Column


def key_of(codes: NDArray[np.integer]) -> Key:
    return numbered(codes)[1]


def combined(*keys: Key) -> Key:
    return reduce(lambda left, right: key_of(left * count_of(right) + right), keys)


def count_of(key: Key) -> int:
    """How many different values it has."""
    return int(key.max(initial=0)) + 1


def run_starts(key: NDArray[np.integer]) -> NDArray[np.intp]:
    """The rows that differ from the row above."""
    return np.flatnonzero(np.append(True, key[1:] != key[:-1]))


def repeated_share(key: Key) -> float:
    """The share of its values that are in more than one row."""
    return float(np.mean(np.bincount(key) > 1))


def determines(key: Key, other: Key, share: float = 1.0) -> bool:
    """Whether rows with the same `key` hold the same `other`, in at least that share of them."""
    last = np.zeros(count_of(key), np.intp)
    last[key] = other
    return bool(np.mean(last[key] == other) >= share)


def describes(column: Key, subject: Key) -> bool:
    """Whether the column tells something of the subject, as a category does of a product.

    A subject that is in just one row goes with any value, so it is no evidence.
    """
    if not determines(subject, column):
        return False
    is_repeated = np.bincount(subject)[subject] > 1
    return bool(np.mean(np.bincount(column, is_repeated) > 0) >= 0.75)


def filled_down(codes: Codes, least_share: float = 0.0) -> Codes:
    """Merged cells hold their text in the first row alone, and never twice in a row."""
    written = codes[codes > 0]
    if not codes[0] or (written[1:] == written[:-1]).any() or np.mean(codes == 0) <= least_share:
        return codes
    return carried_down(codes)


def carried_down(codes: Codes) -> Codes:
    """Each blank cell takes the text above it."""
    return codes[np.maximum.accumulate(np.where(codes > 0, np.arange(codes.size), 0))]


def from_first_lines(codes: Codes, receipts: Key | None) -> Codes:
    """Where only the first line of each receipt is written, its other lines take that text."""
    if receipts is None or codes.all():
        return codes
    starts = run_starts(receipts)
    written = np.count_nonzero(codes[starts])
    if written < 0.9 * starts.size or written < np.count_nonzero(codes):
        return codes
    return np.repeat(codes[starts], np.diff(starts, append=codes.size))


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


def find_line_total(table: Table, columns: list[Column]) -> LineTotal | None:
    """Price times count equals takings. A discount may spoil that in some rows."""
    if len(columns) > _MOST_FACTORS:
        return None
    samples = {column: sample_of(table, column) for column in columns}
    for first, second in combinations(columns, 2):
        a, b = samples[first], samples[second]
        # A factor of 0 or 1 would make any two equal columns look like this.
        telling = ~np.isin(a, (0, 1)) & ~np.isin(b, (0, 1)) & ~np.isnan(a * b)
        if np.unique((a * b)[telling]).size < 2:
            continue
        for total in columns:
            matches = np.isclose(a * b, samples[total], rtol=1e-4, atol=0.011)
            if total not in (first, second) and matches[telling].mean() >= 0.8:
                return LineTotal((first, second), total)
    return None


def find_sum(values: Array) -> int | None:
    """The column that adds up all the others, if their shares differ from row to row."""
    is_sum = np.isclose(2 * values, values.sum(axis=1, keepdims=True)).all(axis=0)
    if is_sum.sum() != 1 or values.shape[1] < 3:
        return None
    totals = values[:, is_sum]
    shares = (values / np.where(totals > 0, totals, np.nan))[totals[:, 0] > 0]
    return int(is_sum.argmax()) if shares.size and np.ptp(shares, axis=0).any() else None
