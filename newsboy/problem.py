"""A newsvendor problem: the inputs, checked, and the objectives that follow from them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from newsboy.demand import Demand
from newsboy.inputs import (
    AN_ORDER,
    LARGEST_ORDER,
    Checked,
    Rule,
    as_array,
    as_flag,
    as_number,
    check_each,
    refusal,
    settle,
)
from newsboy.numeric import Array, Operand
from newsboy.objectives import Objectives

# Margins are divided by, so they must stay clear of the smallest floats.
_LEAST_MARGIN = 1e-30


@dataclass(frozen=True)
class Problem(Checked):
    """One order, placed before demand is known.

    Attributes:
        price: R, earned for each unit sold.
        cost: C, paid for each unit ordered.
        surplus_cost: H, paid for each unit left over. A salvage value v is H = −v.
        target: T, the profit to reach. 0 is break-even.
        demand: the distribution of X.
        shortage_cost: S, paid for each unit of unmet demand, on top of the lost margin.
        whole_units: whether orders must be integers.
        fill_rate_goal: the share of demand to serve, as a third objective.

    >>> from newsboy import Uniform
    >>> problem = Problem(price=20, cost=10, surplus_cost=15, target=150, demand=Uniform(10, 20))
    >>> problem.expected_profit(15)
    106.25
    >>> problem.target_probability([14, 15, 16]).round(4)
    array([0.    , 0.5   , 0.4286])
    """

    price: float
    cost: float
    surplus_cost: float
    target: float
    demand: Demand
    shortage_cost: float = 0.0
    whole_units: bool = False
    fill_rate_goal: float | None = None
    numbers = ("price", "cost", "surplus_cost", "target", "shortage_cost")

    def __post_init__(self) -> None:
        if not isinstance(self.demand, Demand):
            example = "a distribution such as Normal(100, 20), Empirical(values) or FromScipy(...)"
            raise refusal("demand", self.demand, example)
        settle(self, whole_units=as_flag("whole_units", self.whole_units))
        if self.fill_rate_goal is not None:
            settle(self, fill_rate_goal=as_number("fill_rate_goal", self.fill_rate_goal))
        super().__post_init__()

    def rules(self) -> Iterator[Rule]:
        yield self.cost >= 0, "cost", "0 or more"
        yield (
            self.price - self.cost >= _LEAST_MARGIN,
            "price",
            "above cost ({cost}), or no sale earns anything. Raise price or lower cost",
        )
        yield (
            self.cost + self.surplus_cost >= _LEAST_MARGIN,
            "surplus_cost",
            "above minus cost ({cost}), or leftovers lose nothing and no order is too large. "
            "Raise surplus_cost or cost",
        )
        yield self.shortage_cost >= 0, "shortage_cost", "0 or more"
        if (goal := self.fill_rate_goal) is not None:
            yield (goal > 0) & (goal <= 1), "fill_rate_goal", "above 0 and at most 1"

    @cached_property
    def objectives(self) -> Objectives:
        return Objectives(
            self.price, self.cost, self.surplus_cost, self.target, self.demand, self.shortage_cost
        )

    @overload
    def expected_profit(self, q: float) -> float: ...
    @overload
    def expected_profit(self, q: ArrayLike) -> Array: ...
    def expected_profit(self, q: ArrayLike) -> Operand:
        """EP(Q), the mean profit of ordering q [2]."""
        return _evaluate(self.objectives.expected_profit, q)

    @overload
    def target_probability(self, q: float) -> float: ...
    @overload
    def target_probability(self, q: ArrayLike) -> Array: ...
    def target_probability(self, q: ArrayLike) -> Operand:
        """θ(Q), the chance that ordering q earns at least the target [5]."""
        return _evaluate(self.objectives.target_probability, q)

    @overload
    def fill_rate(self, q: float) -> float: ...
    @overload
    def fill_rate(self, q: ArrayLike) -> Array: ...
    def fill_rate(self, q: ArrayLike) -> Operand:
        """β(Q), the share of demand that ordering q serves."""
        return _evaluate(self.objectives.fill_rate, q)


def _evaluate(objective: Callable[[Any], Any], q: ArrayLike) -> Operand:
    orders = as_array("order", q)
    check_each("order", orders, (orders >= 0) & (orders <= LARGEST_ORDER), AN_ORDER)
    return np.asarray(objective(orders)) if orders.ndim else float(objective(float(orders)))
