"""From a problem to its solution."""

from newsboy.memberships import memberships_of
from newsboy.numeric import clip
from newsboy.problem import Problem, as_problem
from newsboy.solution import Order, Solution
from newsboy.solver.allowed import allowed_orders
from newsboy.solver.crossing import find_crossing
from newsboy.solver.optima import Optima, status_of
from newsboy.solver.search import profit_peak, search


def solve(problem: Problem) -> Solution:
    """Find the order whose smallest membership, α, is highest [15-18].

    Ties go to the highest expected profit, then to the smallest order.

    >>> from newsboy import Exponential
    >>> solution = solve(Problem(20, 10, 15, target=25, demand=Exponential(mean=15)))
    >>> round(solution.order.quantity, 4), round(solution.alpha, 4)
    (3.7702, 0.9413)
    """
    regime, alpha, order, richest, safest, memberships = find_optima(as_problem(problem))
    has_chance = problem.target is not None and regime != "unreachable"
    return Solution(
        status_of(regime),
        float(alpha),
        Order.of(problem, float(order)),
        Order.of(problem, float(richest)),
        Order.of(problem, float(safest)) if has_chance else None,
        regime,
        problem,
        memberships,
    )


def find_optima(problem: Problem) -> Optima:
    if problem.target is None and problem.fill_rate_goal is None:
        peak, (least, _, most) = profit_peak(problem), allowed_orders(problem)
        order = clip(peak, least, most)
        return Optima("profit_only", 1.0, order, order, order, memberships_of(problem, peak, 1.0))
    return find_crossing(problem) if needs_no_search(problem) else search(problem)


def needs_no_search(problem: Problem) -> bool:
    """Whether it is the paper's model, give or take a target, a scale, a weight and limits."""
    options = problem.shortage_cost or problem.whole_units or problem.fill_rate_goal
    return problem.demand.smooth and not options
