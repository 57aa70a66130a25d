"""Profit, as two straight lines in the demand X that meet at the stock Z:

    Y(Q, X) = P(Q) − a·max(Z − X, 0) − b·max(X − Z, 0)

P is the `peak`, a the `leftover_slope` and b the `shortage_slope`. Whatever depends on prices and
costs is worked out here, and a new kind of cost changes one of these, the `stock` or the
`base_profit`. Numbers in brackets are the paper's equations.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from newsboy.common.numeric import (
    ROUNDING,
    TINY,
    Array,
    Numbers,
    Operand,
    anywhere,
    decimal_sum,
    where,
)

Formula: TypeAlias = Callable[[Numbers], Numbers]


@dataclass(frozen=True)
class Profit:
    """One piece of a problem's profit: that of the orders which share a unit cost.

    Nothing is checked here. In a sweep, or for many orders at once, some attributes are arrays.

    Attributes:
        start: The smallest order of this piece. A discount begins one more piece.
        cost: C, for each unit ordered.
        margin: R − C.
        overage: o = C + H: what one unit too many costs.
        shortage_slope: b: what profit loses for each unit by which demand exceeds the stock. It is
            S or, with a second order, C₂ − R. That is negative if the second order still earns.
        has_second_order: Whether the demand beyond the stock is served all the same.
        on_hand: I, the stock before the order.
        stock_value: C·I. The margin counts the cost of every unit, and these are already paid for.
        fixed_cost: K.
        target: T. It counts only if the problem `has_target`.
        gross_target: T − B(Q) for any order that is placed: what its units must earn.
    """

    start: float
    cost: float
    margin: float
    overage: float
    shortage_slope: float
    has_second_order: bool
    on_hand: float
    stock_value: float
    fixed_cost: float
    target: float
    has_target: bool
    gross_target: float

    # The shape.

    def stock(self, q: Numbers) -> Numbers:
        """Z = I + Q: the units that there are to sell. Demand is always set against these."""
        return q + self.on_hand

    def order_for(self, stock: Numbers) -> Numbers:
        """The inverse of `stock`."""
        return decimal_sum(stock, -self.on_hand) if self.has_stock else stock

    def base_profit(self, q: Operand) -> Any:
        """B(Q) = C·I − K·[Q > 0]: the part of profit that no unit sold or left changes."""
        if not self.jumps_at_zero:
            return self.stock_value
        return self.stock_value - where(q > 0, self.fixed_cost, 0.0)

    def peak(self, q: Numbers) -> Numbers:
        """P(Q) = (R − C)·Z + B(Q): the profit if demand just equals the stock."""
        return self.margin * self.stock(q) + self.base_profit(q)

    @property
    def leftover_slope(self) -> float:
        """a = R + H: what profit loses for each unit by which demand falls short of the stock."""
        return self.margin + self.overage

    @property
    def jumps_at_zero(self) -> bool:
        """Whether even the smallest order costs a step more than none, so that none may be best."""
        return anywhere(self.fixed_cost > 0)

    @property
    def has_stock(self) -> bool:
        return anywhere(self.on_hand > 0)

    # What follows from the shape.

    @property
    def underage(self) -> float:
        """u = R − C + b: what one unit too few costs."""
        if self.has_second_order:
            return decimal_sum(self.margin, self.shortage_slope)
        return self.margin + self.shortage_slope

    @property
    def critical_ratio(self) -> float:
        """u / (u + o) [4]."""
        return self.underage / (self.underage + self.overage)

    def at_demand(self, q: Operand, x: Numbers) -> Numbers:
        """Y(Q, X), as at the top of this file [1]."""
        stock: Any = self.stock(np.asarray(q))
        sold = np.minimum(stock, x)
        return self.from_units(q, sold, stock - sold, x - sold)

    def from_units(self, q: Operand, sales: Numbers, leftover: Numbers, lost: Numbers) -> Numbers:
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
        above = loss / self.shortage_slope if self.shortage_slope > 0 else math.inf
        return stock - loss / self.leftover_slope, stock + above

    # Where profit reaches the target.

    @property
    def threshold(self) -> float:
        """The order with Z = (T − B) / (R − C). A smaller one misses if it just sells out [6]."""
        return self.order_for(self.gross_target / self.margin) if self.has_target else 0.0

    @property
    def edges(self) -> list[tuple[Formula[Array], Formula[Array]]]:
        """The demands at which each of profit's two lines meets the target: x_T and, if b ≠ 0, x_U.

        Each is a pair of functions: from an order to that demand, and back.
        """
        if not self.has_target:
            return []
        lower = self._where_leftovers_allow, self.last_order_for
        upper = self.most_demand, self.first_order_for
        return [lower, upper] if self.shortage_slope else [lower]

    def demands_reaching(self, q: float) -> list[tuple[float, float]]:
        """The ranges of demand in which the order earns the target."""
        if not self.large_enough(q):
            return []
        most = self.most_demand(q) if self.shortage_slope > 0 else math.inf
        return [(self.least_demand(q), most)]

    def reaches_target(self, q: Numbers, x: Operand) -> Any:
        """Whether Y(Q, X) ≥ T, with the same allowance for rounding as θ."""
        reached = self.large_enough(q) & (x > self.least_demand(q))
        return reached & (x <= self.most_demand(q)) if self.shortage_slope > 0 else reached

    def large_enough(self, q: Numbers) -> Any:
        """Whether P(Q) ≥ T. With b < 0 any order is, as enough demand makes up the rest."""
        if self.shortage_slope < 0:
            return q >= 0
        needed = self._gross_target_at(q)
        return self.stock(q) * self.margin >= needed - ROUNDING * abs(needed)

    def least_demand(self, q: Numbers) -> Numbers:
        """The least demand that earns the target: x_T [5] or, with b < 0, x_U if that is higher."""
        least = self._where_leftovers_allow(q)
        return np.maximum(least, self.most_demand(q)) if self.shortage_slope < 0 else least

    def _where_leftovers_allow(self, q: Numbers) -> Numbers:
        """x_T = Z − (P − T) / a = (T − B + o·Z) / a. An allowance lets an exact tie count."""
        needed, outlay = self._gross_target_at(q), self.overage * self.stock(q)
        slack = ROUNDING * (abs(needed) + outlay) + TINY
        return (needed + outlay - slack) / self.leftover_slope

    def most_demand(self, q: Numbers) -> Numbers:
        """x_U = Z + (P − T) / b. With b > 0, the most demand that leaves the target earned."""
        needed, stock = self._gross_target_at(q), self.stock(q)
        slack = ROUNDING * (abs(needed) + (self.margin + abs(self.shortage_slope)) * stock)
        room = self.margin * stock - needed + slack + TINY
        # The floor keeps a tiny slope from making x_U overflow.
        return stock + room / math.copysign(
            max(abs(self.shortage_slope), 1e-100), self.shortage_slope
        )

    def last_order_for(self, x: Numbers) -> Numbers:
        """The largest order that reaches the target at demand x: Z = (a·x − T + B) / o."""
        return self.order_for(x + (self.margin * x - self.gross_target) / self.overage)

    def first_order_for(self, x: Numbers) -> Numbers:
        """The smallest order that reaches the target at demand x: Z = (b·x + T − B) / u."""
        return self.order_for((self.shortage_slope * x + self.gross_target) / self.underage)

    def _gross_target_at(self, q: Operand) -> Any:
        if not self.jumps_at_zero:
            return self.gross_target
        return where(q > 0, self.gross_target, self.target - self.stock_value)
