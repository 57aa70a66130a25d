"""What a solution's figures share: the orders to mark, the curves and the axes."""

from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from statistics import median
from typing import Self

import numpy as np

from newsboy.analysis.curves import Curves, Window, order_window, trace_curves
from newsboy.common.numeric import Array
from newsboy.figures.axes import Axes, padded
from newsboy.figures.guesses import NO_GUESSES, Guesses
from newsboy.figures.parts import HEIGHT
from newsboy.figures.style import PROFIT, Money, common_money
from newsboy.model.order_text import order_text
from newsboy.model.solution import Order, Solution
from newsboy.model.solver.bounds import may_recommend

_MOST_DOTS = 45
_PINNED_POINTS = 80
_STRETCHED_HEIGHT = 430


class Pinned:
    """An earlier solution to compare with. Its curves are traced again only for a new window."""

    def __init__(self, solution: Solution, money: Money) -> None:
        self.solution, self.money = solution, money
        self.window = order_window(solution)
        self.curves = lru_cache(maxsize=1)(partial(trace_curves, solution, points=_PINNED_POINTS))


@dataclass(frozen=True)
class Scene:
    """A solution and its curves, which are computed once for all of its figures.

    Attributes:
        orders: The orders to mark, by their keys in `ROLES`.
        window: The two ends of the order axis.
        axes: The axis ranges, which are remembered so that the figures do not jump.
        money: Whether orders are judged by profit or by mismatch cost.
        pinned: Its curves are drawn in grey, on the same axes.
        is_headed: Whether each figure stands under its answer, which it then need not repeat.
        guesses: A class's orders, whose median is among the marked ones.
        of_interest: The orders whose amounts must be seen. Beyond them, a curve may leave its plot.
    """

    solution: Solution
    orders: dict[str, Order]
    window: Window
    curves: Curves
    axes: Axes
    money: Money = PROFIT
    pinned: Pinned | None = None
    is_headed: bool = False
    guesses: Guesses = NO_GUESSES
    of_interest: Window = (-np.inf, np.inf)

    @classmethod
    def of(
        cls,
        solution: Solution,
        others: dict[str, Order] | None = None,
        axes: Axes | None = None,
        money: Money = PROFIT,
        pinned: Pinned | None = None,
        is_headed: bool = False,
        guesses: Guesses = NO_GUESSES,
    ) -> Self:
        """The scene of a solution. `others` are more orders to mark, such as the visitor's own."""
        axes = axes or Axes()
        others = others or {}
        other_quantities = [order.quantity for order in others.values()]
        # Where demand has an upper end, the axis needs no room to grow.
        room = 0 if np.isfinite(solution.memberships.highest) else 0.08
        left, right = order_window(solution)
        guessed = guesses.worth_showing(solution.problem) if any(guesses) else []
        if guessed and solution.has_one_aim:  # All of demand would squeeze them into a corner.
            right = min(right, left + 2 * (solution.order.quantity - left) or right)
        ends = [left, right, *guessed, *other_quantities, *(pinned.window if pinned else ())]
        window = axes.hold("order", min(ends), max(ends), padding=room)
        orders = money.rename_best_role(solution.orders) | others
        if guesses.current:
            orders["class"] = Order.of(solution.problem, median(guesses.current))
        curves = trace_curves(solution, window, other_quantities)
        first, last = padded((min(ends), max(ends)), share=0.1)
        looks = money, pinned, is_headed, guesses, (first, last)
        return cls(solution, orders, window, curves, axes, *looks)

    def amount_at(self, orders: Array) -> Array:
        """Expected profit or mismatch cost, but within its axis."""
        objectives = self.solution.problem.objectives
        amount = (
            objectives.expected_profit
            if self.money is PROFIT
            else objectives.expected_mismatch_cost
        )
        low, high = self.money_axis
        return np.clip(amount(orders), low + 0.02 * (high - low), high - 0.02 * (high - low))

    def could_recommend(self, order: Order) -> bool:
        """Whether the order is within the limits, and between the lowest and highest demand."""
        return bool(may_recommend(self.solution.problem, order.quantity))

    def alpha_of(self, order: Order) -> float:
        solution = self.solution
        if order.quantity == solution.order.quantity:
            return solution.alpha
        has_scores = solution.status in ("compromise", "profit_only")
        if not (has_scores and self.could_recommend(order)):
            return 0.0
        return float(solution.memberships.alpha(order.quantity))

    @cached_property
    def quantity_texts(self) -> dict[str, str]:
        """Each order's quantity, as it is displayed."""
        objectives = self.solution.problem.objectives
        return {role: order_text(objectives, order.quantity) for role, order in self.orders.items()}

    @cached_property
    def amounts(self) -> Array:
        """Expected profit, or expected mismatch cost, at each order of the curves."""
        if self.money is PROFIT:
            return self.curves.values["profit"]
        return self.solution.problem.objectives.expected_mismatch_cost(self.curves.orders)

    @cached_property
    def pinned_amounts(self) -> Array:
        """The same along the pinned curves. Empty if that problem has no such amounts."""
        pinned = self.pinned
        if pinned is None or common_money(pinned.money, self.money) is not self.money:
            return np.empty(0)
        curves = pinned.curves(self.window)
        if self.money is PROFIT:
            return curves.values["profit"]
        return pinned.solution.problem.objectives.expected_mismatch_cost(curves.orders)

    @cached_property
    def in_stock(self) -> Array:
        """The in-stock probability at each order of the curves."""
        return self.solution.problem.objectives.in_stock_probability(self.curves.orders)

    @cached_property
    def money_axis(self) -> list[float]:
        """The two ends of the axis that shows `amounts`."""
        orders, (first, last) = self.curves.orders, self.of_interest
        if self.pinned and self.pinned_amounts.size:
            orders = np.concatenate([orders, self.pinned.curves(self.window).orders])
        amounts = np.concatenate([self.amounts, self.pinned_amounts])
        amounts = amounts[(orders >= first) & (orders <= last)]
        low, high = float(amounts.min()), float(amounts.max())
        return padded(self.axes.hold("profit", low, high, padding=0.16))

    @property
    def draws_dots(self) -> bool:
        """Whether orders come in steps, and are few enough to draw each as a dot."""
        step = self.solution.problem.allowed_orders.step
        return step is not None and self.window[1] - self.window[0] <= _MOST_DOTS * step

    @property
    def height(self) -> int:
        """Of a figure, for placing its labels. A page stretches those under its answers."""
        return _STRETCHED_HEIGHT if self.is_headed else HEIGHT

    @property
    def lanes(self) -> int:
        """How many rows of labels there are above each figure."""
        return 2 + len(self.orders.keys() & {"own", "class"}) + (self.pinned is not None)
