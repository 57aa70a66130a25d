"""The problem as it was entered, which need not be a valid one."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Self

from newsboy.demand import Demand, Empirical
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve
from newsboy.ui.state.catalogue import FIELDS, KEY_OF, MONEY, SHAPES, Shape


@dataclass(frozen=True)
class DemandEntry:
    """A distribution by its key in `SHAPES`. What it does not take stays at the default."""

    kind: str
    mean: float = 0.0
    sd: float = 0.0
    low: float = 0.0
    mode: float = 0.0
    high: float = 0.0
    clip_negative: bool = False
    values: tuple[float, ...] = ()
    weights: tuple[float, ...] | None = None

    @classmethod
    def taking(cls, kind: str, offered: Mapping[str, Any]) -> Self:
        return cls(kind, **{key: offered[key] for key in SHAPES[kind].arguments if key in offered})

    @classmethod
    def of(cls, demand: Demand) -> Self:
        """A history becomes its distinct values, with their counts."""
        if not isinstance(demand, Empirical):
            return cls.taking(KEY_OF[type(demand)], vars(demand))
        counts = (demand.shares * demand.values.size).round()
        weights = counts if demand.weights is None else demand.shares
        return cls(
            "empirical", values=tuple(demand.points.tolist()), weights=tuple(weights.tolist())
        )

    @property
    def shape(self) -> Shape:
        return SHAPES[self.kind]

    @property
    def arguments(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in self.shape.arguments}

    @cached_property
    def distribution(self) -> Demand:
        return self.shape.kind(**self.arguments)


@dataclass(frozen=True)
class Entry:
    """The arguments of a `Problem`. Building or solving it may raise `InputError`."""

    price: float
    cost: float
    surplus_cost: float
    target: float
    demand: DemandEntry
    shortage_cost: float = 0.0
    whole_units: bool = False
    fill_rate_goal: float | None = None

    @classmethod
    def taking(cls, offered: Mapping[str, Any]) -> Self:
        """The inverse of `stated`."""
        own = {field.name: offered[field.name] for field in fields(cls) if field.name in offered}
        own["demand"] = DemandEntry.taking(offered["demand"], offered)
        return cls(**own)

    @property
    def stated(self) -> dict[str, Any]:
        """Every value by its key in the link, in the link's order."""
        money = {key: getattr(self, key) for key in MONEY} | {"demand": self.demand.kind}
        rest = {f.name: getattr(self, f.name) for f in fields(self) if f.name not in money}
        return money | self.demand.arguments | rest

    @property
    def numbers(self) -> list[str]:
        """The keys of the numbers that are in use."""
        unset = [f.name for f in fields(self) if getattr(self, f.name) == f.default]
        return [key for key in self.stated if key in FIELDS and key not in unset]

    def changed(self, key: str, value: Any) -> Self:
        if key in self.demand.shape.arguments:
            return replace(self, demand=replace(self.demand, **{key: value}))
        return replace(self, **{key: value})

    @cached_property
    def problem(self) -> Problem:
        arguments = {field.name: getattr(self, field.name) for field in fields(self)}
        arguments["demand"] = self.demand.distribution
        return Problem(**arguments)

    @cached_property
    def solution(self) -> Solution:
        return solve(self.problem)
