"""From a column's cells to its demands, with an account of every cell left out."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import exact, plural, quote
from newsboy.inputs import LARGEST, InputError
from newsboy.numeric import Array, Flags
from newsboy.tables.cells import UNSAVED_FORMULA, Kind
from newsboy.tables.table import Column, Table, list_rows
from newsboy.tables.totals import sums_up

_PACKS = r"(?i)(boxes|cases|trays)\.?$"
_SOLD_OUT = r"(?i)\+$|sold out|ausverkauft|agotado|épuisé"


class Amounts(NamedTuple):
    """`values` is NaN in the rows left out. `doubts` are the notes that call for a look."""

    values: Array
    notes: list[str]
    doubts: list[str]
    decimal_unclear: bool
    sold_out: NDArray[np.bool_]


def check_formulas(table: Table, column: Column) -> None:
    unsaved = table.grid.texts.matching(f"^{UNSAVED_FORMULA}$")[column.codes]
    if unsaved.any():
        raise InputError(
            f"{quote(column.name)} has formulas with no saved value: "
            f"{list_rows(table.row_numbers[unsaved])}. Open the file in a spreadsheet, and save it."
        )


def read_amounts(
    table: Table, column: Column, delimiter: str | None, decimal: str | None, signed: bool = False
) -> Amounts:
    """Negative values are left out, unless they are `signed`: returns, or money."""
    check_formulas(table, column)
    grid, codes = table.grid, column.codes
    dot, comma, kinds = grid.with_dot[codes], grid.with_comma[codes], grid.kinds[codes]
    doubts: list[str] = []
    two_ways = ~np.isnan(dot) & ~np.isnan(comma) & (dot != comma)
    mark, unclear = _shown_mark(dot, comma), False
    if np.isnan(dot[kinds == Kind.NUMBER]).any() and np.isnan(comma[kinds == Kind.NUMBER]).any():
        doubts.append("The column mixes decimal dots and decimal commas; both were read as such.")
    if two_ways.any() and mark is None:
        first = int(np.argmax(two_ways))
        example = grid.texts[codes[first]]
        shown = _shown_mark(*_other_amounts(table))
        # Where commas separate the cells, a bare dot is a decimal one.
        shown = shown or ("." if delimiter == "," and "." in example else None)
        by_size = _mark_by_size(dot, comma, two_ways)
        mark = shown or by_size or ("," if delimiter == ";" and "," in example else ".")
        unclear = shown is None or by_size not in (None, shown)
        if unclear and decimal is None:
            doubts.append(_ambiguity(example, dot[first], comma[first], mark))
    chosen, other = (comma, dot) if (decimal or mark) == "," else (dot, comma)
    values = np.where(np.isnan(chosen), other, chosen)

    notes = []
    if blank := int(np.sum(kinds <= Kind.MISSING)):
        notes.append(f"Skipped {plural(blank, 'blank or N/A cell')}.")
    unusable = {
        ("cell", " of text"): kinds > Kind.NUMBER,
        ("negative value", ""): (values < 0) & (not signed),
        ("value", " above 1e12"): abs(values) > LARGEST,
    }
    for (noun, what), rows in unusable.items():
        if rows.any():
            cells = [quote(grid.texts[code]) for code in codes[rows][:5]]
            listed = list_rows(table.row_numbers[rows], cells)
            doubts.append(f"Skipped {plural(int(rows.sum()), noun)}{what}: {listed}.")
            values[rows] = np.nan
    packs = grid.texts.matching(_PACKS)[codes] & (kinds == Kind.NUMBER)
    if 0 < packs.sum() < np.sum(kinds == Kind.NUMBER):
        doubts.append(
            f"Only some cells have a unit like {quote(grid.texts[codes[packs][0]])}. The numbers "
            "were added up as they stand, so write them all in one unit."
        )
    if values.size > 3 and sums_up(values):
        doubts.append(
            f"The last value, in row {table.row_numbers[-1]:,}, is the sum of all the others. "
            "It was kept; if it is a total, remove that row."
        )
    sold_out = grid.texts.matching(_SOLD_OUT)[codes] & ~np.isnan(values)
    return Amounts(values + 0.0, notes, doubts, unclear, sold_out)


def sold_out_note(periods: int, of: str = "") -> str:
    return (
        f"{of or 'The file'} shows {plural(periods, 'period')} that sold out. Demand was higher "
        "than sales then, so the order is too low."
    )


def _shown_mark(dot: Array, comma: Array) -> str | None:
    """The decimal mark, where the cells that read only one way agree on it."""
    only_dot = (np.isnan(comma) & ~np.isnan(dot)).any()
    only_comma = (np.isnan(dot) & ~np.isnan(comma)).any()
    return None if only_dot == only_comma else "." if only_dot else ","


def _other_amounts(table: Table) -> tuple[Array, Array]:
    seen = np.zeros(len(table.grid.texts), dtype=bool)
    for column in table.columns:
        seen[column.codes] |= column.role == "amount"
    return table.grid.with_dot[seen], table.grid.with_comma[seen]


def _mark_by_size(dot: Array, comma: Array, two_ways: Flags) -> str | None:
    """The mark whose reading is nearer in size to the column's plain numbers, if it has any."""
    plain = dot[(dot == comma) & (dot > 0) & (dot <= LARGEST)]
    if not plain.size:
        return None
    with_dot, with_comma = (np.median(abs(reading[two_ways])) for reading in (dot, comma))
    large = np.median(plain) ** 2 > with_dot * with_comma
    return "." if large == (with_dot > with_comma) else ","


def _ambiguity(example: str, dot: float, comma: float, mark: str) -> str:
    taken, other = (dot, comma) if mark == "." else (comma, dot)
    return (
        f"{quote(example)} is ambiguous: its {'dot' if '.' in example else 'comma'} may mark "
        f"decimals or separate thousands. It was read as {exact(taken)}. If it means "
        f"{exact(other)}, set the decimal mark to {quote(',' if mark == '.' else '.')}."
    )
