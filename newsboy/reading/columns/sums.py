"""Columns that are worked out from others: a line's total, and the sum of several products."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from newsboy.numeric import Array
from newsboy.reading.columns.samples import sample_of
from newsboy.reading.tables.table import Column, Table

_MOST_FACTORS = 12


class LineTotal(NamedTuple):
    """Three columns in which the two factors multiply to the total."""

    factors: tuple[Column, Column]
    total: Column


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
