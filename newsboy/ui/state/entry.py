"""The problem as it was entered, which need not be a valid one."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, fields, replace
from functools import cached_property
from typing import Any, Self, cast

from newsboy.demand import Demand, Empirical
from newsboy.figures.style import COST, PROFIT, Money
from newsboy.inputs import InputError
from newsboy.objectives import decimal_sum
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve
from newsboy.ui.state.catalogue import COSTS, FIELDS, KEY_OF, SHAPES, Shape

_HELD_AS = {
    "salvage_value": ("surplus_cost", -1),
    "underage_cost": ("price", 1),
    "overage_cost": ("surplus_cost", 1),
}
_ABOUT_PROFIT = ("target", "shortage_cost", "fill_rate_goal", "scale", "profit_weight")
_BUILDERS: dict[str, Callable[..., Problem]] = {
    "surplus": Problem,
    "salvage": Problem.with_salvage,
    "mismatch": Problem.from_mismatch_costs,
}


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
    """The arguments of a `Problem`. Building or solving it may raise `InputError`.

    `costs` is the form in which they were stated. With mismatch costs alone, the underage cost is
    held as the price of a unit that costs nothing, and nothing about profit can be asked.
    """

    price: float
    cost: float
    surplus_cost: float
    target: float | None
    demand: DemandEntry
    shortage_cost: float = 0.0
    whole_units: bool = False
    fill_rate_goal: float | None = None
    scale: str = "range"
    profit_weight: float = 0.5
    min_order: float = 0.0
    max_order: float | None = None
    costs: str = "surplus"

    @classmethod
    def taking(cls, costs: str, offered: Mapping[str, Any]) -> Self:
        """The inverse of `stated`."""
        entry = cls(
            0.0, 0.0, 0.0, None, DemandEntry.taking(offered["demand"], offered), costs=costs
        )
        for key in entry.stated.keys() & offered.keys() - {"demand", *entry.demand.arguments}:
            entry = entry.changed(key, offered[key])
        return entry

    @cached_property
    def stated(self) -> dict[str, Any]:
        """Every value by its key in the link, in the link's order."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        values |= {key: sign * values[name] + 0.0 for key, (name, sign) in _HELD_AS.items()}
        values |= self.demand.arguments | {"demand": self.demand.kind}
        keys = (*COSTS[self.costs], "target", "demand", *self.demand.arguments, *OPTIONS)
        hidden = _ABOUT_PROFIT if self.money is COST else ()
        return {key: values[key] for key in keys if key not in hidden}

    @property
    def numbers(self) -> list[str]:
        """The keys of the numbers that are in use."""
        return [k for k, x in self.stated.items() if k in FIELDS and x != OPTIONS.get(k)]

    @property
    def money(self) -> Money:
        return COST if self.costs == "mismatch" else PROFIT

    @property
    def has_rival_aims(self) -> bool:
        return self.target is not None or self.fill_rate_goal is not None

    def restated(self, costs: str) -> Self:
        """The same costs of too few and too many, in another form."""
        if costs != "mismatch":
            return replace(self, costs=costs)
        under = decimal_sum(decimal_sum(self.price, -self.cost), self.shortage_cost)
        dropped = {key: OPTIONS.get(key) for key in _ABOUT_PROFIT}
        over = decimal_sum(self.cost, self.surplus_cost)
        return replace(
            self, price=under, cost=0.0, surplus_cost=over, costs=costs, **cast(Any, dropped)
        )

    def changed(self, key: str, value: Any) -> Self:
        if key in self.demand.shape.arguments:
            return replace(self, demand=replace(self.demand, **{key: value}))
        if key in _HELD_AS:
            key, value = _HELD_AS[key][0], _HELD_AS[key][1] * value + 0.0
        return replace(self, **{key: value})

    @cached_property
    def problem(self) -> Problem:
        own = {key: x for key, x in self.stated.items() if key not in self.demand.arguments}
        own["demand"] = self.demand.distribution
        return _BUILDERS[self.costs](**own)

    @cached_property
    def solution(self) -> Solution:
        return solve(self.problem)

    @cached_property
    def fault(self) -> str | None:
        """Why it cannot be solved."""
        try:
            _ = self.solution
        except InputError as error:
            return str(error)
        return None


# The optional arguments, with the values at which a link leaves them out.
OPTIONS = {
    f.name: f.default for f in fields(Entry) if f.default is not MISSING and f.name != "costs"
}
