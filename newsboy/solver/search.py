"""The global search, for everything beyond the paper's model.

It maximises the smaller of two scores: one of θ, which may jump and have many peaks, and a smooth
one with a single peak. Between two orders already tried, the score has an upper bound. Only the
gaps that could still hold the answer are looked into: at their cliffs for discrete demand, and at
their peaks and crossings for continuous demand.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from newsboy.memberships import Memberships, memberships_of
from newsboy.numeric import TIE, Array, Flags, Numbers, minimum
from newsboy.objectives import ROUNDING, Aim, Objectives
from newsboy.problem import Problem
from newsboy.solver.allowed import Allowed, allowed_orders
from newsboy.solver.candidates import Candidates, cliffs, turning_points
from newsboy.solver.optima import Optima
from newsboy.solver.roots import find_root


def search(problem: Problem) -> Optima:
    objectives, allowed, peak = problem.objectives, allowed_orders(problem), profit_peak(problem)
    richest = min(max(peak, allowed.least), allowed.most)
    tried, safest = _best_chance(problem, allowed, richest)
    unlimited = safest
    if problem.is_limited:
        _, unlimited = _best_chance(problem, allowed_orders(problem, limited=False), peak)
    scales = memberships_of(problem, peak, float(objectives.target_probability(unlimited)))

    def max_min(weighted: Memberships) -> float:
        if objectives.target_probability(safest) <= TIE:
            return richest
        return _tidy(objectives, _compromise(tried, weighted, richest))

    return Optima.judged(problem, allowed, richest, _tidy(objectives, safest), scales, max_min)


def profit_peak(problem: Problem) -> float:
    """Q₁*, before any limit."""
    order = problem.objectives.critical_order()
    return _better_neighbour(problem.objectives, order) if problem.whole_units else order


def _best_chance(problem: Problem, allowed: Allowed, richest: float) -> tuple[Candidates, float]:
    """Q₂*, and the orders that were tried on the way to it."""
    objectives, ceiling = problem.objectives, problem.demand.ceiling
    smallest = float(min(allowed.smallest, allowed.most))
    # Past the highest demand, every objective falls or stands still.
    ceiling = float(math.ceil(ceiling)) if problem.whole_units else ceiling
    largest = float(min(max(ceiling, smallest, richest), allowed.most))
    tried = Candidates(problem, smallest, largest)
    ends = np.array([smallest, max(smallest, richest), largest])
    if objectives.demand.discrete:
        tried.add(ends, cliffs(objectives, problem.whole_units, ends[:-1], ends[1:]))
    else:
        tried.add(ends, turning_points(objectives, smallest, largest))

    if not objectives.has_target:
        return tried, richest
    if not objectives.shortage_cost:
        return tried, _end_of_first_step(tried, richest)
    tolerance = objectives.profit_tolerance(richest, objectives.expected_profit(richest))
    return tried, _maximise(tried, None, tolerance)


def _better_neighbour(objectives: Objectives, order: float) -> float:
    """The whole order with the highest expected profit, given the fractional one."""
    down, up = float(math.floor(order)), float(math.ceil(order))
    if down == up:
        return down
    profit = objectives.expected_profit(down)
    gain = objectives.expected_profit(up) - profit
    return up if gain > objectives.profit_tolerance(down, profit) else down


def _end_of_first_step(tried: Candidates, best_profit: float) -> float:
    """Q₂* where θ only falls: it stays at its best while the same lowest demand suffices."""
    objectives = tried.objectives
    demand = objectives.demand.next_possible(objectives.least_demand(tried.smallest))
    last = min(float(objectives.last_order_for(demand)), best_profit)
    if tried.whole_units and last > tried.smallest:
        nearest = float(round(last))
        last = nearest if objectives.reaches_target(nearest, demand) else last // 1
    return max(last, tried.smallest)


def _compromise(tried: Candidates, scales: Memberships, richest: float) -> float:
    """Profit peaks at `richest`. The other smooth objectives are goals, which only rise."""
    objectives, tolerance = tried.objectives, scales.profit.tolerance
    goals = [aim for aim in scales.by_aim if aim not in ("profit", "probability")]
    if not goals:
        return _maximise(tried, scales, tolerance)

    def try_first_order_where(lead: Callable[[dict[Aim, Any]], Any]) -> bool:
        reached = (tried.orders >= richest) & (lead(scales.scores(tried.smooth)) >= 0)
        return tried.add_root(
            lambda q: lead(scales.scores(objectives.smooth_values(q))), reached, richest
        )

    def weakest_goal(scores: dict[Aim, Numbers]) -> Numbers:
        return reduce(minimum, (scores[aim] for aim in goals))

    # The smooth score peaks where the rising goals meet the falling profit.
    try_first_order_where(lambda scores: weakest_goal(scores) - scores["profit"])
    order = _maximise(tried, scales, tolerance)
    # On a level stretch of θ, a smaller order earns more, until a goal's score drops to α.
    alpha = scales.alpha(order)
    if order > richest and try_first_order_where(lambda scores: weakest_goal(scores) - alpha):
        return _maximise(tried, scales, tolerance)
    return order


def _maximise(tried: Candidates, scales: Memberships | None, profit_tolerance: float) -> float:
    """The order with the best α, or the best θ without `scales`.

    Among ties it is the most profitable, and then the smallest.
    """
    while True:
        score, bound, lead = _score(tried, scales)
        best, profit = score.max(), tried.smooth["profit"]
        tied_profit = np.where(score >= best - TIE, profit, -np.inf)
        richest = tied_profit.max()
        could_tie = (bound >= best - TIE) & (bound > TIE)
        could_earn_more = np.maximum(profit[:-1], profit[1:]) > richest
        gaps = (bound > best + TIE) | (could_tie & could_earn_more)
        if not tried.add(_look_into(tried, gaps, scales, lead)):
            return float(tried.orders[np.argmax(tied_profit >= richest - profit_tolerance)])


def _score(tried: Candidates, scales: Memberships | None) -> tuple[Array, Array, Array]:
    """Each order's score, the most that each gap could score, and θ's lead over the rest."""
    chance = tried.chance
    # Both ends of the demands that reach the target rise with the order.
    bound = tried.enough[:-1] - tried.too_much[1:]
    if scales is None:
        best = max(chance.max(), TIE)  # So that ties are judged relative to θ*.
        return chance / best, (bound > TIE) * bound / best, chance
    chance, smooth = scales.of_chance(chance), scales.least(tried.smooth)
    # The smooth score's peak has been tried, so in each gap it is highest at an end.
    bound = np.minimum(scales.of_chance(bound), np.maximum(smooth[:-1], smooth[1:]))
    return np.minimum(chance, smooth), bound, chance - smooth


def _look_into(
    tried: Candidates, gaps: Flags, scales: Memberships | None, lead: Array
) -> ArrayLike:
    objectives, left, right = tried.objectives, tried.orders[:-1], tried.orders[1:]
    if tried.whole_units:
        gaps = gaps & (right - left > 1)
    if objectives.demand.discrete:
        return cliffs(objectives, tried.whole_units, left[gaps], right[gaps])
    if scales is None:
        return []

    def lead_at(q: float) -> float:
        return scales.of_probability(q) - scales.least(objectives.smooth_values(q))

    behind, ahead = lead < -TIE, lead > TIE
    rising, falling = gaps & behind[:-1] & ahead[1:], gaps & ahead[:-1] & behind[1:]
    brackets = zip([*left[rising], *right[falling]], [*right[rising], *left[falling]], strict=True)
    return [find_root(lead_at, float(below), float(above)) for below, above in brackets]


def _tidy(objectives: Objectives, order: float) -> float:
    """Turn 2.9999999999999996 into the 3 that it stands for, if θ agrees."""
    tidy = float(f"{order:.12g}")
    if tidy == order or abs(tidy - order) > 4 * ROUNDING * order:
        return order
    before, after = objectives.target_probability(order), objectives.target_probability(tidy)
    return tidy if after >= before * (1 - TIE) else order
