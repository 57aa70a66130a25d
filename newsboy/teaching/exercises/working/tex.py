"""Numbers, formulas and tables as Markdown with LaTeX."""

import math
import re
from collections.abc import Iterable, Sequence

from newsboy.common.formatting import number
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem

# A number smaller than this is a rounding error, and is shown as 0.
_ROUNDING_NOISE = 1e-13
# A number with four decimals, or with five digits and a decimal, has been rounded for print.
_ROUNDED = re.compile(r"\.\d{4}|\d{2}\.\d{3}|\d{3}\.\d")
# So many letters of a table fit a phone, where the space between two columns takes two.
_LETTERS_ACROSS, _GAP = 48, 2


class SaidOnce(str):
    """A paragraph that says why a step is taken. It is said only the first time."""


def without_repeats(paragraphs: list[str]) -> list[str]:
    return [
        text
        for place, text in enumerate(paragraphs)
        if not (isinstance(text, SaidOnce) and text in paragraphs[:place])
    ]


def equation(*sides: str | float) -> str:
    """A formula on a line of its own. A result from rounded numbers is only about equal to them."""
    *earlier, last = dict.fromkeys(side if isinstance(side, str) else tex(side) for side in sides)
    is_approximate = len(earlier) > 1 and _ROUNDED.search(earlier[-1])
    sign = r" \approx " if is_approximate else " = "
    return f"$$\n{sign.join(filter(None, [' = '.join(earlier), last]))}\n$$"


def minus(first: float, second: float) -> str:
    """Two close numbers get as many more digits as their difference needs."""
    size, gap = max(abs(first), abs(second)), abs(first - second)
    more = int(min(math.log10(size / gap), 6)) if size > gap > _ROUNDING_NOISE else 0
    subtracted = tex(second, more)
    return f"{tex(first, more)} - {f'({subtracted})' if second < -_ROUNDING_NOISE else subtracted}"


def tex(value: float, more_digits: int = 0) -> str:
    """A number with enough digits to check the formula on a calculator, and money to the cent."""
    if abs(value) < _ROUNDING_NOISE:
        return "0"
    return _as_tex(number(value, max(6, len(f"{abs(value):.0f}") + 2) + more_digits))


def operand(value: float) -> str:
    """A number that follows an operator. A negative one is put in brackets."""
    text = tex(value)
    return f"({text})" if text.startswith("-") else text


def four(value: float) -> str:
    """To four decimals, as scores are given."""
    return f"{round(value, 4) + 0.0:.4f}"


def fraction(top: str | float, bottom: str | float) -> str:
    top, bottom = (part if isinstance(part, str) else tex(part) for part in (top, bottom))
    return rf"\frac{{{top}}}{{{bottom}}}"


def times(first: float, second: float) -> str:
    return rf"{operand(first)} \cdot {operand(second)}"


def word(text: str) -> str:
    return rf"\text{{{text}}}"


def order_tex(problem: Problem, quantity: float) -> str:
    """An order, rounded as on the other pages."""
    return _as_tex(order_text(problem.objectives, quantity))


def cell(value: float) -> str:
    """A number in a table."""
    return number(value if abs(value) > _ROUNDING_NOISE else 0.0).replace("−", "-")


def table(head: Sequence[str], rows: Iterable[Sequence[str]], marked: int | None = None) -> str:
    """The row at the index `marked` is bold."""
    body = (
        [f"**{text}**" for text in row] if index == marked else row
        for index, row in enumerate(rows)
    )
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, ["--:"] * len(head), *body))


def narrow_tables(head: Sequence[str], rows: Sequence[Sequence[str]], marked: int) -> list[str]:
    """One table or, if a phone is too narrow for it, several that each repeat the first column."""
    first, *others = (max(map(len, column)) + _GAP for column in zip(head, *rows, strict=True))
    count = math.ceil(len(others) / max((_LETTERS_ACROSS - first) // max(others), 1))
    size = math.ceil(len(others) / count)

    def part(row: Sequence[str], start: int) -> list[str]:
        return [row[0], *row[start : start + size]]

    return [
        table(part(head, start), (part(row, start) for row in rows), marked)
        for start in range(1, len(head), size)
    ]


def _as_tex(text: str) -> str:
    mantissa, _, power = text.replace("−", "-").replace(",", "{,}").partition("e")
    return rf"({mantissa} \times 10^{{{int(power)}}})" if power else mantissa
