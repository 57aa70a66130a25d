"""The range of orders that may be recommended."""

import math
from typing import Any, NamedTuple, Self

import numpy as np

from newsboy.common.numeric import ROUNDING, Numbers, anywhere
from newsboy.model.memberships import ends_of_demand
from newsboy.model.problem import Problem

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
        profit, allowed = problem.profit, problem.allowed_orders
        threshold = profit.threshold
        lowest, highest = ends_of_demand(problem)
        if profit.jumps_at_zero:
            lowest = np.maximum(lowest, smallest_placed_order(problem))
        if within_limits and allowed.is_limited:
            lowest, highest = allowed.clip(lowest), allowed.clip(highest)
        if profit.shortage_slope < 0:  # A second order lets any order reach the target.
            threshold = lowest
        elif allowed.has_step:
            # 21.000000000000004 stands for 21, and must not round up to 22.
            threshold = allowed.round_up(threshold - profit.stock(threshold) * ROUNDING / 2)
        return cls(lowest, np.maximum(threshold, lowest), highest)

    def is_corner(self, problem: Problem, order: float) -> Any:
        """Whether a bound or the peak of θ holds a compromise here, and not a crossing."""
        profit = problem.profit
        at_lower_end = order <= self.lowest_for_target + profit.stock(order) * 4 * ROUNDING
        at_an_end = at_lower_end | (order >= problem.allowed_orders.most)
        if profit.shortage_slope < 0:
            return at_an_end or math.isclose(order, profit.threshold, rel_tol=1e-9)
        return at_an_end

    def clip(self, order: float) -> float:
        return np.minimum(np.maximum(order, self.lowest), self.highest)


def nothing_competes(problem: Problem) -> bool:
    """With stock on hand, ordering nothing is an order like any other, though it saves K."""
    profit = problem.profit
    return profit.has_stock and profit.jumps_at_zero and not anywhere(problem.min_order > 0)


def may_recommend(problem: Problem, orders: Numbers) -> Any:
    """Whether each is within the bounds, or competes though it is outside them."""
    bounds, allowed = Bounds.of(problem), problem.allowed_orders
    at_breaks = (allowed.round_up(start) for start in problem.objectives.breaks)
    others = [order for order in at_breaks if bounds.highest < order <= allowed.most]
    if nothing_competes(problem):
        others.append(0.0)
    is_inside = (orders >= bounds.lowest) & (orders <= bounds.highest)
    return is_inside | np.isin(orders, others) if others else is_inside


def smallest_placed_order(problem: Problem) -> float:
    """One step. Fractional orders have no smallest one above 0, so a tiny one stands in for it."""
    return problem.allowed_orders.step or _NEXT_TO_NOTHING * problem.demand.average
