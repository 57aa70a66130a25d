"""The demands of a game: what they are drawn from, and how they are rounded.

A *rounded* game has whole demands where its orders are whole, and otherwise few decimals, so that a
profit can be checked by hand. Every game is rounded, unless its link or room is of version 1. Where
a story counts its buyers, they are "whole" whatever the orders are.
"""

import math
import random
from dataclasses import replace
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np

from newsboy.common.checking import SMALLEST
from newsboy.common.numeric import Array
from newsboy.model.demand import Demand, Empirical, Normal
from newsboy.model.demand.counts import Count
from newsboy.model.problem import Problem

Rounding: TypeAlias = bool | Literal["whole"]
# A wider demand is played on this many whole numbers, spread evenly over its probability.
_MOST_WHOLE_VALUES = 20_000
_TAIL_SHARES = np.geomspace(1e-9, 1e-3, 200)


@lru_cache(maxsize=32)
def as_played(problem: Problem, rounded: Rounding) -> Problem:
    """The problem with the demand that is really drawn from, which the debrief must judge by."""
    demand = problem.demand
    if isinstance(demand, Normal):  # A negative demand is played as 0.
        demand = replace(demand, clip_negative=True)
    is_whole = rounded == "whole" or (rounded and problem.allowed_orders.are_whole)
    if is_whole and not isinstance(demand, Count):
        demand = _to_whole_numbers(demand)
    return problem if demand is problem.demand else replace(problem, demand=demand)


def draw_demands(
    problem: Problem, count: int, generator: random.Random, rounded: Rounding
) -> Array:
    """One random demand for each round."""
    demand = as_played(problem, rounded).demand
    shares = np.array([max(generator.random(), 1e-17) for _ in range(count)])
    demands = np.asarray(demand.quantile(shares, 1 - shares)).clip(0)
    if demand.discrete or not rounded:
        return demands
    # Two decimals, or more where those would be coarse beside the spread of demand.
    spread = demand.percentile(0.9) - demand.percentile(0.1)
    return demands.round(max(2, math.ceil(math.log10(300 / max(spread, SMALLEST)))))


def _to_whole_numbers(demand: Demand) -> Demand:
    """Each demand at its nearest whole number. If that is always 0, the demand stays as it is."""
    if isinstance(demand, Empirical):
        if not (demand.points % 1).any():
            return demand
        values, weights = np.floor(demand.points + 0.5), demand.shares
    else:
        values = _whole_values(demand)
        weights = np.diff(demand.cdf((values[:-1] + values[1:]) / 2), prepend=0, append=1).clip(0)
    return Empirical(values, weights) if values @ weights >= SMALLEST else demand


def _whole_values(demand: Demand) -> Array:
    lowest, highest = demand.percentile(1e-9), min(demand.percentile(1 - 1e-9), 1e12)
    if highest - lowest < _MOST_WHOLE_VALUES:
        return np.arange(round(lowest), round(highest) + 1.0)
    middle = np.linspace(1e-3, 1 - 1e-3, _MOST_WHOLE_VALUES)
    shares = np.concatenate([_TAIL_SHARES, middle, 1 - _TAIL_SHARES])
    return np.unique(np.rint(demand.quantile(shares, 1 - shares)).clip(0, 1e12))
