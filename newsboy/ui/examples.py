"""Problems that load with one click."""

from typing import NamedTuple

from newsboy.ui.catalogue import OPTIONS, Values, problem_values


class Example(NamedTuple):
    values: Values
    story: str


def _example(story: str, demand: str, whole_units: bool = False, **numbers: float) -> Example:
    values = {"demand": demand, "whole_units": whole_units} | {
        k: float(n) for k, n in numbers.items()
    }
    return Example(problem_values({**OPTIONS, **values}), story)


def _from_paper(story: str, demand: str, **numbers: float) -> Example:
    return _example(story, demand, False, price=20, cost=10, surplus_cost=15, **numbers)


PAPER = {
    "Uniform": _from_paper(
        "The paper's first example: demand is uniform from 10 to 20, and the target is 150.",
        "uniform",
        target=150,
        low=10,
        high=20,
    ),
    "T = 25": _from_paper(
        "The paper's second example: demand is exponential with mean 15, and the target is 25.",
        "exponential",
        target=25,
        mean=15,
    ),
    "T = 50": _from_paper(
        "The paper's third example: demand is exponential with mean 15, and the target is 50.",
        "exponential",
        target=50,
        mean=15,
    ),
}
STORIES = {
    "Bakery": _example(
        "A made-up bakery: a loaf costs 1.40 and sells for 4.50, or for 0.30 the next day. "
        "The day's rent and wages take 100.",
        "negative_binomial",
        whole_units=True,
        price=4.5,
        cost=1.4,
        surplus_cost=-0.3,
        target=100,
        mean=60,
        sd=24,
    ),
    "Fashion": _example(
        "A made-up fashion buy: a coat costs 45 and sells for 120, or for 25 at the outlet. "
        "The buyer has promised 60,000 for the season.",
        "lognormal",
        whole_units=True,
        price=120,
        cost=45,
        surplus_cost=-25,
        target=60_000,
        mean=2000,
        sd=1100,
    ),
    "Spare parts": _example(
        "A made-up last buy of spares: a pump costs 300 and sells for 900, and each one missing "
        "costs a penalty of 100. The contract must earn 1,000.",
        "negative_binomial",
        whole_units=True,
        price=900,
        cost=300,
        surplus_cost=0,
        target=1000,
        shortage_cost=100,
        mean=8,
        sd=4,
    ),
}
FIRST_VISIT = PAPER["T = 25"].values


def story_of(values: Values) -> str | None:
    stated = problem_values(values)
    return next((e.story for e in (PAPER | STORIES).values() if e.values == stated), None)
