"""Marking: from a question to the ranges of numbers that are right, and those that show a slip.

A number is right if a careful student can get it from the statement alone. An order must also do
about as well as the best one.

methods     the sound ways to an order, such as a `z_table` or a rounded ratio
merit       which orders do as well as the answer, and which do clearly worse
rounding    how a result may be rounded, and how far rounding on the way moves it
accepted    the ranges that follow from those three
slips       the ranges of the usual mistakes
"""

from typing import NamedTuple

from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking.accepted import accepted_ranges
from newsboy.teaching.exercises.marking.rounding import Range
from newsboy.teaching.exercises.marking.slips import slip_ranges
from newsboy.teaching.exercises.question import Question


class Ranges(NamedTuple):
    """A number gets the text of the first range that holds it. No slip's text tells the answer."""

    accepted: list[Range]
    slips: list[Range]


class Verdict(NamedTuple):
    is_right: bool
    text: str


def ranges_of(exercise: Exercise, question: Question) -> Ranges:
    exercise = question.about or exercise
    return Ranges(accepted_ranges(exercise, question), slip_ranges(exercise, question))


def mark(exercise: Exercise, question: Question, given: float) -> Verdict:
    """A share may also be given as a percentage. An order must be one that the problem allows."""
    if question.is_share and given > 1:
        given /= 100
    ranges, allowed = (
        ranges_of(exercise, question),
        (question.about or exercise).problem.allowed_orders,
    )
    is_allowed = not question.is_order or allowed.allows(given)
    for each in ranges.accepted if is_allowed else ():
        if each.holds(given):
            return Verdict(True, each.text)
    for each in ranges.slips:
        if each.holds(given):
            return Verdict(False, f"Not yet. {each.text}")
    if not is_allowed:
        cure = " Round it to one that it does." if allowed.is_within_limits(given) else ""
        return Verdict(False, f"Not yet. The problem does not allow that order.{cure}")
    return Verdict(False, f"Not yet. That is too {'high' if given > question.answer else 'low'}.")
