"""The names, periods and quantities in the cells of a shop's workbook. A bad cell is named."""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import LARGEST, InputError
from newsboy.common.formatting import quote
from newsboy.common.numeric import Array
from newsboy.shop.reading.tables.cells import CellKind, cell_name
from newsboy.shop.reading.tables.dates import read_dates
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.sheets import Sheet

SAYS_NONE = r"(?i)^([-–—]+|none)$"
_ROWS_ABOVE_HEADINGS = 20


def find_heading(sheet: Sheet, *headings: str) -> tuple[int, int] | None:
    """The row and the column of the first cell near the top that has one of them."""
    for row, codes in enumerate(sheet.grid.codes[:_ROWS_ABOVE_HEADINGS]):
        for column, text in enumerate(sheet.grid.texts.take(codes)):
            if text in headings:
                return row, column
    return None


def read_names(sheet: Sheet, codes: Codes) -> list[str]:
    return [" ".join(name.split()) for name in sheet.grid.texts.take(codes)]


def read_periods(sheet: Sheet, rows: NDArray[np.intp], column: int, dated: bool) -> list[int]:
    if not rows.size:
        return []
    codes = sheet.grid.codes[rows, column]
    if dated:
        dates = read_dates(sheet.grid.texts.take(codes), None)
        is_bad = np.ones(rows.size, dtype=bool) if dates is None else np.isnat(dates)
        if dates is None:  # Only a date that was typed as text can be in doubt.
            is_bad = ~sheet.grid.texts.matching(r"^\d{4}-")[codes]
        numbers = np.asarray(dates)
    else:
        numbers = sheet.grid.numbers(codes)
        is_bad = ~(abs(numbers) < LARGEST)
    if is_bad.any():
        raise bad_cell(
            sheet, rows[is_bad][0], column, "a date such as 2025-03-31" if dated else "a number"
        )
    return numbers.astype(int).tolist()


def read_quantities(sheet: Sheet, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> Array:
    """NaN for an empty cell, or a dash."""
    codes = sheet.grid.codes[np.ix_(rows, columns)]
    values = sheet.grid.numbers(codes)
    is_bad = (sheet.grid.kinds[codes] > CellKind.NUMBER) | (values < 0) | (values > LARGEST)
    if is_bad.any():
        row, column = np.argwhere(is_bad)[0]
        is_huge = values[row, column] > LARGEST
        wanted = "a smaller number" if is_huge else "a number of 0 or more, or empty"
        raise bad_cell(sheet, rows[row], columns[column], wanted)
    return values


def bad_cell(sheet: Sheet, row: int, column: int, requirement: str) -> InputError:
    text = sheet.grid.texts[sheet.grid.codes[row, column]]
    return InputError(
        f"On the sheet {quote(sheet.name or '')}, {cell_name(row, column)} is "
        f"{quote(text) if text else 'empty'}, but it must be {requirement}."
    )


def unread_columns(sheet: Sheet, columns: list[int], why: str) -> list[str]:
    letters = ", ".join(cell_name(0, column).rstrip("1") for column in columns[:10])
    noun = "columns" if columns[1:] else "column"
    return (
        [f"Did not read {noun} {letters} of {quote(sheet.name or '')}, {why}."] if columns else []
    )
