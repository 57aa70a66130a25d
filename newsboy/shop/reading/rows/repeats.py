"""A second row for the same product and period, in a table that should have one for each."""

import numpy as np

from newsboy.common.formatting import plural
from newsboy.common.numeric import Array
from newsboy.shop.reading.choices import Choices, UnansweredError
from newsboy.shop.reading.tables.keys import Key, Mask, count_of, determines, key_of
from newsboy.shop.reading.tables.table import list_rows


def superseded(
    cells: Key, amounts: Array, row_numbers: np.typing.NDArray[np.intp], choices: Choices
) -> tuple[Mask, list[str]]:
    """The records to leave out, and a note. `cells` is the same for records that repeat each other.

    A return is a reason for a second row. Any other needs the user's word.
    """
    dropped = np.zeros(cells.size, dtype=bool)
    sales = np.flatnonzero(amounts >= 0)
    own = key_of(cells[sales])
    if count_of(own) >= own.size or choices.repeats == "add":
        return dropped, []
    last = np.zeros(count_of(own), np.intp)
    last[own] = sales
    dropped[sales] = last[own] != sales
    rows = np.unique(row_numbers[np.unique(last[own][dropped[sales]])])
    said = f"{plural(rows.size, 'row')} with the same product and date as an earlier row"
    if choices.repeats == "last":
        return dropped, [f"Found {said}, and took the later: {list_rows(rows)}."]
    if _are_copies(own, amounts[sales]):
        return dropped, [
            f"{plural(rows.size, 'row')} came twice, and counted once: {list_rows(rows)}."
        ]
    if choices.is_complete:
        return np.zeros_like(dropped), [f"Found {said}, and added them up: {list_rows(rows)}."]
    text = f"The file has {said}: {list_rows(rows)}. Do they add up, or does the later one count?"
    raise UnansweredError(text, "repeats")


def _are_copies(cells: Key, amounts: Array) -> bool:
    """Whether every repeat has the same amount as its first, and some come in a run."""
    is_repeat = np.ones(cells.size, dtype=bool)
    is_repeat[np.unique(cells, return_index=True)[1]] = False
    are_equal = determines(cells, np.unique(amounts, return_inverse=True)[1])
    return are_equal and bool((is_repeat[1:] & is_repeat[:-1]).any())
