"""The orders that may be recommended. They are not the orders that set the scales."""

import math
from typing import NamedTuple

from newsboy.memberships import Memberships, scale_orders
from newsboy.numeric import maximum
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem


class Optima(NamedTuple):
    """The three orders, and the memberships that the compromise was judged by."""

    compromise: float
    best_profit: float
    best_probability: float
    memberships: Memberships


def smallest_allowed(problem: Problem) -> float:
    """max(Qᴸ, T / (R − C)): a compromise must be able to reach the target [17]."""
    threshold = problem.objectives.threshold
    if problem.whole_units:
        threshold = float(math.ceil(threshold * (1 - ROUNDING / 2)))
    return maximum(threshold, scale_orders(problem)[0])


def largest_worth_trying(problem: Problem) -> float:
    """Past the highest demand, every objective falls or stands still."""
    ceiling = problem.demand.ceiling
    return float(math.ceil(ceiling)) if problem.whole_units else ceiling
