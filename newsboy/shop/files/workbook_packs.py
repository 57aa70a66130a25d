"""The rows of packs on a workbook's printed sheet. They have no name, so whose is each?"""

import re

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.files import workbook_format as form
from newsboy.shop.reading.tables.grid import Grid

# An owner's own units may fill only part of a pack, which is printed to two decimals.
ROUNDING_OF_PACKS = 0.005
_SIZE = r"of ([0-9][0-9,]*\.?[0-9]*)"
# As it is printed, and as an owner may retype it, such as "trays of 12".
_LABELS = [re.compile(x, re.IGNORECASE) for x in (f"packs {_SIZE}", rf"^[^\W\d]+ {_SIZE}$")]


def pack_size(grid: Grid, row: int) -> float | None:
    """None unless the row holds packs."""
    texts = grid.texts.take(grid.codes[row])
    labels = (label.search(text) for label in _LABELS for text in texts)
    return next((float(found[1].replace(",", "")) for found in labels if found), None)


def owners_of(
    grid: Grid, packs: dict[int, tuple[float, Array]], orders: dict[int, Array]
) -> dict[int, int]:
    """The product's row for each row of packs, where that is clear.

    It is the row above, unless a sort has parted some product from its packs.

    Args:
        packs: By row, the size of a pack and the number for each day.
        orders: By each product's row, the units that were printed.
    """
    in_packs = [row for row in orders if form.UNITS in grid.texts.take(grid.codes[row])]
    parted = [row for row in in_packs if row + 1 not in packs]
    if not parted:
        return {row: row - 1 for row in packs if row - 1 in orders}
    owners = {}
    for row, (size, counts) in packs.items():
        above = [row - 1] if row - 1 in in_packs else []
        likely = above + parted
        days_alike = [
            np.sum(abs(orders[each] - size * counts) <= size * ROUNDING_OF_PACKS) for each in likely
        ]
        if 2 * max(days_alike) > counts.size:
            likely = [x for x, n in zip(likely, days_alike, strict=True) if n == max(days_alike)]
        if len(likely) == 1 or likely[:1] == above:
            owners[row] = likely[0]
    return owners
