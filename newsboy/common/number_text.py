"""A number as people write it in a box or a cell: with any decimal mark, currency or unit."""

import math
import re

CURRENCY = r"(?:[A-Z]{0,2}\$|[£€¥₺₹₽₩]|zł|Kč|kr\.?|TL|EUR|USD|GBP|CHF|PLN)"
UNIT_WORDS = (
    r"(?i:pcs?|pieces?|units?|items?|each|ea|x|kgs?|lbs?|loaves|loaf|boxes|cases|cups|trays|"
    r"portions?|doz(?:ens?)?|stk|stück|stuks?|adet|uds?|unidades|un|pz|pezzi|pièces?|szt|ks)\.?"
)
# Units of weight and volume, each with its size in kg, litres or pounds. A capital G or L right
# after the digits is likelier to end a product's code.
MEASURES = {
    "g|gr|grams?": 0.001,
    "ml|mL": 0.001,
    "cl": 0.01,
    "oz": 1 / 16,
    "l| L|ltr|litres?|liters?|kilos?": 1.0,
}
# Wide digits, other spaces, and other minus signs and apostrophes, to their plain forms.
_PLAIN = str.maketrans("０１２３４５６７８９．，\xa0\u202f\u2009−–’", "0123456789.,   --'")
_ZERO_WIDTH = "\u200b\u200e\u200f"
MONEY = re.compile(rf"(?P<sign>-?) ?{CURRENCY} ?(?P<before>.+)|(?P<after>.+?) ?{CURRENCY}")
_DOZENS = re.compile("doz", re.IGNORECASE)
_WITH_UNIT = re.compile(rf"(.*\d) ?(?:{UNIT_WORDS}|(?:{'|'.join(MEASURES)})\.?)")


def _number_pattern(point: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<mark>[{group} '])\d{{3}}(?:(?P=mark)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    digits = rf"(?:(?:\d+|{thousands}|{lakhs})(?:[{point}]\d*)?|[{point}]\d+)"
    return re.compile(rf"[+-]?{digits}(?:[eE][+-]?\d+)?", re.ASCII)


_WITH_DOT, _WITH_COMMA = _number_pattern(".", ","), _number_pattern(",", ".")
_FROM_DOT, _FROM_COMMA = str.maketrans("", "", ", '"), str.maketrans(",", ".", ". '")


def in_plain_signs(text: str) -> str:
    return text if text.isascii() else text.translate(_PLAIN).strip(_ZERO_WIDTH)


def readings(text: str, marked: re.Pattern[str] = _WITH_UNIT) -> tuple[float, float]:
    """Its value with a decimal dot, and with a decimal comma. NaN where it has none.

    `marked` matches a number with some other mark than a unit, and captures the number.

    >>> readings("316.307"), readings("1.200,5 €")
    ((316.307, 316307.0), (nan, 1200.5))
    """
    # Spreadsheets write '12 and ="12" to keep a number as it was typed.
    bare = _bare_number(in_plain_signs(text).lstrip("'=").strip('" '), marked)
    size = 12 if _DOZENS.search(text) else 1
    return (
        size * float(bare.translate(_FROM_DOT)) if _WITH_DOT.fullmatch(bare) else math.nan,
        size * float(bare.translate(_FROM_COMMA)) if _WITH_COMMA.fullmatch(bare) else math.nan,
    )


def _bare_number(text: str, marked: re.Pattern[str]) -> str:
    """Without a currency or a unit. An accountant's (2) or 2- becomes -2."""
    sign = ""
    if text[:1] == "(" and text[-1:] == ")":
        sign, text = "-", text[1:-1].strip()
    elif text[-1:] == "-":
        sign, text = "-", text[:-1].strip()
    if money := MONEY.fullmatch(text):
        return sign + (money["sign"] or "") + (money["before"] or money["after"])
    found = marked.fullmatch(text) or _WITH_UNIT.fullmatch(text)
    return sign + (found[1] if found else text)
