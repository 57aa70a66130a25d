"""Memberships: how far each objective is from its worst towards its best, from 0 to 1."""

import math
from typing import NamedTuple

from newsboy.numeric import TIE, TINY, Numbers, clip, everywhere, minimum, where
from newsboy.objectives import Objectives


class Membership:
    """(value − worst) / (best − worst), clipped to [0, 1] [12, 14].

    Where best and worst agree to within `tolerance`, it is 1 at the best and 0 below.
    """

    __slots__ = ("_span", "_zero", "best", "flat", "tolerance", "worst")

    def __init__(self, worst: Numbers, best: Numbers, tolerance: Numbers) -> None:
        self.worst, self.best, self.tolerance = worst, best, tolerance
        self.flat = best - worst <= tolerance
        self._zero = where(self.flat, best - 2 * tolerance, worst)
        self._span = where(self.flat, tolerance, best - worst)

    def __call__(self, value: Numbers) -> Numbers:
        return clip((value - self._zero) / self._span, 0.0, 1.0)


class ChanceMembership(Membership):
    """A chance of at most 1e-12 counts as none, so that scaling cannot make one of it."""

    __slots__ = ()

    def __call__(self, value: Numbers) -> Numbers:
        # The answer can sit on this cliff, so it is kept further from it than rounding reaches.
        return super().__call__(value) * (value > TIE * (1 + 1e-9))


class Memberships(NamedTuple):
    """The memberships of one problem, with the order bounds Qᴸ and Qᵁ that set their scales."""

    objectives: Objectives
    lowest: Numbers
    highest: Numbers
    profit: Membership
    probability: Membership
    fill_rate: Membership | None = None

    def of_profit(self, q: Numbers) -> Numbers:
        return self.profit(self.objectives.expected_profit(q))

    def of_probability(self, q: Numbers) -> Numbers:
        return self.probability(self.objectives.target_probability(q))

    def of_fill_rate(self, q: Numbers) -> Numbers:
        return 1.0 if self.fill_rate is None else self.fill_rate(self.objectives.fill_rate(q))

    def of_smooth(self, profit: Numbers, fill_rate: Numbers) -> Numbers:
        """The smallest membership of the objectives that are concave in the order."""
        if self.fill_rate is None:
            return self.profit(profit)
        return minimum(self.profit(profit), self.fill_rate(fill_rate))

    def alpha(self, q: Numbers) -> Numbers:
        """The smallest membership: the fuzzy decision [15]."""
        smooth = self.of_smooth(*self.objectives.profit_and_fill_rate(q))
        return minimum(smooth, self.of_probability(q))


def profit_membership(
    objectives: Objectives, lowest: Numbers, highest: Numbers, best_order: Numbers
) -> Membership:
    best = objectives.expected_profit(best_order)
    at_top = 0.0 if everywhere(highest == math.inf) else objectives.expected_profit(highest)
    worst = minimum(objectives.expected_profit(lowest), at_top)
    return Membership(worst, best, profit_tolerance(objectives, best_order, best))


def profit_tolerance(objectives: Objectives, order: Numbers, profit: Numbers) -> Numbers:
    """How far apart rounding can put two expected profits that are equal, near this one."""
    return 1e-14 * (objectives.margin * (order + objectives.average) + abs(profit))


def probability_membership(objectives: Objectives, highest: Numbers, best: Numbers) -> Membership:
    worst = 0.0 if everywhere(highest == math.inf) else objectives.target_probability(highest)
    return ChanceMembership(worst * (worst > TIE), best, TIE * best + TINY)


def fill_rate_membership(objectives: Objectives, lowest: float, goal: float) -> Membership:
    worst = float(objectives.fill_rate(lowest))
    already_met = worst >= goal - TIE * goal
    # A tolerance as wide as the whole scale makes the membership 1 everywhere.
    return Membership(worst, goal, 1.0 if already_met else TIE * goal)
