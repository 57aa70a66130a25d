"""The usual mistakes, each with the numbers that it leads to."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

from newsboy.analysis.rules import fill_rate_order
from newsboy.model.problem import Problem
from newsboy.model.solver import find_optima
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking.merit import loses_discount, merit_behind
from newsboy.teaching.exercises.marking.rounding import Range, roundings, spread, without_covered
from newsboy.teaching.exercises.question import Question, Slip

# A slip is often worked with a z-table, whose rounding comes on top. These are shares of the value
# and, for an order, of demand's spread.
_MARGIN, _ORDERS_MARGIN = 0.003, 0.01


_SWAPPED = Slip("swapped the two costs", "The underage cost is that of a unit too few.")
_MEAN = Slip("ordered the mean", "The best order is found from the critical ratio.")
_MIXED_UP = Slip(
    "mixed up the fill rate and the in-stock probability",
    "The first is a share of units, and the second a share of periods.",
)
_OTHER_SERVICE = {"fill_rate": "in_stock_probability", "in_stock_probability": "fill_rate"}


def slip_ranges(exercise: Exercise, question: Question) -> list[Range]:
    problem, found = exercise.problem, []
    for slip, value in _slips(exercise, question):
        # A slip that leads to the answer explains no other number, and nor does one that gives 0.
        if value and not math.isclose(value, question.answer):
            margin = _ORDERS_MARGIN * spread(problem) if question.is_order else _MARGIN * abs(value)
            rounded = (Range.around(x, "") for x in roundings(problem, question, value, margin))
            found += [
                (slip, x) for x in without_covered([Range.around(value, "", margin), *rounded])
            ]
    where_two_fit = [
        Range(max(a.low, b.low), min(a.high, b.high), f"You may have {one.deed}, or {other.deed}.")
        for (one, a), (other, b) in combinations(found, 2)
        if one != other and a.low <= b.high and b.low <= a.high
    ]
    # Among a few possible orders, a guess would hit that of a slip too.
    are_few = problem.demand.discrete or problem.pack_size
    # And a later result could be off for many other reasons.
    is_sure = not question.measure or (question.is_order and not are_few)
    verb = "have" if is_sure else "may have"
    alone = [x._replace(text=f"You {verb} {slip.deed}. {slip.hint}") for slip, x in found]
    return without_covered([*_badly_rounded(exercise, question), *where_two_fit, *alone])


def _badly_rounded(exercise: Exercise, question: Question) -> Iterator[Range]:
    """From the answer to each rounding of it that does clearly worse."""
    if not question.is_order:
        return
    problem, best, merit = exercise.problem, question.answer, merit_behind(exercise, question)
    allowed, objectives = problem.allowed_orders, problem.objectives
    tried = roundings(problem, question, best)
    if question.basis in ("safest", "compromise") and (step := allowed.step):
        just_below = float(allowed.round_to_nearest(best - step))
        tried += [] if objectives.large_enough(just_below) else [just_below]
    # With a shortage cost, the chance can drop on both sides of the answer.
    cure = "Round the other way." if any(map(merit.passes, tried)) else "Enter it as a fraction."
    for order in sorted(tried, key=lambda x: abs(x - best)):
        if merit.passes(order) or not allowed.allows(order):
            continue
        text = "That is rounded so far that it does clearly worse. Keep more digits."
        if merit.crosses_cliff(order):
            text = f"That order {_over_the_cliff(problem, question, order)}. {cure}"
        low, high = sorted((order, best))
        yield Range.around(order, text) if allowed.step else Range(low, high, text)


def _over_the_cliff(problem: Problem, question: Question, order: float) -> str:
    if question.basis == "in_stock":
        return "is just below a possible demand, so it runs out too often"
    if loses_discount(problem, question.answer, order):
        return "is just too small for the discount"
    if not problem.objectives.large_enough(order):
        return "is just too small to earn the target, even if it sells out"
    return "is just past a point at which the chance of the target drops"


def _slips(exercise: Exercise, question: Question) -> Iterator[tuple[Slip, float]]:
    yield from question.slips
    if question.formula:
        return
    problem, objectives = exercise.problem, exercise.problem.objectives
    swapped = {
        "underage_cost": problem.profit.overage,
        "overage_cost": problem.profit.underage,
        "critical_ratio": 1 - problem.profit.critical_ratio,
    }
    if question.key in swapped:
        yield _SWAPPED, swapped[question.key]
    if question.is_score:
        return
    if exercise.has_prices and problem.surplus_cost and problem.cost:
        yield from _without_salvage(problem, question)
    if (other := _OTHER_SERVICE.get(question.measure)) and not problem.profit.has_second_order:
        yield _MIXED_UP, question._replace(measure=other).at(problem, question.order)
    for slip, stock in _mistaken_stocks(exercise, question):
        if objectives.order_for(stock) > 0:  # Any number of mistakes lead to ordering nothing.
            yield from ((slip, question.at(problem, x)) for x in _orders_for(problem, stock))


def _without_salvage(problem: Problem, question: Question) -> Iterator[tuple[Slip, float]]:
    left_out = "salvage value" if problem.surplus_cost < 0 else "cost of disposal"
    slip = Slip(f"left out the {left_out}", "It counts for each unit that is left over.")
    plain = _with_worthless_leftovers(problem)
    costs = {
        "overage_cost": plain.profit.overage,
        "critical_ratio": plain.profit.critical_ratio,
    }
    if question.key in costs:
        yield slip, costs[question.key]
    if question.measure == "expected_profit":
        yield slip, plain.expected_profit(question.order)
    if question.basis == "best":
        yield slip, question.at(plain, float(find_optima(plain).order))


@lru_cache(maxsize=2)
def _with_worthless_leftovers(problem: Problem) -> Problem:
    discounts = {q: cost for q, cost in (problem.discounts or {}).items() if cost} or None
    return replace(problem.for_profit_alone(), surplus_cost=0, discounts=discounts)


def _mistaken_stocks(exercise: Exercise, question: Question) -> Iterator[tuple[Slip, float]]:
    """Only those that differ from the right stock."""
    problem, demand = exercise.problem, exercise.problem.demand
    unrestricted = Problem.from_mismatch_costs(1, 1, demand)
    if question.basis == "best":
        ratio = min(max(problem.objectives.at(question.order).critical_ratio, 1e-9), 1 - 1e-9)
        stocks = {_SWAPPED: demand.percentile(1 - ratio), _MEAN: demand.average}
        if exercise.fill_rate or problem.fill_rate_goal:  # Only then is a fill rate mentioned.
            stocks[_MIXED_UP] = fill_rate_order(unrestricted, ratio).quantity
        right = demand.percentile(ratio)
        yield from ((slip, x) for slip, x in stocks.items() if not math.isclose(x, right))
    elif question.basis == "in_stock" and exercise.in_stock:
        yield _MIXED_UP, fill_rate_order(unrestricted, exercise.in_stock).quantity
    elif question.basis == "fill_rate" and exercise.fill_rate:
        yield _MIXED_UP, demand.percentile(exercise.fill_rate)


def _orders_for(problem: Problem, stock: float) -> set[float]:
    """As it is, and as it would be rounded."""
    allowed, order = problem.allowed_orders, max(problem.objectives.order_for(stock), 0.0)
    rounded = [allowed.round_to_nearest(order)]
    if allowed.step == 1:
        rounded = [math.floor(order), math.ceil(order)]
    return {order, *(float(allowed.clip(each)) for each in rounded)}
