"""From a problem to its solution.

There are two methods. `crossing` is the paper's, for a chance that only falls. `search` solves
every other problem, by trying `candidates` within `bounds`. Where profit jumps, `stretches` uses
them on each stretch between the jumps, and `no_order` weighs a fixed cost. Both end in `optima`.

docs/model.md says which of several equal orders wins. `optima`, `crossing`, `search._maximise`,
`stretches._best` and `no_order` each apply that rule.
"""

from functools import partial

from newsboy.common.numeric import TIE
from newsboy.model.memberships import memberships_of
from newsboy.model.problem import Problem, as_problem
from newsboy.model.solution import Order, Solution
from newsboy.model.solver.bounds import Bounds
from newsboy.model.solver.crossing import crossing_leaders
from newsboy.model.solver.no_order import consider_no_order
from newsboy.model.solver.optima import Leaders, Optima, judge, profit_peak, status_of
from newsboy.model.solver.search import search_leaders
from newsboy.model.solver.stretches import has_stretches, solve_in_stretches


def solve(problem: Problem) -> Solution:
    """Find the order whose smallest membership, α, is highest (equations 15 to 18).

    Ties go to the highest expected profit, and then to the smallest order.

    Args:
        problem: What to solve.

    Returns:
        The recommended order, with the best order for each objective alone. Where there is no
        compromise, `status` says why, and the best-profit order is recommended.

    Raises:
        InputError: `problem` is not a `Problem`, or is a count so wide that the search would pass
            its limit.

    Example:
        >>> from newsboy import Exponential
        >>> solution = solve(Problem(20, 10, 15, target=25, demand=Exponential(mean=15)))
        >>> round(solution.order.quantity, 4), round(solution.alpha, 4)
        (3.7702, 0.9413)
    """
    optima = find_optima(as_problem(problem))
    best_probability = None
    if problem.target is not None:
        likeliest = Order.of(problem, float(optima.best_probability_order))
        if (likeliest.target_probability or 0) > TIE:
            best_probability = likeliest
    return Solution(
        status=status_of(optima.regime),
        alpha=float(optima.alpha),
        order=Order.of(problem, float(optima.order)),
        best_profit=Order.of(problem, float(optima.best_profit_order)),
        best_probability=best_probability,
        regime=optima.regime,
        problem=problem,
        memberships=optima.memberships,
    )


def find_optima(problem: Problem) -> Optima:
    if has_stretches(problem):
        optima = solve_in_stretches(problem, _leaders_within_limits)
    else:
        optima = _optima_if_placed(problem)
    may_be_no_order = problem.profit.jumps_at_zero and not problem.profit.has_stock
    return consider_no_order(problem, optima) if may_be_no_order else optima


def _optima_if_placed(problem: Problem) -> Optima:
    bounds, peak = Bounds.of(problem), profit_peak(problem)
    if len(problem.aims) == 1:
        order = bounds.clip(peak)
        return Optima("profit_only", 1.0, order, order, order, memberships_of(problem, peak, 1.0))
    leaders = unlimited = _leaders(problem, bounds, peak)
    if problem.is_limited:  # Limits move no scale.
        unlimited = _leaders(problem, Bounds.of(problem, within_limits=False), peak)
    best_chance = problem.objectives.target_probability(unlimited.best_probability_order)
    memberships = memberships_of(problem, peak, best_chance)
    return judge(problem, leaders, memberships, partial(bounds.is_corner, problem))


def _leaders(problem: Problem, bounds: Bounds, peak: float) -> Leaders:
    method = crossing_leaders if needs_no_search(problem) else search_leaders
    return method(problem, bounds, peak)


def _leaders_within_limits(problem: Problem) -> Leaders:
    bounds, peak = Bounds.of(problem), profit_peak(problem)
    if len(problem.aims) == 1:
        order = bounds.clip(peak)
        return Leaders(order, order, lambda _: order)
    return _leaders(problem, bounds, peak)


def needs_no_search(problem: Problem) -> bool:
    """Whether the aims are the paper's, and θ can only fall, with no gap in demand to find."""
    has_papers_aims = {"profit", "probability"}.issuperset(problem.aims)
    has_no_gaps = problem.demand.smooth or problem.demand.discrete
    return has_papers_aims and has_no_gaps and not problem.profit.shortage_slope
