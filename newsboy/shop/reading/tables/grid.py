"""A sheet's cells, with each distinct text stored and understood once."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, count, islice
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.shop.allowance import BATCH_TEXTS, CELLS, DIFFERENT_TEXTS, reserve
from newsboy.shop.limits import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_VALUES_IN_A_ROW,
    check_rows,
    too_large,
)
from newsboy.shop.reading.tables.texts import Packed, Texts, encode, pack, release_memory

Codes: TypeAlias = NDArray[np.int32]


class Batch(NamedTuple):
    """Some rows: how many cells each has, and all of those cells."""

    lengths: Codes
    cells: Packed


def in_batches(rows: Iterable[Sequence[str]]) -> Iterator[Batch]:
    seen, rest = 0, iter(rows)
    while batch := list(islice(rest, 500)):
        seen += sum(map(len, batch))
        if seen > 2 * MOST_CELLS:
            raise too_large(f"has more than {MOST_CELLS:,} cells")
        if max(map(len, batch)) > MOST_COLUMNS:
            # Formatting makes spreadsheets write empty cells at the edge, which are let go.
            batch = [row[: max(compress(count(1), row), default=0)] for row in batch]
        lengths = np.fromiter(map(len, batch), np.int32)
        yield Batch(lengths, pack(list(chain.from_iterable(batch))))


class Grid:
    """`codes[row, column]` indexes `texts`, `kinds`, `with_dot` and `with_comma`."""

    def __init__(self, batches: Iterable[Batch]) -> None:
        cells = []
        lengths = [np.empty(0, np.int32)]
        height, width, batch_texts = 0, 1, 0
        for batch in batches:
            height += batch.lengths.size
            width = max(width, int(batch.lengths.max()))
            _check_size(height, width)
            batch_texts += len(batch.cells.texts)
            reserve((height * width, CELLS), (batch_texts, BATCH_TEXTS), is_kept=False)
            lengths.append(batch.lengths)
            cells.append(batch.cells)

        texts, flat = encode(cells)
        del cells
        reserve((height * width, CELLS), (len(texts), DIFFERENT_TEXTS))
        self.texts = Texts(texts)
        self.lengths = np.concatenate(lengths)
        # Column by column in memory, as nearly every question is about a column or a whole row.
        self.codes: Codes = np.zeros((height, width), dtype=np.int32, order="F")
        self.codes[np.arange(width) < self.lengths[:, np.newaxis]] = flat
        del flat
        self.kinds, self.with_dot, self.with_comma = self.texts.understood()
        either = np.where(np.isnan(self.with_dot), self.with_comma, self.with_dot)
        self._either_way = either.clip(-1e100, 1e100)
        release_memory()

    def numbers(self, codes: Codes) -> NDArray[np.float64]:
        """Each cell's value by whichever decimal mark reads it, for telling what a column is."""
        return self._either_way.take(codes)


def _check_size(height: int, width: int) -> None:
    check_rows(height)
    # One long row of values is a history too.
    if height <= 2 and width > MOST_VALUES_IN_A_ROW:
        raise too_large(f"has more than {MOST_VALUES_IN_A_ROW:,} values along a row")
    if height > 2 and width > MOST_COLUMNS:
        raise too_large(f"has more than {MOST_COLUMNS:,} columns")
    if height * width > MOST_CELLS:
        raise too_large(f"has more than {MOST_CELLS:,} cells")
