"""The orders that a search tries, and where to find the ones worth trying."""

from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from newsboy.common.checking import InputError
from newsboy.common.numeric import TINY, Array, Flags, Numbers
from newsboy.model.demand.counts import Count
from newsboy.model.objectives import Aim
from newsboy.model.problem import Problem
from newsboy.model.profit import Formula
from newsboy.model.solver.roots import bracket_root, find_root

# How many cliffs are tried at a time. With NumPy's overhead, fewer would be no faster.
_BATCH = 64
# A table has only so many cliffs. A count such as Poisson has no end, so it needs a limit.
MOST_TRIED = 200_000


class Candidates:
    """The orders tried so far, in rising order, each with the values of its objectives.

    A *gap* is the stretch between two neighbouring ones. All lie from `smallest` to `largest`.
    """

    def __init__(self, problem: Problem, smallest: float, largest: float) -> None:
        self.objectives = problem.objectives
        self.profit = problem.profit
        self.allowed = problem.allowed_orders
        self.smallest = smallest
        self.largest = largest
        self.orders: Array = np.empty(0)
        self.chance: Array = np.empty(0)
        # The chances that demand passes x_T and x_U, which bound θ in a gap.
        self.enough: Array = np.empty(0)
        self.too_much: Array = np.empty(0)
        self.smooth_values: dict[Aim, Array] = defaultdict(lambda: np.empty(0))

    def add(self, *batches: ArrayLike) -> bool:
        """Try the allowed orders on both sides of each of these, and say whether any was new."""
        wanted = np.clip(np.concatenate(batches, axis=None), self.smallest, self.largest)
        neighbours = [self.allowed.round_down(wanted), self.allowed.round_up(wanted)]
        new = np.unique(neighbours)
        new = new[self.orders.searchsorted(new) == self.orders.searchsorted(new, "right")]
        if not new.size:
            return False
        if isinstance(self.objectives.demand, Count) and self.orders.size + new.size > MOST_TRIED:
            raise InputError(
                "This demand has too many separate counts for so large a cost of shortage: the "
                f"search would pass its limit of {MOST_TRIED:,} orders. Use Normal or Gamma "
                "instead."
            )
        self._insert(new)
        return True

    def add_root(self, f: Formula[float], reached: Flags, start: float) -> bool:
        """Try the order above `start` at which f rises to 0, or both sides of its jump over 0.

        `reached` marks the orders at which it has.
        """
        first = int(np.argmax(reached))
        if not first or self.orders[first] <= start:
            return False
        below, above = float(self.orders[first - 1]), float(self.orders[first])
        if not self.allowed.has_order_between(below, above):
            return False
        return self.add(bracket_root(f, below, above))

    def _insert(self, new: Array) -> None:
        rising = np.concatenate([self.orders, new]).argsort()

        def merged(old_values: Array, new_values: Numbers) -> Array:
            return np.concatenate([old_values, new_values])[rising]

        enough, too_much = self.objectives.tails(new)
        self.orders = merged(self.orders, new)
        self.chance = merged(self.chance, self.objectives.chance_between(new, enough, too_much))
        self.enough = merged(self.enough, enough)
        self.too_much = merged(self.too_much, too_much)
        for aim, values in self.objectives.smooth_values(new).items():
            self.smooth_values[aim] = merged(self.smooth_values[aim], values)


def cliffs(tried: Candidates, left: Array, right: Array) -> ArrayLike:
    """Orders in these gaps at which a discrete θ may jump: all of them, or an even spread."""
    if not left.size:
        return []
    count = max(4, _BATCH // left.size)
    spread = np.arange(count)[:, np.newaxis] / (count - 1)
    if tried.allowed.has_step:  # θ may then differ at every order.
        return tried.allowed.round_to_nearest(left + spread * (right - left))
    demand, found = tried.objectives.demand, []
    for demand_at, order_for in tried.profit.edges:
        first, last = demand.rank(demand_at(np.array([left, right])))
        orders = order_for(demand.value_at(np.rint(first + spread * (last - first))))
        found.append(np.clip(orders, left, right))
    return found


def turning_points(problem: Problem, smallest: float, largest: float) -> ArrayLike:
    """Orders that include every peak of a continuous θ, so that no gap holds one."""
    profit, landmarks = problem.profit, problem.demand.landmarks
    orders = [order_for(landmarks) for _, order_for in profit.edges]
    if len(orders) < 2 or profit.shortage_slope < 0:  # θ can then turn only at the threshold.
        return orders
    probes = np.unique(np.clip(orders, smallest, largest))

    def slope(q: Numbers) -> Numbers:
        """The slope of θ, scaled to lie between −1 and 1."""
        density, overage = problem.demand.density, profit.overage
        gained = density(profit.most_demand(q)) * profit.underage
        lost = density(profit.least_demand(q)) * profit.shortage_slope
        lost = lost * (overage / profit.leftover_slope)
        return (gained - lost) / (gained + lost + TINY)

    rising = slope(probes) > 0
    before_peak = np.flatnonzero(rising[:-1] & ~rising[1:])
    peaks = [find_root(slope, float(probes[i + 1]), float(probes[i])) for i in before_peak]
    return np.append(probes, peaks)
