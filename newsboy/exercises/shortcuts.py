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
# An entry of a z-table serves for an order that is within one unit of it, or so many deviations.
_NEAR_IN_DEVIATIONS = 0.05
_ROUNDING_OF_SALES = 0.01
# Two profits that agree to this share look the same in print.
_TIE = 1e-7

# Its cause, and the number that it leads to.
Shortcut = tuple[str, float]


def shortcuts(exercise: Exercise, question: Question) -> Iterator[Shortcut]:
    if not question.measure:
        return
    problem, share = exercise.problem, _share_covered(exercise, question)
    if question.basis == "critical_ratio":
        for order in _earning_the_same(problem, question.order):
            cause = f"for an order of {number(order, 12)}, which does just as well"
            yield cause, question.at(problem, order)
    if problem.allowed_orders.has_step and problem.demand.discrete:
        return  # A table gives the order exactly, and there is nothing to round.
    unrounded = _order_covering(problem, share) if share else question.order
    yield from _by_z_table(
        problem, question, unrounded, bool(share) or question.basis == "fill_rate"
    )
    is_chance = question.measure == "target_probability" and 0 < question.answer < 1
    if is_chance and isinstance(problem.demand, Normal):
        for entry in _table_entries(-STANDARD.inv_cdf(question.answer)):
            yield f"by a z-table's entry for {number(entry)}", STANDARD.cdf(-entry)
    for whole in _whole_orders(problem, unrounded) if question.basis else []:
        yield f"for an order rounded to {whole:,}", question.at(problem, whole)
    if question.measure == "expected_profit":
        for order in _as_placed(problem, unrounded):
            yield "for sales rounded to whole units", _profit_of_whole_sales(problem, order)
    if share and not problem.demand.discrete:
        yield from _by_rounded_ratio(problem, question, share)


def _earning_the_same(problem: Problem, best: float) -> list[float]:
    """Where orders or demands come in steps, the one beside the best may tie with it."""
    allowed, objectives = problem.allowed_orders, problem.objectives
    orders = [best - allowed.step, best + allowed.step] if allowed.step else []
    if problem.demand.discrete:
        just_past = min(objectives.at(best).critical_ratio + _TIE, 1 - _TIE)
        orders.append(_order_covering(problem, just_past))
    profit = objectives.expected_profit
    return [
        order
        for order in map(float, map(allowed.round_to_nearest, orders))
        if order != best
        and allowed.is_within_limits(order)
        and math.isclose(profit(order), profit(best), rel_tol=_TIE)
    ]


def _profit_of_whole_sales(problem: Problem, order: float) -> float:
    """Textbooks often round them, which is sound only where they are many."""
    objectives = problem.objectives.at(order)
    sales = objectives.expected_units(order)[0]
    sales = round(sales) if abs(round(sales) - sales) <= _ROUNDING_OF_SALES * sales else sales
    leftover, shortfall = objectives.stock(order) - sales, objectives.average - sales
    return float(objectives.profit_from(order, sales, leftover, shortfall))


def _by_rounded_ratio(problem: Problem, question: Question, share: float) -> Iterator[Shortcut]:
    for rounded in (x for x in (round(share, 3), round(share, 2)) if 0 < x < 1 and x != share):
        cause, unrounded = (
            f"for a ratio rounded to {number(rounded)}",
            _order_covering(problem, rounded),
        )
        for order in _as_placed(problem, unrounded):
            yield cause, question.at(problem, order)
        for table, value in _by_z_table(problem, question, unrounded, finds_order=True):
            yield f"{cause}, and {table}", value


def _share_covered(exercise: Exercise, question: Question) -> float | None:
    """The share of demand whose quantile the order is, unless a limit or a break has moved it."""
    problem = exercise.problem
    ratio = problem.objectives.at(question.order).critical_ratio
    share = {"critical_ratio": ratio, "in_stock": exercise.in_stock}.get(question.basis)
    rounding = problem.allowed_orders.step or 1e-6
    if share and abs(_order_covering(problem, share) - question.order) < rounding:
        return share
    return None


def _order_covering(problem: Problem, share: float) -> float:
    return problem.objectives.order_for(problem.demand.percentile(share))


def _by_z_table(
    problem: Problem, question: Question, unrounded: float, finds_order: bool
) -> Iterator[Shortcut]:
    """The table gives L(z) and Φ(z) near the order. Where it `finds_order`, it moves that too."""
    demand, objectives = problem.demand, problem.objectives
    if not isinstance(demand, Normal):
        return
    for order in dict.fromkeys([unrounded, question.order]):
        z = (objectives.stock(order) - demand.mean) / demand.sd
        for entry in _table_entries(z):
            cause = f"by a z-table, which has {number(entry)} for z = {number(round(z, 4))}"
            looked_up = max(objectives.order_for(demand.mean + entry * demand.sd), 0.0)
            found = _as_placed(problem, looked_up) if finds_order and order == unrounded else []
            for placed in (question.order, *found):
                if abs(placed - looked_up) <= max(_NEAR_IN_DEVIATIONS * demand.sd, 1):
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
        for whole in (math.floor(quantity + 0.5), math.ceil(quantity))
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
