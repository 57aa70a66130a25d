"""The orders that a search tries, and where to find the ones worth trying."""

from collections import defaultdict

import numpy as np
from numpy.typing import ArrayLike

from newsboy.demand.counts import Count
from newsboy.inputs import InputError
from newsboy.numeric import TINY, Array, Flags, Numbers, distinct
from newsboy.objectives import Aim, Formula, Objectives
from newsboy.problem import Problem
from newsboy.solver.roots import find_root

# Cliffs tried at a time: NumPy's overhead makes fewer no cheaper.
_BATCH = 64
# A table bounds the search by its length; a count needs a limit.
MOST_TRIED = 200_000


class Candidates:
    """Rising orders from `smallest` to `largest`, each evaluated once."""

    def __init__(self, problem: Problem, smallest: float, largest: float) -> None:
        self.objectives, self.whole_units = problem.objectives, problem.whole_units
        self.smallest, self.largest = smallest, largest
        self.orders = self.chance = np.empty(0)
        # The chances that demand passes x_T and x_U, which bound θ between two orders.
        self.enough = self.too_much = np.empty(0)
        self.smooth: dict[Aim, Array] = defaultdict(lambda: np.empty(0))

    def add(self, *batches: ArrayLike) -> bool:
        """Try more orders, and say whether any was new."""
        fresh = np.clip(np.concatenate(batches, axis=None), self.smallest, self.largest)
        fresh = distinct([np.floor(fresh), np.ceil(fresh)] if self.whole_units else fresh)
        fresh = fresh[self.orders.searchsorted(fresh) == self.orders.searchsorted(fresh, "right")]
        if not fresh.size:
            return False
        if isinstance(self.objectives.demand, Count) and self.orders.size + fresh.size > MOST_TRIED:
            raise InputError(
                "This demand has too many separate counts for so large a shortage_cost: the search "
                f"would pass its limit of {MOST_TRIED:,} orders. Use Normal or Gamma instead."
            )
        rising = np.concatenate([self.orders, fresh]).argsort()

        def merged(old: Array, new: Numbers) -> Array:
            return np.concatenate([old, new])[rising]

        enough, too_much = self.objectives.tails(fresh)
        self.orders = merged(self.orders, fresh)
        self.chance = merged(self.chance, self.objectives.chance_between(fresh, enough, too_much))
        self.enough, self.too_much = merged(self.enough, enough), merged(self.too_much, too_much)
        for aim, values in self.objectives.smooth_values(fresh).items():
            self.smooth[aim] = merged(self.smooth[aim], values)
        return True

    def add_root(self, f: Formula[float], reached: Flags, start: float) -> bool:
        """Try the order above `start` at which f rises to 0, given the orders where it has."""
        first = int(np.argmax(reached))
        if not first or self.orders[first] <= start:
            return False
        below, above = float(self.orders[first - 1]), float(self.orders[first])
        return not (self.whole_units and above - below == 1) and self.add(
            [find_root(f, below, above)]
        )


def cliffs(objectives: Objectives, whole_units: bool, left: Array, right: Array) -> ArrayLike:
    """Orders in these gaps at which a discrete θ may jump: all of them, or an even spread."""
    if not left.size:
        return []
    count = max(4, _BATCH // left.size)
    spread = np.arange(count)[:, np.newaxis] / (count - 1)
    if whole_units:
        return np.rint(left + spread * (right - left))
    demand, found = objectives.demand, []
    for demand_at, order_for in objectives.edges:
        first, last = demand.rank(demand_at(np.array([left, right])))
        orders = order_for(demand.value_at(np.rint(first + spread * (last - first))))
        found.append(np.minimum(np.maximum(orders, left), right))
    return found


def turning_points(objectives: Objectives, smallest: float, largest: float) -> ArrayLike:
    """Orders between which a continuous θ has no peak."""
    landmarks = objectives.demand.landmarks
    orders = [order_for(landmarks) for _, order_for in objectives.edges]
    if len(orders) < 2:  # With no upper edge, θ only falls.
        return orders
    at = distinct(np.clip(orders, smallest, largest))

    def slope(q: Numbers) -> Numbers:
        """The slope of θ, scaled to lie between −1 and 1."""
        density, overage = objectives.demand.density, objectives.overage
        gained = density(objectives.most_demand(q)) * objectives.underage
        lost = density(objectives.least_demand(q)) * objectives.shortage_cost
        lost = lost * (overage / (objectives.margin + overage))
        return (gained - lost) / (gained + lost + TINY)

    rising = slope(at) > 0
    before_peak = np.flatnonzero(rising[:-1] & ~rising[1:])
    return np.append(at, [find_root(slope, float(at[i + 1]), float(at[i])) for i in before_peak])
