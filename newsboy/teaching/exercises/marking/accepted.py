"""The ranges of numbers that are right, each with the reason why it is not the exact value."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from newsboy.common.formatting import number
from newsboy.model.objectives import MEASURES, Aim
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking.merit import Merit, chance_jumps, score_range, table_errors
from newsboy.teaching.exercises.marking.methods import Method, methods
from newsboy.teaching.exercises.marking.rounding import (
    Range,
    carried_error,
    nearest,
    roundings,
    without_covered,
)
from newsboy.teaching.exercises.parts import Question

_ON_THE_WAY = "with some rounding on the way"
_AS_A_TABLE = "as near as a z-table comes"
# So many of the orders that tie show what a later question may come to.
_TIES_TRIED = 9
# Books round sales to whole units, which is sound where it moves profit by at most this share.
_FROM_WHOLE_SALES = 0.005


class _Result(NamedTuple):
    """What one method gives, and the ranges to which rounding on the way can move that."""

    cause: str
    value: float
    nearby: list[Range]


def accepted_ranges(exercise: Exercise, question: Question) -> list[Range]:
    problem, answer, merit = exercise.problem, question.answer, Merit.behind(exercise, question)
    printed = number(answer, max(6, len(f"{answer:.0f}") + 2))
    exact = Range.around(answer, "", 1e-6 * abs(answer) + 1e-9)
    if question.is_order:
        printed, exact = order_text(problem.objectives, answer), _passing(merit, answer, exact)
    as_printed = Range.around(float(printed.replace(",", "").replace("−", "-")), "")

    results = list(_orders(merit) if question.is_order else _measures(merit))
    rounded = [
        Range.around(x, cause or "as rounded")
        for cause, value, _ in results
        for x in roundings(problem, question, value)
        if not question.is_order or x == value or merit.passes(x)
    ]
    nearby = [each for result in results for each in result.nearby]
    ties = _ties(merit) if question.is_order else []
    # A tie is the plainest reason, but a fractional order ties with its own roundings too.
    others = [*ties, *rounded] if problem.allowed_orders.has_step else [*rounded, *nearby, *ties]
    ranges = without_covered(dict.fromkeys([exact, as_printed, *others, *nearby]))
    return [
        Range(low, high, f"Right, {cause}. The exact value is {printed}." if cause else "Right.")
        for low, high, cause in ranges
    ]


def _orders(merit: Merit) -> Iterator[_Result]:
    margin = carried_error(merit.exercise.problem, "quantity", merit.question.order)
    for cause, order, _ in methods(merit):
        nearby = Range.around(order, cause or _ON_THE_WAY, margin)
        yield _Result(cause, order, [_passing(merit, order, nearby)])


def _passing(merit: Merit, order: float, nearby: Range) -> Range:
    """The range around an order, cut off at any cliff or limit."""
    if merit.exercise.problem.allowed_orders.has_step:
        return Range.around(order, nearby.text)
    low, high = (merit.last_passing(order, end) for end in (nearby.low, nearby.high))
    return Range(low, high, nearby.text)


def _ties(merit: Merit) -> list[Range]:
    losses = {"as that order does just as well": merit.tie, _AS_A_TABLE: merit.table_error}
    return [
        Range(*ends, cause)
        for cause, loss in losses.items()
        if loss
        for ends in merit.stretches_within(loss)
    ]


def _measures(merit: Merit) -> Iterator[_Result]:
    """Whoever goes on from an order that was marked right is right too."""
    problem, question = merit.exercise.problem, merit.question
    if not question.measure:
        yield _with_carried_error(merit, "", question.answer)
        return
    by_table = table_errors(merit.exercise) if question.is_score else {}

    def results(method: Method) -> list[_Result]:
        if question.is_score:
            return [_score(merit, method, by_table)]
        value = method.cause, question.at(method.problem, method.order)
        others = _from_other_sales(method.problem, question, method.order)
        return [_with_carried_error(merit, *each) for each in (value, *others)]

    for method in _with_rounded_orders(merit):
        yield from results(method)
    for low, high, _ in _ties(merit):
        cause = "for an order that does just as well"
        tied = problem.allowed_orders.round_to_nearest(np.linspace(low, high, _TIES_TRIED))
        found = [results(Method(cause, order, problem))[0] for order in np.unique(tied).tolist()]
        yield from found
        values = [result.value for result in found]
        yield _Result(cause, values[0], [Range(min(values), max(values), cause)])


def _with_carried_error(merit: Merit, cause: str, value: float) -> _Result:
    margin = carried_error(merit.exercise.problem, merit.question.measure, value)
    return _Result(cause, value, [Range.around(value, cause or _ON_THE_WAY, margin)])


def _score(merit: Merit, method: Method, by_table: dict[Aim, float]) -> _Result:
    """A score combines several values, so its range follows from the errors of those."""
    problem, (cause, order, _) = merit.exercise.problem, method
    scores_with = partial(score_range, merit.exercise, merit.question.measure, order)
    values = problem.objectives.values(order)
    errors = {aim: carried_error(problem, MEASURES[aim], x) for aim, x in values.items()}
    nearby = [Range(*scores_with(errors), cause or _ON_THE_WAY)]
    if by_table:
        errors = {aim: error + errors[aim] for aim, error in by_table.items()}
        nearby.append(Range(*scores_with(errors), _AS_A_TABLE))
    return _Result(cause, scores_with({})[0], nearby)


def _with_rounded_orders(merit: Merit) -> list[Method]:
    problem, question = merit.exercise.problem, merit.question
    found, as_order = list(methods(merit)), question._replace(measure="quantity", is_share=False)
    if question.basis == "own":  # It was given, and not found.
        return found
    found += [
        Method(cause or f"for an order rounded to {number(x, 12)}", x, read)
        for cause, order, read in found
        for x in dict.fromkeys(roundings(problem, as_order, order))
        if x != order and x in (*nearest(order, 2), round(x, 1)) and merit.passes(x)
    ]
    if question.measure == "probability":
        return [x for x in found if not chance_jumps(problem, question.order, x.order)]
    return found


def _from_other_sales(
    problem: Problem, question: Question, order: float
) -> Iterator[tuple[str, float]]:
    """Profit or cost from sales that are not quite the formula's."""
    objectives, piece = problem.objectives, problem.objectives.at(order)
    stock, exact = objectives.stock(order), objectives.units_on_the_shelf(order)[0]

    def total(sales: float) -> float:
        leftover, shortfall = stock - sales, objectives.average - sales
        if question.measure == "expected_profit":
            return float(piece.from_units(order, sales, leftover, shortfall))
        return float(piece.mismatch_cost_from(leftover, shortfall))

    if question.measure not in ("expected_profit", "expected_mismatch_cost"):
        return
    if not stock:
        yield "for a shelf that sells nothing", total(0)
    yield from (("for sales rounded to two decimals", total(x)) for x in nearest(exact, 2))
    if math.isclose(whole := total(round(exact)), question.answer, rel_tol=_FROM_WHOLE_SALES):
        yield "for sales rounded to whole units", whole
