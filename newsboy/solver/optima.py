"""What either method finds, and the verdict on it."""

from collections.abc import Callable
from typing import Any, NamedTuple, Self

from newsboy.memberships import Memberships
from newsboy.numeric import TIE, anywhere, maximum, where
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem
from newsboy.solver.allowed import Allowed


class Optima(NamedTuple):
    """For a sweep, each number is an array, and so is the regime."""

    regime: Any
    alpha: float
    order: float
    best_profit: float
    best_probability: float
    memberships: Memberships

    @classmethod
    def judged(
        cls,
        problem: Problem,
        allowed: Allowed,
        richest: float,
        safest: float,
        scales: Memberships,
        max_min: Callable[[Memberships], float],
    ) -> Self:
        """The status is that of even weights; the order and α are those of the problem's own."""
        order, weight = max_min(scales), problem.profit_weight
        alpha = scales.alpha(order)
        reachable = problem.objectives.target_probability(safest) > TIE
        found = reachable & (alpha > TIE)
        if anywhere(weight != 0.5):
            # Exponents of at most 1 give the same order, and keep a small α clear of rounding.
            order = max_min(scales.weighted(weight, 1 / maximum(weight, 1 - weight)))
            scales = scales.weighted(weight)
            alpha = scales.alpha(order)

        at_corner = order <= allowed.smallest * (1 + 4 * ROUNDING)
        if problem.max_order is not None:
            at_corner = at_corner | (order >= problem.limits[1])
        success = where(alpha >= 1 - TIE, "no_conflict", where(at_corner, "corner", "crossing"))
        regime = where(found, success, where(reachable, "no_compromise", "unreachable"))
        return cls(
            regime, where(found, alpha, 0.0), where(found, order, richest), richest, safest, scales
        )


def status_of(regime: Any) -> Any:
    found = (regime == "crossing") | (regime == "corner") | (regime == "no_conflict")
    return where(found, "compromise", regime)
