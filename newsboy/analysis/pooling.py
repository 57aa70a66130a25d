"""One stock for several like locations. That is one problem, whose demand is the sum of theirs."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from newsboy.common.checking import InputError, as_count, as_number, refusal
from newsboy.common.formatting import number, plural
from newsboy.common.limits import MOST_LOCATIONS
from newsboy.common.numeric import TINY, Array, decimal_product, to_digits
from newsboy.model.demand import (
    Binomial,
    Demand,
    Empirical,
    Exponential,
    Gamma,
    NegativeBinomial,
    Normal,
    Poisson,
)
from newsboy.model.problem import Problem, as_problem

# The different totals that the sum of a table may have.
MOST_TOTALS = 50_000
# Up to so many pairs of values are added one by one. More must lie on a grid of `MOST_TOTALS`.
_MOST_PAIRS = 1_000_000
_FOR_EACH_LOCATION = ("target", "starting_stock", "min_order", "max_order")


class Pooling(NamedTuple):
    """The arguments of `pool`."""

    locations: int
    correlation: float = 0.0


def pool(problem: Problem, locations: int, correlation: float = 0.0) -> Problem:
    """The problem of one stock that serves several locations, each of which has this problem.

    Args:
        problem: Its demand is normal, exponential, gamma, a count or a table.
        locations: How many there are, from 1 to 1,000.
        correlation: Between the demands of any two, which must then be normal. It is above
            −1 / (locations − 1), and at most 1.

    Returns:
        A problem whose demand is the sum of theirs. Its target, stock on hand, limits and profit
        levels are `locations` times as large. Prices, packs, discounts and the fixed cost stay.

    Raises:
        InputError: An argument is not valid, or this demand cannot be summed.

    Example:
        >>> from newsboy import solve
        >>> stand = Problem.with_salvage(10, 3, 1, None, Normal(100, 25))
        >>> [round(solve(x).order.quantity, 2) for x in (stand, pool(stand, locations=2))]
        [119.12, 227.04]
    """
    count = as_count("locations", locations, 1, MOST_LOCATIONS)
    demand = _sum_of(as_problem(problem).demand, count, as_number("correlation", correlation))
    values = ((key, getattr(problem, key)) for key in _FOR_EACH_LOCATION)
    changes: dict[str, Any] = {key: decimal_product(x, count) for key, x in values if x}
    if problem.profit_levels:
        changes["profit_levels"] = [decimal_product(x, count) for x in problem.profit_levels]
    return replace(problem, demand=demand, **changes)


def lowest_correlation(locations: int) -> float:
    """At this one the total would not vary at all, so it is itself too low."""
    return -1 / max(locations - 1, 1)


def can_be_pooled(demand: Demand) -> bool:
    counts = Poisson | Binomial | NegativeBinomial
    return isinstance(demand, Normal | Exponential | Gamma | Empirical | counts)


def _sum_of(demand: Any, count: int, correlation: float) -> Demand:
    if not can_be_pooled(demand):
        raise InputError(
            f"The sum of several {type(demand).__name__.lower()} demands has no formula here. "
            f"Use a normal or a gamma demand with its mean, {number(demand.average)}, and its "
            f"deviation, {number(demand.deviation)}."
        )
    if not lowest_correlation(count) < correlation <= 1:
        needed = f"above {number(lowest_correlation(count))} for {plural(count, 'location')}"
        raise refusal("correlation", correlation, f"{needed}, and at most 1")
    if correlation and not isinstance(demand, Normal):
        raise refusal("correlation", correlation, "0, unless demand is normal")
    if count == 1:
        return demand
    if isinstance(demand, Empirical):
        return _sum_of_table(demand, count)
    if isinstance(demand, Binomial):
        return Binomial(demand.trials * count, demand.probability)
    mean = decimal_product(demand.mean, count)
    if isinstance(demand, Poisson):
        return Poisson(mean)
    one = demand.mean if isinstance(demand, Exponential) else demand.sd
    sd = one * math.sqrt(count * (1 + (count - 1) * correlation))
    return Gamma(mean, sd) if isinstance(demand, Exponential) else replace(demand, mean=mean, sd=sd)


class _Table(NamedTuple):
    """Its places count the steps of a grid on which all of its values lie."""

    places: Array
    shares: Array


@lru_cache(maxsize=16)
def _sum_of_table(table: Empirical, count: int) -> Empirical:
    _check_size(table.points.size)
    values = [Fraction(str(value)) for value in table.points.tolist()]
    unit = math.lcm(*(value.denominator for value in values))
    above_lowest = [int((value - values[0]) * unit) for value in values]
    step = math.gcd(*above_lowest) or 1
    total = one = _Table(np.array([x / step for x in above_lowest]), table.shares)
    for digit in f"{count:b}"[1:]:
        total = _convolved(total, total)
        total = _convolved(total, one) if digit == "1" else total
    totals = float(values[0] * count) + total.places * (step / unit)
    return Empirical(to_digits(totals, 14), total.shares)


def _convolved(first: _Table, second: _Table) -> _Table:
    pairs, span = first.places.size * second.places.size, first.places[-1] + second.places[-1] + 1
    if pairs <= _MOST_PAIRS and (pairs <= span or span > MOST_TOTALS):
        places, which = np.unique(np.add.outer(first.places, second.places), return_inverse=True)
        shares = np.bincount(which.ravel(), np.outer(first.shares, second.shares).ravel())
        _check_size(places.size)
    else:
        _check_size(span)
        left, right = (np.bincount(x.places.astype(int), x.shares) for x in (first, second))
        on_grid = np.convolve(left, right).astype(float)
        # The ends of demand set the scales, so they must stay however unlikely they become.
        on_grid[[0, -1]] += TINY
        places, shares = np.flatnonzero(on_grid).astype(float), on_grid[on_grid > 0]
    return _Table(places, np.maximum(shares, TINY))


def _check_size(totals: float) -> None:
    if totals > MOST_TOTALS:
        raise InputError(
            f"The sum of this table could take over {MOST_TOTALS:,} values, which is the limit. "
            "Round its values, pool fewer locations, or use a normal demand."
        )
