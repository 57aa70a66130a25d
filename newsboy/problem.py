"""A newsvendor problem: the inputs, checked, and the objectives that follow from them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias, get_args, overload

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
    show,
)
from newsboy.numeric import Array, Operand, anywhere
from newsboy.objectives import Objectives

Scale: TypeAlias = Literal["range", "zero"]
MONEY = ("price", "cost", "surplus_cost", "target", "shortage_cost")
# Margins are divided by, so they must stay clear of the smallest floats.
_LEAST_MARGIN = 1e-30


@dataclass(frozen=True)
class Problem(Checked):
    """One order, placed before demand is known.

    Attributes:
        price: R, earned for each unit sold.
        cost: C, paid for each unit ordered.
        surplus_cost: H, paid for each unit left over. A salvage value v is H = −v.
        target: T, the profit to reach. 0 is break-even, and None is no target.
        demand: the distribution of X.
        shortage_cost: S, paid for each unit of unmet demand, on top of the lost margin.
        whole_units: whether orders must be integers.
        fill_rate_goal: the share of demand to serve, as a third objective.
        scale: where memberships are 0: at the ends of demand ("range"), or at "zero".
        profit_weight: from 0.05, where the others matter most, to 0.95, where profit does.
        min_order, max_order: limits on the order. They move no scale.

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
    target: float | None
    demand: Demand
    shortage_cost: float = 0.0
    whole_units: bool = False
    fill_rate_goal: float | None = None
    _: KW_ONLY
    scale: Scale = "range"
    profit_weight: float = 0.5
    min_order: float = 0.0
    max_order: float | None = None
    numbers = (*MONEY, "profit_weight", "min_order")
    optional = ("target", "fill_rate_goal", "max_order")

    @classmethod
    def with_salvage(
        cls,
        price: float,
        cost: float,
        salvage_value: float,
        target: float | None,
        demand: Demand,
        **options: Any,
    ) -> Self:
        """As textbooks state it: each unit left over brings back `salvage_value`."""
        salvage, paid = as_number("salvage_value", salvage_value), as_number("cost", cost)
        if paid >= 0 and paid - salvage < _LEAST_MARGIN:
            cure = f"below cost ({show(paid)}), or leftovers lose nothing and no order is too large"
            raise refusal("salvage_value", salvage, cure)
        return cls(price, cost, -salvage, target, demand, **options)

    @classmethod
    def from_mismatch_costs(
        cls, underage_cost: float, overage_cost: float, demand: Demand, **options: Any
    ) -> Self:
        """Without prices, an order's `expected_mismatch_cost` has a meaning, but no profit has."""
        for name, value in (("underage_cost", underage_cost), ("overage_cost", overage_cost)):
            if as_number(name, value) < _LEAST_MARGIN:
                raise refusal(name, value, "above 0")
        return cls(underage_cost, 0, overage_cost, None, demand, **options)

    def __post_init__(self) -> None:
        if not isinstance(self.demand, Demand):
            example = "a distribution such as Normal(100, 20), Empirical(values) or FromScipy(...)"
            raise refusal("demand", self.demand, example)
        settle(self, whole_units=as_flag("whole_units", self.whole_units))
        if not isinstance(self.scale, str) or self.scale not in get_args(Scale):
            raise refusal("scale", self.scale, '"range" or "zero"')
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
        weight = self.profit_weight
        yield (weight >= 0.05) & (weight <= 0.95), "profit_weight", "from 0.05 to 0.95; 0.5 is even"
        yield self.min_order >= 0, "min_order", "0 or more"
        if self.max_order is not None:
            least, most = self.limits
            room = ", with a whole number in between" if self.whole_units else ""
            yield least <= most, "max_order", f"at least min_order ({{min_order}}){room}"

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the most that may be ordered. With whole units they round inward."""
        least, most = self.min_order, math.inf if self.max_order is None else self.max_order
        return (np.ceil(least), np.floor(most)) if self.whole_units else (least, most)

    @property
    def is_limited(self) -> bool:
        return anywhere(self.min_order > 0) or self.max_order is not None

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
    def target_probability(self, q: float) -> float | None: ...
    @overload
    def target_probability(self, q: ArrayLike) -> Array | None: ...
    def target_probability(self, q: ArrayLike) -> Operand | None:
        """θ(Q), the chance that ordering q earns at least the target [5]; None without one."""
        return None if self.target is None else _evaluate(self.objectives.target_probability, q)

    @overload
    def fill_rate(self, q: float) -> float: ...
    @overload
    def fill_rate(self, q: ArrayLike) -> Array: ...
    def fill_rate(self, q: ArrayLike) -> Operand:
        """β(Q), the share of demand that ordering q serves."""
        return _evaluate(self.objectives.fill_rate, q)


def as_problem(problem: Problem) -> Problem:
    if not isinstance(problem, Problem):
        raise refusal("problem", problem, "a Problem")
    return problem


def _evaluate(objective: Callable[[Any], Any], q: ArrayLike) -> Operand:
    orders = as_array("order", q)
    check_each("order", orders, (orders >= 0) & (orders <= LARGEST_ORDER), AN_ORDER)
    return np.asarray(objective(orders)) if orders.ndim else float(objective(float(orders)))
