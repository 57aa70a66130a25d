"""An exercise in words, with every number that solving it takes. The text is plain."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from newsboy.common.formatting import listed, number, step_name
from newsboy.model import demand as demands
from newsboy.model.memberships import Memberships
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.exercise import Exercise

MOST_VALUES_STATED = 1000
_LARGEST_DENOMINATOR = 10**6
_WITH_MEAN_AND_DEVIATION = {
    demands.Normal: "normal",
    demands.Lognormal: "lognormal",
    demands.Gamma: "gamma",
    demands.NegativeBinomial: "negative binomial",
}


def statement(exercise: Exercise) -> list[str]:
    """Its paragraphs."""
    problem = exercise.problem
    opening = "You order a product once, before its demand is known."
    paragraphs = [
        [opening, *_costs(exercise), *_supply(problem)],
        [_demand(problem.demand)],
        _aims(problem),
        _scoring(exercise),
    ]
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def in_full(value: float) -> str:
    return number(value, 12)


def as_percent(share: float) -> str:
    return f"{in_full(100 * share)}%"


def _costs(exercise: Exercise) -> list[str]:
    problem = exercise.problem
    if not exercise.has_prices:
        under, over = map(in_full, (problem.objectives.underage, problem.objectives.overage))
        return [f"Each unit too few costs {under}, and each unit too many {over}."]
    if not (problem.has_prices or problem.shortage_cost):  # Its fixed cost calls for profit.
        return [
            *_costs(replace(exercise, cost_form="mismatch")),
            f"To work with profit, count that as a price of {in_full(problem.price)}, a cost of 0 "
            f"and {in_full(problem.surplus_cost)} for disposal.",
        ]
    leftover = "is worth nothing"
    if problem.surplus_cost > 0:
        leftover = f"costs a further {in_full(problem.surplus_cost)} to dispose of"
    elif problem.surplus_cost < 0:
        leftover = f"has a salvage value of {in_full(-problem.surplus_cost)}"
    sentences = [
        f"It sells for {in_full(problem.price)} and costs {in_full(problem.cost)}.",
        f"Each unit left over {leftover}.",
    ]
    if problem.shortage_cost:
        sentences.append(f"Each unit short costs a penalty of {in_full(problem.shortage_cost)}.")
    return sentences


def _supply(problem: Problem) -> list[str]:
    sentences = []
    if problem.discounts:
        pairs = (f"{in_full(c)} from {in_full(q)} units" for q, c in problem.discounts.items())
        sentences.append(f"Every unit of a larger order costs less: {listed(pairs)}.")
    if problem.fixed_cost:
        sentences.append(f"Placing an order costs {in_full(problem.fixed_cost)}.")
    if problem.starting_stock:
        stock = in_full(problem.starting_stock)
        sentences.append(f"You have {stock} on hand, already paid for: their cost does not count.")
    if problem.second_order_cost is not None:
        cost = in_full(problem.second_order_cost)
        fee = ", with no fixed cost" if problem.fixed_cost else ""
        sentences.append(f"If you run out, a second order fills the gap at {cost} a unit{fee}.")
    if step := problem.allowed_orders.step:
        sentences.append(f"Orders come in {step_name(step)}.")
    if problem.min_order:
        sentences.append(f"You must order at least {in_full(problem.min_order)}.")
    if problem.max_order is not None:
        sentences.append(f"You may order at most {in_full(problem.max_order)}.")
    return sentences


def _demand(demand: demands.Demand) -> str:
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
    if values.size > MOST_VALUES_STATED:
        return f"Demand takes {values.size:,} values {ends}, which are too many to list."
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


def _aims(problem: Problem) -> list[str]:
    aims = []
    if problem.target is not None:
        aims.append(f"the best chance of earning at least {in_full(problem.target)}")
    if problem.fill_rate_goal:
        aims.append(f"a fill rate of {as_percent(problem.fill_rate_goal)}")
    return [f"Besides the highest expected profit, you want {listed(aims)}."] if aims else []


def _scoring(exercise: Exercise) -> list[str]:
    """How the compromise is defined. It does not tell whether there is one."""
    problem, memberships = exercise.problem, exercise.solution.memberships
    if exercise.solution.has_one_aim:
        return []
    placed = " above 0" if problem.fixed_cost and not problem.starting_stock else ""
    beyond = ", even one beyond the limits" if problem.is_limited else ""
    goal = ", or for the fill rate its goal" if problem.fill_rate_goal else ""
    sentences = [
        "An aim's membership is (value − worst) / (best − worst), kept between 0 and 1.",
        f"Its best is the most that any order{placed} gives it{beyond}{goal}.",
        *_worst_values(problem, memberships),
    ]
    if any(membership.flat for membership in memberships.by_aim.values()):
        sentences.append("If the worst is as good as the best, reaching the best scores 1, else 0.")
        sentences += ["A chance of 0 always scores 0."] if problem.target is not None else []
    if (weight := problem.profit_weight) != 0.5:
        sentences.append(
            f"Then raise profit's membership to the power {in_full(2 * weight)}, and any other to "
            f"the power {in_full(2 - 2 * weight)}."
        )
    sentences.append(
        f"The compromise is the order{placed} whose lowest membership is highest or, if that is "
        "always 0, the best-profit order."
    )
    if problem.target is not None and not problem.allowed_orders.has_step:
        sentences.append("Round an order to the side that keeps its chance of the target.")
    return sentences


def _worst_values(problem: Problem, memberships: Memberships) -> list[str]:
    lowest = 0.0 if problem.scale == "zero" else memberships.lowest
    at_lowest = f"that of ordering {in_full(lowest)}"
    worst = {
        "profit": f"the lower of 0 and {at_lowest}",
        "probability": "0",
        "fill_rate": at_lowest,
    }
    if not (lowest or problem.objectives.expected_profit(0.0)):
        worst["profit"] = "0"
    if problem.scale == "range" and memberships.highest < math.inf:
        highest = in_full(memberships.highest)
        worst["profit"] = f"the lower of those of ordering {in_full(lowest)} and {highest}"
        worst["probability"] = f"that of ordering {highest}"
    if problem.demand.support[0] < 0 and not problem.objectives.stock(lowest):
        # The tail of the bell curve takes these below what an empty shelf really gives.
        worst |= {aim: number(round(x.worst, 6)) for aim, x in memberships.by_aim.items()}
    names = {"profit": "expected profit", "probability": "chance", "fill_rate": "fill rate"}
    return [f"The worst {names[aim]} is {worst[aim]}." for aim in memberships.by_aim]
