"""Formatting numbers and short phrases for people to read."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal

from newsboy.common.numeric import TIE


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def number(value: float, digits: int = 6) -> str:
    """A number to about `digits` significant digits. Only those below 1e-6 get an exponent."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "−∞"
    if 0 < abs(value) < 1e-6:
        return _with_minus_sign(f"{value:.3g}")
    return without_trailing_zeros(value, decimals_for(value, digits))


def amount(value: float, aligned: bool = False) -> str:
    """Money or units, with two decimals. Large amounts get none, and small ones get more.

    `aligned` keeps a final ".00", so that the numbers in a column line up.
    """
    if abs(value) < 1e-9:
        return "0.00" if aligned else "0"
    decimals = 0 if abs(value) >= 10_000 else max(2, decimals_for(value, 2))
    return _with_minus_sign(f"{value:,.{decimals}f}").removesuffix("" if aligned else ".00")


def difference(value: float, decimals: int = 2) -> str:
    """With its sign. A large one keeps its decimals, so that it can be checked by hand.

    >>> difference(16265.789), difference(-3.0), difference(0.0012), difference(1e-12)
    ('+16,265.79', '−3', '+0.0012', '0')
    """
    if math.isnan(value) or abs(value) < 1e-9:
        return "–" if math.isnan(value) else "0"
    size = abs(value)
    text = number(size, 2) if size < 0.1 or math.isinf(size) else f"{size:,.{decimals}f}"
    return f"{'+' if value > 0 else '−'}{text.removesuffix('.00')}"


def percent(share: float | None, aligned: bool = False) -> str:
    """A percentage with one decimal. A share that is only near 0 or 1 never shows as 0% or 100%.

    A fill rate that a negative demand has taken below 0 shows as 0%.
    `aligned` keeps a final ".0", so that the numbers in a column line up.
    """
    if share is None:
        return "–"
    if TIE < share < 0.0005:
        return "<0.1%"
    if 0.9995 <= share < 1 - TIE:
        return ">99.9%"
    text = f"{max(share, 0) + 0.0:.1%}"
    return text if aligned else text.replace(".0%", "%")


def in_full(value: float) -> str:
    """An input, with every digit that was entered."""
    return number(value, 12)


def discounts_text(discounts: Mapping[float, float]) -> str:
    pairs = discounts.items()
    return listed(f"{in_full(cost)} from {in_full(start)} units" for start, cost in pairs)


def round_down(value: float, digits: int) -> float:
    """The nearest number at or below `value` with that many significant digits."""
    decimal = Decimal(exact(value))
    unit = Decimal(1).scaleb(decimal.adjusted() - digits + 1)
    return float(math.floor(decimal / unit) * unit)


def nice_step(at_least: float) -> float:
    """The smallest step that is at least `at_least` and is 1, 2 or 5 times a power of ten."""
    power = math.floor(math.log10(at_least))
    steps = (float(f"{leading}e{power}") for leading in (1, 2, 5, 10))
    return next(step for step in steps if step >= at_least * (1 - TIE))


def nice_range(low: float, high: float, steps: int) -> tuple[float, float, float]:
    """A round start, end and step that cover `low` to `high` in about `steps` steps or fewer."""
    step = nice_step(max(high - low, abs(high) * 1e-12, 1e-30) / steps)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return float(f"{first * step:.15g}"), float(f"{max(last, first + 1) * step:.15g}"), step


def places(value: float) -> int:
    """How many decimals the value has when it is rounded to six significant digits."""
    return len(without_trailing_zeros(value, min(decimals_for(value, 6), 15)).partition(".")[2])


def listed(
    items: Iterable[str], most: int | None = None, total: int | None = None, more: str = "more"
) -> str:
    """Join one or more items. If two or more come after the `most` to name, they are counted.

    Give the `total` if the items are only the first few.

    >>> listed("abc", most=2), listed("abcde", most=2), listed("ab", total=1200)
    ('a, b and c', 'a, b and 3 more', 'a, b and 1,198 more')
    """
    every = list(items)
    named = every if most is None or len(every) <= most + 1 else every[:most]
    if unnamed := (total or len(every)) - len(named):
        named.append(f"{unnamed:,} {more}")
    *others, last = named
    return f"{', '.join(others)} and {last}" if others else last


def demand_text(demand: float) -> str:
    """A game's demand in full, so that its profit can be checked. An unrounded one is cut short."""
    return number(demand, 12) if float(f"{demand:.12g}") == demand else amount(demand)


def packs(quantity: float, pack_size: float) -> str:
    """An order in packs, such as "6 packs of 12"."""
    return f"{plural(round(quantity / pack_size), 'pack')} of {number(pack_size, 12)}"


def step_name(step: float) -> str:
    """What orders with this step come in: "whole units" or "packs of 12"."""
    return "whole units" if step == 1 else f"packs of {number(step, 12)}"


def step_requirement(step: float) -> str:
    """What an order must be, to be on this step."""
    size = "a whole number" if step == 1 else f"a multiple of {number(step, 12)}"
    return f"{size}, as this problem has {step_name(step)}"


def plural(count: int, noun: str) -> str:
    """A count with its noun, as in "1 row" and "2 rows"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def ordinal(count: int) -> str:
    """A place in a row.

    >>> [ordinal(n) for n in (1, 12, 23, 151, 4111)]
    ['1st', '12th', '23rd', '151st', '4,111th']
    """
    endings = {} if count % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}
    return f"{count:,}{endings.get(count % 10, 'th')}"


def decimals_for(value: float, digits: int) -> int:
    """How many decimals it takes to show `digits` significant digits of the value."""
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


def without_trailing_zeros(value: float, decimals: int) -> str:
    text = f"{value:,.{decimals}f}"
    return _with_minus_sign(text.rstrip("0").rstrip(".") if decimals else text)


def _with_minus_sign(text: str) -> str:
    """Replace a leading hyphen by a true minus sign. Drop it from a zero such as "-0.00"."""
    if not text.startswith("-"):
        return text
    return f"−{text[1:]}" if text.strip("-0.,%") else text[1:]


def quote(text: str) -> str:
    """Text in quotation marks for a message, cut to 40 characters."""
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"
