"""From columns of cells to their numbers, with an account of every cell left out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import LARGEST, InputError
from newsboy.common.formatting import exact, listed, number, plural, quote
from newsboy.common.number_text import MEASURES
from newsboy.common.numeric import Array, Flags
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.cells import UNSAVED_FORMULA, CellKind
from newsboy.shop.reading.tables.grid import Codes, Grid
from newsboy.shop.reading.tables.table import Column, Table, list_rows
from newsboy.shop.reading.tables.totals import sums_up

_PACKS = r"(?i)(boxes|cases|trays)\.?$"
_SOLD_OUT = r"(?i)\+$|sold out|ausverkauft|agotado|épuisé"


@dataclass
class Amounts:
    """The arrays have a row for each row of the table, and a column for each column read."""

    # NaN in the cells that are left out.
    values: Array
    # The cells that say so themselves, as "50+" does.
    sold_out: NDArray[np.bool_]
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    # Whether the column's other numbers gave the decimal mark, by their size.
    is_mark_by_size: bool = False


def check_formulas(table: Table, column: Column) -> None:
    unsaved = table.grid.texts.matching(f"^{UNSAVED_FORMULA}$")[column.codes]
    if unsaved.any():
        raise InputError(
            f"{quote(column.name)} has formulas with no saved value: "
            f"{list_rows(table.row_numbers[unsaved])}. Open the file in a spreadsheet, and save it."
        )


def read_amounts(
    table: Table, columns: Sequence[Column], decimal: str | None, signed: bool = False
) -> Amounts:
    """Negative values are left out, unless they are `signed`: returns, or money."""
    for column in columns:
        check_formulas(table, column)
    grid, codes = table.grid, np.column_stack([column.codes for column in columns])
    amounts = _with_decimal_mark(table, codes, decimal)
    _leave_out_unusable(amounts, table, columns, codes, signed)
    _convert_measures(amounts, grid, codes)
    if len(codes) > 3 and sums_up(amounts.values):
        amounts.doubts.append(
            Doubt(
                f"The last value, in row {table.row_numbers[-1]:,}, is the sum of all the others. "
                "It was kept; if it is a total, remove that row."
            )
        )
    amounts.sold_out = grid.texts.matching(_SOLD_OUT)[codes] & ~np.isnan(amounts.values)
    return amounts


def measure_sizes(grid: Grid, codes: Codes) -> Array:
    """For cells that end in a unit such as g or ml: its size in kg, litres or pounds. Else 1."""
    sizes = np.ones(len(grid.texts))
    for words, size in MEASURES.items():
        if size != 1:
            sizes[grid.texts.matching(rf"(^|[0-9] ?)({words})\.?$")] = size
    return sizes[codes]


def _with_decimal_mark(table: Table, codes: Codes, decimal: str | None) -> Amounts:
    grid = table.grid
    dot, comma = grid.with_dot[codes], grid.with_comma[codes]
    amounts = Amounts(dot, np.zeros(codes.shape, dtype=bool))
    is_number = grid.kinds[codes] == CellKind.NUMBER
    if np.isnan(dot[is_number]).any() and np.isnan(comma[is_number]).any():
        amounts.doubts.append(
            Doubt("The numbers mix decimal dots and commas; both were read as such.")
        )
    two_ways = ~np.isnan(dot) & ~np.isnan(comma) & (dot != comma)
    mark = _shown_mark(dot, comma)
    if two_ways.any() and mark is None:
        example = grid.texts[codes[two_ways][0]]
        by_size = _mark_by_size(dot, comma, two_ways)
        mark, is_sure = _likely_mark(table, example, by_size)
        amounts.is_mark_by_size = mark == by_size
        if not is_sure and decimal is None:
            amounts.doubts.append(_ambiguity(example, dot[two_ways][0], comma[two_ways][0], mark))
    chosen, other = (comma, dot) if (decimal or mark) == "," else (dot, comma)
    amounts.values = np.where(np.isnan(chosen), other, chosen) + 0.0
    return amounts


def _leave_out_unusable(
    amounts: Amounts, table: Table, columns: Sequence[Column], codes: Codes, signed: bool
) -> None:
    kinds, values = table.grid.kinds[codes], amounts.values
    if (blank := kinds <= CellKind.MISSING).any():
        names = [quote(c.name) for c, cells in zip(columns, blank.T, strict=True) if cells.any()]
        count = plural(int(blank.sum()), "blank or N/A cell")
        named = listed(names, most=2, more="more columns")
        where = f" in {named}" if len(columns) > 1 else ""
        amounts.notes.append(f"Skipped {count}{where}.")
    unusable = {
        ("cell", " of text"): kinds > CellKind.NUMBER,
        ("negative value", ""): (values < 0) & (not signed),
        ("value", " above 1e12"): abs(values) > LARGEST,
    }
    for (noun, what), cells in unusable.items():
        if cells.any():
            rows = table.row_numbers[np.nonzero(cells)[0]]
            examples = [quote(table.grid.texts[code]) for code in codes[cells][:5]]
            amounts.doubts.append(
                Doubt(f"Skipped {plural(rows.size, noun)}{what}: {list_rows(rows, examples)}.")
            )
            values[cells] = np.nan


def _convert_measures(amounts: Amounts, grid: Grid, codes: Codes) -> None:
    is_number = ~np.isnan(amounts.values)
    sizes = measure_sizes(grid, codes)
    if (is_small := (sizes != 1) & is_number).any():
        amounts.values = np.where(is_small, (amounts.values * sizes).round(9), amounts.values)
        amounts.doubts.append(
            Doubt(
                f"Weights and volumes were read in kg, litres or pounds, so "
                f"{quote(grid.texts[codes[is_small][0]])} is {exact(amounts.values[is_small][0])}."
            )
        )
    packs = grid.texts.matching(_PACKS)[codes] & is_number
    if (packs.any(axis=0) & (is_number & ~packs).any(axis=0)).any():
        amounts.doubts.append(
            Doubt(
                f"Only some cells have a unit like {quote(grid.texts[codes[packs][0]])}. The "
                "numbers were added up as they stand, so write them all in one unit."
            )
        )


def _likely_mark(table: Table, example: str, by_size: str | None) -> tuple[str, bool]:
    """The decimal mark of numbers that do not show it, and whether the rest of the file does."""
    seen = np.zeros(len(table.grid.texts), dtype=bool)
    for column in table.columns:
        seen[column.codes] |= column.holds == "amounts"
    shown = _shown_mark(table.grid.with_dot[seen], table.grid.with_comma[seen])
    # Where commas separate the cells, a bare dot is a decimal one.
    if shown is None and table.delimiter == "," and "." in example:
        shown = "."
    if shown:
        return shown, by_size in (None, shown)
    # Spreadsheets part cells with semicolons where the comma is the decimal mark.
    return by_size or ("," if table.delimiter == ";" else "."), False


def _shown_mark(dot: Array, comma: Array) -> str | None:
    """The decimal mark, where the cells that read only one way agree on it."""
    only_dot = (np.isnan(comma) & ~np.isnan(dot)).any()
    only_comma = (np.isnan(dot) & ~np.isnan(comma)).any()
    if only_dot == only_comma:
        return None
    return "." if only_dot else ","


def _mark_by_size(dot: Array, comma: Array, two_ways: Flags) -> str | None:
    """The mark whose reading is nearer in size to the plain numbers, if there are any."""
    plain = dot[(dot == comma) & (dot > 0) & (dot <= LARGEST)]
    if not plain.size:
        return None
    with_dot, with_comma = (np.median(abs(reading[two_ways])) for reading in (dot, comma))
    large = np.median(plain) ** 2 > with_dot * with_comma
    return "." if large == (with_dot > with_comma) else ","


def _ambiguity(example: str, dot: float, comma: float, likely: str) -> Doubt:
    marks = likely, "," if likely == "." else "."
    values = (dot, comma) if likely == "." else (comma, dot)
    # To someone who writes a decimal comma, 1.234 and 1,234 mean the reverse.
    readings = tuple(
        f"{number(x, 15)} (about {x:.0f})"
        if len(number(x, 15).partition(".")[2]) == 3
        else number(x, 15)
        for x in values
    )
    text = (
        f"{quote(example)} is ambiguous: its {'dot' if '.' in example else 'comma'} may mark "
        f"decimals or separate thousands. Is it {' or '.join(readings)}?"
    )
    return Doubt(text, "decimal", "", marks, readings)


def without_questions(doubts: list[Doubt]) -> list[Doubt]:
    """For where the likelier decimal mark is taken, with only a note."""
    return [
        Doubt(f"{doubt.text} It was read as the first, unless you set the decimal mark.")
        if doubt.topic == "decimal"
        else doubt
        for doubt in doubts
    ]
