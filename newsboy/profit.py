"""The shape of profit. Whatever depends on prices and costs is worked out here, and nowhere else.

For an order Q, profit is two straight lines in the demand X, which meet at the stock Z:

    Y(Q, X) = P(Q) − a·max(Z − X, 0) − b·max(X − Z, 0)

P is the `peak`, a the `leftover_slope` and b the `shortage_slope`. A new kind of cost changes one
of these, the `stock` or the `base_profit`. Numbers in brackets are the paper's equations.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from newsboy.numeric import ROUNDING, TINY, Array, Numbers, Operand, decimal_sum, where

Formula: TypeAlias = Callable[[Numbers], Numbers]


class ProfitShape:
    """Profit for any order and demand, and where it reaches the target.

    Nothing is checked here, and every input but the shortage cost and the fixed cost may be an
    array. Without a target every order reaches it.
    """

    # Pickles from earlier releases have no such attributes of their own.
    has_target = True
    fixed_cost = 0.0

    def __init__(
        self,
        price: float,
        cost: float,
        surplus_cost: float,
        target: float | None,
        shortage_cost: float,
        fixed_cost: float,
    ) -> None:
        self.margin = decimal_sum(price, -cost)  # R − C
        self.overage = decimal_sum(cost, surplus_cost)  # C + H
        self.shortage_cost = shortage_cost
        self.fixed_cost = fixed_cost
        self.has_target = target is not None
        self.target = 0.0 if target is None else target

    # The shape.

    def stock(self, q: Numbers) -> Numbers:
        """Z = Q: the units that there are to sell. Demand is always set against these."""
        return q

    def order_for(self, stock: Numbers) -> Numbers:
        """The inverse of `stock`."""
        return stock

    def base_profit(self, q: Operand) -> Any:
        """B(Q) = −K if Q > 0, and else 0: the part of profit that no unit sold or left changes."""
        return -where(q > 0, self.fixed_cost, 0.0) if self.fixed_cost else 0.0

    def peak(self, q: Numbers) -> Numbers:
        """P(Q) = (R − C)·Z + B(Q): the profit if demand just equals the stock."""
        return self.margin * self.stock(q) + self.base_profit(q)

    @property
    def leftover_slope(self) -> float:
        """a = R + H: what profit loses for each unit by which demand falls short of the stock."""
        return self.margin + self.overage

    @property
    def shortage_slope(self) -> float:
        """b = S: what profit loses for each unit by which demand exceeds the stock."""
        return self.shortage_cost

    @property
    def jumps_at_zero(self) -> bool:
        """Whether even the smallest order costs a step more than none, so that none may be best."""
        return bool(self.fixed_cost)

    # What follows from the shape.

    @property
    def underage(self) -> float:
        """u = R − C + b: what one unit too few costs. One too many costs the `overage`, o."""
        return self.margin + self.shortage_slope

    @property
    def critical_ratio(self) -> float:
        """u / (u + o) [4]."""
        return self.underage / (self.underage + self.overage)

    def profit(self, q: Operand, x: Numbers) -> Numbers:
        """Y(Q, X), as at the top of this file [1]."""
        stock: Any = self.stock(np.asarray(q))
        sold = np.minimum(stock, x)
        return self.profit_from(q, sold, stock - sold, x - sold)

    def profit_from(self, q: Operand, sales: Numbers, leftover: Numbers, lost: Numbers) -> Numbers:
        """Y = (R − C)·sales − o·leftover − b·lost + B(Q), which is [1] rearranged.

        Counting down from the peak would lose digits where the stock is far above demand.
        """
        gross = self.margin * sales - self.overage * leftover - self.shortage_slope * lost
        return gross + self.base_profit(q)

    def mismatch_cost(self, q: Operand, x: Numbers) -> Numbers:
        """o·max(Z − X, 0) + u·max(X − Z, 0): the loss against a stock that equals the demand."""
        stock: Any = self.stock(np.asarray(q))
        return self.mismatch_cost_from(np.maximum(stock - x, 0.0), np.maximum(x - stock, 0.0))

    def mismatch_cost_from(self, leftover: Numbers, lost: Numbers) -> Numbers:
        """o·leftover + u·lost."""
        return self.overage * leftover + self.underage * lost

    def demands_losing(self, q: float, loss: float) -> tuple[float, float]:
        """Z − loss / a and Z + loss / b: the demands at which profit is so far below its peak."""
        stock = self.stock(q)
        above = loss / self.shortage_slope if self.shortage_slope else math.inf
        return stock - loss / self.leftover_slope, stock + above

    # Where profit reaches the target.

    @cached_property
    def gross_target(self) -> float:
        """T − B(Q) for any order that is placed: what its units must earn to reach the target."""
        base = self.base_profit(1.0)
        return decimal_sum(self.target, -float(base)) if self.has_target and base else self.target

    @property
    def threshold(self) -> float:
        """The order with Z = (T − B) / (R − C). A smaller one misses even if it sells out [6]."""
        return self.order_for(self.gross_target / self.margin) if self.has_target else 0.0

    @property
    def edges(self) -> list[tuple[Formula[Array], Formula[Array]]]:
        """The ends of the demands that reach the target: x_T and, if b > 0, x_U.

        Each is a pair of functions: from an order to that demand, and back.
        """
        if not self.has_target:
            return []
        lower = self.least_demand, self.last_order_for
        upper = self.most_demand, self.first_order_for
        return [lower, upper] if self.shortage_slope else [lower]

    def demands_reaching(self, q: float) -> list[tuple[float, float]]:
        """The ranges of demand in which the order earns the target."""
        if not self.large_enough(q):
            return []
        return [(self.least_demand(q), self.most_demand(q) if self.shortage_slope else math.inf)]

    def reaches_target(self, q: Numbers, x: Operand) -> Any:
        """Whether Y(Q, X) ≥ T, with the same allowance for rounding as θ."""
        reached = self.large_enough(q) & (x > self.least_demand(q))
        return reached & (x <= self.most_demand(q)) if self.shortage_slope else reached

    def large_enough(self, q: Numbers) -> Any:
        """Whether P(Q) ≥ T, so that the order earns the target if it just sells out."""
        needed = self._gross_target_at(q)
        return self.stock(q) * self.margin >= needed - ROUNDING * abs(needed)

    def least_demand(self, q: Numbers) -> Numbers:
        """x_T = Z − (P − T) / a = (T − B + o·Z) / a, the least demand that earns the target [5].

        An allowance for rounding lets an exact tie count.
        """
        needed, outlay = self._gross_target_at(q), self.overage * self.stock(q)
        slack = ROUNDING * (abs(needed) + outlay) + TINY
        return (needed + outlay - slack) / self.leftover_slope

    def most_demand(self, q: Numbers) -> Numbers:
        """x_U = Z + (P − T) / b, the most demand that still leaves the target earned."""
        needed, stock = self._gross_target_at(q), self.stock(q)
        slack = ROUNDING * (abs(needed) + self.underage * stock)
        room = self.margin * stock - needed + slack
        # The floor keeps a tiny slope from making x_U overflow.
        return stock + room / max(self.shortage_slope, 1e-100)

    def last_order_for(self, x: Numbers) -> Numbers:
        """The largest order that reaches the target at demand x: Z = (a·x − T + B) / o."""
        return self.order_for(x + (self.margin * x - self.gross_target) / self.overage)

    def first_order_for(self, x: Numbers) -> Numbers:
        """The smallest order that reaches the target at demand x: Z = (b·x + T − B) / u."""
        return self.order_for((self.shortage_slope * x + self.gross_target) / self.underage)

    def _gross_target_at(self, q: Operand) -> Any:
        if not self.jumps_at_zero:
            return self.gross_target
        return where(q > 0, self.gross_target, self.target - self.base_profit(0.0))
