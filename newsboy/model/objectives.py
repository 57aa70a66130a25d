"""The model's objectives: what profit.py's shape comes to under a distribution of demand.

Numbers in brackets are the paper's equations, and the symbols are those of profit.py.
"""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from newsboy.common.numeric import ROUNDING, Array, Numbers, Operand, anywhere, everywhere, where
from newsboy.model.demand import Demand
from newsboy.model.profit import Profit

# An objective, by its short name.
Aim: TypeAlias = Literal["profit", "probability", "fill_rate"]
# The name that an `Order` and a CSV file give to each objective's value.
MEASURES: dict[Aim, str] = {
    "profit": "expected_profit",
    "probability": "target_probability",
    "fill_rate": "fill_rate",
}


@dataclass(frozen=True, eq=False)
class Objectives:
    """Expected profit, target probability and fill rate as functions of the order q.

    Each order is judged by its own piece of profit. Without a target θ is 1, though it is no aim.
    """

    pieces: tuple[Profit, ...]
    demand: Demand

    def at(self, q: Operand) -> Profit:
        """The piece of this order. For an array of orders, its costs are arrays too."""
        if len(self.pieces) == 1:
            return self.pieces[0]
        places = self.breaks.searchsorted(q, "right")
        if not np.ndim(q):
            return self.pieces[places]
        columns = self._columns.items()
        chosen: dict[str, Any] = {
            name: x[places] if x.ndim == 1 else np.choose(places, x) for name, x in columns
        }
        return replace(self.pieces[0], **chosen)

    @cached_property
    def breaks(self) -> Array:
        """The orders at which a later piece starts."""
        return np.array([piece.start for piece in self.pieces[1:]])

    @cached_property
    def _columns(self) -> dict[str, Any]:
        """Each attribute in which the pieces differ, with a row for each piece."""
        columns = {}
        for name in (field.name for field in fields(Profit)):
            first, *others = (getattr(piece, name) for piece in self.pieces)
            if any(anywhere(other != first) for other in others):
                is_swept = any(isinstance(x, np.ndarray) for x in (first, *others))
                rows = np.broadcast_arrays(first, *others) if is_swept else [first, *others]
                columns[name] = np.array(rows)
        return columns

    def at_cost_of(self, q: float) -> "Objectives":
        """As if every order paid the unit cost that this one does."""
        return self if len(self.pieces) == 1 else Objectives((self.at(q),), self.demand)

    @cached_property
    def average(self) -> float:
        return self.demand.average

    # What is the same in every piece.

    @property
    def has_target(self) -> bool:
        return self.pieces[0].has_target

    def stock(self, q: Numbers) -> Numbers:
        """The units that there are to sell. Demand is always set against these."""
        return self.pieces[0].stock(q)

    def order_for(self, stock: Numbers) -> Numbers:
        """The inverse of `stock`."""
        return self.pieces[0].order_for(stock)

    # One period, whose demand is x.

    def profit(self, q: Operand, x: Numbers) -> Numbers:
        return self.at(q).at_demand(q, x)

    def mismatch_cost(self, q: Operand, x: Numbers) -> Numbers:
        return self.at(q).mismatch_cost(q, x)

    def reaches_target(self, q: Numbers, x: Operand) -> Any:
        return self.at(q).reaches_target(q, x)

    def large_enough(self, q: Numbers) -> Any:
        """Whether the best demand for this order would reach the target."""
        return self.at(q).large_enough(q)

    # Over all demands.

    def critical_stock(self, at: float = 0.0) -> float:
        """The stock with the best expected profit `at` an order's cost: G⁻¹(u / (u + o)) [4]."""
        piece = self.at(at)
        underage, overage = piece.underage, piece.overage
        total = underage + overage
        return self.demand.quantile(underage / total, overage / total)

    def critical_order(self, at: float = 0.0) -> float:
        """The fractional order for that stock."""
        order: Any = np.maximum(self.order_for(self.critical_stock(at)), 0.0)
        return order

    def expected_units(self, q: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """Sales E[min(Z, X)] [3], leftovers E[max(Z − X, 0)] and shortfall E[max(X − Z, 0)].

        The sales are those from the stock. The shortfall is lost, or left to a second order.
        """
        stock = self.stock(q)
        # What would be sold if demand were always its average, and what uncertainty takes off that.
        steady, mismatch = np.minimum(stock, self.average), self.demand.mismatch(stock)
        return steady - mismatch, stock - steady + mismatch, self.average - steady + mismatch

    def units_on_the_shelf(self, q: float) -> tuple[float, float, float]:
        """The same, except that an empty shelf sells nothing even if demand can be negative."""
        return self.expected_units(q) if self.stock(q) else (0.0, 0.0, self.average)

    def expected_profit(self, q: Numbers) -> Numbers:
        """EP(Q) = E[Y] = P(Q) − a·E[leftovers] − b·E[lost sales] [2]."""
        return self.at(q).from_units(q, *self.expected_units(q))

    def expected_mismatch_cost(self, q: Numbers) -> Numbers:
        """o·E[leftovers] + u·E[lost sales]."""
        _, leftover, lost = self.expected_units(q)
        return self.at(q).mismatch_cost_from(leftover, lost)

    def fill_rate(self, q: Numbers) -> Numbers:
        """β(Q) = E[min(Z, X)] / E[X]. A second order makes it 1."""
        return self.smooth_values(q)["fill_rate"]

    def in_stock_probability(self, q: Numbers) -> Numbers:
        """P(X ≤ Z). A stock that rounding has put just below a possible demand still covers it."""
        return self.demand.cdf(self.stock(q) * (1 + ROUNDING))

    def profit_deviation(self, q: float, leftover: float) -> float:
        """The standard deviation of an order's profit, given its expected leftover.

        With L = max(Z − X, 0), profit is a constant less (a + b)·L + b·X.
        """
        demand, piece = self.demand, self.at(q)
        stock, slope = piece.stock(q), piece.shortage_slope
        if stock > demand.ceiling:  # Each further unit is always left over, and adds no spread.
            stock = max(demand.ceiling, 0.0)
            _, leftover, _ = self.expected_units(self.order_for(stock))
        squared = demand.leftover_squared(stock)
        per_leftover = piece.underage + piece.overage
        variance = per_leftover**2 * (squared - leftover**2)
        if slope:
            if demand.deviation == math.inf:
                return math.inf
            covariance = (stock - self.average) * leftover - squared  # Of L and X.
            variance += (slope * demand.deviation) ** 2
            variance += 2 * per_leftover * slope * covariance
        return math.sqrt(max(variance, 0.0))

    def smooth_values(self, q: Numbers) -> dict[Aim, Numbers]:
        """The objectives that are concave in the order: all but θ."""
        piece, (sales, leftover, lost) = self.at(q), self.expected_units(q)
        return {
            "profit": piece.from_units(q, sales, leftover, lost),
            "fill_rate": 0 * sales + 1 if piece.has_second_order else sales / self.average,
        }

    def values(self, q: Numbers) -> dict[Aim, Numbers]:
        return self.smooth_values(q) | {"probability": self.target_probability(q)}

    def profit_tolerance(self, q: Numbers, profit: Numbers) -> Numbers:
        """How far apart rounding can put two expected profits that are equal, near this one."""
        piece = self.at(q)
        sizes = piece.margin * (piece.stock(q) + self.average) + abs(profit)
        return 1e-14 * (sizes + abs(piece.base_profit(1.0)))

    def target_probability(self, q: Numbers) -> Numbers:
        """θ(Q) = P(Y ≥ T) = P(x_T ≤ X ≤ x_U) where P(Q) ≥ T, and else 0 [5]."""
        return self.chance_between(q, *self.tails(q))

    def tails(self, q: Numbers) -> tuple[Numbers, Numbers]:
        """P(X ≥ x_T) and P(X > x_U): that demand is enough for the target, and is too much."""
        piece = self.at(q)
        if not piece.has_target:
            return 0 * q + 1, 0 * q
        enough = self.demand.sf(piece.least_demand(q))
        too_much = self.demand.sf(piece.most_demand(q)) if piece.shortage_slope > 0 else 0 * enough
        return enough, too_much

    def chance_between(self, q: Numbers, enough: Numbers, too_much: Numbers) -> Numbers:
        """θ(Q), from the two chances that `tails` gives."""
        piece = self.at(q)
        chance = where(piece.large_enough(q), np.maximum(enough - too_much, 0.0), 0.0)
        low, high = self.demand.support
        open_ended = piece.shortage_slope <= 0 and everywhere(high == math.inf)
        if self.demand.discrete or open_ended or not piece.has_target:
            return chance
        # If even the best demand only just earns the target, and no other demand earns as much,
        # the chance is 0. What was computed above is then only the allowance for rounding.
        stock = piece.stock(q)
        covers_all = stock >= high * (1 - ROUNDING)
        has_one_best_demand = (stock > 0) & (covers_all | (piece.shortage_slope > 0))
        best_demand = np.clip(stock, low, high)
        if piece.shortage_slope < 0:
            has_one_best_demand, best_demand = q >= 0, 0 * stock + high
        best_surplus = piece.at_demand(q, best_demand) - piece.target
        sizes = (
            abs(piece.target)
            + abs(piece.base_profit(1.0))
            + (piece.underage + piece.overage) * stock
        )
        return where(has_one_best_demand & (best_surplus <= ROUNDING * sizes), 0.0, chance)
