"""What a single cell holds."""

import math
import re
from enum import IntEnum

from newsboy.common.number_text import in_plain_signs, readings
from newsboy.shop.reading.tables.dates import date_parts
from newsboy.shop.reading.words import MISSING_WORDS, SOLD_OUT_WORDS


class CellKind(IntEnum):
    BLANK = 0
    MISSING = 1
    NUMBER = 2
    DATE = 3
    TEXT = 4


_LONGEST_VALUE = 60
# What stands for a formula that a workbook holds no value for.
UNSAVED_FORMULA = "=formula"
SOLD_OUT = re.compile(rf"(.*\d) ?(?:\+|\(?(?i:{SOLD_OUT_WORDS})\)?)")


def read_cell(text: str) -> tuple[CellKind, float, float]:
    """Its kind, and its value with a decimal dot and with a decimal comma (NaN where it has none).

    >>> read_cell("316.307")[1:]
    (316.307, 316307.0)
    """
    if len(text) > _LONGEST_VALUE:
        return CellKind.TEXT, math.nan, math.nan
    if text.isascii() and text.isdigit():
        return CellKind.NUMBER, float(text), float(text)
    text = in_plain_signs(text)
    with_dot, with_comma = readings(text, SOLD_OUT)
    if not (math.isnan(with_dot) and math.isnan(with_comma)):
        return CellKind.NUMBER, with_dot, with_comma
    if not text:
        return CellKind.BLANK, math.nan, math.nan
    if text.lower() in MISSING_WORDS:
        return CellKind.MISSING, math.nan, math.nan
    return CellKind.DATE if date_parts(text) else CellKind.TEXT, math.nan, math.nan


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet calls it, from places that count from 0.

    >>> cell_name(0, 0), cell_name(9, 27)
    ('A1', 'AB10')
    """
    return f"{column_letters(column)}{row + 1}"


def column_letters(column: int) -> str:
    earlier, letter = divmod(column, 26)
    return (column_letters(earlier - 1) if earlier else "") + chr(ord("A") + letter)
