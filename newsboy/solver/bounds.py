"""The range of orders that may be recommended."""

from typing import NamedTuple, Self

import numpy as np

from newsboy.memberships import ends_of_demand
from newsboy.numeric import ROUNDING
from newsboy.problem import Problem

# As a share of average demand.
_NEXT_TO_NOTHING = 1e-12


class Bounds(NamedTuple):
    """The orders from Qᴸ to Qᵁ that are within the limits, or else the nearest limit alone.

    A compromise is at least `lowest_for_target`, as no smaller order can reach the target [17].
    That may be above `highest`. With a fixed cost, these are the bounds if an order is placed.
    """

    lowest: float
    lowest_for_target: float
    highest: float

    @classmethod
    def of(cls, problem: Problem, within_limits: bool = True) -> Self:
        allowed, threshold = problem.allowed_orders, problem.objectives.threshold
        lowest, highest = ends_of_demand(problem)
        if problem.objectives.jumps_at_zero:
            lowest = max(lowest, smallest_placed_order(problem))
        if within_limits and allowed.is_limited:
            lowest, highest = allowed.clip(lowest), allowed.clip(highest)
        if allowed.has_step:
            # 21.000000000000004 stands for 21, and must not round up to 22.
            threshold = allowed.round_up(threshold * (1 - ROUNDING / 2))
        return cls(lowest, np.maximum(threshold, lowest), highest)

    def holds(self, order: float) -> bool:
        return bool(self.lowest <= order <= self.highest)

    def clip(self, order: float) -> float:
        return np.minimum(np.maximum(order, self.lowest), self.highest)


def smallest_placed_order(problem: Problem) -> float:
    """One step. Fractional orders have no smallest one above 0, so a tiny one stands in for it."""
    return problem.allowed_orders.step or _NEXT_TO_NOTHING * problem.demand.average
