"""From a problem to its solution."""

from typing import Any

from newsboy.inputs import refusal
from newsboy.numeric import TIE, where
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver.allowed import Optima, smallest_allowed
from newsboy.solver.crossing import find_crossing
from newsboy.solver.search import search


def solve(problem: Problem) -> Solution:
    """Find the order whose smallest membership, α, is highest [15-18].

    Ties go to the highest expected profit, then to the smallest order.

    >>> from newsboy import Exponential
    >>> solution = solve(Problem(20, 10, 15, target=25, demand=Exponential(mean=15)))
    >>> round(solution.order.quantity, 4), round(solution.alpha, 4)
    (3.7702, 0.9413)
    """
    if not isinstance(problem, Problem):
        raise refusal("problem", problem, "a Problem")
    optima = find_crossing(problem) if fits_paper(problem) else search(problem)
    regime, alpha, quantity = judge(problem, optima)
    return Solution(
        status_of(regime),
        float(alpha),
        Order.of(problem, float(quantity)),
        Order.of(problem, float(optima.best_profit)),
        None if regime == "unreachable" else Order.of(problem, float(optima.best_probability)),
        regime,
        problem,
        optima.memberships,
    )


def fits_paper(problem: Problem) -> bool:
    options = problem.shortage_cost or problem.whole_units or problem.fill_rate_goal
    return problem.demand.smooth and not options


def judge(problem: Problem, optima: Optima) -> tuple[Any, float, float]:
    """The regime (for a sweep, an array of them), α, and the order to recommend."""
    alpha = optima.memberships.alpha(optima.compromise)
    reachable = optima.memberships.probability.best > TIE
    found = reachable & (alpha > TIE)
    at_corner = optima.compromise <= smallest_allowed(problem) * (1 + 4 * ROUNDING)
    success = where(alpha >= 1 - TIE, "no_conflict", where(at_corner, "corner", "crossing"))
    regime = where(found, success, where(reachable, "no_compromise", "unreachable"))
    return regime, where(found, alpha, 0.0), where(found, optima.compromise, optima.best_profit)


def status_of(regime: Any) -> Any:
    found = (regime == "crossing") | (regime == "corner") | (regime == "no_conflict")
    return where(found, "compromise", regime)
