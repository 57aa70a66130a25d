"""Memberships: how far each objective is from its worst towards its best, from 0 to 1."""

import math
from collections.abc import Mapping
from copy import copy
from functools import reduce
from typing import Any, NamedTuple, Self, cast

import numpy as np

from newsboy.numeric import TIE, TINY, Numbers, anywhere, clip, everywhere, maximum, minimum, where
from newsboy.objectives import MEASURES, Aim, Objectives
from newsboy.problem import Problem

# With no highest demand, profit counts only until it is back at 0 [13].
_NOTHING: dict[Aim, float] = {"profit": 0.0, "probability": 0.0}


class Membership:
    """(value − worst) / (best − worst), clipped to [0, 1] [12, 14].

    Where best and worst agree to within `tolerance`, it is 1 at the best and 0 below.
    """

    # Its weight, as Yager's exponent.
    power = 1.0

    def __init__(self, worst: float, best: float, tolerance: float) -> None:
        self.worst, self.best, self.tolerance = worst, best, tolerance
        self.flat = best - worst <= tolerance
        self._zero = where(self.flat, best - 2 * tolerance, worst)
        self._span = where(self.flat, tolerance, best - worst)

    def __call__(self, value: Numbers) -> Numbers:
        score = clip((value - self._zero) / self._span, 0.0, 1.0)
        # A small power would make something of rounding noise.
        return (score * (score > TIE)) ** self.power if anywhere(self.power != 1) else score

    def raised(self, power: float) -> Self:
        weighted = copy(self)
        weighted.power = power
        return weighted


class ChanceMembership(Membership):
    """A chance of at most 1e-12 counts as none, so that scaling cannot make one of it."""

    def __call__(self, value: Numbers) -> Numbers:
        # The answer can sit on this cliff, so it is kept further from it than rounding reaches.
        return super().__call__(value) * (value > TIE * (1 + 1e-9))


class Memberships(NamedTuple):
    """The memberships of one problem, with the orders Qᴸ and Qᵁ that set their scales."""

    objectives: Objectives
    lowest: float
    highest: float
    profit: Membership
    probability: Membership | None
    fill_rate: Membership | None = None

    @property
    def by_aim(self) -> dict[Aim, Membership]:
        """One for each objective that the problem has."""
        return {aim: scale for aim in MEASURES if (scale := getattr(self, aim))}

    def scores(self, values: Mapping[Aim, Numbers]) -> dict[Aim, Numbers]:
        """The memberships of these values, where they are the problem's objectives."""
        return {aim: scale(values[aim]) for aim, scale in self.by_aim.items() if aim in values}

    def least(self, values: Mapping[Aim, Numbers]) -> Numbers:
        return reduce(minimum, self.scores(values).values())

    def alpha(self, q: Numbers) -> Numbers:
        """The smallest membership: the fuzzy decision [15]."""
        return self.least(self.objectives.values(q))

    def of_profit(self, q: Numbers) -> Numbers:
        return self.profit(self.objectives.expected_profit(q))

    def of_probability(self, q: Numbers) -> Numbers:
        return self.of_chance(self.objectives.target_probability(q))

    def of_chance(self, chance: Numbers) -> Numbers:
        """Without a target, θ is 1 and holds no order back."""
        return self.probability(chance) if self.probability else chance

    def weighted(self, profit_weight: float, total: float = 2.0) -> "Memberships":
        """Profit and each of the others share `total` as their exponents."""
        profit, other = total * profit_weight, total * (1 - profit_weight)
        scales = {a: s.raised(profit if a == "profit" else other) for a, s in self.by_aim.items()}
        return self._replace(**cast(Any, scales))


def scale_orders(problem: Problem) -> tuple[float, float]:
    """Qᴸ and Qᵁ: the ends of demand, which set the worst of each objective."""
    low, high = problem.demand.support
    low = maximum(low, 0.0)
    return (low // 1, float(np.ceil(high))) if problem.whole_units else (low, high)


def memberships_of(problem: Problem, richest_order: float, best_chance: float) -> Memberships:
    objectives, (lowest, highest) = problem.objectives, scale_orders(problem)
    from_zero, best = problem.scale == "zero", objectives.expected_profit(richest_order)
    bottom = objectives.smooth_values(0.0 if from_zero else lowest)
    top = _NOTHING if from_zero or everywhere(highest == math.inf) else objectives.values(highest)
    worst_profit = minimum(bottom["profit"], top["profit"])
    worst_chance = top["probability"] * (top["probability"] > TIE)
    chance = ChanceMembership(worst_chance, best_chance, TIE * best_chance + TINY)
    return Memberships(
        objectives,
        lowest,
        highest,
        Membership(worst_profit, best, objectives.profit_tolerance(richest_order, best)),
        chance if objectives.has_target else None,
        _towards(goal, bottom["fill_rate"]) if (goal := problem.fill_rate_goal) else None,
    )


def _towards(goal: float, worst: float) -> Membership:
    # A tolerance as wide as the whole scale makes the membership 1 everywhere.
    return Membership(worst, goal, where(worst >= goal - TIE * goal, 1.0, TIE * goal))
