"""Discounts as text: pairs of a quantity and its unit cost, such as 1000:23,2000:22.25."""

import re
from collections.abc import Callable
from typing import TypeAlias

from newsboy.common.checking import refusal
from newsboy.common.formatting import exact
from newsboy.model.discounts import MOST_BREAKS

Pairs: TypeAlias = tuple[tuple[float, float], ...]
# What may part one pair from the next. A comma comes last, as it may also be within a number.
_SEPARATORS = (r";", r",\s+", r"\s+", r",")


def read_pairs(
    key: str, text: str, read_quantity: Callable[[str], float], read_cost: Callable[[str], float]
) -> Pairs | None:
    """
    >>> read_pairs("discounts", "2000: 22.25, 1000: 23", float, float)
    ((1000.0, 23.0), (2000.0, 22.25))
    """
    if text.strip().lower() in ("", "none"):
        return None
    first, *middle = (part.strip() for part in text.strip(" ,;").split(":"))
    last = middle.pop() if middle else ""
    numbers = [first, *(number for part in middle for number in _cost_and_quantity(part)), last]
    if len(numbers) != 2 * text.count(":") or not all(numbers) or len(middle) >= MOST_BREAKS:
        needed = (
            f"up to {MOST_BREAKS} pairs of a quantity and its cost, as in 1000: 23; 2000: 22.25"
        )
        raise refusal(key, text, needed)
    quantities, costs = map(read_quantity, numbers[::2]), map(read_cost, numbers[1::2])
    return tuple(sorted(zip(quantities, costs, strict=True)))


def write_pairs(pairs: Pairs, colon: str = ":", separator: str = ",") -> str:
    texts = (f"{exact(quantity)}{colon}{exact(cost)}" for quantity, cost in pairs)
    return separator.join(texts).replace("e+", "e")


def _cost_and_quantity(text: str) -> list[str]:
    """What stands between two colons. Empty if it cannot be told where to part it."""
    splits = (re.split(separator, text) for separator in _SEPARATORS)
    return next((parts for parts in splits if len(parts) == 2), [])
