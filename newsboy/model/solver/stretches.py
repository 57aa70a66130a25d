"""Problems whose profit jumps from one stretch of orders to the next.

It jumps at each break of a discount and, with stock on hand and a fixed cost, just above 0. Each
stretch is a plain problem, whose smallest order is its break. It needs no largest one: past the
next break, its own cost only understates profit. The best orders of all the stretches then compete,
on one scale.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from newsboy.common.numeric import TIE, Array, anywhere
from newsboy.model.memberships import Memberships, memberships_of
from newsboy.model.problem import Problem
from newsboy.model.solver.bounds import Bounds, nothing_competes
from newsboy.model.solver.optima import Leaders, Optima, judge, profit_peak


def has_stretches(problem: Problem) -> bool:
    profit = problem.profit
    return len(problem.objectives.pieces) > 1 or (profit.has_stock and profit.jumps_at_zero)


def stretches_of(problem: Problem) -> dict[float, Problem]:
    """By their breaks, from 0 on. One that the limits do not reach is left out."""
    allowed = problem.allowed_orders
    return {
        piece.start: problem.with_arrays(
            cost=piece.cost, discounts=None, min_order=np.maximum(piece.start, problem.min_order)
        )
        for piece in problem.objectives.pieces
        if anywhere(allowed.round_up(piece.start) <= allowed.most)
    }


def structure_of(problem: Problem) -> Any:
    """A number for each cell of a sweep. Cells that share it have the same stretches and jumps."""
    allowed = problem.allowed_orders
    breaks_in_reach = allowed.round_up(problem.objectives.breaks).searchsorted(
        allowed.most, "right"
    )
    has_jump, has_stock = problem.fixed_cost > 0, problem.starting_stock > 0
    return 8 * breaks_in_reach + 4 * has_jump + 2 * has_stock + (problem.min_order > 0)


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
        free = problem.with_arrays(min_order=0.0, max_order=None)
        best = _best_of(free, [leaders_of(stretch) for stretch in stretches_of(free).values()])
    memberships = memberships_of(problem, best[0], objectives.target_probability(best[1]))
    if len(memberships.by_aim) == 1:
        order = best_profit_order
        return Optima("profit_only", 1.0, order, order, order, memberships)

    def max_min(weighted: Memberships) -> float:
        orders = [
            own.max_min(weighted._replace(objectives=stretch.objectives))
            for stretch, own in zip(stretches, leaders, strict=True)
        ]
        return _best(problem, [*orders, *_nothing(problem)], weighted.alpha)

    def is_corner(order: float) -> Any:
        holds, cost = order == 0, objectives.at(order).cost
        for stretch, own in zip(stretches, leaders, strict=True):
            holds = holds | ((order == own.best_profit_order) & (order != best_profit_order))
            holds = holds | ((stretch.cost == cost) & Bounds.of(stretch).is_corner(stretch, order))
        return holds

    found = Leaders(best_profit_order, best_probability_order, max_min)
    return judge(problem, found, memberships, is_corner)


def _best_of(problem: Problem, leaders: list[Leaders]) -> tuple[float, float]:
    """Q₁* and Q₂*."""
    richest = [*(own.best_profit_order for own in leaders), *_nothing(problem)]
    likeliest = [*(own.best_probability_order for own in leaders), *richest]

    def share_of_best_chance(orders: Array) -> Array:
        chances = problem.objectives.target_probability(orders)
        return chances / np.maximum(chances.max(axis=0), TIE)

    return most_profitable(problem, richest), _best(problem, likeliest, share_of_best_chance)


def _nothing(problem: Problem) -> list[float]:
    return [0.0] if nothing_competes(problem) else []


def _best(problem: Problem, orders: list[float], score: Callable[[Array], Array]) -> float:
    """Ties go to the highest expected profit, and then to the smallest order."""
    # A row for each order, and a column for each cell of a sweep.
    objectives, tried = problem.objectives, np.vstack(np.broadcast_arrays(*orders))
    scores, profits = score(tried), objectives.expected_profit(tried)
    is_tied = scores >= scores.max(axis=0) - TIE
    tolerance = np.where(is_tied, objectives.profit_tolerance(tried, profits), 0.0).max(axis=0)
    profits = np.where(is_tied, profits, -np.inf)
    best = np.where(profits >= profits.max(axis=0) - tolerance, tried, np.inf).min(axis=0)
    return best.item() if best.size == 1 else best
