"""The model's formulas. Numbers in brackets are the paper's equations."""

import math
from collections.abc import Callable
from decimal import Context, Decimal
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from newsboy.demand import Demand
from newsboy.numeric import EPSILON, TINY, Array, Numbers, Operand, everywhere, where

# An objective, by its short name.
Aim: TypeAlias = Literal["profit", "probability", "fill_rate"]
# The name that an `Order` and a CSV file give to each objective's value.
MEASURES: dict[Aim, str] = {
    "profit": "expected_profit",
    "probability": "target_probability",
    "fill_rate": "fill_rate",
}
Formula: TypeAlias = Callable[[Numbers], Numbers]

# The relative error that floats can put on a profit that equals the target in decimals.
ROUNDING = 16 * EPSILON
_DECIMALS = Context(prec=34)


class Objectives:
    """Profit, target probability and fill rate as functions of the order q.

    Nothing is checked here, and every input but the shortage cost and the fixed cost may be an
    array. Without a target every order reaches it, so θ is 1, though it is no objective.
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
        demand: Demand,
        shortage_cost: float,
        fixed_cost: float = 0.0,
    ) -> None:
        self.margin = decimal_sum(price, -cost)  # R − C
        self.overage = decimal_sum(cost, surplus_cost)  # C + H
        self.shortage_cost = shortage_cost
        self.fixed_cost = fixed_cost
        self.has_target = target is not None
        self.target = 0.0 if target is None else target
        self.demand = demand
        self.average = demand.average

    @property
    def underage(self) -> float:
        """What one unit too few costs: R − C + S."""
        return self.margin + self.shortage_cost

    @property
    def critical_ratio(self) -> float:
        return self.underage / (self.underage + self.overage)

    @cached_property
    def gross_target(self) -> float:
        """T + K: what an order must earn before its fixed cost, to reach the target."""
        if self.has_target and self.fixed_cost:
            return decimal_sum(self.target, self.fixed_cost)
        return self.target

    @property
    def threshold(self) -> float:
        """(T + K) / (R − C): a smaller order misses the target even if it sells out [6]."""
        return self.gross_target / self.margin if self.has_target else 0.0

    @property
    def edges(self) -> list[tuple[Formula[Array], Formula[Array]]]:
        """The ends of the demands that reach the target: x_T and, with a shortage cost, x_U.

        Each is a pair of functions: from an order to that demand, and back.
        """
        if not self.has_target:
            return []
        lower = self.least_demand, self.last_order_for
        upper = self.most_demand, self.first_order_for
        return [lower, upper] if self.shortage_cost else [lower]

    def critical_order(self) -> float:
        """The fractional order with the highest expected profit [4]."""
        underage, overage = self.underage, self.overage
        total = underage + overage
        order: Any = np.maximum(self.demand.quantile(underage / total, overage / total), 0.0)
        return order

    def profit(self, q: Operand, x: Numbers) -> Numbers:
        """Y(Q, X) [1]."""
        sold: Any = np.minimum(q, x)
        return self.profit_from(q, sold, q - sold, x - sold)

    def profit_from(self, q: Operand, sales: Numbers, leftover: Numbers, lost: Numbers) -> Numbers:
        """The profit of an order, from the units that it sells, leaves over and lacks."""
        gross = self.margin * sales - self.overage * leftover - self.shortage_cost * lost
        return gross - where(q > 0, self.fixed_cost, 0.0) if self.fixed_cost else gross

    def expected_profit(self, q: Numbers) -> Numbers:
        """EP(Q) [2]."""
        return self.profit_from(q, *self.expected_units(q))

    def profit_deviation(self, q: float, leftover: float) -> float:
        """The standard deviation of an order's profit, given its expected leftover.

        With L = max(Q − X, 0), profit is a constant less (R + H + S)·L + S·X.
        """
        demand = self.demand
        if q > demand.ceiling:  # Each further unit is always left over, and adds no spread.
            q = max(demand.ceiling, 0.0)
            _, leftover, _ = self.expected_units(q)
        squared = demand.leftover_squared(q)
        per_leftover = self.underage + self.overage
        variance = per_leftover**2 * (squared - leftover**2)
        if self.shortage_cost:
            if demand.deviation == math.inf:
                return math.inf
            covariance = (q - self.average) * leftover - squared  # Of L and X.
            variance += (self.shortage_cost * demand.deviation) ** 2
            variance += 2 * per_leftover * self.shortage_cost * covariance
        return math.sqrt(max(variance, 0.0))

    def mismatch_cost(self, q: Operand, x: Numbers) -> Numbers:
        """What ordering q earns less than ordering exactly the demand x, before any fixed cost."""
        too_many: Any = np.maximum(q - x, 0.0)
        return self.overage * too_many + self.underage * np.maximum(x - q, 0.0)

    def expected_mismatch_cost(self, q: Numbers) -> Numbers:
        _, leftover, lost = self.expected_units(q)
        return self.overage * leftover + self.underage * lost

    def smooth_values(self, q: Numbers) -> dict[Aim, Numbers]:
        """The objectives that are concave in the order: all but θ."""
        sales, leftover, lost = self.expected_units(q)
        return {
            "profit": self.profit_from(q, sales, leftover, lost),
            "fill_rate": sales / self.average,
        }

    def values(self, q: Numbers) -> dict[Aim, Numbers]:
        return self.smooth_values(q) | {"probability": self.target_probability(q)}

    def profit_tolerance(self, q: Numbers, profit: Numbers) -> Numbers:
        """How far apart rounding can put two expected profits that are equal, near this one."""
        return 1e-14 * (self.margin * (q + self.average) + abs(profit) + self.fixed_cost)

    def expected_units(self, q: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """Expected sales [3], leftovers and lost sales."""
        # What would be sold if demand were always its average, and what uncertainty takes off that.
        steady, mismatch = np.minimum(q, self.average), self.demand.mismatch(q)
        return steady - mismatch, q - steady + mismatch, self.average - steady + mismatch

    def fill_rate(self, q: Numbers) -> Numbers:
        """β(Q)."""
        return self.expected_units(q)[0] / self.average

    def target_probability(self, q: Numbers) -> Numbers:
        """θ(Q) = P(x_T ≤ X ≤ x_U) [5]."""
        return self.chance_between(q, *self.tails(q))

    def tails(self, q: Numbers) -> tuple[Numbers, Numbers]:
        """The chances that demand is enough for the target, and that it is too much."""
        if not self.has_target:
            return 0 * q + 1, 0 * q
        enough = self.demand.sf(self.least_demand(q))
        too_much = self.demand.sf(self.most_demand(q)) if self.shortage_cost else 0 * enough
        return enough, too_much

    def chance_between(self, q: Numbers, enough: Numbers, too_much: Numbers) -> Numbers:
        """θ(Q), from the two chances that `tails` gives."""
        chance = where(self.large_enough(q), np.maximum(enough - too_much, 0.0), 0.0)
        low, high = self.demand.support
        open_ended = not self.shortage_cost and everywhere(high == math.inf)
        if self.demand.discrete or open_ended or not self.has_target:
            return chance
        # If even the best demand only just earns the target, and no other demand earns as much,
        # the chance is 0. What was computed above is then only the allowance for rounding.
        has_one_best_demand = (q > 0) & ((q >= high * (1 - ROUNDING)) | (self.shortage_cost > 0))
        best_surplus = self.profit(q, np.clip(q, low, high)) - self.target
        slack = ROUNDING * (abs(self.target) + self.fixed_cost + (self.underage + self.overage) * q)
        return where(has_one_best_demand & (best_surplus <= slack), 0.0, chance)

    def reaches_target(self, q: Numbers, x: Operand) -> Any:
        """Whether Y(Q, X) ≥ T, with the same allowance for rounding as θ."""
        reached = self.large_enough(q) & (x > self.least_demand(q))
        return reached & (x <= self.most_demand(q)) if self.shortage_cost else reached

    def large_enough(self, q: Operand) -> Any:
        """Whether the order earns the target if it sells out."""
        needed = self._gross_target_at(q)
        return q * self.margin >= needed - ROUNDING * abs(needed)

    def least_demand(self, q: Numbers) -> Numbers:
        """x_T, the least demand that earns the target. An allowance lets an exact tie count."""
        needed, outlay = self._gross_target_at(q), self.overage * q
        slack = ROUNDING * (abs(needed) + outlay) + TINY
        return (needed + outlay - slack) / (self.margin + self.overage)

    def most_demand(self, q: Numbers) -> Numbers:
        """x_U, the most demand at which the shortage cost still leaves the target earned."""
        needed = self._gross_target_at(q)
        slack = ROUNDING * (abs(needed) + self.underage * q)
        room = self.margin * q - needed + slack
        # The floor keeps a tiny shortage cost from making x_U overflow.
        return q + room / max(self.shortage_cost, 1e-100)

    def last_order_for(self, x: Numbers) -> Numbers:
        """The largest order that reaches the target when demand is x: the inverse of x_T."""
        return x + (self.margin * x - self.gross_target) / self.overage

    def first_order_for(self, x: Numbers) -> Numbers:
        """The smallest order that reaches the target when demand is x: the inverse of x_U."""
        return (self.shortage_cost * x + self.gross_target) / self.underage

    def _gross_target_at(self, q: Operand) -> Any:
        """An order of nothing pays no fixed cost."""
        return where(q > 0, self.gross_target, self.target) if self.fixed_cost else self.target


def decimal_sum(a: float, b: float) -> float:
    """a + b as the decimals that they print as, so that 0.3 − 0.2 is 0.1."""
    if isinstance(a, float) and isinstance(b, float) and (a % 1 or b % 1):
        return float(_DECIMALS.add(Decimal(str(a)), Decimal(str(b))))
    return a + b
