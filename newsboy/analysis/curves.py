"""The objectives and memberships along a range of orders, ready to draw or export."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array
from newsboy.model.demand import Demand
from newsboy.model.objectives import Aim
from newsboy.model.profit import Profit
from newsboy.model.solution import Solution
from newsboy.model.solver.bounds import Bounds, may_recommend
from newsboy.model.solver.optima import profit_peak
from newsboy.model.solver.roots import find_root

# The two ends of an axis.
Window: TypeAlias = tuple[float, float]
MOST_CLIFFS = 80


@dataclass(frozen=True)
class Curves:
    """The objectives and memberships at rising orders. Each array has an item for each order."""

    orders: Array
    values: dict[Aim, Array]
    memberships: dict[Aim, Array]
    alpha: Array
    # One for each gap between two orders: whether it is a tiny one, at a place where θ may jump.
    may_jump: NDArray[np.bool_]
    # Whether the order is on the problem's step, and whether it is also within the limits.
    on_step: NDArray[np.bool_]
    allowed: NDArray[np.bool_]
    # For each gap: whether a fixed cost or a discount begins in it.
    profit_jumps: NDArray[np.bool_]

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
    """The curves across the window. They pass through the solution's orders and those in `also`."""
    problem = solution.problem
    objectives, allowed, bounds = problem.objectives, problem.allowed_orders, Bounds.of(problem)
    left, right = window
    hair = max((right - left) * 1e-7, right * 1e-13)
    breaks = objectives.breaks
    ends = [*_scored_range(solution, bounds), bounds.lowest, bounds.highest]
    of_pieces = (_cliffs(piece, problem.demand, window) for piece in objectives.pieces)
    cliffs = np.concatenate([*of_pieces, ends, breaks])
    grid = np.linspace(left, right, points)
    marks = [*(order.quantity for order in solution.orders.values()), *also]
    wanted = [
        grid,
        allowed.round_to_nearest(grid),
        cliffs - hair,
        cliffs,
        cliffs + hair,
        marks,
        allowed.round_up(breaks),
    ]
    orders = np.unique(np.concatenate(wanted))
    return curves_at(solution, orders[(orders >= left) & (orders <= right)], hair)


def curves_at(solution: Solution, orders: Array, hair: float = 0.0) -> Curves:
    """Two orders that are only a `hair` apart stand on the two sides of a jump."""
    problem, memberships = solution.problem, solution.memberships
    objectives, allowed = problem.objectives, problem.allowed_orders
    first_scored, last_scored = _scored_range(solution, Bounds.of(problem))
    values = {aim: np.asarray(column) for aim, column in objectives.values(orders).items()}
    is_candidate = may_recommend(problem, orders)
    is_scored = ((orders >= first_scored) & (orders <= last_scored)) | is_candidate
    scores = {aim: np.where(is_scored, s, 0.0) for aim, s in memberships.scores(values).items()}
    if solution.status == "no_order":  # No order that is placed has a profit that counts.
        scores["profit"] = np.where(orders == 0, 1.0, 0.0)
    is_candidate &= objectives.large_enough(orders) & (solution.status != "no_order")
    on_step = allowed.is_on_step(orders)
    return Curves(
        orders,
        values,
        scores,
        alpha=np.where(is_candidate, np.minimum.reduce(list(scores.values())), 0.0),
        may_jump=np.diff(orders) < 1.5 * hair,
        on_step=on_step,
        allowed=on_step & allowed.is_within_limits(orders),
        profit_jumps=np.isin(orders[1:], objectives.breaks)
        | ((orders[:-1] == 0) & problem.profit.jumps_at_zero),
    )


def _scored_range(solution: Solution, bounds: Bounds) -> Window:
    """Memberships are drawn from Qᴸ to Qᵁ, and on to a limit that lies outside those."""
    memberships, marked = solution.memberships, (o.quantity for o in solution.orders.values())
    return min(bounds.lowest, memberships.lowest), max(bounds.highest, memberships.highest, *marked)


