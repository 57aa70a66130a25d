"""The paper's model: smooth demand, fractional orders, no shortage cost and no fill-rate goal.

Probability only falls as the order grows, and expected profit rises until Q₁*. So the answer is a
corner or the one crossing, and a whole sweep can be solved at once.
"""

from newsboy.memberships import Memberships, memberships_of
from newsboy.numeric import Numbers, clip, maximum, minimum
from newsboy.problem import Problem
from newsboy.solver.allowed import allowed_orders
from newsboy.solver.optima import Optima
from newsboy.solver.roots import find_root


def find_crossing(problem: Problem) -> Optima:
    objectives, allowed = problem.objectives, allowed_orders(problem)
    unlimited = allowed_orders(problem, limited=False) if problem.is_limited else allowed
    peak = objectives.critical_order()
    scales = memberships_of(problem, peak, objectives.target_probability(unlimited.smallest))
    richest = clip(peak, allowed.least, allowed.most)
    # While even the lowest demand reaches the target, a larger order costs no probability.
    certain_until = objectives.last_order_for(objectives.demand.support[0])
    safest = minimum(maximum(minimum(certain_until, richest), allowed.smallest), allowed.most)

    def max_min(weighted: Memberships) -> float:
        def probability_lead(q: Numbers) -> Numbers:
            return weighted.of_probability(q) - weighted.of_profit(q)

        # At a corner the bracket is a single point.
        return find_root(probability_lead, maximum(safest, richest), safest)

    return Optima.judged(problem, allowed, richest, safest, scales, max_min)
