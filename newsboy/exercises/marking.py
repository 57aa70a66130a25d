"""What to tell a student about their number. A wrong one never brings out the right one."""

import math
from typing import NamedTuple

from newsboy.demand import Normal
from newsboy.exercises.exercise import Exercise
from newsboy.exercises.parts import Question
from newsboy.exercises.shortcuts import WHOLE_ROUNDING, shortcuts
from newsboy.exercises.slips import slips
from newsboy.formatting import number
from newsboy.problem import Problem

# Rounding in earlier steps, such as L(z) to four decimals, moves a result by up to this share.
_CARRIED_ROUNDING = 0.001
# A score combines several entries of a z-table, whose rounding moves it by up to this much.
_TABLE_IN_SCORE = 0.005
# A slip is often worked with a z-table, whose rounding comes on top. These are shares of the value
# and, for an order, of demand's spread.
_SLIP, _ORDERS_SLIP = 0.003, 0.01


class Verdict(NamedTuple):
    is_right: bool
    text: str


def mark(exercise: Exercise, question: Question, given: float) -> Verdict:
    """A share may also be given as a percentage."""
    if question.is_share and given > 1:
        given /= 100
    problem, answer = exercise.problem, question.answer
    digits = max(6, len(f"{answer:.0f}") + 2)
    exact = f"The exact value is {number(answer, digits)}."
    if _rounds_to(problem, question, answer, given):
        is_exact = math.isclose(given, answer, rel_tol=1e-6, abs_tol=1e-9)
        is_exact |= number(given, digits) == number(answer, digits)
        return Verdict(True, "Right." if is_exact else f"Right, as rounded. {exact}")
    for cause, value in shortcuts(exercise, question):
        if _is_near(problem, question, value, given):
            return Verdict(True, f"Right, {cause}. {exact}")
    if _is_near(problem, question, answer, given):
        return Verdict(True, f"Right, with some rounding on the way. {exact}")
    is_score = question.key == "alpha" or question.key.endswith("_membership")
    if is_score and isinstance(problem.demand, Normal) and abs(given - answer) <= _TABLE_IN_SCORE:
        return Verdict(True, f"Right, as near as a z-table comes. {exact}")
    for slip, value in sorted(slips(exercise, question), key=lambda pair: abs(pair[1] - given)):
        if _explains(problem, question, value, given):
            return Verdict(False, f"Not yet. {slip}")
    allowed = problem.allowed_orders
    is_allowed = allowed.is_on_step(given) and allowed.is_within_limits(given)
    if question.measure == "quantity" and not is_allowed:
        cure = " Round it to one that it does." if allowed.is_within_limits(given) else ""
        return Verdict(False, f"Not yet. The problem does not allow that order.{cure}")
    return Verdict(False, f"Not yet. That is too {'high' if given > answer else 'low'}.")


def _explains(problem: Problem, question: Question, value: float, given: float) -> bool:
    """Whether a slip that leads to `value` does. One that leads to the answer explains nothing."""
    is_order = question.measure == "quantity"
    margin = _ORDERS_SLIP * _spread(problem) if is_order else _SLIP * abs(value)
    is_close = abs(value - given) <= margin
    is_same = is_close or _rounds_to(problem, question, value, given)
    return is_same and not math.isclose(value, question.answer, rel_tol=_CARRIED_ROUNDING)


def _must_be_exact(problem: Problem, question: Question) -> bool:
    return question.measure == "quantity" and bool(problem.allowed_orders.has_step)


def _rounds_to(problem: Problem, question: Question, value: float, given: float) -> bool:
    """To two decimals or more, to three digits, or to a whole number that is not far off."""
    roundings = [value]
    if not _must_be_exact(problem, question):
        roundings += [round(value, decimals) for decimals in range(2, 9) if round(value, decimals)]
        # Four decimals may be all zeros, as they are at the far end of a z-table.
        roundings.append(round(value, 4))
        three_digits = float(f"{value:.3g}")
        is_close = abs(three_digits - value) <= WHOLE_ROUNDING * _spread(problem)
        if is_close or question.measure != "quantity":
            roundings.append(three_digits)
        # The two costs are plain sums, and a whole number may be one with a term left out.
        coarse = (
            [] if question.is_share or not question.measure else [round(value, 1), round(value)]
        )
        coarse += [math.ceil(value)] if question.measure == "quantity" else []
        roundings += [x for x in coarse if abs(x - value) <= WHOLE_ROUNDING * abs(value)]
    return any(math.isclose(x, given, rel_tol=1e-9, abs_tol=1e-9) for x in roundings)


def _is_near(problem: Problem, question: Question, value: float, given: float) -> bool:
    if _rounds_to(problem, question, value, given):
        return True
    if question.measure == "quantity":
        is_near = abs(value - given) <= _CARRIED_ROUNDING * _spread(problem)
        return is_near and not _must_be_exact(problem, question)
    return math.isclose(value, given, rel_tol=_CARRIED_ROUNDING)


def _spread(problem: Problem) -> float:
    """Orders are compared on this scale, as a share of a large one could span all of its demand."""
    return problem.demand.interquartile_range
