"""The paper's method, for smooth demand and fractional orders with nothing but its two aims.

Expected profit rises with the order until Q₁*. The chance of the target is best at Q₂*, the
smallest order that can earn it, and only falls from there. So if Q₂* ≥ Q₁*, both scores fall beyond
Q₂*, and that corner is the answer. Otherwise the chance's score falls while profit's rises, and the
answer is the one order between Q₂* and Q₁* at which the two are equal.

Every step takes arrays, so a whole sweep is solved at once.
"""

import numpy as np

from newsboy.common.numeric import Numbers, anywhere, where
from newsboy.model.memberships import Memberships
from newsboy.model.problem import Problem
from newsboy.model.solver.bounds import Bounds
from newsboy.model.solver.optima import Leaders
from newsboy.model.solver.roots import bracket_root


def crossing_leaders(problem: Problem, bounds: Bounds, peak: float) -> Leaders:
    best_profit_order = bounds.clip(peak)
    # While even the lowest demand reaches the target, a larger order costs no probability.
    certain_until = problem.profit.last_order_for(problem.demand.support[0])
    best_certain_order = np.minimum(certain_until, best_profit_order)
    best_probability_order = bounds.clip(np.maximum(best_certain_order, bounds.lowest_for_target))

    def max_min(weighted: Memberships) -> float:
        def probability_lead(q: Numbers) -> Numbers:
            return weighted.of_probability(q) - weighted.of_profit(q)

        # At a corner the two ends are the same order.
        upper_end = np.maximum(best_probability_order, best_profit_order)
        larger, smaller = bracket_root(probability_lead, upper_end, best_probability_order)
        if not anywhere(larger != smaller):
            return smaller
        # A weighted score jumps from 0, and the memberships may pass each other in that jump.
        return where(weighted.alpha(larger) >= weighted.alpha(smaller), larger, smaller)

    return Leaders(best_profit_order, best_probability_order, max_min)
