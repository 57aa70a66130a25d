"""Sound ways to a slightly different number: a z-table, or rounding on the way."""

import math
from collections.abc import Iterator

from newsboy.demand import Normal
from newsboy.exercises.exercise import Exercise
from newsboy.exercises.parts import Question
from newsboy.exercises.working.demand import STANDARD
from newsboy.formatting import number
from newsboy.problem import Problem

# A whole number passes as a rounding only if it is within this share.
WHOLE_ROUNDING = 0.05
# An entry of a z-table serves for an order that is within this many deviations of it.
_NEAR_IN_DEVIATIONS = 0.05

# Its cause, and the number that it leads to.
Shortcut = tuple[str, float]


def shortcuts(exercise: Exercise, question: Question) -> Iterator[Shortcut]:
    if not question.measure:
        return
    problem, share = exercise.problem, _share_covered(exercise, question)
    unrounded = _order_covering(problem, share) if share else question.order
    if isinstance(problem.demand, Normal):
        if share or question.basis == "fill_rate" or question.measure != "quantity":
            yield from _by_z_table(problem, problem.demand, question, unrounded)
        if question.measure == "target_probability" and 0 < question.answer < 1:
            for entry in _table_entries(-STANDARD.inv_cdf(question.answer)):
                yield f"by a z-table's entry for {number(entry)}", STANDARD.cdf(-entry)
    if problem.allowed_orders.has_step and problem.demand.discrete:
        return  # A table gives the order exactly, and there is nothing to round.
    for whole in _whole_orders(problem, unrounded) if question.basis else []:
        yield f"for an order rounded to {whole:,}", question.at(problem, whole)
    if share and not problem.demand.discrete:
        for rounded in (x for x in (round(share, 3), round(share, 2)) if 0 < x < 1 and x != share):
            for order in _as_placed(problem, _order_covering(problem, rounded)):
                yield f"for a ratio rounded to {number(rounded)}", question.at(problem, order)


def _share_covered(exercise: Exercise, question: Question) -> float | None:
    """The share of demand whose quantile the order is, unless a limit or a pack has moved it."""
    problem = exercise.problem
    ratio = problem.objectives.at(question.order).critical_ratio
    share = {"critical_ratio": ratio, "in_stock": exercise.in_stock}.get(question.basis)
    rounding = 1 if problem.allowed_orders.step == 1 else 1e-6
    if share and abs(_order_covering(problem, share) - question.order) < rounding:
        return share
    return None


def _order_covering(problem: Problem, share: float) -> float:
    return problem.objectives.order_for(problem.demand.percentile(share))


def _by_z_table(
    problem: Problem, demand: Normal, question: Question, unrounded: float
) -> Iterator[Shortcut]:
    objectives = problem.objectives
    for order in dict.fromkeys([unrounded, question.order]):
        z = (objectives.stock(order) - demand.mean) / demand.sd
        for entry in _table_entries(z):
            cause = f"by a z-table, which has {number(entry)} for z = {number(round(z, 4))}"
            looked_up = max(objectives.order_for(demand.mean + entry * demand.sd), 0.0)
            is_chosen = question.basis and order == unrounded
            for placed in (question.order, *(_as_placed(problem, looked_up) if is_chosen else [])):
                if abs(placed - looked_up) <= _NEAR_IN_DEVIATIONS * demand.sd:
                    yield cause, question.at(problem, placed)
                    yield cause, _with_shortfall_of(problem, question, placed, looked_up)


def _table_entries(z: float) -> list[float]:
    """The nearest, the next one up, and the three decimals that books give for common levels."""
    return [round(z, 2), math.ceil(z * 100 - 1e-9) / 100, round(z, 3)]


def _as_placed(problem: Problem, quantity: float) -> list[float]:
    allowed = problem.allowed_orders
    is_allowed = not allowed.has_step and allowed.is_within_limits(quantity)
    return [*([quantity] if is_allowed else []), *_whole_orders(problem, quantity)]


def _whole_orders(problem: Problem, quantity: float) -> list[int]:
    """The nearest whole order and the next one up, where the problem allows them."""
    allowed = problem.allowed_orders
    if allowed.step not in (None, 1):
        return []
    return [
        whole
        for whole in (round(quantity), math.ceil(quantity))
        if abs(whole - quantity) <= WHOLE_ROUNDING * quantity and allowed.is_within_limits(whole)
    ]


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
    return by_measure.get(question.measure, question.at(problem, looked_up))
