"""What Explore's figures share: the orders to mark, the curves and the axes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from newsboy.analysis.curves import Curves, Window, order_window, trace_curves
from newsboy.figures.axes import Axes, padded
from newsboy.figures.style import PROFIT, Money
from newsboy.formatting import nice_step, order_text
from newsboy.numeric import Array
from newsboy.solution import Order, Solution

_MOST_DOTS = 45


@dataclass(frozen=True)
class Scene:
    """A solution with the orders to mark, traced once for all of its figures."""

    solution: Solution
    orders: dict[str, Order]
    window: Window
    curves: Curves
    axes: Axes
    money: Money = PROFIT

    @classmethod
    def of(
        cls,
        solution: Solution,
        others: dict[str, Order] | None = None,
        axes: Axes | None = None,
        money: Money = PROFIT,
    ) -> Self:
        axes, others = axes or Axes(), others or {}
        also, bounded = (
            [o.quantity for o in others.values()],
            np.isfinite(solution.memberships.highest),
        )
        window = axes.hold("order", *order_window(solution, also), room=0 if bounded else 0.08)
        orders = money.by_role(solution.orders) | others
        return cls(solution, orders, window, trace_curves(solution, window, also), axes, money)

    @cached_property
    def shown(self) -> dict[str, str]:
        """Each order's quantity, as it is displayed."""
        objectives = self.solution.problem.objectives
        return {role: order_text(objectives, o.quantity) for role, o in self.orders.items()}

    @cached_property
    def amounts(self) -> Array:
        """Expected profit, or expected mismatch cost, at each order of the curves."""
        if self.money is PROFIT:
            return self.curves.values["profit"]
        return self.solution.problem.objectives.expected_mismatch_cost(self.curves.orders)

    @cached_property
    def in_stock(self) -> Array:
        return self.solution.problem.demand.cdf(self.curves.orders)

    @cached_property
    def profit_limits(self) -> list[float]:
        low, high = float(self.amounts.min()), float(self.amounts.max())
        return padded(self.axes.hold("profit", low, high, room=0.16))

    @property
    def dotted(self) -> bool:
        """Whether orders are whole, and few enough to draw one by one."""
        step = self.solution.problem.allowed_orders.step
        return step is not None and self.window[1] - self.window[0] <= _MOST_DOTS * step

    @property
    def step(self) -> float:
        """What an order is rounded to when it is pointed at."""
        step = nice_step((self.window[1] - self.window[0]) / 300)
        return float(self.solution.problem.allowed_orders.round_up(step))

    @property
    def lanes(self) -> int:
        return 3 if "own" in self.orders else 2
