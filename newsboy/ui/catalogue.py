"""The inputs and distributions that the pages offer. The sidebar and the link both read this."""

import math
from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, NamedTuple, TypeAlias

from newsboy import demand as demands
from newsboy.demand import Demand
from newsboy.formatting import nice_range, round_down
from newsboy.inputs import LARGEST
from newsboy.problem import Problem

# Values by their keys in the link.
Values: TypeAlias = Mapping[str, Any]


class Field(NamedTuple):
    label: str
    help: str


class Shape(NamedTuple):
    """A distribution. `around` gives plausible arguments for a demand of that average."""

    kind: type[Demand]
    label: str
    help: str
    around: Callable[[float], Values]

    @property
    def arguments(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.kind))  # type: ignore[arg-type]


FIELDS = {
    "price": Field("Price, R", "What a customer pays for one unit."),
    "cost": Field("Cost, C", "What you pay for each unit that you order."),
    "surplus_cost": Field(
        "Surplus cost, H",
        "The extra cost of each unit left over, such as disposal. If you can sell leftovers off "
        "for 3 each, enter −3.",
    ),
    "target": Field("Target profit, T", "The profit that you want to reach. 0 is break-even."),
    "shortage_cost": Field(
        "Shortage cost, S",
        "The cost of each unit of demand that you cannot serve, beyond the lost sale.",
    ),
    "fill_rate_goal": Field("Fill-rate goal", "The share of demand to serve: 0.95 is 95%."),
    "mean": Field("Mean demand", "The average demand in one period."),
    "sd": Field("Standard deviation", "How far demand typically lies from its mean."),
    "low": Field("Lowest demand", "Demand is never below this."),
    "mode": Field("Likeliest demand", "The peak of the triangle."),
    "high": Field("Highest demand", "Demand is never above this."),
}
MONEY = ("price", "cost", "surplus_cost", "target")
# The optional arguments, with the values at which they are left out of a link.
OPTIONS: Values = {
    "clip_negative": False,
    "weights": None,
    "shortage_cost": 0.0,
    "whole_units": False,
    "fill_rate_goal": None,
}


def _moments(mean: float) -> Values:
    return {"mean": mean, "sd": round_down(mean / 3, 2)}


def _limits(mean: float) -> Values:
    return {"low": mean / 2, "mode": mean, "high": float(f"{1.5 * mean:.12g}")}


def _counts(mean: float) -> Values:
    return {"mean": mean, "sd": round_down(max(mean / 3, 1.5 * mean**0.5), 2)}


def _table(mean: float) -> Values:
    values = (round(mean * step / 3, 0 if mean >= 3 else 6) for step in range(1, 6))
    return {"values": tuple(values), "weights": (0.1, 0.2, 0.4, 0.2, 0.1)}


SHAPES = {
    "uniform": Shape(
        demands.Uniform, "Uniform", "Any demand between two limits, all equally likely.", _limits
    ),
    "exponential": Shape(
        demands.Exponential, "Exponential", "Mostly small, now and then very large.", _moments
    ),
    "normal": Shape(demands.Normal, "Normal", "The bell curve of the textbooks.", _moments),
    "lognormal": Shape(
        demands.Lognormal, "Lognormal", "Never negative, with a long tail of hits.", _moments
    ),
    "gamma": Shape(demands.Gamma, "Gamma", "Never negative, and leaning to the right.", _moments),
    "triangular": Shape(
        demands.Triangular, "Triangular", "A lowest, a likeliest and a highest guess.", _limits
    ),
    "poisson": Shape(demands.Poisson, "Poisson", "A count of independent customers.", _counts),
    "negative_binomial": Shape(
        demands.NegativeBinomial,
        "Negative binomial",
        "A count that varies more than Poisson.",
        _counts,
    ),
    "empirical": Shape(
        demands.Empirical, "Table of values", "Your own demands and their probabilities.", _table
    ),
}
KEY_OF = {shape.kind: key for key, shape in SHAPES.items()}


def problem_keys(demand: str) -> tuple[str, ...]:
    """The keys that state a problem with this distribution, in the link's order."""
    options = ("shortage_cost", "whole_units", "fill_rate_goal")
    return (*MONEY, "demand", *SHAPES[demand].arguments, *options)


def problem_values(values: Values) -> dict[str, Any]:
    return {key: values[key] for key in problem_keys(values["demand"])}


def build_demand(values: Values) -> Demand:
    shape = SHAPES[values["demand"]]
    return shape.kind(**{name: values[name] for name in shape.arguments})


def build_problem(values: Values, demand: Demand | None = None) -> Problem:
    arguments = {field.name: values[field.name] for field in fields(Problem)}
    arguments["demand"] = demand or build_demand(values)
    return Problem(**arguments)


def describe_demand(demand: Demand) -> dict[str, Any]:
    """The inverse of `build_demand`. A history becomes its distinct values, with their counts."""
    key = KEY_OF[type(demand)]
    if isinstance(demand, demands.Empirical) and demand.weights is None:
        counts = (demand.shares * demand.values.size).round().astype(int)
        return {
            "demand": key,
            "values": tuple(demand.points.tolist()),
            "weights": tuple(counts.tolist()),
        }
    return {"demand": key} | {name: getattr(demand, name) for name in SHAPES[key].arguments}


def slider_range(key: str, values: Values, average: float) -> tuple[float, float, float]:
    """The ends and the step of a slider that suits the problem's scale and holds its value."""
    value, steps = _capped(values[key] or 0.0), 120
    money = _capped(max(abs(values["price"]), abs(values["cost"]))) or 1.0
    if key == "target":
        reach = abs(_capped((values["price"] - values["cost"]) * average)) or money
        low, high, steps = -reach / 4, 1.5 * reach, 350
    elif key == "surplus_cost":
        low, high = -abs(_capped(values["cost"])), 1.5 * money
    elif key in ("price", "cost", "shortage_cost"):
        low, high = 0.0, 2.5 * money
    elif key == "fill_rate_goal":
        low, high, steps = 0.5, 1.0, 100
    elif key in ("low", "mode", "high"):
        width = abs(_capped(values["high"] - values["low"])) or average
        low, high = (
            max(_capped(values["low"]) - 2 * width, 0.0),
            abs(_capped(values["high"])) + 2 * width,
        )
    else:
        size = abs(value) or average
        narrow = key == "mean" and "sd" in SHAPES[values["demand"]].arguments and values["sd"] > 0
        reach = min(2 * size, 20 * values["sd"]) if narrow else 2 * size
        low, high = max(size - reach, 0.0), size + reach
    if not low <= value <= high:
        low, high = min(low, 1.5 * value, value / 1.5), max(high, 1.5 * value, value / 1.5)
    low, high, step = nice_range(*nice_range(low, high, 12)[:2], steps)
    if low == 0 < value and key in ("mean", "sd"):
        low = min(step, value)  # Zero would be no demand at all.
    return min(low, value), max(high, value), step


def _capped(value: float) -> float:
    return math.copysign(min(abs(value), 1000 * LARGEST), value)
