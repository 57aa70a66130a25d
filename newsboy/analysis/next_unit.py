"""Marginal analysis: what one more unit is expected to gain, and to lose."""

import numpy as np

from newsboy.common.numeric import Numbers
from newsboy.model.problem import Problem


def gain_and_loss(problem: Problem, q: Numbers) -> tuple[Numbers, Numbers]:
    """The underage cost times the chance that it sells, and the overage cost times the rest.

    Where orders come in steps, that is the average over the units of the next step. A fixed cost
    and the saving at a discount's break are left out, as no single unit has them.
    """
    objectives, allowed = problem.objectives, problem.allowed_orders
    if allowed.step:
        q = allowed.round_down(q)
        before, after = (objectives.expected_units(x)[1] for x in (q, q + allowed.step))
        left_over = np.clip((after - before) / allowed.step, 0, 1)
    else:
        left_over = objectives.in_stock_probability(q)
    piece = objectives.at(q)
    return piece.underage * (1 - left_over), piece.overage * left_over
