"""What both methods share: the peak of profit, and the verdict on the orders that they find."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from newsboy.common.numeric import ROUNDING, TIE, anywhere, everywhere, to_digits, where
from newsboy.model.memberships import Memberships
from newsboy.model.problem import Problem
from newsboy.model.solver.bounds import smallest_placed_order


class Optima(NamedTuple):
    """The quantities behind a `Solution`. In a sweep each is an array, and so is the regime."""

    regime: Any
    alpha: float
    order: float
    best_profit_order: float
    best_probability_order: float
    memberships: Memberships


class Leaders(NamedTuple):
    """What a method finds among the allowed orders. None of it depends on a scale."""

    best_profit_order: float
    best_probability_order: float
    # Gives the order with the best α on a scale.
    max_min: Callable[[Memberships], float]


def profit_peak(problem: Problem) -> float:
    """Q₁* before any limit or discount, if an order is placed. A tie goes to the smaller."""
    objectives, allowed = problem.objectives.at_cost_of(0.0), problem.allowed_orders
    order = objectives.critical_order()
    if problem.profit.jumps_at_zero:
        order = np.maximum(order, smallest_placed_order(problem))
    if not allowed.has_step or everywhere(allowed.is_on_step(order)):
        return order
    down, up = allowed.round_down(order), allowed.round_up(order)
    profit = objectives.expected_profit(down)
    gain = objectives.expected_profit(up) - profit
    return where(gain > objectives.profit_tolerance(down, profit), up, down)


def end_of_step(problem: Problem, order: float, best_profit_order: float) -> float:
    """Where θ only falls: the most profitable order from this one on that has the same θ.

    θ stays level for as long as the same lowest demand is enough for the target.
    """
    profit, allowed = problem.profit, problem.allowed_orders
    demand = problem.demand.next_possible(profit.least_demand(order))
    last = np.minimum(profit.last_order_for(demand), best_profit_order)
    if allowed.has_step and anywhere(last > order):
        # Rounding errors may have put the end of the step just below an allowed order.
        nearest = allowed.round_to_nearest(last)
        last = where(profit.reaches_target(nearest, demand), nearest, allowed.round_down(last))
    return np.maximum(last, order)


def without_noise(problem: Problem, order: float) -> float:
    """Turn 2.9999999999999996 into the 3 that it stands for, if θ agrees."""
    if problem.allowed_orders.has_step:
        return order
    rounded, chance = to_digits(order, 12), problem.objectives.target_probability
    is_noise = (rounded != order) & (abs(rounded - order) <= 4 * ROUNDING * order)
    if not anywhere(is_noise):
        return order
    return where(is_noise & (chance(rounded) >= chance(order) * (1 - TIE)), rounded, order)


def judge(
    problem: Problem,
    leaders: Leaders,
    memberships: Memberships,
    is_corner: Callable[[float], Any],
) -> Optima:
    """Find the compromise, and say whether there is one and what holds it.

    Whether there is one is judged with even weights. The order and α have the problem's own.
    """
    best_profit_order, best_probability_order, max_min = leaders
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
    is_held = is_corner(order)
    if problem.levels:  # An aim may score less than the other even at its own peak.
        is_held = is_held | (order == best_profit_order) | (order == best_probability_order)
    kind = where(alpha >= 1 - TIE, "no_conflict", where(is_held, "corner", "crossing"))
    return Optima(
        regime=where(has_compromise, kind, failure),
        alpha=where(has_compromise, alpha, 0.0),
        order=where(has_compromise, order, best_profit_order),
        best_profit_order=best_profit_order,
        best_probability_order=best_probability_order,
        memberships=memberships,
    )


def status_of(regime: Any) -> Any:
    has_compromise = (regime == "crossing") | (regime == "corner") | (regime == "no_conflict")
    return where(has_compromise, "compromise", regime)
