"""The problem as the visitor has entered it, which need not be a valid one."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from newsboy.common.checking import SMALLEST, InputError
from newsboy.common.numeric import decimal_sum
from newsboy.figures.style import COST, PROFIT, Money
from newsboy.links.distributions import DISTRIBUTIONS, KEY_OF, Distribution
from newsboy.model.allowed_orders import AllowedOrders
from newsboy.model.costs import CostForm, Costs
from newsboy.model.demand import Demand, Empirical
from newsboy.model.inputs import (
    END_OF,
    INPUTS,
    Input,
    Section,
    join_ends,
    split_ends,
    without_defaults,
)
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import solve


@dataclass(frozen=True)
class DemandEntry:
    """A distribution by its key in `DISTRIBUTIONS`, with a value for each of its arguments."""

    kind: str
    arguments: dict[str, Any]

    @classmethod
    def taking(cls, kind: str, offered: Mapping[str, Any]) -> Self:
        """Take what the distribution needs from the `offered` values, and ignore the rest."""
        return cls(kind, {key: _value_of(key, offered) for key in DISTRIBUTIONS[kind].arguments})

    @classmethod
    def of(cls, demand: Demand) -> Self:
        """The entry for a demand. A history becomes its distinct values, with their counts."""
        if not isinstance(demand, Empirical):
            return cls.taking(KEY_OF[type(demand)], vars(demand))
        points, places = np.unique(demand.values, return_inverse=True)
        totals = np.bincount(places, demand.weights)
        # Adding up has put noise on weights such as 0.1.
        tidy = (float(f"{total:.15g}") for total in totals[totals > 0].tolist())
        return cls.table(tuple(points[totals > 0].tolist()), tuple(tidy))

    @classmethod
    def table(cls, values: tuple[float, ...], weights: tuple[float, ...] | None = None) -> Self:
        return cls("empirical", {"values": values, "weights": weights})

    @property
    def family(self) -> Distribution:
        return DISTRIBUTIONS[self.kind]

    @property
    def values(self) -> tuple[float, ...]:
        """The demands of a table. Any other distribution has none."""
        return self.arguments.get("values", ())

    @property
    def weights(self) -> tuple[float, ...] | None:
        return self.arguments.get("weights")

    @cached_property
    def distribution(self) -> Demand:
        """Raises `InputError` if an argument is not valid."""
        return self.family.demand_class(**self.arguments)


@dataclass(frozen=True)
class Entry:
    """A value for each input that applies in one cost form. Build one with `taking`.

    `entry["price"]` reads a value, and each end of a pair of levels is a value of its own.
    Its `problem` and `solution` may raise `InputError`.
    """

    cost_form: CostForm
    demand: DemandEntry
    # The values that are not at their defaults, besides the demand's.
    given: dict[str, Any]

    @classmethod
    def taking(cls, cost_form: CostForm, demand: DemandEntry, offered: Mapping[str, Any]) -> Self:
        """Take what applies in this cost form from the `offered` values, and ignore the rest."""
        offered = split_ends(offered)
        values = {i.key: _value_of(i.key, offered) for i in _inputs_of_problem(cost_form)}
        return cls(cost_form, demand, without_defaults(values))

    @classmethod
    def of(cls, problem: Problem) -> Self:
        """In the problem's own cost form, unless that form lacks one of its inputs."""
        values = {key: getattr(problem, key) for key in INPUTS if key in vars(problem)}
        values["discounts"] = tuple(problem.discounts.items()) if problem.discounts else None
        entry = cls.taking("surplus", DemandEntry.of(problem.demand), values)
        restated = entry.restated(problem.cost_form)
        return restated if restated.restated("surplus") == entry else entry

    def __getitem__(self, key: str) -> Any:
        return self.stated[key]

    @cached_property
    def stated(self) -> Mapping[str, Any]:
        """Every value by its key, in the order of a link. "demand" names the distribution."""
        inputs = _inputs_of_problem(self.cost_form)
        values = {i.key: self.given.get(i.key, i.default) for i in inputs}
        money = {i.key: values[i.key] for i in inputs if i.section is Section.MONEY}
        return money | {"demand": self.demand.kind} | self.demand.arguments | values

    @cached_property
    def number_inputs(self) -> list[Input]:
        """The inputs that apply and are numbers, whether or not they are set. A level must be."""
        keys = (key for key in self.stated if key in self.given or key not in END_OF)
        return [INPUTS[key] for key in keys if key in INPUTS and INPUTS[key].is_number]

    @property
    def numbers_in_use(self) -> list[str]:
        """The keys of the numbers that are set, and are not at their defaults."""
        stated = self.stated
        return [i.key for i in self.number_inputs if stated[i.key] not in (None, i.default)]

    @property
    def target(self) -> float | None:
        return self.given.get("target")

    @property
    def has_rival_aims(self) -> bool:
        """Whether there is any aim besides profit."""
        return any(INPUTS[key].is_goal and value is not None for key, value in self.given.items())

    @property
    def has_prices(self) -> bool:
        return self.cost_form != "mismatch"

    @property
    def money(self) -> Money:
        return PROFIT if self.has_prices else COST

    @property
    def prices(self) -> Costs:
        """In the paper's form, however they were stated."""
        return Costs.of(self.given)

    @property
    def allowed_orders(self) -> AllowedOrders:
        """Unlike the problem's, these can be had while an input is not valid."""
        allowed = AllowedOrders.of(self.stated)
        return allowed if allowed.step is None or allowed.step >= SMALLEST else AllowedOrders()

    def changed(self, **changes: Any) -> Self:
        """With other values for some inputs. A `demand` replaces the whole `DemandEntry`."""
        demand = changes.get("demand", self.demand)
        if not changes.keys().isdisjoint(demand.arguments):
            demand = DemandEntry.taking(demand.kind, demand.arguments | changes)
        values = self.given | changes
        if values.get("target") is None:  # Levels go with the aim that they are about.
            values["probability_levels"] = None
            if values.get("fill_rate_goal") is None:
                values["profit_levels"] = None
        return self.taking(self.cost_form, demand, values)

    def restated(self, cost_form: CostForm, prices: Costs | None = None) -> Self:
        """The same costs, or other `prices`, in this cost form. What it lacks is dropped."""
        prices, shortage_cost = prices or self.prices, self.given.get("shortage_cost", 0.0)
        if "second_order_cost" in self.given:  # A unit too few then costs C₂ − C.
            shortage_cost = decimal_sum(self.given["second_order_cost"], -prices.price)
        in_every_form = prices.in_every_form(shortage_cost)
        return self.taking(cost_form, self.demand, self.given | in_every_form)

    @cached_property
    def problem(self) -> Problem:
        arguments: dict[str, Any] = join_ends(self.given) | {"demand": self.demand.distribution}
        if self.cost_form == "mismatch":
            return Problem.from_mismatch_costs(**arguments)
        if self.cost_form == "salvage":
            return Problem.with_salvage(**arguments)
        return Problem(**arguments)

    @cached_property
    def solution(self) -> Solution:
        return solve(self.problem)

    @cached_property
    def error(self) -> str | None:
        """Why it cannot be solved, or None if it can."""
        try:
            _ = self.solution
        except InputError as error:
            return str(error)
        return None


def _inputs_of_problem(cost_form: CostForm) -> list[Input]:
    inputs = (i for i in INPUTS.values() if not i.ends)
    return [i for i in inputs if i.section is not Section.DEMAND and cost_form in i.cost_forms]


def _value_of(key: str, offered: Mapping[str, Any]) -> Any:
    declared = INPUTS[key]
    if declared.is_required:
        return offered.get(key) if declared.can_be_none else offered[key]
    return offered.get(key, declared.default)
