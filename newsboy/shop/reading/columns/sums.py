"""Columns that only add up those of several products."""

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.reading.columns.samples import sample_of
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.words import names_summary

# A subtotal goes stale when a number before it is changed, but most are still right.
_SHARE_THAT_ADDS_UP = 0.8
# Beside a single other column, a "sum" would only be a copy of it.
_FEWEST_COLUMNS_WITH_A_SUM = 3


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
