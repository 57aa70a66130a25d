"""The model's objectives: what profit.py's shape comes to under a distribution of demand.

Numbers in brackets are the paper's equations, and the symbols are those of profit.py.
"""

import math
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np

from newsboy.common.numeric import ROUNDING, Numbers, Operand, everywhere, where
from newsboy.model.demand import Demand
from newsboy.model.profit import ProfitShape

# An objective, by its short name.
Aim: TypeAlias = Literal["profit", "probability", "fill_rate"]
# The name that an `Order` and a CSV file give to each objective's value.
MEASURES: dict[Aim, str] = {
    "profit": "expected_profit",
    "probability": "target_probability",
    "fill_rate": "fill_rate",
}


class Objectives(ProfitShape):
    """Expected profit, target probability and fill rate as functions of the order q.

    Without a target θ is 1, though it is no objective.
    """

    def __init__(
        self,
        price: float,
        cost: float,
        surplus_cost: float,
        target: float | None,
        demand: Demand,
        shortage_cost: float,
        fixed_cost: float = 0.0,
        starting_stock: float = 0.0,
        second_order_cost: float | None = None,
    ) -> None:
        options = shortage_cost, fixed_cost, starting_stock, second_order_cost
        super().__init__(price, cost, surplus_cost, target, *options)
        self.demand = demand
        self.average = demand.average

    @property
    def tiers(self) -> Mapping[float, "Objectives"]:
        """The objectives at each unit cost, by the order from which it holds. See discounts.py."""
        return {0.0: self}

    def at(self, q: Operand) -> "Objectives":
        """The objectives at this order's own unit cost."""
        return self

    def critical_stock(self) -> float:
        """The stock with the highest expected profit: Z = G⁻¹(u / (u + o)) [4]."""
        underage, overage = self.underage, self.overage
        total = underage + overage
        return self.demand.quantile(underage / total, overage / total)

    def critical_order(self) -> float:
        """The fractional order with the highest expected profit."""
        order: Any = np.maximum(self.order_for(self.critical_stock()), 0.0)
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
        return self.profit_from(q, *self.expected_units(q))

    def expected_mismatch_cost(self, q: Numbers) -> Numbers:
        """o·E[leftovers] + u·E[lost sales]."""
        _, leftover, lost = self.expected_units(q)
        return self.mismatch_cost_from(leftover, lost)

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
        demand, stock, slope = self.demand, self.stock(q), self.shortage_slope
        if stock > demand.ceiling:  # Each further unit is always left over, and adds no spread.
            stock = max(demand.ceiling, 0.0)
            _, leftover, _ = self.expected_units(self.order_for(stock))
        squared = demand.leftover_squared(stock)
        per_leftover = self.underage + self.overage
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
        sales, leftover, lost = self.expected_units(q)
        return {
            "profit": self.profit_from(q, sales, leftover, lost),
            "fill_rate": 0 * sales + 1 if self.has_second_order else sales / self.average,
        }

    def values(self, q: Numbers) -> dict[Aim, Numbers]:
        return self.smooth_values(q) | {"probability": self.target_probability(q)}

    def profit_tolerance(self, q: Numbers, profit: Numbers) -> Numbers:
        """How far apart rounding can put two expected profits that are equal, near this one."""
        sizes = self.margin * (self.stock(q) + self.average) + abs(profit)
        return 1e-14 * (sizes + abs(self.base_profit(1.0)))

    def target_probability(self, q: Numbers) -> Numbers:
        """θ(Q) = P(Y ≥ T) = P(x_T ≤ X ≤ x_U) where P(Q) ≥ T, and else 0 [5]."""
        return self.chance_between(q, *self.tails(q))

    def tails(self, q: Numbers) -> tuple[Numbers, Numbers]:
        """P(X ≥ x_T) and P(X > x_U): that demand is enough for the target, and is too much."""
        if not self.has_target:
            return 0 * q + 1, 0 * q
        enough = self.demand.sf(self.least_demand(q))
        too_much = self.demand.sf(self.most_demand(q)) if self.shortage_slope > 0 else 0 * enough
        return enough, too_much

    def chance_between(self, q: Numbers, enough: Numbers, too_much: Numbers) -> Numbers:
        """θ(Q), from the two chances that `tails` gives."""
        chance = where(self.large_enough(q), np.maximum(enough - too_much, 0.0), 0.0)
        low, high = self.demand.support
        open_ended = self.shortage_slope <= 0 and everywhere(high == math.inf)
        if self.demand.discrete or open_ended or not self.has_target:
            return chance
        # If even the best demand only just earns the target, and no other demand earns as much,
        # the chance is 0. What was computed above is then only the allowance for rounding.
        stock = self.stock(q)
        covers_all = stock >= high * (1 - ROUNDING)
        has_one_best_demand = (stock > 0) & (covers_all | (self.shortage_slope > 0))
        best_demand = np.clip(stock, low, high)
        if self.shortage_slope < 0:
            has_one_best_demand, best_demand = q >= 0, 0 * stock + high
        best_surplus = self.profit(q, best_demand) - self.target
        sizes = (
            abs(self.target) + abs(self.base_profit(1.0)) + (self.underage + self.overage) * stock
        )
        return where(has_one_best_demand & (best_surplus <= ROUNDING * sizes), 0.0, chance)
