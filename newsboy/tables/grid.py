"""A sheet's cells, with each distinct text stored and understood once."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import compress, count, repeat
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.limits import MOST_CELLS, MOST_COLUMNS, check_rows, too_large
from newsboy.tables.cells import read_cell

Codes: TypeAlias = NDArray[np.int32]


class Grid:
    """`codes[row, column]` indexes `texts`, `kinds`, `with_dot` and `with_comma`."""

    def __init__(self, rows: Iterable[Sequence[str]]) -> None:
        code_of: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        flat, lengths, width, seen = array("i"), array("i"), 1, 0
        for number, row in enumerate(rows):
            # Formatting makes spreadsheets write empty cells at the edges, which are let go.
            seen += len(row) + 1
            if seen > 2 * MOST_CELLS:
                raise too_large(f"has more than {MOST_CELLS:,} cells")
            if not any(row):
                continue
            if len(row) > MOST_COLUMNS:
                row = row[: max(compress(count(1), row))]
            if number > len(lengths) or len(row) > width or not number % 4096:
                width = max(width, len(row))
                _check_size(number + 1, width)
                lengths.extend(repeat(0, number - len(lengths)))
            flat.extend(map(code_of.__getitem__, row))
            lengths.append(len(row))
        _check_size(len(lengths), width)

        self.lengths = np.array(lengths, dtype=np.int32)
        self.codes: Codes = np.zeros((len(lengths), width), dtype=np.int32)
        self.codes[np.arange(width) < self.lengths[:, np.newaxis]] = flat
        self.texts = [text.strip() for text in code_of]
        del code_of
        cells = np.fromiter(map(read_cell, self.texts), "i1,f8,f8", len(self.texts))
        self.kinds, self.with_dot, self.with_comma = (cells[f"f{field}"] for field in range(3))


def _check_size(height: int, width: int) -> None:
    check_rows(height)
    # One long row of values is a history too.
    if width > (MOST_COLUMNS if height > 2 else 50 * MOST_COLUMNS):
        raise too_large(f"has more than {MOST_COLUMNS:,} columns")
    if height * width > MOST_CELLS:
        raise too_large(f"has more than {MOST_CELLS:,} cells")