def order_window(solution: Solution) -> Window:
    """The range of orders to draw. It holds the marked ones, and the rise and fall of profit."""
    problem, allowed = solution.problem, solution.problem.allowed_orders
    marks = [solution.order.quantity, solution.best_profit.quantity]
    if allowed.is_limited or solution.status == "no_order":
        marks.append(profit_peak(problem))
    left, right = _around_demand(solution, marks)
    if right <= left:
        left, right = left / 2, left * 1.5 or max(problem.demand.average, 1.0)
    if solution.best_probability:
        left, right = _reaching(solution, (left, right), solution.best_probability.quantity)
    # A discount that is not taken is worth seeing too, unless it lies far beyond the rest.
    near = [start for start in problem.objectives.breaks if left / 2 < start <= 2 * right]
    left, right = min([left, *(0.9 * x for x in near)]), max([right, *(1.1 * x for x in near)])
    if allowed.step:
        left = allowed.round_down(left)
        right = max(allowed.round_up(right), left + 2 * allowed.step)
    if left < right / 4:
        left = 0.0
    return float(left), float(right)


def _around_demand(solution: Solution, marks: list[float]) -> Window:
    memberships, objectives = solution.memberships, solution.problem.objectives

    def order_covering(share: float) -> float:
        return objectives.order_for(objectives.demand.percentile(share))

    if memberships.highest < math.inf:
        left, right = min(memberships.lowest, *marks), max(memberships.highest, *marks)
        # One very high day in a history would squeeze everything else against the left edge.
        enough = max(left + 2.5 * (max(marks) - left), order_covering(0.75))
        if left < enough < left + (right - left) / 2.5:
            right = enough
        return left, right
    left = max(min(order_covering(0.001), *marks), 0.0)
    right = order_covering(0.995)
    if solution.status == "no_order":  # Profit never comes back to 0, so go by its peak.
        right = min(max(2 * max(marks), order_covering(0.25)), right)
    # With one aim the figures show all of demand, unless its losses would dwarf a discount's jump.
    elif solution.status != "profit_only" or objectives.breaks.size:
        right = min(profit_limit(solution), right)
    return left, max(right, max(marks) + (max(marks) - left) / 8)


def _reaching(solution: Solution, window: Window, order: float) -> Window:
    """The window, widened to hold this order. One far to the left would squeeze the curves flat."""
    memberships = solution.memberships
    left, right = window
    if order >= left - 5 * (right - left):
        left = min(left, max(order - (right - order) / 20, memberships.lowest))
    if order >= right and right < memberships.highest:
        right = min(order + (order - left) / 8, memberships.highest)
    return left, right


def profit_limit(solution: Solution) -> float:
    """Q′: where expected profit has fallen back to its worst [13]."""
    best, floor = solution.best_profit, solution.memberships.profit_floor
    objectives = solution.problem.objectives.at_cost_of(best.quantity)
    (piece,) = objectives.pieces
    # Even selling all of the demand could not pay for more leftovers than this.
    all_sold = piece.margin * objectives.average + piece.base_profit(0.0)
    most_leftovers = (all_sold - floor) / piece.overage
    span = max(abs(best.expected_profit - floor), solution.memberships.profit.tolerance)

    def score(q: float) -> float:
        return (objectives.expected_profit(q) - floor) / span

    too_large = objectives.order_for(objectives.average + most_leftovers)
    peak = max(profit_peak(solution.problem), objectives.critical_order())
    return float(find_root(score, too_large, peak))


def _cliffs(piece: Profit, demand: Demand, window: Window) -> Array:
    """The orders at which θ may jump. If there are very many, only those of the landmarks."""
    last_certain_order = piece.last_order_for(max(demand.support[0], 0))
    cliffs = [np.array([piece.threshold, last_certain_order])]
    if piece.jumps_at_zero:
        cliffs.append(np.zeros(1))
    if demand.discrete:
        # Without a target, what jumps is the in-stock probability, at each demand itself.
        for demand_at, order_for in piece.edges or [(piece.stock, piece.order_for)]:
            first, last = np.sort(demand.rank(demand_at(np.array(window))))
            are_few = last - first <= MOST_CLIFFS
            values = demand.value_at(np.arange(first, last + 1)) if are_few else demand.landmarks
            cliffs.append(order_for(values))
    return np.concatenate(cliffs)
