"""From a problem to its solution."""

from newsboy.crossing import Optima, find_crossing
from newsboy.inputs import refusal
from newsboy.numeric import TIE, Numbers, where
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem
from newsboy.search import search
from newsboy.solution import Order, Regime, Solution, Status

REGIMES: tuple[Regime, ...] = ("crossing", "corner", "no_conflict", "no_compromise", "unreachable")
STATUSES: tuple[Status, ...] = (*("compromise",) * 3, "no_compromise", "unreachable")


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
    if fits_paper(problem):
        optima = find_crossing(problem.objectives)
    else:
        optima = search(problem.objectives, problem.whole_units, problem.fill_rate_goal)
    regime, alpha, quantity = judge(optima)
    status = STATUSES[regime]
    return Solution(
        status,
        float(alpha),
        Order.of(problem, quantity),
        Order.of(problem, optima.best_profit),
        None if status == "unreachable" else Order.of(problem, optima.best_probability),
        REGIMES[regime],
        problem,
        optima.memberships,
    )


def fits_paper(problem: Problem) -> bool:
    options = problem.shortage_cost or problem.whole_units or problem.fill_rate_goal
    return problem.demand.smooth and not options


def judge(optima: Optima) -> tuple[Numbers, Numbers, Numbers]:
    """The place of the outcome in REGIMES, α, and the order to recommend."""
    alpha = optima.memberships.alpha(optima.compromise)
    reachable = optima.memberships.probability.best > TIE
    found = reachable & (alpha > TIE)
    at_corner = optima.compromise <= optima.smallest_feasible * (1 + 4 * ROUNDING)
    regime = where(
        found, where(alpha >= 1 - TIE, 2, where(at_corner, 1, 0)), where(reachable, 3, 4)
    )
    return regime, where(found, alpha, 0.0), where(found, optima.compromise, optima.best_profit)
