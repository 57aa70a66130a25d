"""What to tell a student about their number. A wrong one never brings out the right one."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from newsboy.analysis.rules import fill_rate_order, in_stock_order
from newsboy.demand import Normal
from newsboy.exercises.exercise import Exercise
from newsboy.exercises.parts import Question
from newsboy.exercises.working.demand import STANDARD
from newsboy.formatting import number
from newsboy.problem import Problem
from newsboy.solution import Order
from newsboy.solver import solve

# Rounding in earlier steps, such as L(z) to four decimals, moves a result by up to this share.
_CARRIED_ROUNDING = 0.001
# A whole number passes as a rounding only if it is within this share.
_WHOLE_ROUNDING = 0.05
_SWAPPED = "You have swapped the two costs. The underage cost is that of a unit too few."
_MEAN = "That is for ordering the mean, which is best only where the two costs are equal."
_CONFUSED = (
    "You have mixed up the fill rate and the in-stock probability. The first is a share of units, "
    "and the second a share of periods."
)
_OTHER_SERVICE = {"fill_rate": "in_stock_probability", "in_stock_probability": "fill_rate"}


class Verdict(NamedTuple):
    is_right: bool
    text: str


def mark(exercise: Exercise, question: Question, given: float) -> Verdict:
    """A share may also be given as a percentage."""
    if question.is_share and given > 1:
        given /= 100
    problem, answer = exercise.problem, question.answer
    exact = f"The exact value is {number(answer, max(6, len(f'{answer:.0f}') + 2))}."
    if _rounds_to(problem, question, answer, given):
        is_exact = math.isclose(given, answer, rel_tol=1e-6, abs_tol=1e-9)
        return Verdict(True, "Right." if is_exact else f"Right, as rounded. {exact}")
    for cause, value in _shortcuts(exercise, question):
        if _is_near(problem, question, value, given):
            return Verdict(True, f"Right, {cause}. {exact}")
    if _is_near(problem, question, answer, given):
        return Verdict(True, f"Right, with some rounding on the way. {exact}")
    for slip, value in _slips(exercise, question):
        if _rounds_to(problem, question, value, given) or math.isclose(value, given, rel_tol=0.003):
            return Verdict(False, f"Not yet. {slip}")
    if _must_be_exact(problem, question) and not problem.allowed_orders.is_on_step(given):
        return Verdict(False, "Not yet. The problem does not allow that order.")
    return Verdict(False, f"Not yet. That is too {'high' if given > answer else 'low'}.")


def _must_be_exact(problem: Problem, question: Question) -> bool:
    return question.measure == "quantity" and bool(problem.allowed_orders.has_step)


def _rounds_to(problem: Problem, question: Question, value: float, given: float) -> bool:
    """To two decimals or more, to three digits, or to a whole number that is not far off."""
    roundings = [value]
    if not _must_be_exact(problem, question):
        roundings += [round(value, decimals) for decimals in range(2, 9) if round(value, decimals)]
        roundings.append(float(f"{value:.3g}"))
        coarse = [] if question.is_share else [round(value, 1), round(value)]
        coarse += [math.ceil(value)] if question.measure == "quantity" else []
        roundings += [x for x in coarse if abs(x - value) <= _WHOLE_ROUNDING * abs(value)]
    return any(math.isclose(x, given, rel_tol=1e-9, abs_tol=1e-9) for x in roundings)


def _is_near(problem: Problem, question: Question, value: float, given: float) -> bool:
    if _rounds_to(problem, question, value, given):
        return True
    if question.measure == "quantity":  # A share of a large order could span all of its demand.
        spread = problem.demand.percentile(0.75) - problem.demand.percentile(0.25)
        is_near = abs(value - given) <= _CARRIED_ROUNDING * spread
        return is_near and not _must_be_exact(problem, question)
    return math.isclose(value, given, rel_tol=_CARRIED_ROUNDING)


def _shortcuts(exercise: Exercise, question: Question) -> Iterator[tuple[str, float]]:
    """Sound ways to a slightly different number, each with its cause."""
    problem, order = exercise.problem, question.order
    objectives, demand, allowed = problem.objectives, problem.demand, problem.allowed_orders
    if not question.measure:
        return
    # The share of demand that a quantile covers. A limit or a discount may have moved the order.
    share = {
        "critical_ratio": objectives.at(order).critical_ratio,
        "in_stock": exercise.in_stock,
    }.get(question.basis)
    unrounded = objectives.order_for(demand.percentile(share)) if share else order
    is_quantile = bool(share) and abs(unrounded - order) < (allowed.step or 1e-6)
    is_from_z = is_quantile or question.basis == "fill_rate" or question.measure != "quantity"
    if isinstance(demand, Normal) and is_from_z:
        z = (objectives.stock(unrounded if is_quantile else order) - demand.mean) / demand.sd
        for entry in _table_entries(z):
            cause = f"by a z-table, which has {number(entry)} for z = {number(round(z, 4))}"
            looked_up = max(objectives.order_for(demand.mean + entry * demand.sd), 0.0)
            for placed in _as_placed(problem, looked_up) if question.basis else []:
                yield cause, _measure(problem, question, placed)
            for placed in (order, round(looked_up), math.ceil(looked_up)):
                yield cause, _with_shortfall_of(problem, question, placed, looked_up)
    if (
        isinstance(demand, Normal)
        and question.measure == "target_probability"
        and 0 < question.answer < 1
    ):
        for entry in _table_entries(-STANDARD.inv_cdf(question.answer)):
            yield f"by a z-table's entry for {number(entry)}", STANDARD.cdf(-entry)
    if share and is_quantile and not demand.discrete:
        for rounded in (x for x in (round(share, 3), round(share, 2)) if 0 < x < 1 and x != share):
            placed = in_stock_order(problem, rounded).quantity
            yield f"for a ratio rounded to {number(rounded)}", _measure(problem, question, placed)
    if question.basis and question.measure != "quantity":
        for whole in (round(order), math.ceil(order)):
            if abs(whole - order) <= _WHOLE_ROUNDING * order:
                yield f"for an order rounded to {whole:,}", _measure(problem, question, whole)


def _table_entries(z: float) -> list[float]:
    """The nearest, the next one up, and the three decimals that books give for common levels."""
    return [round(z, 2), math.ceil(z * 100 - 1e-9) / 100, round(z, 3)]


def _as_placed(problem: Problem, quantity: float) -> list[float]:
    allowed = problem.allowed_orders
    if allowed.step == 1:
        return [round(quantity), math.ceil(quantity)]
    return [] if allowed.has_step else [quantity, round(quantity), math.ceil(quantity)]


def _measure(problem: Problem, question: Question, quantity: float) -> float:
    return getattr(Order.of(problem, quantity), question.measure)


def _with_shortfall_of(
    problem: Problem, question: Question, order: float, looked_up: float
) -> float:
    """The measure of an order, for which L(z) or Φ(z) was read at a neighbouring one."""
    objectives = problem.objectives.at(question.order)
    sales, _, shortfall = objectives.expected_units(looked_up)
    leftover = objectives.stock(order) - sales
    by_measure = {
        "quantity": question.answer,
        "target_probability": question.answer,
        "expected_leftover": leftover,
        "expected_profit": objectives.profit_from(order, sales, leftover, shortfall),
        "expected_mismatch_cost": objectives.mismatch_cost_from(leftover, shortfall),
    }
    return by_measure.get(question.measure, _measure(problem, question, looked_up))


def _slips(exercise: Exercise, question: Question) -> Iterator[tuple[str, float]]:
    """The usual mistakes, each with the number that it leads to."""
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
        yield slip, _measure(problem, question, quantity)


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
        yield slip, _measure(plain, question, solve(plain).order.quantity)


def _mistaken_orders(exercise: Exercise, question: Question) -> Iterator[tuple[str, float]]:
    problem = exercise.problem
    ratio = min(max(problem.objectives.critical_ratio, 1e-9), 1 - 1e-9)
    if question.basis == "critical_ratio":
        yield _SWAPPED, in_stock_order(problem, 1 - ratio).quantity
        yield _MEAN, max(problem.objectives.order_for(problem.demand.average), 0.0)
        yield _CONFUSED, fill_rate_order(problem, ratio).quantity
    elif question.basis == "in_stock" and exercise.in_stock:
        yield _CONFUSED, fill_rate_order(problem, exercise.in_stock).quantity
    elif question.basis == "fill_rate" and exercise.fill_rate:
        yield _CONFUSED, in_stock_order(problem, exercise.fill_rate).quantity
