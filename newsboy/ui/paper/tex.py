"""Numbers and formulas as LaTeX."""

from newsboy.formatting import number, order_text
from newsboy.solution import Order, Solution

# A number smaller than this is a rounding error, and is shown as 0.
_ROUNDING_NOISE = 1e-13


def display(*lines: str) -> str:
    """Markdown that shows each formula on a line of its own."""
    return "\n\n".join(f"$$\n{line}\n$$" for line in lines)


def tex_number(value: float) -> str:
    """A number with enough digits to check the formula on a calculator."""
    if abs(value) < _ROUNDING_NOISE:
        value = 0.0
    # Large numbers get more digits, or the two ends of a narrow demand would look the same.
    digits = 6 if abs(value) < 1e4 else 9
    return _tex(number(value, digits))


def tex_operand(value: float) -> str:
    """A number that follows an operator. A negative one is put in brackets."""
    text = tex_number(value)
    return f"({text})" if text.startswith("-") else text


def order_tex(solution: Solution, order: Order) -> str:
    """An order's quantity, rounded as on the other pages."""
    return _tex(order_text(solution.problem.objectives, order.quantity))


def _tex(text: str) -> str:
    mantissa, _, power = text.replace("−", "-").replace(",", "{,}").partition("e")
    return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa
