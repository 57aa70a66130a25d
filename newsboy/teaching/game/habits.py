"""Two common habits of players: ordering too near mean demand, and chasing the last demand."""

from collections.abc import Collection
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np

from newsboy.common.numeric import Array
from newsboy.model.demand import Demand
from newsboy.model.problem import Problem

Lean: TypeAlias = Literal["none", "toward_mean", "past_mean", "away_from_mean"]
# A standard normal value is above this 1 time in 20.
_Z_95 = 1.645


class Habits(NamedTuple):
    """The habits that a series of orders shows. `Debrief` describes the attributes."""

    lean: Lean
    chasing: float | None
    chased: bool

    @classmethod
    def of(cls, orders: Array, demands: Array, problem: Problem, best: Collection[float]) -> Self:
        """Find the habits in a series of orders.

        Args:
            orders: The order of each round, or NaN where none was placed.
            demands: The demand of each round.
            problem: What was played.
            best: The model's orders, with which the average order is compared.
        """
        placed = ~np.isnan(orders[1:])
        next_orders = orders[1:][placed]
        previous_demands = demands[:-1][placed]
        both_vary = next_orders.size > 1 and np.ptp(next_orders) and np.ptp(previous_demands)
        chasing = float(np.corrcoef(next_orders, previous_demands)[0, 1]) if both_vary else None
        # By chance alone, the correlation of n pairs has a standard deviation of 1 / √(n − 1).
        chased = chasing is not None and chasing > _Z_95 / (next_orders.size - 1) ** 0.5
        compared = float(np.nanmean(orders)), min(best), max(best)
        lean = _lean(problem.demand, *map(problem.objectives.stock, compared))
        return cls(lean, chasing, chased)


def anchor(problem: Problem) -> float:
    """The order toward which players lean: it brings the stock to mean demand."""
    return max(float(problem.objectives.order_for(problem.demand.average)), 0.0)


def farthest_stray(orders: Array, demand: Demand, best: Collection[float]) -> float:
    """How far the farthest order lies from the model's orders, or 0 if all are near them."""
    farthest = float(abs(orders - orders.clip(min(best), max(best))).max())
    return farthest if farthest > _tolerance(demand) else 0.0


def _tolerance(demand: Demand) -> float:
    """An order this near to another counts as the same."""
    return demand.interquartile_range / 20


def _lean(demand: Demand, average: float, lowest: float, highest: float) -> Lean:
    """Where the `average` stock lies, seen from the model's `lowest` to `highest` stock."""
    nearest = min(max(average, lowest), highest)
    tolerance = _tolerance(demand)
    if abs(average - nearest) <= tolerance:
        return "none"
    if (average - nearest) * (demand.average - nearest) <= 0:
        return "away_from_mean"
    distance_past_mean = abs(average - nearest) - abs(demand.average - nearest)
    return "past_mean" if distance_past_mean > tolerance else "toward_mean"
