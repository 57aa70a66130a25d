"""Problems whose profit jumps from one stretch of orders to the next.

It jumps at each break of a discount and, with stock on hand and a fixed cost, just above 0. Each
stretch is a plain problem, whose smallest order is its break. It needs no largest one: past the
next break, its own cost only understates profit. The best orders of all the stretches then compete,
on one scale.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from newsboy.common.numeric import TIE, Array
from newsboy.model.memberships import Memberships, memberships_of
from newsboy.model.problem import Problem
from newsboy.model.solver.bounds import Bounds, nothing_competes
from newsboy.model.solver.optima import Leaders, Optima, judge, profit_peak


def has_stretches(problem: Problem) -> bool:
    profit = problem.profit
    return len(problem.objectives.pieces) > 1 or bool(profit.on_hand and profit.jumps_at_zero)


def stretches_of(problem: Problem) -> dict[float, Problem]:
    """By their breaks, from 0 on. One that the limits do not reach is left out."""
    allowed = problem.allowed_orders
    return {
        piece.start: replace(
            problem, cost=piece.cost, discounts=None, min_order=max(piece.start, problem.min_order)
        )
        for piece in problem.objectives.pieces
        if allowed.round_up(piece.start) <= allowed.most
    }


def best_profit_orders(problem: Problem) -> dict[float, float]:
    """For each stretch by its break, the most profitable order at its cost, if one is placed."""
    stretches = stretches_of(problem).items()
    return {start: float(Bounds.of(own).clip(profit_peak(own))) for start, own in stretches}


def most_profitable(problem: Problem, orders: list[float]) -> float:
    """Of two that earn the same, the smaller."""
    return _best(problem, orders, lambda q: 0 * q)


def solve_in_stretches(problem: Problem, leaders_of: Callable[[Problem], Leaders]) -> Optima:
    objectives = problem.objectives
    stretches = list(stretches_of(problem).values())
    leaders = [leaders_of(stretch) for stretch in stretches]
    best_profit_order, best_probability_order = best = _best_of(problem, leaders)
    if problem.is_limited:  # Limits move no scale.
        free = replace(problem, min_order=0, max_order=None)
        best = _best_of(free, [leaders_of(stretch) for stretch in stretches_of(free).values()])
    memberships = memberships_of(problem, best[0], float(objectives.target_probability(best[1])))
    if len(memberships.by_aim) == 1:
        order = best_profit_order
        return Optima("profit_only", 1.0, order, order, order, memberships)

    def max_min(weighted: Memberships) -> float:
        orders = [
            own.max_min(weighted._replace(objectives=stretch.objectives))
            for stretch, own in zip(stretches, leaders, strict=True)
        ]
        return _best(problem, [*orders, *_nothing(problem)], weighted.alpha)

    def is_corner(order: float) -> bool:
        is_at_a_peak = any(order == own.best_profit_order for own in leaders)
        if order == 0 or (is_at_a_peak and order != best_profit_order):
            return True
        return any(
            Bounds.of(stretch).is_corner(stretch, order)
            for stretch in stretches
            if stretch.cost == objectives.at(order).cost
        )

    found = Leaders(best_profit_order, best_probability_order, max_min)
    return judge(problem, found, memberships, is_corner)


def _best_of(problem: Problem, leaders: list[Leaders]) -> tuple[float, float]:
    """Q₁* and Q₂*."""
    richest = [*(own.best_profit_order for own in leaders), *_nothing(problem)]
    likeliest = [*(own.best_probability_order for own in leaders), *richest]

    def share_of_best_chance(orders: Array) -> Array:
        chances = problem.objectives.target_probability(orders)
        return chances / max(chances.max(), TIE)

    return most_profitable(problem, richest), _best(problem, likeliest, share_of_best_chance)


def _nothing(problem: Problem) -> list[float]:
    return [0.0] if nothing_competes(problem) else []


def _best(problem: Problem, orders: list[float], score: Callable[[Array], Array]) -> float:
    """Ties go to the highest expected profit, and then to the smallest order."""
    objectives, tried = problem.objectives, np.unique(np.array(orders, dtype=float))
    scores = score(tried)
    tried = tried[scores >= scores.max() - TIE]
    profits = objectives.expected_profit(tried)
    tolerance = objectives.profit_tolerance(tried, profits).max()
    return float(tried[np.argmax(profits >= profits.max() - tolerance)])
