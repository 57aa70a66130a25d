"""What both methods share: the peak of profit, and the verdict on the orders that they find."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from newsboy.memberships import Memberships
from newsboy.numeric import ROUNDING, TIE, anywhere, where
from newsboy.problem import Problem
from newsboy.solver.bounds import Bounds, smallest_placed_order


class Optima(NamedTuple):
    """The quantities behind a `Solution`. In a sweep each is an array, and so is the regime."""

    regime: Any
    alpha: float
    order: float
    best_profit_order: float
    best_probability_order: float
    memberships: Memberships


def profit_peak(problem: Problem) -> float:
    """Q₁* before any limit, if an order is placed. Of two that earn the same, the smaller."""
    objectives, allowed = problem.objectives, problem.allowed_orders
    order = objectives.critical_order()
    if problem.objectives.jumps_at_zero:
        order = max(order, smallest_placed_order(problem))
    if not allowed.has_step or allowed.is_on_step(order):
        return order
    down, up = allowed.round_down(order), allowed.round_up(order)
    profit = objectives.expected_profit(down)
    gain = objectives.expected_profit(up) - profit
    return up if gain > objectives.profit_tolerance(down, profit) else down


def judge(
    problem: Problem,
    bounds: Bounds,
    best_profit_order: float,
    best_probability_order: float,
    memberships: Memberships,
    max_min: Callable[[Memberships], float],
) -> Optima:
    """Find the compromise with `max_min`, and say whether there is one and what holds it.

    Whether there is one is judged with even weights. The order and α have the problem's own.
    """
    order = max_min(memberships)
    alpha = memberships.alpha(order)
    is_reachable = problem.objectives.target_probability(best_probability_order) > TIE
    has_compromise = is_reachable & (alpha > TIE)
    weight = problem.profit_weight
    if anywhere(weight != 0.5):
        # Exponents of at most 1 give the same order, and keep a small α clear of rounding.
        order = max_min(memberships.weighted(weight, total=1 / np.maximum(weight, 1 - weight)))
        memberships = memberships.weighted(weight)
        alpha = memberships.alpha(order)

    failure = where(is_reachable, "no_compromise", "unreachable")
    return Optima(
        regime=where(has_compromise, _kind_of_compromise(problem, bounds, order, alpha), failure),
        alpha=where(has_compromise, alpha, 0.0),
        order=where(has_compromise, order, best_profit_order),
        best_profit_order=best_profit_order,
        best_probability_order=best_probability_order,
        memberships=memberships,
    )


def status_of(regime: Any) -> Any:
    has_compromise = (regime == "crossing") | (regime == "corner") | (regime == "no_conflict")
    return where(has_compromise, "compromise", regime)


def _kind_of_compromise(problem: Problem, bounds: Bounds, order: float, alpha: float) -> Any:
    at_lower_end = order <= bounds.lowest_for_target * (1 + 4 * ROUNDING)
    at_corner = at_lower_end | (order >= problem.allowed_orders.most)
    return where(alpha >= 1 - TIE, "no_conflict", where(at_corner, "corner", "crossing"))
