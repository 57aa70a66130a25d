"""What the solver returns."""

import math
from dataclasses import dataclass, field
from typing import Literal, Self, TypeAlias

from newsboy.formatting import amount, order_text, percent
from newsboy.inputs import as_order
from newsboy.memberships import Memberships
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem

Status: TypeAlias = Literal["compromise", "no_compromise", "unreachable", "profit_only"]
# The status, with a compromise told apart by what holds it in place.
Regime: TypeAlias = Literal[
    "crossing", "corner", "no_conflict", "no_compromise", "unreachable", "profit_only"
]


@dataclass(frozen=True)
class Order:
    """An order quantity, and what to expect from it.

    `in_stock_probability` is the chance that it covers all of a period's demand, and `fill_rate`
    the share of demand that it serves. `expected_mismatch_cost` is what leftovers and shortages
    cost, against ordering exactly the demand.
    """

    quantity: float
    expected_profit: float
    target_probability: float | None
    fill_rate: float
    expected_sales: float
    expected_leftover: float
    expected_lost_sales: float
    in_stock_probability: float = math.nan
    expected_mismatch_cost: float = math.nan

    @classmethod
    def of(cls, problem: Problem, quantity: float) -> Self:
        """What to expect from any order."""
        objectives, quantity = problem.objectives, as_order(quantity)
        sales, leftover, lost = objectives.expected_units(quantity)
        return cls(
            quantity,
            float(objectives.profit_from(sales, leftover, lost)),
            float(objectives.target_probability(quantity)) if objectives.has_target else None,
            float(sales / objectives.average),
            float(sales),
            float(leftover),
            float(lost),
            float(problem.demand.cdf(quantity * (1 + ROUNDING))),
            float(objectives.overage * leftover + objectives.underage * lost),
        )


@dataclass(frozen=True)
class Solution:
    """The recommended order, beside the best order for each objective alone.

    Attributes:
        status: "compromise", or why `order` is the best-profit order.
        alpha: the smallest membership at `order`; 0 if a compromise fails.
        order: the recommendation.
        best_profit: the order with the highest expected profit, Q₁*.
        best_probability: the order with the best chance of the target, Q₂*; None if there is none.
        regime: the status, with a compromise split into "crossing", "corner" and "no_conflict".
    """

    status: Status
    alpha: float
    order: Order
    best_profit: Order
    best_probability: Order | None
    regime: Regime
    problem: Problem = field(repr=False)
    memberships: Memberships = field(repr=False, compare=False)

    @property
    def orders(self) -> dict[str, Order]:
        """The orders that exist as such, by role: without a compromise there is none to list."""
        orders = {"profit": self.best_profit}
        if self.status == "compromise":
            orders["compromise"] = self.order
        if self.best_probability:
            orders["probability"] = self.best_probability
        return orders

    def __str__(self) -> str:
        objectives = self.problem.objectives
        lines = [
            f"{self.status.replace('_', ' ').capitalize()}, alpha = {self.alpha:.4f}",
            f"A unit too few costs {amount(objectives.underage)} and a unit too many "
            f"{amount(objectives.overage)}: critical ratio {objectives.critical_ratio:.4f}",
            f"{'':16}{'order':>12}{'exp. profit':>14}{'P(target)':>11}{'exp. leftover':>15}",
        ]
        rows = {
            "recommended": self.order,
            "best profit": self.best_profit,
            "best probability": self.best_probability,
        }
        lines += [
            f"{name:16}{order_text(objectives, order.quantity):>12}"
            f"{amount(order.expected_profit):>14}{percent(order.target_probability):>11}"
            f"{amount(order.expected_leftover):>15}"
            for name, order in rows.items()
            if order
        ]
        return "\n".join(lines)
