"""The model's formulas. Numbers in brackets are the paper's equations."""

import math
from collections.abc import Callable
from decimal import Context, Decimal
from typing import Any, Literal, TypeAlias

from newsboy.demand import Demand
from newsboy.numeric import (
    EPSILON,
    TINY,
    Array,
    Numbers,
    Operand,
    clip,
    everywhere,
    maximum,
    minimum,
    where,
)

Aim: TypeAlias = Literal["profit", "probability", "fill_rate"]
# What an `Order` and a CSV file call each objective's value.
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

    Nothing is checked here, and every input but the shortage cost may be an array. Without a
    target every order reaches it, so θ is 1, though it is no objective.
    """

    has_target = True

    def __init__(
        self,
        price: float,
        cost: float,
        surplus_cost: float,
        target: float | None,
        demand: Demand,
        shortage_cost: float,
    ) -> None:
        self.margin = decimal_sum(price, -cost)  # R − C
        self.overage = decimal_sum(cost, surplus_cost)  # C + H
        self.shortage_cost = shortage_cost
        self.has_target, self.target = target is not None, 0.0 if target is None else target
        self.demand = demand
        self.average = demand.average

    @property
    def underage(self) -> float:
        """What one unit too few costs: R − C + S."""
        return self.margin + self.shortage_cost

    @property
    def critical_ratio(self) -> float:
        return self.underage / (self.underage + self.overage)

    @property
    def threshold(self) -> float:
        """T / (R − C): a smaller order misses the target even if it sells out [6]."""
        return self.target / self.margin if self.has_target else 0.0

    @property
    def edges(self) -> list[tuple[Formula[Array], Formula[Array]]]:
        """The limits of the demands that reach the target, x_T and x_U, each with its inverse."""
        if not self.has_target:
            return []
        lower, upper = (
            (self.least_demand, self.last_order_for),
            (self.most_demand, self.first_order_for),
        )
        return [lower, upper] if self.shortage_cost else [lower]

    def critical_order(self) -> float:
        """The fractional order with the highest expected profit [4]."""
        underage, overage = self.underage, self.overage
        total = underage + overage
        order = maximum(self.demand.quantile(underage / total, overage / total), 0.0)
        return float(order) if isinstance(order, float) else order

    def profit(self, q: Operand, x: Numbers) -> Numbers:
        """Y(Q, X) [1]."""
        sold = minimum(q, x)
        return self.profit_from(sold, q - sold, x - sold)

    def profit_from(self, sales: Numbers, leftover: Numbers, lost: Numbers) -> Numbers:
        return self.margin * sales - self.overage * leftover - self.shortage_cost * lost

    def expected_profit(self, q: Numbers) -> Numbers:
        """EP(Q) [2]."""
        return self.profit_from(*self.expected_units(q))

    def mismatch_cost(self, q: Operand, x: Numbers) -> Numbers:
        """What ordering q earns less than ordering exactly the demand x."""
        return self.overage * maximum(q - x, 0.0) + self.underage * maximum(x - q, 0.0)

    def expected_mismatch_cost(self, q: Numbers) -> Numbers:
        _, leftover, lost = self.expected_units(q)
        return self.overage * leftover + self.underage * lost

    def smooth_values(self, q: Numbers) -> dict[Aim, Numbers]:
        """The objectives that are concave in the order: all but θ."""
        sales, leftover, lost = self.expected_units(q)
        return {
            "profit": self.profit_from(sales, leftover, lost),
            "fill_rate": sales / self.average,
        }

    def values(self, q: Numbers) -> dict[Aim, Numbers]:
        return self.smooth_values(q) | {"probability": self.target_probability(q)}

    def profit_tolerance(self, q: Numbers, profit: Numbers) -> Numbers:
        """How far apart rounding can put two expected profits that are equal, near this one."""
        return 1e-14 * (self.margin * (q + self.average) + abs(profit))

    def expected_units(self, q: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """Expected sales [3], leftovers and lost sales."""
        certain, mismatch = minimum(q, self.average), self.demand.mismatch(q)
        return certain - mismatch, q - certain + mismatch, self.average - certain + mismatch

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
        return enough, self.demand.sf(self.most_demand(q)) if self.shortage_cost else 0 * enough

    def chance_between(self, q: Numbers, enough: Numbers, too_much: Numbers) -> Numbers:
        chance = maximum(enough - too_much, 0.0) * self.large_enough(q)
        low, high = self.demand.support
        open_ended = not self.shortage_cost and everywhere(high == math.inf)
        if self.demand.discrete or open_ended or not self.has_target:
            return chance
        # Where a single demand reaches the target, the rounding allowance is all of the chance.
        single = (q > 0) & ((q >= high * (1 - ROUNDING)) | (self.shortage_cost > 0))
        lead = self.profit(q, clip(q, low, high)) - self.target
        slack = ROUNDING * (abs(self.target) + (self.underage + self.overage) * q)
        return where(single & (lead <= slack), 0.0, chance)

    def reaches_target(self, q: Numbers, x: Operand) -> Any:
        """Whether Y(Q, X) ≥ T, by the same reckoning as θ."""
        reached = self.large_enough(q) & (x > self.least_demand(q))
        return reached & (x <= self.most_demand(q)) if self.shortage_cost else reached

    def large_enough(self, q: Operand) -> Any:
        return q * self.margin >= self.target - ROUNDING * abs(self.target)

    def least_demand(self, q: Numbers) -> Numbers:
        """x_T, less a rounding error, so that a profit equal to the target counts."""
        outlay = self.overage * q
        slack = ROUNDING * (abs(self.target) + outlay) + TINY
        return (self.target + outlay - slack) / (self.margin + self.overage)

    def most_demand(self, q: Numbers) -> Numbers:
        """x_U, plus a rounding error: above it the shortage cost eats the target."""
        slack = ROUNDING * (abs(self.target) + self.underage * q)
        room = self.margin * q - self.target + slack
        # A vanishing shortage cost puts x_U out of all reach, but not past the range of floats.
        return q + room / max(self.shortage_cost, 1e-100)

    def last_order_for(self, x: Numbers) -> Numbers:
        """The largest order that reaches the target when demand is x: the inverse of x_T."""
        return x + (self.margin * x - self.target) / self.overage

    def first_order_for(self, x: Numbers) -> Numbers:
        """The smallest order that reaches the target when demand is x: the inverse of x_U."""
        return (self.shortage_cost * x + self.target) / self.underage


def decimal_sum(a: float, b: float) -> float:
    """a + b as the decimals that they print as, so that 0.3 − 0.2 is 0.1."""
    if isinstance(a, float) and isinstance(b, float) and (a % 1 or b % 1):
        return float(_DECIMALS.add(Decimal(str(a)), Decimal(str(b))))
    return a + b
