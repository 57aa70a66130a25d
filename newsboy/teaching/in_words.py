"""A problem in words, for every page that states one. The text is plain.

Each input's sentence is in its declaration, in model/inputs.py.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from newsboy.common.formatting import amount, discounts_text, in_full
from newsboy.model import demand as demands
from newsboy.model.inputs import ARGUMENTS, INPUTS, Input, Unit, split_ends
from newsboy.model.problem import Problem
from newsboy.teaching.story import PLACEHOLDERS, keys_in, tell

_LARGEST_DENOMINATOR = 10**6
_FAMILIES = {
    demands.Uniform: "uniform",
    demands.Triangular: "triangular",
    demands.Exponential: "exponential",
    demands.Normal: "normal",
    demands.Lognormal: "lognormal",
    demands.Gamma: "gamma",
    demands.Poisson: "Poisson",
    demands.Binomial: "binomial",
    demands.NegativeBinomial: "negative binomial",
}


class Words(NamedTuple):
    """A problem's paragraphs, of which any may be empty.

    The `story` has a line for each of its own. The others state what it does not, and the `costs`
    include the rules for ordering.
    """

    story: str
    costs: str
    demand: str
    goals: str

    def __str__(self) -> str:
        return " ".join(" ".join(self).split())


def in_words(
    problem: Problem, has_prices: bool = True, story: str = "", most_values: int = 8
) -> Words:
    """Without prices it states the two mismatch costs. A longer table is only summed up."""
    texts = placeholders(problem, has_prices)
    told, mentioned = tell(story, texts)
    if "salvage_value" in mentioned:
        mentioned.add("surplus_cost")
    cost_form, values = "surplus" if has_prices else "mismatch", _values(problem)
    stated = [
        declared
        for declared in INPUTS.values()
        if cost_form in declared.cost_forms
        and values.get(declared.key) not in (None, declared.default)
        and not mentioned >= {declared.key, *keys_in(str(declared.sentence))}
    ]

    def paragraph(is_goal: bool) -> str:
        sentences = (
            declared.sentence for declared in stated if _is_about_aims(declared) == is_goal
        )
        filled = (x.format(**texts) if isinstance(x, str) else x(problem) for x in sentences)
        return " ".join(filter(None, filled))

    demand = _rest_of_demand(problem.demand, mentioned, most_values)
    return Words(told, paragraph(False), demand, paragraph(True))


def placeholders(problem: Problem, has_prices: bool) -> dict[str, str]:
    """The text that each of a story's placeholders stands for, if the problem has one."""
    values, demand = _values(problem), problem.demand
    if not has_prices:
        values = {key: x for key, x in values.items() if "mismatch" in INPUTS[key].cost_forms}
    else:
        values["salvage_value"] = 0 - problem.surplus_cost
    values |= {key: getattr(demand, key) for key in demand.numbers}
    texts = {
        key: _text_of(INPUTS[key], value)
        for key, value in values.items()
        if key in PLACEHOLDERS and value is not None
    }
    texts.setdefault("mean", amount(demand.average))
    texts.setdefault("sd", amount(demand.deviation))
    if family := _FAMILIES.get(type(demand)):
        texts["demand"] = family
    return texts


def is_about_sales(problem: Problem, has_prices: bool, story: str) -> bool:
    """A story without prices may count anything, such as no-shows, so nothing in it is sold."""
    return has_prices or not tell(story, placeholders(problem, has_prices)).text


def in_short(demand: demands.Demand, periods: str) -> str:
    """Demand, for whoever need not calculate with it."""
    if isinstance(demand, demands.Empirical) and demand.points.size > 2:
        lowest, highest = demand.points[[0, -1]]
        has_every_whole_number = lowest % 1 == 0 and (np.diff(demand.points) == 1).all()
        if has_every_whole_number and np.ptp(demand.shares) == 0:
            return (
                f"Demand is any whole number from {amount(lowest)} to {amount(highest)}, all "
                f"equally likely, and averages {amount(demand.average)}."
            )
    return (
        f"Demand averages {amount(demand.average)}, and in 8 {periods} out of 10 it is between "
        f"{amount(demand.percentile(0.1))} and {amount(demand.percentile(0.9))}."
    )


