"""How a result may be rounded, and how far rounding in earlier steps can move it."""

import math
from collections.abc import Iterable
from typing import NamedTuple, Self

from newsboy.model.demand import Lognormal
from newsboy.model.demand.counts import Count
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.question import Question

# A whole number, or a single decimal, passes as a rounding only if it is within this share. For an
# order, that is a share of the stock.
COARSE = 0.05
# Rounding on the way moves a result by up to this share of it, or an order by this share of
# demand's spread.
_CARRIED = 0.001
# A table's error is this share of demand's spread, even in a small result. A z-table has four
# decimals. That of a count may have three, and many of its entries are added up.
_FROM_A_TABLE, _FROM_COUNTS = 0.0003, 0.003
_FLOAT_ERROR = 1e-12


class Range(NamedTuple):
    """The numbers from `low` to `high`, and what to say about them."""

    low: float
    high: float
    text: str

    @classmethod
    def around(cls, value: float, text: str, margin: float = 0.0) -> Self:
        margin = max(margin, _FLOAT_ERROR * abs(value))
        return cls(float(value - margin), float(value + margin), text)

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high


def without_covered(ranges: Iterable[Range]) -> list[Range]:
    """A range that lies within an earlier one would never be reached."""
    kept: list[Range] = []
    for each in ranges:
        if not any(earlier.low <= each.low and each.high <= earlier.high for earlier in kept):
            kept.append(each)
    return kept


def nearest(value: float, decimals: int) -> list[float]:
    """One number, or both neighbours of a value that lies halfway.

    >>> nearest(0.624, 2), nearest(0.625, 2)
    ([0.62], [0.62, 0.63])
    """
    nudge = 1e-9 * 10.0**-decimals + _FLOAT_ERROR * abs(value)
    below, above = round(float(value - nudge), decimals), round(float(value + nudge), decimals)
    return [below] if below == above else [below, above]


def roundings(
    problem: Problem, question: Question, value: float, margin: float = 0.0
) -> list[float]:
    """To two decimals or more, to three digits, or more coarsely where that changes little.

    A caller who takes all numbers within a `margin` anyway is spared the many decimals within it.
    """
    if question.is_order and problem.allowed_orders.has_step:
        return [value]
    places = [decimals for decimals in range(2, 7) if 10.0**-decimals > margin]
    # Four decimals may be all zeros, as they are at the far end of a z-table.
    found = [x for decimals in places for x in nearest(value, decimals) if x or decimals >= 4]
    three_digits = nearest(value, 2 - math.floor(math.log10(abs(value) or 1)))
    if question.is_order:
        three_digits = [x for x in three_digits if abs(x - value) <= COARSE * spread(problem)]
    # The two costs are plain sums, so a whole number there may be one with a term left out.
    is_amount = question.measure and not question.is_share
    coarse = [*nearest(value, 1), *nearest(value, 0)] if is_amount else []
    if question.is_order:  # Beside a cliff, an order has to be rounded away from it.
        found += [x for decimals in places for x in _both_ways(value, decimals)]
        coarse += [_both_ways(value, decimals)[1] for decimals in (1, 0)]
    size = problem.objectives.stock(value) if question.is_order else abs(value)
    return [*found, *three_digits, *(x for x in coarse if abs(x - value) <= COARSE * size)]


def carried_error(problem: Problem, measure: str, value: float) -> float:
    """The most by which rounding on the way moves this value of an `Order`'s attribute."""
    if measure == "quantity":
        # A lognormal's logarithm is rounded, which moves its order by a share of itself.
        is_by_share = isinstance(problem.demand, Lognormal)
        size = min(value, 10 * spread(problem)) if is_by_share else 0.0
        return 0.0 if problem.allowed_orders.has_step else _CARRIED * max(size, spread(problem))
    least = _FROM_COUNTS if isinstance(problem.demand, Count) else _FROM_A_TABLE
    if measure.startswith("expected_"):
        least *= spread(problem)
    if measure in ("expected_profit", "expected_mismatch_cost"):
        least *= problem.profit.underage + problem.profit.overage
    return max(_CARRIED * abs(value), least if measure else 0.0)


def spread(problem: Problem) -> float:
    """Orders are compared on this scale, as a share of a large one could span all of its demand."""
    return problem.demand.interquartile_range


def _both_ways(value: float, decimals: int) -> tuple[float, float]:
    units = round(value * 10**decimals, 6)
    return math.floor(units) / 10**decimals, math.ceil(units) / 10**decimals
