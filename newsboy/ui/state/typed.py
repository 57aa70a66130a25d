"""Numbers as people type them: with a decimal dot or comma, with thousands, or as fractions."""

import math
import re
import unicodedata
from functools import partial

from newsboy.common import number_text
from newsboy.common.checking import LARGEST, InputError
from newsboy.common.formatting import exact, quote
from newsboy.links.pairs import Pairs, read_pairs, write_pairs

_LONGEST = 60
_PERCENTAGE = re.compile(r"(.+)%")
_FRACTION = re.compile(r"(\d{1,12}) ?/ ?([1-9]\d{0,11})")


class AmbiguousError(InputError):
    """Text such as "1,200", which may be 1200 or 1.2."""

    def __init__(self, text: str, readings: tuple[str, ...]) -> None:
        super().__init__(f"{quote(text)} can be read two ways. Which is it?")
        # With the mark taken for thousands, and for a decimal one.
        self.readings = tuple(map(_beyond_doubt, readings))
        self.spellings = " or ".join(self.readings)


def read_typed(
    text: str, *, whole: bool = False, decimal_comma: bool = False, share: bool = False
) -> float:
    """The number in a text. One that can be read in two ways raises `AmbiguousError`.

    `decimal_comma` says that the browser's language writes 1,5. With `whole`, "1,200" is 1200.
    A `share` may be a percentage.

    >>> read_typed("20,5"), read_typed("1 200"), read_typed("1.234,5"), read_typed("3.125")
    (20.5, 1200.0, 1234.5, 3.125)
    >>> read_typed("1/8"), read_typed("5%", share=True)
    (0.125, 0.05)
    """
    text = _in_latin_digits(text.strip())
    if share and (percentage := _PERCENTAGE.fullmatch(text)):
        return float(f"{read_typed(percentage[1]) / 100:.12g}")
    if fraction := _FRACTION.fullmatch(text):
        return int(fraction[1]) / int(fraction[2])
    both = number_text.readings(text) if len(text) <= _LONGEST else ()
    readings = sorted({x for x in both if not math.isnan(x)}, key=abs, reverse=True)
    if not readings:
        raise InputError(f"{quote(text)} is not a number." if text else "Enter a number.")
    if abs(readings[0]) > LARGEST:
        raise InputError("Enter a number from −1e12 to 1e12.")
    if len(readings) == 1 or whole:
        return readings[0]
    # The pages write decimal dots, so 3.125 is a decimal. But 1.200 may well mean 1200.
    if "." in text and not (decimal_comma or text.endswith("0")):
        return readings[1]
    raise AmbiguousError(text, tuple(map(exact, readings)))


def read_typed_pairs(key: str, text: str, decimal_comma: bool) -> Pairs | None:
    """If a cost can be read in two ways, the question offers the whole list in each."""
    read = partial(read_typed, decimal_comma=decimal_comma)

    def whole_list(reading: int) -> str:
        def read_cost(cost: str) -> float:
            try:
                return read(cost)
            except AmbiguousError as error:
                return float(error.readings[reading])

        pairs = read_pairs(key, text, partial(read, whole=True), read_cost)
        return write_pairs(pairs or (), ": ", "; ")

    try:
        return read_pairs(key, text, partial(read, whole=True), read)
    except AmbiguousError:
        raise AmbiguousError(text, (whole_list(0), whole_list(1))) from None


def _beyond_doubt(text: str) -> str:
    """A fourth decimal keeps any number such as 1.125 from being taken for 1125."""
    return re.sub(r"(\.\d{3})\b", r"\g<1>0", text)


def _in_latin_digits(text: str) -> str:
    """A phone's keyboard may give the digits and separators of its own script, as in ١٢٫٥."""
    separators = {"٫": ".", "٬": ",", "．": ".", "，": ",", "－": "-", "٪": "%", "％": "%"}
    return "".join(str(unicodedata.decimal(c, separators.get(c, c))) for c in text)
