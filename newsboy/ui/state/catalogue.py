"""The inputs and distributions that the pages offer. The sidebar and the link both read this."""

from collections.abc import Callable
from dataclasses import fields
from typing import NamedTuple, TypeAlias

from newsboy import demand as demands
from newsboy.demand import Demand
from newsboy.formatting import round_down

# What a demand takes, by its keys in the link.
Arguments: TypeAlias = dict[str, float | tuple[float, ...]]


class Field(NamedTuple):
    label: str
    help: str


class Shape(NamedTuple):
    """A distribution. `around` gives plausible arguments for a demand of that average."""

    kind: type[Demand]
    label: str
    help: str
    around: Callable[[float], Arguments]

    @property
    def arguments(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.kind))


FIELDS = {
    "price": Field("Price, R", "What a customer pays for one unit."),
    "cost": Field("Cost, C", "What you pay for each unit that you order."),
    "surplus_cost": Field(
        "Surplus cost, H",
        "The extra cost of each unit left over, such as disposal. If leftovers bring money back, "
        "choose Salvage above.",
    ),
    "salvage_value": Field("Salvage value, v", "What each unit left over brings back."),
    "underage_cost": Field("Underage cost", "What each unit too few costs you."),
    "overage_cost": Field("Overage cost", "What each unit too many costs you."),
    "target": Field("Target profit, T", "The profit that you want to reach. 0 is break-even."),
    "shortage_cost": Field(
        "Shortage cost, S",
        "The cost of each unit of demand that you cannot serve, beyond the lost sale.",
    ),
    "fill_rate_goal": Field(
        "Fill-rate goal",
        "The share of demand to serve: 0.95 is 95%. For the chance of not running out, use the "
        "in-stock rule on Explore.",
    ),
    "profit_weight": Field(
        "Weight on profit", "How the compromise leans. At 0.5 all aims count alike."
    ),
    "min_order": Field(
        "Smallest order", "The least that you may order, such as a supplier's minimum."
    ),
    "max_order": Field("Largest order", "The most that you may order, such as your shelf space."),
    "mean": Field("Mean demand", "The average demand in one period."),
    "sd": Field("Standard deviation", "How far demand typically lies from its mean."),
    "low": Field("Lowest demand", "Demand is never below this."),
    "mode": Field("Likeliest demand", "The peak of the triangle."),
    "high": Field("Highest demand", "Demand is never above this."),
}
# The ways to state the costs, each with its keys.
COSTS = {
    "surplus": ("price", "cost", "surplus_cost"),
    "salvage": ("price", "cost", "salvage_value"),
    "mismatch": ("underage_cost", "overage_cost"),
}


def _moments(mean: float) -> Arguments:
    return {"mean": mean, "sd": round_down(mean / 3, 2)}


def _limits(mean: float) -> Arguments:
    return {"low": mean / 2, "mode": mean, "high": float(f"{1.5 * mean:.12g}")}


def _counts(mean: float) -> Arguments:
    return {"mean": mean, "sd": round_down(max(mean / 3, 1.5 * mean**0.5), 2)}


def _table(mean: float) -> Arguments:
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
