"""What the files that are marked elsewhere share: their text as HTML, and their right answers."""

import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import lru_cache
from html import escape
from typing import TypeAlias

import numpy as np
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking.accepted import accepted_spans
from newsboy.teaching.exercises.marking.merit import merit_behind
from newsboy.teaching.exercises.marking.slips import slip_ranges
from newsboy.teaching.exercises.question import Question
from newsboy.teaching.exercises.statement import statement

Span: TypeAlias = tuple[float, float]
# A longer run of equally good orders is one range, with the numbers between its steps.
_MOST_ORDERS_LISTED = 30
# As a share of the answer.
_WIDEST_GAP = 0.01
# Both systems typeset what stands between these marks, or between two pairs of dollar signs.
_MARKDOWN = (
    MarkdownIt("commonmark")
    .enable("table")
    .use(dollarmath_plugin, renderer=lambda formula, _: rf"\({escape(formula)}\)")
)


def how_to_answer(exercise: Exercise) -> str:
    orders = " An order must be one that is allowed."
    return (
        "Round to two decimals, or to four if the number is below 1. Give a share or a chance as a "
        "fraction: 0.25, and not 25%." + (orders if exercise.problem.allowed_orders.step else "")
    )


def statement_html(exercise: Exercise) -> str:
    return "".join(f"<p>{plain(x)}</p>" for x in [*statement(exercise), how_to_answer(exercise)])


def plain(text: str) -> str:
    """HTML in which no system finds a blank, a formula, a link or a smiley.

    Each character that could begin one is a reference, in an element of its own.
    """
    special = r"[$\\{}\[\]@]|:(?=\S)|(?<=www)\."
    return re.sub(special, lambda x: f"<span>&#{ord(x[0])};</span>", escape(text, quote=False))


def working_html(paragraphs: Iterable[str]) -> str:
    return "".join(
        f"<p>{escape(x)}</p>" if x.startswith("$$") else _paragraph_html(x) for x in paragraphs
    )


@lru_cache(maxsize=256)
def _paragraph_html(markdown: str) -> str:
    """Most are the same in every variant."""
    return _MARKDOWN.render(markdown).replace("<table>", '<table cellpadding="6">')


def right_spans(exercise: Exercise, question: Question) -> list[Span]:
    """Just what Practice accepts, from the lowest up."""
    allowed, spans = exercise.problem.allowed_orders, []
    for low, high, _ in accepted_spans(exercise, question):
        if not question.is_order:
            spans.append((low, high))
            continue
        first = float(max(allowed.round_up(low), allowed.least))
        last = float(min(allowed.round_down(high), allowed.most))
        if allowed.step and last - first <= _MOST_ORDERS_LISTED * allowed.step:
            orders = np.arange(first, last + allowed.step / 2, allowed.step)
            spans += [(x, x) for x in allowed.round_to_nearest(orders).tolist()]
        elif first <= last:
            spans.append((first, last))
    return [_tidy(low, high) for low, high in spans]


def joined_spans(exercise: Exercise, question: Question) -> list[Span]:
    """For whoever takes only one: the first holds the answer, and all near it that is right.

    It goes on across a small gap, unless a slip or a clearly worse order lies in that.
    """
    exercise = question.about or exercise
    slips = slip_ranges(exercise, question)

    def is_harmless(low: float, high: float) -> bool:
        if any(slip.low < high and low < slip.high for slip in slips):
            return False
        allowed = exercise.problem.allowed_orders
        if not question.is_order:
            return high - low <= _WIDEST_GAP * abs(question.answer)
        if not allowed.has_order_between(low, high):
            return True
        return merit_behind(exercise, question).passes(allowed.round_to_nearest((low + high) / 2))

    spans: list[Span] = []
    for low, high in right_spans(exercise, question):
        if spans and is_harmless(spans[-1][1], low):
            low = spans.pop()[0]
        spans.append((low, high))
    return sorted(spans, key=lambda span: max(span[0] - question.answer, question.answer - span[1]))


def as_text(value: float) -> str:
    """With no exponent, and no mark for thousands."""
    return np.format_float_positional(value + 0.0, trim="-")


def _tidy(low: float, high: float) -> Span:
    """With few digits, and no wider than it was."""
    digits = max(8, len(f"{max(-low, high):.0f}") + 6)
    start = float(Context(digits, ROUND_CEILING).create_decimal(repr(low)))
    end = float(Context(digits, ROUND_FLOOR).create_decimal(repr(high)))
    return (start, end) if start <= end else (low, high)
