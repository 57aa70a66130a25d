"""Numbers, formulas and tables as Markdown with LaTeX."""

from collections.abc import Iterable, Sequence

from newsboy.formatting import number, order_text
from newsboy.problem import Problem

# A number smaller than this is a rounding error, and is shown as 0.
_ROUNDING_NOISE = 1e-13


class Reason(str):
    """A paragraph that says why a step is taken. It is said only the first time."""


def without_repeats(paragraphs: list[str]) -> list[str]:
    return [
        text
        for place, text in enumerate(paragraphs)
        if not (isinstance(text, Reason) and text in paragraphs[:place])
    ]


def equation(*sides: str | float) -> str:
    """A formula on a line of its own, with an equals sign between its sides."""
    texts = (side if isinstance(side, str) else tex(side) for side in sides)
    return f"$$\n{' = '.join(dict.fromkeys(texts))}\n$$"


def tex(value: float) -> str:
    """A number with enough digits to check the formula on a calculator, and money to the cent."""
    if abs(value) < _ROUNDING_NOISE:
        return "0"
    return _as_tex(number(value, max(6, len(f"{abs(value):.0f}") + 2)))


def operand(value: float) -> str:
    """A number that follows an operator. A negative one is put in brackets."""
    text = tex(value)
    return f"({text})" if text.startswith("-") else text


def four(value: float) -> str:
    """To four decimals, as z, L(z) and scores are given."""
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


def _as_tex(text: str) -> str:
    mantissa, _, power = text.replace("−", "-").replace(",", "{,}").partition("e")
    return rf"({mantissa} \times 10^{{{int(power)}}})" if power else mantissa
