"""A problem in words, for every page that states one. The text is plain.

Each input's sentence is in its declaration, in model/inputs.py.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from newsboy.common.formatting import amount, discounts_text, in_full
from newsboy.model import demand as demands
from newsboy.model.inputs import ARGUMENTS, INPUTS, Input, Unit
from newsboy.model.problem import Problem

_LARGEST_DENOMINATOR = 10**6
_WITH_MEAN_AND_DEVIATION = {
    demands.Normal: "normal",
    demands.Lognormal: "lognormal",
    demands.Gamma: "gamma",
    demands.NegativeBinomial: "negative binomial",
}


class Words(NamedTuple):
    """A problem's paragraphs. The `costs` include the rules for ordering. `goals` may be empty."""

    costs: str
    demand: str
    goals: str


def in_words(problem: Problem, has_prices: bool = True, most_values: int = 8) -> Words:
    """Without prices it states the two mismatch costs. A longer table is only summed up."""
    values = {declared.key: getattr(problem, declared.key) for declared in ARGUMENTS}
    values |= {"underage_cost": problem.profit.underage, "overage_cost": problem.profit.overage}
    cost_form = "surplus" if has_prices else "mismatch"
    stated = [
        declared
        for declared in INPUTS.values()
        if cost_form in declared.cost_forms
        and values.get(declared.key) not in (None, declared.default)
    ]
    texts = {declared.key: _text_of(declared, values[declared.key]) for declared in stated}

    def paragraph(is_goal: bool) -> str:
        sentences = (declared.sentence for declared in stated if declared.is_goal == is_goal)
        filled = (x.format(**texts) if isinstance(x, str) else x(problem) for x in sentences)
        return " ".join(filter(None, filled))

    return Words(paragraph(False), _demand(problem.demand, most_values), paragraph(True))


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


def _text_of(declared: Input, value: Any) -> str:
    if declared.unit is Unit.PAIRS:
        return discounts_text(value)
    if declared.unit is Unit.SHARE:
        return as_percent(value)
    return in_full(value) if declared.is_number else str(value)


def _demand(demand: demands.Demand, most_values: int) -> str:
    match demand:
        case demands.Uniform(low, high):
            return f"Demand is uniform from {in_full(low)} to {in_full(high)}."
        case demands.Triangular(low, mode, high):
            ends = f"from {in_full(low)} to {in_full(high)}"
            return f"Demand is triangular {ends}, and is most likely {in_full(mode)}."
        case demands.Exponential(mean):
            return f"Demand is exponential, with mean {in_full(mean)}."
        case demands.Poisson(mean):
            return f"Demand is Poisson, with mean {in_full(mean)}."
        case demands.Empirical() if demand.points.size > most_values:
            return in_short(demand, "periods")
        case demands.Empirical():
            return _table(demand)
    if name := _WITH_MEAN_AND_DEVIATION.get(type(demand)):
        given = vars(demand)
        spread = f"mean {in_full(given['mean'])} and standard deviation {in_full(given['sd'])}"
        clipping = " A negative demand counts as zero." if given.get("clip_negative") else ""
        return f"Demand is {name}, with {spread}.{clipping}"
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
