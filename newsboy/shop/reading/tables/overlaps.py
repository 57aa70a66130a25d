"""Rows that are in a table twice, because it was put together from exports that overlap.

A *moment* is what a table says of when a sale was: its date, time and receipt. A *block* is a run
of rows with the same moment. Equal rows within a block are separate sales. But a till never comes
back to an earlier moment, so a block that comes again is a copy.
"""

import numpy as np
from numpy.typing import NDArray

from newsboy.shop.reading.tables.keys import Key, Mask, count_of, run_starts
from newsboy.shop.reading.tables.table import Table

Hashes = NDArray[np.uint64]
# So long a run of different sales does not repeat itself by chance.
_LONG_RUN = 8
# Copies keep the order of their originals, but for a fifth that an edit or a void may have moved.
_ORDERLY_SHARE = 0.8
# If more days than this share have two equal halves, that is how the shop sells.
_MOST_DOUBLED_SHARE = 0.25
# Most rows differ within this many, which spares comparing the rest.
_QUICK_LOOK = 16


def copied_rows(table: Table, moments: Key, has_receipts: bool) -> Mask:
    starts = run_starts(moments)
    if table.restarts.size:
        starts = np.union1d(starts, table.restarts)
    rows = _hashes(table)
    copied = _copies_within_a_moment(rows, moments, table.restarts)
    if starts.size > count_of(moments):
        copied |= _copied_blocks(rows, starts, table.restarts, has_receipts)
    return copied


def _hashes(table: Table) -> Hashes:
    """The same for equal rows. An unnamed column of row numbers does not count."""
    hashes = np.zeros(table.row_numbers.size, np.uint64)
    for column in table.columns:
        if column.holds != "row numbers" or not column.name.startswith("column "):
            hashes += column.codes.view(np.uint32)
            hashes *= np.uint64(0x9E3779B97F4A7C15)
            hashes ^= hashes >> np.uint64(29)
    return hashes


def _copied_blocks(
    rows: Hashes, starts: NDArray[np.intp], restarts: NDArray[np.intp], has_receipts: bool
) -> Mask:
    blocks, sizes = np.add.reduceat(rows, starts), np.diff(starts, append=rows.size)
    _, firsts, place = np.unique(blocks, return_index=True, return_inverse=True)
    originals = firsts[place]
    copies = np.flatnonzero(originals < np.arange(blocks.size))
    copied = np.zeros(rows.size, dtype=bool)
    if not copies.size:
        return copied
    # A run of copies has originals that also follow each other, or that were copied before.
    runs = np.split(copies, np.flatnonzero(np.diff(copies) != 1) + 1)
    in_order = np.diff(originals[copies])[np.diff(copies) == 1] == 1
    sure = [run for run in runs if run.size > 1 or sizes[run[0]] > 1 or has_receipts]
    sure += [run for run in runs if run.size == 1 and starts[run[0]] in restarts]
    # Rows in no order have equal rows all over, which are no copies.
    are_in_order = in_order.sum() >= _ORDERLY_SHARE * in_order.size - restarts.size
    if not are_in_order or len(sure) < _ORDERLY_SHARE * len(runs):
        return copied
    for run in sure:
        first, last = run[0], run[-1]
        end, original_end = (starts[block] + sizes[block] for block in (last, originals[last]))
        # An export may begin or end in the middle of a day.
        before = _common_start(rows[: starts[first]][::-1], rows[: starts[originals[first]]][::-1])
        after = _common_start(rows[end:], rows[original_end : starts[first]])
        copied[starts[first] - before : end + after] = True
    return copied


def _copies_within_a_moment(rows: Hashes, moments: Key, restarts: NDArray[np.intp]) -> Mask:
    """Where two exports share only one day and give no times, that day is a single block."""
    copied = np.zeros(rows.size, dtype=bool)
    starts = run_starts(moments)
    ends = np.append(starts[1:], rows.size)
    is_long = ends - starts >= 2 * _LONG_RUN
    doubled = [
        slice((start + end) // 2, end)
        for start, end in zip(starts[is_long], ends[is_long], strict=True)
        if np.array_equal(rows[start : (start + end) // 2], rows[(start + end) // 2 : end])
        and np.unique(rows[start:end]).size >= _LONG_RUN / 2
    ]
    if len(doubled) <= _MOST_DOUBLED_SHARE * starts.size:
        for second_half in doubled:
            copied[second_half] = True
    for restart in restarts:
        earlier = rows[starts[starts.searchsorted(restart, "right") - 1] : restart]
        if earlier.size > 1 and np.array_equal(earlier, rows[restart : restart + earlier.size]):
            copied[restart : restart + earlier.size] = True
    return copied


def _common_start(left: Hashes, right: Hashes) -> int:
    """How many items are equal before the first that differs."""
    for length in (_QUICK_LOOK, min(left.size, right.size)):
        length = min(length, left.size, right.size)
        if (differing := np.flatnonzero(left[:length] != right[:length])).size:
            return int(differing[0])
    return length
