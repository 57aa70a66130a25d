"""The ranges of numbers that are right, each with the reason why it is not the exact value."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np

from newsboy.common.formatting import number
from newsboy.model.objectives import MEASURES
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking.merit import (
    Merit,
    chance_jumps,
    merit_behind,
    score_range,
    table_errors,
)
from newsboy.teaching.exercises.marking.methods import Method, methods
from newsboy.teaching.exercises.marking.rounding import (
    Range,
    carried_error,
    nearest,
    roundings,
    without_covered,
)
from newsboy.teaching.exercises.question import Question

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


def as_printed(problem: Problem, question: Question) -> str:
    if question.is_order:
        return order_text(problem.objectives, question.answer)
    return number(question.answer, max(6, len(f"{question.answer:.0f}") + 2))


def accepted_ranges(exercise: Exercise, question: Question) -> list[Range]:
    """In the order in which their reasons are tried."""
    printed = as_printed(exercise.problem, question)
    return [
        Range(low, high, f"Right, {cause}. The exact value is {printed}." if cause else "Right.")
        for low, high, cause in without_covered(_with_causes(exercise, question))
    ]


def accepted_spans(exercise: Exercise, question: Question) -> list[Range]:
    """The same numbers in the fewest ranges, from the lowest up, and with no reasons."""
    spans: list[Range] = []
    for low, high, _ in sorted(_with_causes(exercise, question, is_brief=True)):
        if spans and low <= spans[-1].high:
            spans[-1] = Range(spans[-1].low, max(high, spans[-1].high), "")
        else:
            spans.append(Range(low, high, ""))
    return spans


def _with_causes(exercise: Exercise, question: Question, is_brief: bool = False) -> list[Range]:
    """A brief list leaves out ranges that would only give a more precise cause."""
    problem, answer, merit = exercise.problem, question.answer, merit_behind(exercise, question)
    printed = float(as_printed(problem, question).replace(",", "").replace("−", "-"))
    exact = Range.around(answer, "", 1e-6 * abs(answer) + 1e-9)
    if question.is_order:
        exact = _passing(merit, answer, exact)
    results = list(_orders(merit) if question.is_order else _measures(merit, question))
    if is_brief:
        results = list({(x.value, *(y[:2] for y in x.nearby)): x for x in results}.values())
    rounded = [
        Range.around(x, cause or "as rounded")
        for cause, value, (near, *_) in results
        for margin in [min(value - near.low, near.high - value) if is_brief else 0.0]
        for x in roundings(problem, question, value, margin)
        if not question.is_order or x == value or merit.passes(x)
    ]
    nearby = [each for result in results for each in result.nearby]
    ties = _ties(merit) if question.is_order else []
    # A tie is the plainest reason, but a fractional order ties with its own roundings too.
    others = [*ties, *rounded] if problem.allowed_orders.has_step else [*rounded, *nearby, *ties]
    return list(dict.fromkeys([exact, Range.around(printed, ""), *others, *nearby]))


def _orders(merit: Merit) -> Iterator[_Result]:
    margin = carried_error(merit.exercise.problem, "quantity", merit.order)
    for cause, order, _ in methods(merit, asks_for_order=True):
        nearby = Range.around(order, cause or _ON_THE_WAY, margin)
        yield _Result(cause, order, [_passing(merit, order, nearby)])


def _passing(merit: Merit, order: float, nearby: Range) -> Range:
    """The range around an order, cut off at any cliff or limit."""
    if merit.exercise.problem.allowed_orders.has_step:
        return Range.around(order, nearby.text)
    low, high = (merit.last_passing(order, end) for end in (nearby.low, nearby.high))
    return Range(low, high, nearby.text)


@lru_cache(maxsize=8)
def _ties(merit: Merit) -> list[Range]:
    losses = {"as that order does just as well": merit.tie, _AS_A_TABLE: merit.table_error}
    return [
        Range(*ends, cause)
        for cause, loss in losses.items()
        if loss
        for ends in merit.stretches_within(loss)
    ]


def _measures(merit: Merit, question: Question) -> Iterator[_Result]:
    """Whoever goes on from an order that was marked right is right too."""
    problem = merit.exercise.problem

    def with_carried_error(cause: str, value: float) -> _Result:
        margin = max(carried_error(problem, question.measure, value), question.margin)
        return _Result(cause, value, [Range.around(value, cause or _ON_THE_WAY, margin)])

    if not question.measure:
        yield with_carried_error("", question.answer)
        return
    score_at = cache(partial(_score, merit.exercise, question.measure))

    def results(method: Method) -> list[_Result]:
        cause, order, read = method
        if question.is_score:
            value, carried, *by_table = score_at(order)
            nearby = Range(*carried, cause or _ON_THE_WAY)
            return [_Result(cause, value[0], [nearby, *(Range(*x, _AS_A_TABLE) for x in by_table)])]
        found = (cause, question.at(read, order)), *_from_other_sales(read, question, order)
        return [with_carried_error(*each) for each in found]

    for method in _with_rounded_orders(merit):
        if question.measure != "probability" or not chance_jumps(
            problem, merit.order, method.order
        ):
            yield from results(method)
    for low, high, _ in _ties(merit):
        cause = "for an order that does just as well"
        peak = np.clip(merit.exercise.solution.best_profit.quantity, low, high)
        tied = problem.allowed_orders.round_to_nearest(np.linspace(low, high, _TIES_TRIED))
        tied = np.append(tied, peak)
        found = [results(Method(cause, order, problem))[0] for order in np.unique(tied).tolist()]
        yield from found
        values = [result.value for result in found]
        yield _Result(cause, values[0], [Range(min(values), max(values), cause)])


def _score(exercise: Exercise, score: str, order: float) -> list[tuple[float, float]]:
    """Its two ends if the values behind it are exact, are rounded, or are from a z-table."""
    problem, by_table = exercise.problem, table_errors(exercise)
    values = problem.objectives.values(order)
    rounded = {aim: carried_error(problem, MEASURES[aim], x) for aim, x in values.items()}
    errors = [{}, rounded]
    if by_table:
        errors.append({aim: error + rounded[aim] for aim, error in by_table.items()})
    return [score_range(exercise, score, values, each) for each in errors]


@lru_cache(maxsize=8)
def _with_rounded_orders(merit: Merit) -> list[Method]:
    problem, found = merit.exercise.problem, list(methods(merit, asks_for_order=False))
    if merit.basis == "own":  # It was given, and not found.
        return found
    as_order, passes = Question("", "", merit.order, measure="quantity"), cache(merit.passes)
    return found + [
        Method(cause or f"for an order rounded to {number(x, 12)}", x, read)
        for cause, order, read in found
        for x in dict.fromkeys(roundings(problem, as_order, order, margin=0.001))
        if x != order and x in (*nearest(order, 2), round(x, 1)) and passes(x)
    ]


def _from_other_sales(
    problem: Problem, question: Question, order: float
) -> Iterator[tuple[str, float]]:
    """Profit or cost from sales that are not quite the formula's."""
    if question.measure not in ("expected_profit", "expected_mismatch_cost"):
        return
    objectives, piece = problem.objectives, problem.objectives.at(order)
    stock, exact = objectives.stock(order), objectives.units_on_the_shelf(order)[0]

    def total(sales: float) -> float:
        leftover, shortfall = stock - sales, objectives.average - sales
        if question.measure == "expected_profit":
            return float(piece.from_units(order, sales, leftover, shortfall))
        return float(piece.mismatch_cost_from(leftover, shortfall))

    if not stock:
        yield "for a shelf that sells nothing", total(0)
    yield from (("for sales rounded to two decimals", total(x)) for x in nearest(exact, 2))
    if math.isclose(whole := total(round(exact)), question.answer, rel_tol=_FROM_WHOLE_SALES):
        yield "for sales rounded to whole units", whole
