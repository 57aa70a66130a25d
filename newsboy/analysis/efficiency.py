"""Which orders are efficient: no other is better on one aim and as good on all the rest."""

from bisect import bisect_left

import numpy as np
from numpy.typing import NDArray

from newsboy.analysis.curves import order_window, trace_curves
from newsboy.common.numeric import TIE, Array
from newsboy.model.solution import Solution

# The orders that compete besides the given ones. Every cliff and every best order is among them.
_RIVALS = 2000
_SAME = 1e-11


def are_efficient(solution: Solution, orders: Array) -> NDArray[np.bool_]:
    """Each order is judged against all that the problem allows, and not only against these."""
    problem, allowed = solution.problem, solution.problem.allowed_orders
    best = [order.quantity for order in solution.orders.values()]
    rivals = trace_curves(solution, order_window(solution), points=_RIVALS).orders
    every, place = np.unique(np.concatenate([orders, best, rivals]), return_inverse=True)
    is_allowed = allowed.is_on_step(every) & allowed.is_within_limits(every)
    values = problem.objectives.values(every[is_allowed])
    profit = values["profit"]
    # Beside its peak, profit differs from the peak's only by rounding, which must not decide.
    is_peak = every[is_allowed] == solution.best_profit.quantity
    just_below_peak = np.nextafter(profit.max(), -np.inf)
    profit = np.where(is_peak, profit.max(), np.minimum(profit, just_below_peak))
    chance = 0 * profit if problem.target is None else values["probability"]
    served = np.minimum(values["fill_rate"], problem.fill_rate_goal or -np.inf)
    points = np.column_stack([profit, chance * (chance > TIE), served])
    # Nor may it let an order beat one of the model's that it only equals.
    for point in points[np.isin(every[is_allowed], best)]:
        scale = np.array([abs(point[0]) + np.ptp(profit), point[1], 1.0])
        points[np.all(np.isclose(points, point, rtol=0, atol=_SAME * scale), axis=1)] = point
    efficient = np.zeros(every.size, dtype=bool)
    efficient[is_allowed] = _unbeaten(points)
    return efficient[place[: orders.size]]


def _unbeaten(points: Array) -> NDArray[np.bool_]:
    """For points with three values each, of which more is better.

    They are taken from the best first value down. The best pairs of the other two values so far
    form a staircase, and a point is beaten if it lies under that.
    """
    distinct, place = np.unique(points, axis=0, return_inverse=True)
    unbeaten = np.zeros(len(distinct), dtype=bool)
    xs: list[float] = []  # Rising, while the ys fall.
    ys: list[float] = []
    for index, (_, x, y) in reversed(list(enumerate(distinct.tolist()))):
        right = bisect_left(xs, x)
        if right < len(xs) and ys[right] >= y:
            continue
        unbeaten[index] = True
        left = right
        while left and ys[left - 1] <= y:
            left -= 1
        if right < len(xs) and xs[right] == x:
            right += 1
        xs[left:right], ys[left:right] = [x], [y]
    return unbeaten[place.ravel()]
