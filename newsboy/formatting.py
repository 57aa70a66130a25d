"""Numbers as people read them."""

import math
from collections.abc import Iterable
from decimal import Decimal

from newsboy.numeric import TIE
from newsboy.objectives import Objectives


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def number(value: float, digits: int = 6) -> str:
    """About `digits` significant digits, with no exponent where one can do without."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "−∞"
    if 0 < abs(value) < 1e-6:
        return _signed(f"{value:.3g}")
    return _trimmed(value, _decimals(value, digits))


def amount(value: float, aligned: bool = False) -> str:
    """Money or units: two decimals, fewer for large amounts and more for small ones.

    `aligned` keeps decimals that are zero, for a column of figures.
    """
    if abs(value) < 1e-9:
        return "0.00" if aligned else "0"
    decimals = 0 if abs(value) >= 10_000 else max(2, _decimals(value, 2))
    return _signed(f"{value:,.{decimals}f}").removesuffix("" if aligned else ".00")


def percent(share: float | None, aligned: bool = False) -> str:
    """One decimal, but never rounded to a certainty."""
    if share is None:
        return "–"
    if TIE < share < 0.0005:
        return "<0.1%"
    if 0.9995 <= share < 1 - TIE:
        return ">99.9%"
    text = _signed(f"{share:.1%}")
    return text if aligned else text.replace(".0%", "%")


def order_text(objectives: Objectives, quantity: float) -> str:
    """An order to the paper's four decimals, rounded to the safe side of any cliff in θ."""
    chance = objectives.target_probability(quantity)
    needed = chance * (1 - (TIE if objectives.demand.discrete else 2e-4))
    first = 2 if quantity >= 1000 else max(4, _decimals(quantity, 4))
    for decimals in range(first, 17):
        nearest = round(quantity, decimals)
        other = round(nearest + math.copysign(10**-decimals, quantity - nearest), decimals)
        for shown in (nearest, other):
            if objectives.target_probability(shown) >= needed:
                return _trimmed(shown, decimals)
    return exact(quantity)


def round_down(value: float, digits: int) -> float:
    """The nearest number at or below `value` with that many significant digits."""
    decimal = Decimal(exact(value))
    unit = Decimal(1).scaleb(decimal.adjusted() - digits + 1)
    return float(math.floor(decimal / unit) * unit)


def nice_step(at_least: float) -> float:
    """The first of 1, 2, 5, 10, 20 and so on that is large enough."""
    power = math.floor(math.log10(at_least))
    steps = (float(f"{leading}e{power}") for leading in (1, 2, 5, 10))
    return next(step for step in steps if step >= at_least * (1 - TIE))


def nice_range(low: float, high: float, steps: int) -> tuple[float, float, float]:
    """Round limits around low and high, and a round step that cuts them into at most ~`steps`."""
    step = nice_step(max(high - low, abs(high) * 1e-12, 1e-30) / steps)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return float(f"{first * step:.15g}"), float(f"{max(last, first + 1) * step:.15g}"), step


def places(value: float) -> int:
    """How many decimals it has, up to six significant digits."""
    return len(_trimmed(value, min(_decimals(value, 6), 15)).partition(".")[2])


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _decimals(value: float, digits: int) -> int:
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


def _trimmed(value: float, decimals: int) -> str:
    text = f"{value:,.{decimals}f}"
    return _signed(text.rstrip("0").rstrip(".") if decimals else text)


def _signed(text: str) -> str:
    if not text.startswith("-"):
        return text
    return f"−{text[1:]}" if text.strip("-0.,%") else text[1:]


def quote(text: str) -> str:
    """A cell as a message shows it."""
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"
