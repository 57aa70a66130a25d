"""Rows that sum up the data, and are no part of it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array
from newsboy.shop.reading import words
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.grid import Codes, Grid
from newsboy.shop.reading.tables.table import list_rows

# A subtotal goes stale when a number under it is changed, but stays within this share of its sum.
STALE_TOLERANCE = 0.25


def total_rows(grid: Grid, codes: Codes, rows: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Rows labelled like a total, and any footer."""
    kinds, suspects = grid.kinds[codes], grid.texts.matching(words.SUMMARY_STEMS)

    def labelled(cells: Codes, test: Callable[[str], bool]) -> NDArray[np.bool_]:
        texts = np.unique(cells[suspects[cells]])
        return np.isin(cells, [code for code in texts if test(grid.texts[code])])

    first = codes[np.arange(len(codes)), np.argmax(kinds != CellKind.BLANK, axis=1)]
    # Further along a row, "average" may well be the weather.
    totals = labelled(first, words.names_summary)
    starts_with_date = grid.kinds[first] == CellKind.DATE
    # "2024-03-01 Total" is a subtotal among plain dates. "Dim sum" beside a date is a sale.
    is_days_total = starts_with_date & (starts_with_date & ~totals).any()
    totals[totals] = is_days_total[totals] | ~(kinds[totals] == CellKind.DATE).any(axis=1)
    totals |= labelled(codes, words.is_total).any(axis=1)
    if totals.sum() * 2 > len(codes):  # Then it is what the rows are called.
        totals[:] = False
    if codes.shape[1] == 1 and len(codes) > 2 and totals[-2]:
        totals[-1] = True  # In a single column the sum stands under its label.

    start = _end_of_labels(kinds)
    if 2 <= start < len(codes):
        # A last row may only lack its date, so it takes a further sign to call it a footer.
        numeric = (kinds[start] == CellKind.NUMBER) & (kinds[start - 1] == CellKind.NUMBER)
        block = codes[: start + 1, numeric]
        adds_up = numeric.any() and (
            sums_up(grid.with_dot[block]) or sums_up(grid.with_comma[block])
        )
        dated = (kinds[start - 1] == CellKind.DATE) & (kinds[start] == CellKind.TEXT)
        worded = any(not any(map(str.isdigit, grid.texts[code])) for code in codes[start, dated])
        totals[start:] |= totals[start] or adds_up or worded or rows[start] > rows[start - 1] + 1
    return totals


def about_stale_subtotals(row_numbers: NDArray[np.intp]) -> list[Doubt]:
    if not row_numbers.size:
        return []
    return [Doubt(f"Skipped a subtotal that is not the sum of its rows: {list_rows(row_numbers)}.")]


def sums_up(values: Array) -> bool:
    """Whether the last row is the sum of several rows before it."""
    capped = values.clip(-1e100, 1e100)
    parts, last = np.nan_to_num(capped[:-1]), capped[-1]
    return bool(np.count_nonzero(parts) > 1 and np.allclose(parts.sum(0), last, rtol=1e-9, atol=0))


def _end_of_labels(kinds: NDArray[np.int8]) -> int:
    """The row after the last date or, without dates, after the last row that has its label."""
    dated = np.flatnonzero((kinds == CellKind.DATE).any(axis=1))
    if dated.size * 2 > len(kinds) or (dated.size > 1 and dated[-1] < dated.size):
        return int(dated[-1]) + 1
    unlabelled = (kinds[-1] == CellKind.BLANK) & (kinds[:-1] != CellKind.BLANK).all(axis=0)
    first_column = np.argmax(kinds[0] != CellKind.BLANK)
    return len(kinds) - int(unlabelled[first_column])
