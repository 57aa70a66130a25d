"""Finding the header of a table, under any titles."""

import numpy as np
from numpy.typing import NDArray

from newsboy.shop.reading.headings import is_heading
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.grid import Codes, Grid

# How many rows around the first number may hold the header.
_REACH = 12


def find_header(
    grid: Grid, codes: Codes, kinds: NDArray[np.int8], filled: NDArray[np.intp]
) -> tuple[int | None, int]:
    """The header's row, if there is one, and the first row of data."""
    numbers, dates = (np.sum(kinds == kind, axis=0) for kind in (CellKind.NUMBER, CellKind.DATE))
    counts = np.maximum(numbers, dates)
    typed = counts * 2 > counts.max()  # The columns that hold numbers or dates throughout.
    dated = dates > numbers
    has_data = ((kinds == np.where(dated, CellKind.DATE, CellKind.NUMBER)) & (counts > 0)).any(
        axis=1
    )
    is_data = has_data & ~(kinds[:, typed & dated] == CellKind.TEXT).any(axis=1)
    start = int(np.argmax(is_data if is_data.any() else has_data))
    above, below = filled[filled < start][-_REACH:], filled[filled >= start]

    def texts(row: int) -> list[str]:
        return [grid.texts[code] for code in codes[row, kinds[row] == CellKind.TEXT]]

    def named(row: int) -> bool:
        # Beside numbers, "no" is likelier a flag than short for "number".
        flags = ["no"] if has_data[row] else []
        return any(is_heading(text) for text in texts(row) if text.casefold() not in flags)

    def merit(row: int) -> tuple[int, int, bool, int]:
        """Covering the data counts most, then width, a usual heading, and holding only names."""
        width = int(np.count_nonzero(kinds[row]))
        covered = int(np.count_nonzero(kinds[row, typed]))
        return covered, width, named(row), len(texts(row))

    def could_be_late_header(row: int) -> bool:
        """Lines such as "Store, 12" look like data, so the header may come after them."""
        if has_data[row]:
            return row == start and named(row)  # As in "day, 2023, 2024".
        names = set(codes[row, typed & (kinds[row] == CellKind.TEXT)])
        set_apart = not kinds[row - 1].any() and len(texts(row)) > 1
        return len(names) == typed.sum() and (named(row) or len(names) > 1 or set_apart)

    if not above.size and below.size > 1 and _is_pandas_header(grid, codes[below[:2]]):
        return start, int(below[1])
    header = int(max(above[::-1], key=merit)) if above.size else None
    # pandas leaves the cell over its row numbers blank.
    if header is not None and named(header) and kinds[header, 1:].all():
        return header, start
    if header is not None and merit(header)[0] == typed.sum():
        width = np.count_nonzero(kinds[header])
        if named(header) or 1 < width >= np.count_nonzero(kinds[below[below.size // 2]]):
            return header, start
    late = [row for row in below[:-1][:_REACH] if could_be_late_header(row)]
    if late:
        best = int(max(late, key=lambda row: (not has_data[row], merit(row))))
        if header is None or merit(best) > merit(header):
            return best, int(below[below > best][0])
    return header, start


def _is_pandas_header(grid: Grid, rows: Codes) -> bool:
    """Unnamed columns are headed 0, 1, 2, beside a blank over the index."""
    corner, *names = (grid.texts[code] for code in rows[0])
    return (
        not corner and bool(grid.kinds[rows[1, 0]]) and names == list(map(str, range(len(names))))
    )
