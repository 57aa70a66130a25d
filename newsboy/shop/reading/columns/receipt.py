"""Knowing a column of receipt numbers, by its heading or by how it runs."""

import numpy as np

from newsboy.shop.reading.columns.period import PeriodColumns, day_key, holds_times
from newsboy.shop.reading.columns.samples import (
    FIRST_WRITTEN_CELLS,
    NEARLY_ALL,
    holds_codes,
    share_matching,
)
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.blanks import filled_down
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import combined, count_of, determines, key_of, run_starts
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.words import plain

_LONG_ID = r"^[0-9A-Za-z_:/.=?-]{16,}$"
# Fewer rising numbers than this may be quantities that rise by chance.
_FEWEST_NUMBERS = 10
# Any two different numbers rise or fall, so it takes three to show an order.
_FEWEST_RECEIPTS = 3


def holds_receipts(table: Table, column: Column, periods: PeriodColumns) -> bool:
    """Under any heading, a receipt's rows stand together, on one day, and a day has several."""
    if column in periods.values() or column.holds == "dates" or holds_times(table, column):
        return False
    purpose, is_name = purpose_of(column.name), plain(column.name) in ("name", "details")
    # Web shops call an order's number its name.
    if purpose == "receipt" or (is_name and share_matching(table, column, "^#[0-9]{3,}$") == 1):
        return True
    if not periods or not (is_name or purpose in ("unknown", "id")):
        return False
    codes = filled_down(column.codes)
    receipts, starts = key_of(codes), run_starts(codes)
    if starts.size < _FEWEST_RECEIPTS or starts.size > count_of(receipts):
        return False
    if not _are_serial_numbers(table, column, codes[starts]):
        return False
    days = combined(*(day_key(table, period) for period in periods.values()))
    return count_of(days) < starts.size and determines(receipts, days)


def _are_serial_numbers(table: Table, column: Column, codes: Codes) -> bool:
    """Whether they only ever rise or fall, or are too long to be anything but ids."""
    if column.holds == "amounts":
        steps = np.diff(table.grid.numbers(codes))
        return codes.size >= _FEWEST_NUMBERS and bool((steps > 0).all() or (steps < 0).all())
    if column.holds != "text":
        return False
    texts = table.grid.texts.take(codes[:FIRST_WRITTEN_CELLS])
    rising = sorted(texts, key=lambda text: (len(text), text))
    are_codes = holds_codes(table, column) and texts in (rising, rising[::-1])
    return are_codes or share_matching(table, column, _LONG_ID) >= NEARLY_ALL