def as_percent(share: float) -> str:
    return f"{in_full(100 * share)}%"


def _is_about_aims(declared: Input) -> bool:
    return declared.is_goal or declared.needs_rival_aims


def _values(problem: Problem) -> dict[str, Any]:
    values = {declared.key: getattr(problem, declared.key) for declared in ARGUMENTS}
    two_costs = {"underage_cost": problem.profit.underage, "overage_cost": problem.profit.overage}
    return split_ends(values) | two_costs


def _text_of(declared: Input, value: Any) -> str:
    if declared.unit is Unit.PAIRS:
        return discounts_text(value)
    if declared.unit is Unit.SHARE:
        return as_percent(value)
    return in_full(value)


def _rest_of_demand(demand: demands.Demand, mentioned: set[str], most_values: int) -> str:
    clipping = " A negative demand counts as zero." if vars(demand).get("clip_negative") else ""
    family = _FAMILIES.get(type(demand))
    if not (family and mentioned.issuperset(demand.numbers)):
        return _demand(demand, most_values) + clipping
    return (("" if "demand" in mentioned else f"Demand is {family}.") + clipping).strip()


def _demand(demand: demands.Demand, most_values: int) -> str:
    match demand:
        case demands.Uniform(low, high):
            return f"Demand is uniform from {in_full(low)} to {in_full(high)}."
        case demands.Triangular(low, mode, high):
            ends = f"from {in_full(low)} to {in_full(high)}"
            return f"Demand is triangular {ends}, and is most likely {in_full(mode)}."
        case demands.Exponential(mean) | demands.Poisson(mean):
            return f"Demand is {_FAMILIES[type(demand)]}, with mean {in_full(mean)}."
        case demands.Binomial(trials, probability):
            each = f"each with a probability of {as_percent(probability)}"
            return f"Demand is binomial, with {in_full(trials)} trials, {each}."
        case demands.Empirical() if demand.points.size > most_values:
            return in_short(demand, "periods")
        case demands.Empirical():
            return _table(demand)
    if family := _FAMILIES.get(type(demand)):
        centre, spread = (in_full(vars(demand)[key]) for key in ("mean", "sd"))
        return f"Demand is {family}, with mean {centre} and standard deviation {spread}."
    return f"Demand follows {demand}."


def _table(demand: demands.Empirical) -> str:
    values, shares = demand.points, demand.shares
    ends = f"from {in_full(values[0])} to {in_full(values[-1])}"
    gaps, are_alike = np.diff(values), np.ptp(shares) == 0
    if values.size > 5 and are_alike and np.ptp(gaps) == 0:
        return f"Demand runs {ends} in steps of {in_full(gaps[0])}, all equally likely."
    if are_alike and values.size > 1:
        return f"Demand is one of these, all equally likely: {'; '.join(map(in_full, values))}."
    texts = zip(values, _exact_shares(shares.tolist()), strict=True)
    pairs = (f"{in_full(x)} ({share})" for x, share in texts)
    return f"Demand is one of these, with its probability in brackets: {'; '.join(pairs)}."


def _exact_shares(shares: list[float]) -> list[str]:
    """Rounded ones could break a tie.

    >>> _exact_shares([0.25, 0.75]), _exact_shares([7 / 30, 3 / 30, 20 / 30])
    (['0.25', '0.75'], ['7/30', '3/30', '20/30'])
    """
    fractions = [Fraction(share).limit_denominator(_LARGEST_DENOMINATOR) for share in shares]
    whole = math.lcm(*(fraction.denominator for fraction in fractions))
    are_exact = np.allclose(np.array(fractions, float), shares, rtol=1e-13, atol=0)
    if not are_exact or whole > _LARGEST_DENOMINATOR or _LARGEST_DENOMINATOR % whole == 0:
        return list(map(in_full, shares))
    return [f"{fraction * whole}/{whole}" for fraction in fractions]
