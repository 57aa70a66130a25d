"""The global search, for every problem that the paper's method cannot solve.

α is the smaller of two scores. One is θ's, which may jump and have many peaks. The other is the
lowest of the smooth objectives', which has a single peak. So in each gap between two orders that
have been tried, α has an upper bound. The search looks only into the gaps that could still hold the
answer: at their cliffs for discrete demand, and at their crossings for continuous demand.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from newsboy.common.numeric import TIE, Array, Flags, Numbers
from newsboy.model.memberships import LEVEL_TIE, Memberships
from newsboy.model.objectives import Aim
from newsboy.model.problem import Problem
from newsboy.model.solver.bounds import Bounds
from newsboy.model.solver.candidates import Candidates, cliffs, turning_points
from newsboy.model.solver.optima import Leaders, end_of_step, without_noise
from newsboy.model.solver.roots import bracket_root


class _Scores(NamedTuple):
    of_orders: Array
    # The most that any order in each gap could score.
    gap_bounds: Array
    # At each order, how far θ's score is above the others'.
    probability_lead: Array


def search_leaders(problem: Problem, bounds: Bounds, peak: float) -> Leaders:
    best_profit_order = bounds.clip(peak)
    tried = _first_candidates(problem, bounds, best_profit_order)
    best_probability_order = _best_probability_order(problem, tried, best_profit_order)

    def max_min(weighted: Memberships) -> float:
        if problem.objectives.target_probability(best_probability_order) <= TIE:
            return best_profit_order
        if problem.levels and (scale := weighted.probability) and not problem.demand.discrete:
            _try_where_chance_is(tried, scale.best - LEVEL_TIE * (scale.best - scale.worst))
        return without_noise(problem, _compromise(tried, weighted, best_profit_order))

    return Leaders(best_profit_order, without_noise(problem, best_probability_order), max_min)


def _first_candidates(problem: Problem, bounds: Bounds, best_profit_order: float) -> Candidates:
    smallest = float(min(bounds.lowest_for_target, bounds.highest))
    # Past the highest demand, every objective falls or stands still.
    past_demand = problem.allowed_orders.round_up(
        problem.objectives.order_for(problem.demand.ceiling)
    )
    largest = float(min(max(past_demand, smallest, best_profit_order), bounds.highest))
    tried = Candidates(problem, smallest, largest)
    ends = np.array([smallest, max(smallest, best_profit_order), largest])
    if problem.profit.shortage_slope < 0:  # θ then rises up to this order, and falls after it.
        ends = np.sort([*ends, min(max(problem.profit.threshold, smallest), largest)])
    if problem.demand.discrete:
        tried.add(ends, cliffs(tried, ends[:-1], ends[1:]))
    else:
        tried.add(ends, turning_points(problem, smallest, largest))
    return tried


def _best_probability_order(problem: Problem, tried: Candidates, best_profit_order: float) -> float:
    """Q₂*: of the orders with the highest θ, the one that earns the most."""
    objectives = tried.objectives
    if not objectives.has_target:
        return best_profit_order
    if not tried.profit.shortage_slope:
        return end_of_step(problem, tried.smallest, best_profit_order)
    best_profit = objectives.expected_profit(best_profit_order)
    return _maximise(tried, None, objectives.profit_tolerance(best_profit_order, best_profit))


def _compromise(tried: Candidates, memberships: Memberships, best_profit_order: float) -> float:
    """The order with the best α. A goal, such as the fill rate, only rises with the order."""
    objectives, tolerance = tried.objectives, memberships.profit.tolerance
    goals = [aim for aim in memberships.by_aim if aim not in ("profit", "probability")]
    if not goals:
        return _maximise(tried, memberships, tolerance)

    def weakest_goal(scores: dict[Aim, Numbers]) -> Numbers:
        return reduce(np.minimum, (scores[aim] for aim in goals))

    def try_first_order_where(lead: Callable[[dict[Aim, Any]], Any]) -> bool:
        """Try the first order above Q₁* at which `lead`, a function of the scores, reaches 0."""
        leads = lead(memberships.scores(tried.smooth_values))
        return tried.add_root(
            lambda q: lead(memberships.scores(objectives.smooth_values(q))),
            reached=(tried.orders >= best_profit_order) & (leads >= 0),
            start=best_profit_order,
        )

    # Past a goal its score is level. If profit is level too, the smallest such order wins the tie.
    for aim in goals:
        _try_where_met(tried, aim, memberships.by_aim[aim].best)
    # The smooth score peaks where the rising goals meet the falling profit.
    try_first_order_where(lambda scores: weakest_goal(scores) - scores["profit"])
    order = _maximise(tried, memberships, tolerance)
    if order <= best_profit_order:
        return order
    # On a level stretch of θ, a smaller order earns more, until a goal's score drops to α.
    alpha = memberships.alpha(order)
    if try_first_order_where(lambda scores: weakest_goal(scores) - alpha):
        return _maximise(tried, memberships, tolerance)
    return order


def _try_where_met(tried: Candidates, aim: Aim, goal: float) -> None:
    def excess(q: float) -> float:
        return tried.objectives.smooth_values(q)[aim] / goal - 1

    tried.add_root(excess, reached=tried.smooth_values[aim] >= goal, start=0.0)


def _try_where_chance_is(tried: Candidates, level: float) -> None:
    """θ scores no more above its best level, so the most profitable tie may lie just there."""

    def excess(q: float) -> float:
        return tried.objectives.target_probability(q) - level

    orders, is_met = tried.orders.tolist(), tried.chance >= level
    for gap in np.flatnonzero(np.diff(is_met)):
        left, right = orders[gap : gap + 2]
        tried.add(bracket_root(excess, *((right, left) if is_met[gap] else (left, right))))


def _maximise(tried: Candidates, memberships: Memberships | None, profit_tolerance: float) -> float:
    """The order with the best α or, without `memberships`, with the best θ.

    Among ties it is the most profitable, and then the smallest.
    """
    while True:
        scores, profits = _score(tried, memberships), tried.smooth_values["profit"]
        best_score, bounds = scores.of_orders.max(), scores.gap_bounds
        profits_at_best = np.where(scores.of_orders >= best_score - TIE, profits, -np.inf)
        profit_to_beat = profits_at_best.max()
        as_good = profit_to_beat - profit_tolerance
        leader = tried.orders[np.argmax(profits_at_best >= as_good)]

        could_tie = (bounds >= best_score - TIE) & (bounds > TIE)
        gap_profits = np.maximum(profits[:-1], profits[1:])
        could_earn_more = gap_profits > profit_to_beat
        could_be_smaller = (gap_profits >= as_good) & (tried.orders[:-1] < leader)
        open_gaps = (bounds > best_score + TIE) | (could_tie & (could_earn_more | could_be_smaller))
        if not tried.add(_look_into(tried, open_gaps, memberships, scores.probability_lead)):
            return float(leader)


def _score(tried: Candidates, memberships: Memberships | None) -> _Scores:
    # Within a gap, neither end of the demands that reach the target turns round.
    chance_bounds = np.maximum(tried.enough[:-1], tried.enough[1:]) - tried.too_much[1:]
    if memberships is None:
        best = max(tried.chance.max(), TIE)  # So that ties are judged relative to θ*.
        bounds = np.where(chance_bounds > TIE, chance_bounds, 0.0)
        return _Scores(tried.chance / best, bounds / best, tried.chance)
    chance, smooth = memberships.of_chance(tried.chance), memberships.least(tried.smooth_values)
    # The smooth score's peak has been tried, so in each gap it is highest at an end.
    bounds = np.minimum(memberships.of_chance(chance_bounds), np.maximum(smooth[:-1], smooth[1:]))
    return _Scores(np.minimum(chance, smooth), bounds, chance - smooth)


def _look_into(
    tried: Candidates, gaps: Flags, memberships: Memberships | None, probability_lead: Array
) -> ArrayLike:
    """The orders to try next in these gaps."""
    objectives, left, right = tried.objectives, tried.orders[:-1], tried.orders[1:]
    gaps = gaps & tried.allowed.has_order_between(left, right)
    if objectives.demand.discrete:
        return cliffs(tried, left[gaps], right[gaps])
    if memberships is None:  # A continuous θ has had all its peaks tried.
        return []

    def lead_at(q: float) -> float:
        return memberships.of_probability(q) - memberships.least(objectives.smooth_values(q))

    behind, ahead = probability_lead < -TIE, probability_lead > TIE
    rising = gaps & behind[:-1] & ahead[1:]
    falling = gaps & ahead[:-1] & behind[1:]
    brackets = [
        *zip(left[rising], right[rising], strict=True),
        *zip(right[falling], left[falling], strict=True),
    ]
    # Where a score jumps at the crossing, either side of it may be the better one.
    return [bracket_root(lead_at, float(below), float(above)) for below, above in brackets]
