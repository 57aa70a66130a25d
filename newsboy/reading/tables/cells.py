"""What a single cell holds."""

import math
import re
from enum import IntEnum

from newsboy.reading.tables.dates import date_parts
from newsboy.reading.words import CURRENCY, MEASURES, MISSING_WORDS, SOLD_OUT_WORDS, UNIT_WORDS


class CellKind(IntEnum):
    BLANK = 0
    MISSING = 1
    NUMBER = 2
    DATE = 3
    TEXT = 4


# Wide digits, other spaces, and other minus signs and apostrophes, to their plain forms.
_PLAIN = str.maketrans("０１２３４５６７８９．，\xa0\u202f\u2009−–’", "0123456789.,   --'")
_ZERO_WIDTH = "\u200b\u200e\u200f"
_LONGEST_VALUE = 60
# What stands for a formula that a workbook holds no value for.
UNSAVED_FORMULA = "=formula"
MONEY = re.compile(rf"(?P<sign>-?) ?{CURRENCY} ?(?P<before>.+)|(?P<after>.+?) ?{CURRENCY}")
SOLD_OUT = re.compile(rf"(.*\d) ?(?:\+|\(?(?i:{SOLD_OUT_WORDS})\)?)")
_DOZENS = re.compile("doz", re.IGNORECASE)
_WITH_UNIT = re.compile(rf"(.*\d) ?(?:{UNIT_WORDS}|(?:{'|'.join(MEASURES)})\.?)")


def _number_pattern(point: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<mark>[{group} '])\d{{3}}(?:(?P=mark)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    digits = rf"(?:(?:\d+|{thousands}|{lakhs})(?:[{point}]\d*)?|[{point}]\d+)"
    return re.compile(rf"[+-]?{digits}(?:[eE][+-]?\d+)?", re.ASCII)


_WITH_DOT, _WITH_COMMA = _number_pattern(".", ","), _number_pattern(",", ".")
_FROM_DOT, _FROM_COMMA = str.maketrans("", "", ", '"), str.maketrans(",", ".", ". '")


def read_cell(text: str) -> tuple[CellKind, float, float]:
    """Its kind, and its value with a decimal dot and with a decimal comma (NaN where it has none).

    >>> read_cell("316.307")[1:]
    (316.307, 316307.0)
    """
    if len(text) > _LONGEST_VALUE:
        return CellKind.TEXT, math.nan, math.nan
    if not text.isascii():
        text = text.translate(_PLAIN).strip(_ZERO_WIDTH)
    elif text.isdigit():
        return CellKind.NUMBER, float(text), float(text)
    # Spreadsheets write '12 and ="12" to keep a number as it was typed.
    bare = _bare_number(text.lstrip("'=").strip('" '))
    dot, comma = _WITH_DOT.fullmatch(bare), _WITH_COMMA.fullmatch(bare)
    if dot or comma:
        size = 12 if _DOZENS.search(text) else 1
        return (
            CellKind.NUMBER,
            size * float(bare.translate(_FROM_DOT)) if dot else math.nan,
            size * float(bare.translate(_FROM_COMMA)) if comma else math.nan,
        )
    if not text:
        return CellKind.BLANK, math.nan, math.nan
    if text.lower() in MISSING_WORDS:
        return CellKind.MISSING, math.nan, math.nan
    return CellKind.DATE if date_parts(text) else CellKind.TEXT, math.nan, math.nan


def _bare_number(text: str) -> str:
    """Without a currency, a unit or a sold-out mark. An accountant's (2) or 2- becomes -2."""
    if text[:1] == "(" and text[-1:] == ")":
        return f"-{_without_marks(text[1:-1].strip())}"
    if text[-1:] == "-":
        return f"-{_without_marks(text[:-1].strip())}"
    return _without_marks(text)


def _without_marks(text: str) -> str:
    if money := MONEY.fullmatch(text):
        return (money["sign"] or "") + (money["before"] or money["after"])
    marked = SOLD_OUT.fullmatch(text) or _WITH_UNIT.fullmatch(text)
    return marked[1] if marked else text


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet calls it, from places that count from 0.

    >>> cell_name(0, 0), cell_name(9, 27)
    ('A1', 'AB10')
    """
    return f"{column_letters(column)}{row + 1}"


def column_letters(column: int) -> str:
    earlier, letter = divmod(column, 26)
    return (column_letters(earlier - 1) if earlier else "") + chr(ord("A") + letter)
