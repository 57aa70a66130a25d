"""The paper's model: smooth demand, fractional orders, no shortage cost and no fill-rate goal.

Probability only falls as the order grows, and expected profit rises until Q₁*. So the answer is a
corner or the one crossing, and a whole sweep can be solved at once.
"""

from typing import NamedTuple

from newsboy.memberships import Memberships, probability_membership, profit_membership
from newsboy.numeric import Numbers, clip, maximum
from newsboy.objectives import Objectives
from newsboy.roots import find_root


class Optima(NamedTuple):
    """The three orders, and the memberships that the compromise was judged by."""

    compromise: Numbers
    best_profit: Numbers
    best_probability: Numbers
    smallest_feasible: Numbers
    memberships: Memberships


def find_crossing(objectives: Objectives) -> Optima:
    lowest, highest = objectives.order_bounds
    smallest = maximum(objectives.threshold, lowest)
    best_profit = objectives.critical_order()
    # While even the lowest demand reaches the target, a larger order costs no probability.
    certain_until = objectives.last_order_for(objectives.demand.support[0])
    best_probability = clip(certain_until, smallest, maximum(smallest, best_profit))
    memberships = Memberships(
        objectives,
        lowest,
        highest,
        profit_membership(objectives, lowest, highest, best_profit),
        probability_membership(objectives, highest, objectives.target_probability(smallest)),
    )

    def probability_lead(q: Numbers) -> Numbers:
        return memberships.of_probability(q) - memberships.of_profit(q)

    # At a corner the bracket is a single point.
    furthest = maximum(best_probability, best_profit)
    compromise = find_root(probability_lead, furthest, best_probability)
    return Optima(compromise, best_profit, best_probability, smallest, memberships)
