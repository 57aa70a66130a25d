"""Columns that are worked out from others: a line's total, and the sum of several products."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.reading.columns.samples import sample_of
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.words import names_summary

# Every three columns are tried, so a wider table would take too long. No till has so many prices.
MOST_FACTORS = 12
# A line's total is rounded to the cent, and its price may have been rounded before that.
_CENT, _RELATIVE_ROUNDING = 0.011, 1e-4
# Discounts may spoil the product in a fifth of the rows.
_SHARE_THAT_MULTIPLIES = 0.8
# A subtotal goes stale when a number before it is changed, but most are still right.
_SHARE_THAT_ADDS_UP = 0.8
# Beside a single other column, a "sum" would only be a copy of it.
_FEWEST_COLUMNS_WITH_A_SUM = 3


class LineTotal(NamedTuple):
    """Three columns in which the two factors multiply to the total."""

    factors: tuple[Column, Column]
    total: Column


def find_line_total(table: Table, columns: list[Column]) -> LineTotal | None:
    """Price times count equals takings. A discount may spoil that in some rows."""
    if len(columns) > MOST_FACTORS:
        return None
    samples = {column: sample_of(table, column) for column in columns}
    for first, second in combinations(columns, 2):
        a, b = samples[first], samples[second]
        # A factor of 0 or 1 would make any two equal columns look like this.
        telling = ~np.isin(a, (0, 1)) & ~np.isin(b, (0, 1)) & ~np.isnan(a * b)
        if np.unique((a * b)[telling]).size < 2:
            continue
        for total in columns:
            matches = np.isclose(a * b, samples[total], rtol=_RELATIVE_ROUNDING, atol=_CENT)
            if total not in (first, second) and matches[telling].mean() >= _SHARE_THAT_MULTIPLIES:
                return LineTotal((first, second), total)
    return None


def find_subtotals(table: Table, columns: list[Column]) -> list[Column]:
    """Those that are headed like a total, and mostly add up the last few before them."""
    found, parts = [], []
    for column in columns:
        values = np.nan_to_num(sample_of(table, column))
        if not names_summary(column.name):
            parts.append(values)
        elif parts and (is_sold := values > 0).any():
            sums = np.cumsum(parts[::-1], axis=0)
            if np.isclose(sums, values)[:, is_sold].mean(axis=1).max() >= _SHARE_THAT_ADDS_UP:
                found.append(column)
    return found


def find_sum(values: Array) -> int | None:
    """The column that adds up all the others, if their shares differ from row to row."""
    is_sum = np.isclose(2 * values, values.sum(axis=1, keepdims=True)).all(axis=0)
    if is_sum.sum() != 1 or values.shape[1] < _FEWEST_COLUMNS_WITH_A_SUM:
        return None
    totals = values[:, is_sum]
    shares = (values / np.where(totals > 0, totals, np.nan))[totals[:, 0] > 0]
    return int(is_sum.argmax()) if shares.size and np.ptp(shares, axis=0).any() else None
