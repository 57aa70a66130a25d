"""The paper's method, for its two aims wherever the chance of the target can only fall.

Expected profit rises with the order until Q₁*. The chance of the target is best at Q₂*, the
smallest order that can earn it, and only falls from there. So if Q₂* ≥ Q₁*, both scores fall beyond
Q₂*, and that corner is the answer. Otherwise the chance's score falls while profit's rises, and the
answer is the one order between Q₂* and Q₁* at which the two are equal. With whole units or a
discrete demand they pass each other in a step, and the answer is on one side of it.

Every formula takes arrays, so a whole sweep is solved at once.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from newsboy.common.numeric import TIE, Numbers, anywhere, first_whole, where
from newsboy.model.memberships import LEVEL_TIE, Memberships
from newsboy.model.problem import Problem
from newsboy.model.solver.bounds import Bounds
from newsboy.model.solver.optima import Leaders, end_of_step, without_noise
from newsboy.model.solver.roots import bracket_root


def crossing_leaders(problem: Problem, bounds: Bounds, peak: float) -> Leaders:
    richest = bounds.clip(peak)
    likeliest = end_of_step(problem, bounds.clip(bounds.lowest_for_target), richest)
    # At a corner the two ends are the same order.
    ends = likeliest, np.maximum(likeliest, richest)
    if problem.allowed_orders.has_step or problem.demand.discrete:
        max_min = partial(_beside_the_crossing, problem, *ends)
        return Leaders(richest, without_noise(problem, likeliest), max_min)
    return Leaders(richest, likeliest, partial(_at_the_crossing, problem, *ends))


def _at_the_crossing(problem: Problem, first: float, last: float, scores: Memberships) -> float:
    def probability_lead(q: Numbers) -> Numbers:
        if not problem.levels:
            return scores.of_probability(q) - scores.of_profit(q)
        # Many orders may score 1 on both, so this stays above 0 up to the last of them.
        chance = scores.objectives.target_probability(q)
        surplus = np.maximum(chance - scores.by_aim["probability"].best, 0.0)
        return scores.of_chance(chance) + surplus + LEVEL_TIE - scores.of_profit(q)

    larger, smaller = bracket_root(probability_lead, last, first)
    if not anywhere(larger != smaller):
        return smaller
    # A weighted score jumps from 0, and the memberships may pass each other in that jump.
    return where(scores.alpha(larger) >= scores.alpha(smaller), larger, smaller)


def _beside_the_crossing(problem: Problem, first: float, last: float, scores: Memberships) -> float:
    low, high, order_at = _numbered_orders(problem, first, last)
    tie = LEVEL_TIE if problem.levels else 0.0

    def is_past(place: Any) -> Any:
        return scores.of_probability(order := order_at(place)) + tie < scores.of_profit(order)

    place = first_whole(is_past, low, high)
    before, after = order_at(np.maximum(place - 1, low)), order_at(place)
    is_after_better = scores.alpha(after) >= scores.alpha(before) - TIE
    return without_noise(problem, where(is_after_better, end_of_step(problem, after, last), before))


def _numbered_orders(
    problem: Problem, first: float, last: float
) -> tuple[Any, Any, Callable[[Any], Any]]:
    """The orders that can be best, numbered: the first number, the last, and each one's order."""
    allowed, profit = problem.allowed_orders, problem.profit
    if step := allowed.step:
        low, high = np.rint(first / step), np.rint(last / step)
        return low, high, lambda steps: allowed.round_to_nearest(steps * step)
    # Each demand has one: the largest order that it takes to the target.
    demand: Any = problem.demand
    low, high = (demand.rank(profit.least_demand(end)) for end in (first, last))

    def order_at(rank: Any) -> Any:
        return np.minimum(np.maximum(profit.last_order_for(demand.value_at(rank)), first), last)

    return low, high, order_at
