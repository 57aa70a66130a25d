"""The global search, for everything beyond the paper's model.

It maximises the smaller of two scores: one of θ, which may jump and have many peaks, and a smooth
one with a single peak. Between two orders already tried, the score has an upper bound. Only the
gaps that could still hold the answer are looked into: at their cliffs for discrete demand, and at
their peaks and crossings for continuous demand.
"""

import math

import numpy as np

from newsboy.candidates import Candidates, cliffs, turning_points
from newsboy.crossing import Optima
from newsboy.memberships import (
    Memberships,
    fill_rate_membership,
    probability_membership,
    profit_membership,
    profit_tolerance,
)
from newsboy.numeric import TIE, Array, Numbers
from newsboy.objectives import ROUNDING, Objectives
from newsboy.roots import find_root


def search(objectives: Objectives, whole_units: bool, fill_rate_goal: float | None) -> Optima:
    lowest, highest = objectives.order_bounds
    smallest = max(lowest, objectives.threshold)
    # Past the highest demand, every objective falls or stands still.
    largest = objectives.demand.ceiling
    best_profit = objectives.critical_order()
    if whole_units:
        lowest, highest, largest = lowest // 1, float(np.ceil(highest)), float(math.ceil(largest))
        smallest = max(lowest, float(math.ceil(objectives.threshold * (1 - ROUNDING / 2))))
        best_profit = _better_neighbour(objectives, best_profit)
    largest = max(largest, smallest, best_profit)

    profit = profit_membership(objectives, lowest, highest, best_profit)
    tried = Candidates(objectives, whole_units, smallest, largest)
    ends = np.array([smallest, max(smallest, best_profit), largest])
    if objectives.demand.discrete:
        tried.add(ends, cliffs(objectives, whole_units, ends[:-1], ends[1:]))
    else:
        tried.add(ends, turning_points(objectives, smallest, largest))

    if objectives.shortage_cost:
        best_probability = _maximise(tried, None, profit.tolerance)
    else:
        best_probability = _end_of_first_step(tried, best_profit)
    best_chance = float(objectives.target_probability(best_probability))
    memberships = Memberships(
        objectives,
        lowest,
        highest,
        profit,
        probability_membership(objectives, highest, best_chance),
        fill_rate_membership(objectives, lowest, fill_rate_goal) if fill_rate_goal else None,
    )
    compromise = _compromise(tried, memberships, best_profit) if best_chance > TIE else best_profit
    compromise, best_probability = (
        _tidy(objectives, compromise),
        _tidy(objectives, best_probability),
    )
    return Optima(compromise, best_profit, best_probability, smallest, memberships)


def _better_neighbour(objectives: Objectives, order: float) -> float:
    """The whole order with the highest expected profit, given the fractional one."""
    down, up = float(math.floor(order)), float(math.ceil(order))
    if down == up:
        return down
    profit = objectives.expected_profit(down)
    gain = objectives.expected_profit(up) - profit
    return up if gain > profit_tolerance(objectives, down, profit) else down


def _end_of_first_step(tried: Candidates, best_profit: float) -> float:
    """Q₂* where θ only falls: it stays at its best while the same lowest demand suffices."""
    objectives = tried.objectives
    demand = objectives.demand.next_possible(objectives.least_demand(tried.smallest))
    last = min(float(objectives.last_order_for(demand)), best_profit)
    if tried.whole_units and last > tried.smallest:
        nearest = float(round(last))
        last = nearest if objectives.reaches_target(nearest, demand) else last // 1
    return max(last, tried.smallest)


def _compromise(tried: Candidates, scales: Memberships, best_profit: float) -> float:
    objectives, goal, tolerance = tried.objectives, scales.fill_rate, scales.profit.tolerance
    if goal is None:
        return _maximise(tried, scales, tolerance)

    def fill_rate_lead(profit: Numbers, fill_rate: Numbers) -> Numbers:
        return goal(fill_rate) - scales.profit(profit)

    # The smooth score peaks where the rising fill rate meets the falling profit.
    overtaken = (tried.orders >= best_profit) & (fill_rate_lead(tried.profit, tried.fill_rate) >= 0)
    tried.add_root(
        lambda q: fill_rate_lead(*objectives.profit_and_fill_rate(q)), overtaken, best_profit
    )
    order = _maximise(tried, scales, tolerance)
    # On a level stretch of θ, a smaller order earns more, until its fill rate drops to α.
    needed = goal.worst + scales.alpha(order) * (goal.best - goal.worst)
    enough = tried.fill_rate >= needed
    if order > best_profit and tried.add_root(
        lambda q: objectives.fill_rate(q) - needed, enough, best_profit
    ):
        return _maximise(tried, scales, tolerance)
    return order


def _maximise(tried: Candidates, scales: Memberships | None, profit_tolerance: float) -> float:
    """The order with the best α, or the best θ without `scales`.

    Among ties it is the most profitable, and then the smallest.
    """
    while True:
        score, bound, lead = _score(tried, scales)
        best = score.max()
        tied_profit = np.where(score >= best - TIE, tried.profit, -np.inf)
        richest = tied_profit.max()
        could_tie = (bound >= best - TIE) & (bound > TIE)
        could_earn_more = np.maximum(tried.profit[:-1], tried.profit[1:]) > richest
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
    chance, smooth = scales.probability(chance), scales.of_smooth(tried.profit, tried.fill_rate)
    # The smooth score's peak has been tried, so in each gap it is highest at an end.
    bound = np.minimum(scales.probability(bound), np.maximum(smooth[:-1], smooth[1:]))
    return np.minimum(chance, smooth), bound, chance - smooth


def _look_into(
    tried: Candidates, gaps: Numbers, scales: Memberships | None, lead: Array
) -> Numbers:
    objectives, left, right = tried.objectives, tried.orders[:-1], tried.orders[1:]
    if tried.whole_units:
        gaps = gaps & (right - left > 1)
    if objectives.demand.discrete:
        return cliffs(objectives, tried.whole_units, left[gaps], right[gaps])
    if scales is None:
        return []

    def lead_at(q: float) -> Numbers:
        return scales.of_probability(q) - scales.of_smooth(*objectives.profit_and_fill_rate(q))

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
