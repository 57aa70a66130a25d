"""The usual mistakes, each with the number that it leads to."""

import math
from collections.abc import Iterator
from dataclasses import replace

from newsboy.analysis.rules import fill_rate_order, in_stock_order
from newsboy.exercises.exercise import Exercise
from newsboy.exercises.parts import Question
from newsboy.problem import Problem
from newsboy.solution import Order
from newsboy.solver import solve

_SWAPPED = "You have swapped the two costs. The underage cost is that of a unit too few."
_MEAN = "That is for ordering the mean, which is best only where the two costs are equal."
_CONFUSED = (
    "You may have mixed up the fill rate and the in-stock probability. The first is a share of "
    "units, and the second a share of periods."
)
_OTHER_SERVICE = {"fill_rate": "in_stock_probability", "in_stock_probability": "fill_rate"}


def slips(exercise: Exercise, question: Question) -> Iterator[tuple[str, float]]:
    problem, key = exercise.problem, question.key
    objectives = problem.objectives
    swapped = {
        "underage_cost": objectives.overage,
        "overage_cost": objectives.underage,
        "critical_ratio": 1 - objectives.critical_ratio,
    }
    if key in swapped:
        yield _SWAPPED, swapped[key]
    if exercise.has_prices and problem.surplus_cost and problem.cost:
        yield from _without_salvage(problem, question)
    if other := _OTHER_SERVICE.get(question.measure):
        yield _CONFUSED, getattr(Order.of(problem, question.order), other)
    for slip, quantity in _mistaken_orders(exercise, question):
        yield slip, question.at(problem, quantity)


def _without_salvage(problem: Problem, question: Question) -> Iterator[tuple[str, float]]:
    left_out = "salvage value" if problem.surplus_cost < 0 else "cost of disposal"
    slip = f"You have left out the {left_out}."
    discounts = {q: cost for q, cost in (problem.discounts or {}).items() if cost} or None
    plain = replace(problem, surplus_cost=0, target=None, fill_rate_goal=None, discounts=discounts)
    costs = {
        "overage_cost": plain.objectives.overage,
        "critical_ratio": plain.objectives.critical_ratio,
    }
    if question.key in costs:
        yield slip, costs[question.key]
    if question.measure == "expected_profit":
        yield slip, plain.expected_profit(question.order)
    if question.basis == "critical_ratio":
        yield slip, question.at(plain, solve(plain).order.quantity)


def _mistaken_orders(exercise: Exercise, question: Question) -> Iterator[tuple[str, float]]:
    problem = exercise.problem
    ratio = min(max(problem.objectives.critical_ratio, 1e-9), 1 - 1e-9)
    if question.basis == "critical_ratio":
        yield _SWAPPED, in_stock_order(problem, 1 - ratio).quantity
        mean = max(problem.objectives.order_for(problem.demand.average), 0.0)
        whole = (math.floor(mean), math.ceil(mean)) if problem.allowed_orders.step == 1 else ()
        yield from ((_MEAN, order) for order in (mean, *whole))
        if not problem.demand.discrete:  # In a table, any wrong row might be that one by chance.
            yield _CONFUSED, fill_rate_order(problem, ratio).quantity
    elif question.basis == "in_stock" and exercise.in_stock:
        yield _CONFUSED, fill_rate_order(problem, exercise.in_stock).quantity
    elif question.basis == "fill_rate" and exercise.fill_rate:
        yield _CONFUSED, in_stock_order(problem, exercise.fill_rate).quantity
