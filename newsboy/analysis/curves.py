"""The objectives and memberships along a range of orders, ready to draw or export."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.numeric import Array, distinct
from newsboy.objectives import Aim, Objectives
from newsboy.solution import Solution
from newsboy.solver.allowed import allowed_orders
from newsboy.solver.roots import find_root
from newsboy.solver.search import profit_peak

Window: TypeAlias = tuple[float, float]
MOST_CLIFFS = 80


@dataclass(frozen=True)
class Curves:
    """Values at rising orders. `hairline` marks the gaps that straddle a possible jump."""

    orders: Array
    values: dict[Aim, Array]
    memberships: dict[Aim, Array]
    alpha: Array
    hairline: NDArray[np.bool_]
    # Whole numbers where orders must be, and those of them that are within the limits.
    whole: NDArray[np.bool_]
    allowed: NDArray[np.bool_]

    def efficient(self, chance: Array) -> NDArray[np.bool_]:
        """The allowed orders that no other one beats on both profit and this chance."""
        places = np.flatnonzero(self.allowed)
        places = places[np.lexsort((-chance[places], -self.values["profit"][places]))]
        chances = chance[places]
        to_beat = np.concatenate([[-1.0], np.maximum.accumulate(chances)[:-1]])
        efficient = np.zeros_like(self.allowed)
        efficient[places[chances > to_beat]] = True
        return efficient


def trace_curves(
    solution: Solution, window: Window, also: Iterable[float] = (), points: int = 160
) -> Curves:
    scales, (left, right) = solution.memberships, window
    objectives, whole = scales.objectives, solution.problem.whole_units
    hair = max((right - left) * 1e-7, right * 1e-13)
    least, _, most = allowed_orders(solution.problem)
    ends = min(least, scales.lowest), max(most, scales.highest)
    cliffs = np.concatenate([_cliffs(objectives, window), [*ends, least, most]])
    marks = [order.quantity for order in solution.orders.values()]
    grid = np.linspace(left, right, points)
    parts = [grid, cliffs - hair, cliffs, cliffs + hair, marks, list(also)]
    orders = distinct(np.concatenate([*parts, np.round(grid) if whole else []]))
    orders = orders[(orders >= left) & (orders <= right)]

    values = {aim: np.asarray(column) for aim, column in objectives.values(orders).items()}
    inside = (orders >= ends[0]) & (orders <= ends[1])
    memberships = {aim: score * inside for aim, score in scales.scores(values).items()}
    within = (orders >= least) & (orders <= most)
    is_whole = orders % 1 == 0 if whole else np.ones_like(inside)
    lowest_score = np.minimum.reduce(list(memberships.values()))
    floor, cap = solution.problem.limits
    return Curves(
        orders,
        values,
        memberships,
        alpha=lowest_score * objectives.large_enough(orders) * within,
        hairline=np.diff(orders) < 1.5 * hair,
        whole=is_whole,
        allowed=is_whole & (orders >= floor) & (orders <= cap),
    )


def order_window(solution: Solution, also: Iterable[float] = ()) -> Window:
    """The orders that tell the story: the marks, and expected profit's rise and fall."""
    scales, demand = solution.memberships, solution.problem.demand
    marks = [solution.order.quantity, solution.best_profit.quantity, *also]
    if solution.problem.is_limited:
        marks.append(profit_peak(solution.problem))
    if scales.highest < math.inf:
        left, right = min(scales.lowest, *marks), max(scales.highest, *marks)
        # One freak day in a history would squeeze everything else against the left edge.
        enough = max(left + 2.5 * (max(marks) - left), demand.percentile(0.75))
        right = enough if left < enough < left + (right - left) / 2.5 else right
    else:
        left = max(min(demand.percentile(0.001), *marks), 0.0)
        right = demand.percentile(0.995)
        if solution.status != "profit_only":  # There the figures show all of demand.
            right = min(profit_limit(solution), right)
        right = max(right, max(marks) + (max(marks) - left) / 8)
    if right <= left:
        left, right = left / 2, left * 1.5 or max(demand.average, 1.0)
    if safest := solution.best_probability:
        # Far from a narrow peak it would squeeze the curves flat, so its label points off the edge.
        if safest.quantity >= left - 5 * (right - left):
            left = min(left, max(safest.quantity - (right - safest.quantity) / 20, scales.lowest))
        if safest.quantity >= right and right < scales.highest:
            right = min(safest.quantity + (safest.quantity - left) / 8, scales.highest)
    if solution.problem.whole_units:
        left, right = math.floor(left), max(math.ceil(right), math.floor(left) + 2)
    return 0.0 if left < right / 4 else float(left), float(right)


def profit_limit(solution: Solution) -> float:
    """Q′: where expected profit has fallen back to its worst [13]."""
    scales, best = solution.memberships, profit_peak(solution.problem)
    objectives, worst = scales.objectives, scales.profit.worst
    # Even selling all of the demand could not pay for more leftovers than this.
    beyond = (
        objectives.average + (objectives.margin * objectives.average - worst) / objectives.overage
    )
    span = max(scales.profit.best - worst, scales.profit.tolerance)
    return float(find_root(lambda q: (objectives.expected_profit(q) - worst) / span, beyond, best))


def _cliffs(objectives: Objectives, window: Window) -> Array:
    """The orders in the window at which θ jumps; of very many, those of the likeliest demands."""
    demand, ends = objectives.demand, np.array(window)
    cliffs = [
        np.array([objectives.threshold, objectives.last_order_for(max(demand.support[0], 0))])
    ]
    # Without a target, what jumps is the in-stock probability, at each demand itself.
    edges = objectives.edges or [(np.asarray, np.asarray)]
    for demand_at, order_for in edges if demand.discrete else ():
        first, last = demand.rank(demand_at(ends))
        few = last - first <= MOST_CLIFFS
        values = demand.value_at(np.arange(first, last + 1)) if few else demand.landmarks
        cliffs.append(order_for(values))
    return np.concatenate(cliffs)
