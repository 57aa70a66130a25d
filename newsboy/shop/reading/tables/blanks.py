"""Blank cells that stand for the text above them, as merged cells do."""

import numpy as np

from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import Key, count_of, run_starts

# In a column of labels, a few blanks are missing names. With merged cells, more than this share is.
_LEAST_MERGED_SHARE = 0.25
# A till that writes only a receipt's first line may still skip one receipt in ten, such as a void.
_RECEIPTS_WRITTEN = 0.9


def filled_down(codes: Codes, least_share: float = 0.0) -> Codes:
    """Merged cells hold their text in the first row alone, and never twice in a row."""
    written = codes[codes > 0]
    if not codes[0] or (written[1:] == written[:-1]).any() or np.mean(codes == 0) <= least_share:
        return codes
    return carried_down(codes)


def labels_filled_down(codes: Codes) -> Codes:
    """For names, of which a few may simply be missing."""
    return filled_down(codes, _LEAST_MERGED_SHARE)


def carried_down(codes: Codes) -> Codes:
    """Each blank cell takes the text above it."""
    return codes[np.maximum.accumulate(np.where(codes > 0, np.arange(codes.size), 0))]


def from_first_lines(codes: Codes, receipts: Key | None) -> Codes:
    """Where only the first line of each receipt is written, its other lines take that text."""
    if receipts is None or codes.all():
        return codes
    starts = run_starts(receipts)
    written = np.count_nonzero(codes[starts])
    if written < _RECEIPTS_WRITTEN * starts.size or written < np.count_nonzero(codes):
        return codes
    return first_lines_copied(codes, np.repeat(starts, np.diff(starts, append=codes.size)))


def first_lines_copied(codes: Codes, receipts: Key) -> Codes:
    """Each blank cell takes the text that another line of its receipt has."""
    written = np.zeros(count_of(receipts), codes.dtype)
    written[receipts[codes > 0]] = codes[codes > 0]
    return np.where(codes > 0, codes, written[receipts])
