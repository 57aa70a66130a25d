"""Numbers and formulas as LaTeX."""

from newsboy.formatting import number, order_text
from newsboy.solution import Order, Solution


def display(*lines: str) -> str:
    return "\n\n".join(f"$$\n{line}\n$$" for line in lines)


def num(value: float) -> str:
    """Enough digits to check by calculator, and for a narrow demand in the millions."""
    return _tex(number(0.0 if abs(value) < 1e-13 else value, 6 if abs(value) < 1e4 else 9))


def term(value: float) -> str:
    return f"({num(value)})" if num(value).startswith("-") else num(value)


def order_tex(solution: Solution, order: Order) -> str:
    return _tex(order_text(solution.problem.objectives, order.quantity))


def _tex(text: str) -> str:
    mantissa, _, power = text.replace("−", "-").replace(",", "{,}").partition("e")
    return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa
