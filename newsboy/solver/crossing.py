"""The paper's model: smooth demand, fractional orders, no shortage cost and no fill-rate goal.

Probability only falls as the order grows, and expected profit rises until Q₁*. So the answer is a
corner or the one crossing, and a whole sweep can be solved at once.
"""

from newsboy.memberships import memberships_of
from newsboy.numeric import Numbers, clip, maximum
from newsboy.problem import Problem
from newsboy.solver.allowed import Optima, smallest_allowed
from newsboy.solver.roots import find_root


def find_crossing(problem: Problem) -> Optima:
    objectives, smallest = problem.objectives, smallest_allowed(problem)
    best_profit = objectives.critical_order()
    # While even the lowest demand reaches the target, a larger order costs no probability.
    certain_until = objectives.last_order_for(objectives.demand.support[0])
    best_probability = clip(certain_until, smallest, maximum(smallest, best_profit))
    memberships = memberships_of(problem, best_profit, objectives.target_probability(smallest))

    def probability_lead(q: Numbers) -> Numbers:
        return memberships.of_probability(q) - memberships.of_profit(q)

    # At a corner the bracket is a single point.
    furthest = maximum(best_probability, best_profit)
    compromise = find_root(probability_lead, furthest, best_probability)
    return Optima(compromise, best_profit, best_probability, memberships)
