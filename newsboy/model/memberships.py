"""Memberships: how far each objective is from its worst towards its best, from 0 to 1.

Numbers in brackets are the paper's equations.
"""

import math
from collections.abc import Mapping
from copy import copy
from functools import reduce
from typing import Any, NamedTuple, Self

import numpy as np

from newsboy.common.numeric import TIE, TINY, Numbers, anywhere, where
from newsboy.model.objectives import MEASURES, Aim, Objectives
from newsboy.model.problem import Problem

# The worst values where demand has no upper end: profit counts only until it is back at 0 [13].
_WORST_WITHOUT_UPPER_END: dict[Aim, float] = {"profit": 0.0, "probability": 0.0}
# Stated levels make scores of 1 common. A chance whose score is this near to 1 shares that tie.
LEVEL_TIE = TIE / 4


class Membership:
    """An objective's score: (value − worst) / (best − worst), clipped to [0, 1] [12, 14].

    It is `flat` where best and worst agree to within `tolerance`. It is then 1 at the best value,
    and 0 below it.
    """

    # The score is raised to this power, which is how Yager weights an objective.
    power = 1.0

    def __init__(self, worst: float, best: float, tolerance: float) -> None:
        self.worst = worst
        self.best = best
        self.tolerance = tolerance
        self.flat = best - worst <= tolerance
        self._zero = where(self.flat, best - 2 * tolerance, worst)
        self._span = where(self.flat, tolerance, best - worst)

    def __call__(self, value: Numbers) -> Numbers:
        score = np.minimum(np.maximum((value - self._zero) / self._span, 0.0), 1.0)
        if not anywhere(self.power != 1):
            return score
        # A small power would turn rounding noise into a real score.
        return where(score > TIE, score, 0.0) ** self.power

    def raised(self, power: float) -> Self:
        weighted = copy(self)
        weighted.power = power
        return weighted


class ChanceMembership(Membership):
    """The membership of θ. A chance of at most 1e-12 scores 0, however low the best chance is."""

    def __call__(self, value: Numbers) -> Numbers:
        # The answer can sit right at this limit. The margin keeps it on the side that counts.
        return where(value > TIE * (1 + 1e-9), super().__call__(value), 0.0)


class Memberships(NamedTuple):
    """The memberships of one problem. `lowest` and `highest` are the orders Qᴸ and Qᵁ.

    `profit_floor` is the worst profit on the problem's own scale, even where levels are stated.
    """

    objectives: Objectives
    lowest: float
    highest: float
    profit_floor: float
    profit: Membership
    probability: Membership | None
    fill_rate: Membership | None = None

    @property
    def by_aim(self) -> dict[Aim, Membership]:
        """One for each objective that the problem has."""
        return {aim: membership for aim in MEASURES if (membership := getattr(self, aim))}

    def scores(self, values: Mapping[Aim, Numbers]) -> dict[Aim, Numbers]:
        """The score of each value. A value that is not one of the objectives is left out."""
        return {aim: score(values[aim]) for aim, score in self.by_aim.items() if aim in values}

    def least(self, values: Mapping[Aim, Numbers]) -> Numbers:
        """The lowest score of these values."""
        return reduce(np.minimum, self.scores(values).values())

    def alpha(self, q: Numbers) -> Numbers:
        """An order's smallest membership: the fuzzy decision [15]."""
        return self.least(self.objectives.values(q))

    def of_profit(self, q: Numbers) -> Numbers:
        """An order's score on expected profit."""
        return self.profit(self.objectives.expected_profit(q))

    def of_probability(self, q: Numbers) -> Numbers:
        """An order's score on θ."""
        return self.of_chance(self.objectives.target_probability(q))

    def of_chance(self, chance: Numbers) -> Numbers:
        """The score of a value of θ. Without a target, θ is 1 and holds no order back."""
        return self.probability(chance) if self.probability else chance

    def weighted(self, profit_weight: float, total: float = 2.0) -> "Memberships":
        """With powers that follow the weight. Profit's and any other one's add up to `total`."""
        raised: dict[str, Any] = {}
        for aim, membership in self.by_aim.items():
            weight = profit_weight if aim == "profit" else 1 - profit_weight
            raised[aim] = membership.raised(total * weight)
        return self._replace(**raised)


def ends_of_demand(problem: Problem) -> tuple[float, float]:
    """Qᴸ and Qᵁ, the orders that set the worst of each objective. They are rounded outward."""
    order_for, allowed = problem.objectives.order_for, problem.allowed_orders
    low, high = (np.maximum(order_for(end), 0.0) for end in problem.demand.support)
    return allowed.round_down(low), allowed.round_up(high)


def memberships_of(problem: Problem, best_profit_order: float, best_chance: float) -> Memberships:
    """The memberships, given Q₁* and θ* as they are without limits."""
    objectives = problem.objectives
    lowest, highest = ends_of_demand(problem)
    from_zero = problem.scale == "zero"
    at_lower_end = objectives.smooth_values(0.0 if from_zero else lowest)
    at_upper_end = _WORST_WITHOUT_UPPER_END
    if not from_zero and anywhere(highest < math.inf):
        at_upper_end = objectives.values(highest)

    best_profit = objectives.expected_profit(best_profit_order)
    worst_profit = np.minimum(at_lower_end["profit"], at_upper_end["profit"])
    tolerance = objectives.profit_tolerance(best_profit_order, best_profit)
    worst, best = problem.profit_levels or (worst_profit, best_profit)
    profit = Membership(worst, best, tolerance)
    probability = fill_rate = None
    if objectives.has_target:
        worst_chance = where(at_upper_end["probability"] > TIE, at_upper_end["probability"], 0.0)
        worst, best = problem.probability_levels or (worst_chance, best_chance)
        probability = ChanceMembership(worst, best, TIE * best + TINY)
    if problem.fill_rate_goal:
        fill_rate = _goal_membership(at_lower_end["fill_rate"], problem.fill_rate_goal)
    return Memberships(objectives, lowest, highest, worst_profit, profit, probability, fill_rate)


def _goal_membership(worst: float, goal: float) -> Membership:
    is_always_met = worst >= goal - TIE * goal
    # A tolerance as wide as the whole scale makes the membership 1 everywhere.
    return Membership(worst, goal, tolerance=where(is_always_met, 1.0, TIE * goal))
