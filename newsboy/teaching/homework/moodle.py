"""Moodle XML: a category of its own, with a cloze question for each variant."""

from html import escape
from zlib import crc32

from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.key import ABOUT_ROUNDING
from newsboy.teaching.exercises.marking.accepted import as_printed
from newsboy.teaching.exercises.marking.slips import slip_ranges
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.question import Question
from newsboy.teaching.exercises.working.tex import without_repeats
from newsboy.teaching.homework.choosing import Variants
from newsboy.teaching.homework.gradebook import (
    as_text,
    plain,
    right_spans,
    statement_html,
    working_html,
)


def moodle_xml(variants: Variants) -> str:
    questions = "\n".join(_cloze(number, exercise) for number, exercise in variants)
    # A quiz draws from the whole category, so another homework must not land in this one.
    category = f"$course$/top/Newsboy {crc32(questions.encode()):08x}"
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
        f'<question type="category"><category><text>{category}</text></category></question>\n'
        f"{questions}\n</quiz>\n"
    )


def _cloze(number: int, exercise: Exercise) -> str:
    text, working = statement_html(exercise), [f"*{ABOUT_ROUNDING}*"]
    for part in parts_of(exercise):
        text += f"<h4>{plain(part.title)}</h4>"
        text += "".join(f"<p>{plain(x.label)}: {_blank(exercise, x)}</p>" for x in part.questions)
        working += [f"#### {part.title}", *part.working()]
    feedback = working_html(without_repeats(working))
    return (
        f'<question type="cloze"><name><text>Variant {number}</text></name>'
        f'<questiontext format="html"><text>{escape(text)}</text></questiontext>'
        f'<generalfeedback format="html"><text>{escape(feedback)}</text></generalfeedback>'
        "</question>"
    )


def _blank(exercise: Exercise, question: Question) -> str:
    """Moodle goes by the first alternative that fits, and shows the very first as the answer."""
    exercise = question.about or exercise
    printed, spans = as_printed(exercise.problem, question), right_spans(exercise, question)
    if question.is_share:
        spans += [(100 * low, 100 * high) for low, high in spans if 100 * low > 1]
    alternatives = [f"={printed.replace(',', '').replace('−', '-')}:0"]
    alternatives += [f"={_with_tolerance(*span)}" for span in spans]
    alternatives += [
        f"%0%{_with_tolerance(low, high)}#{text}"
        for low, high, text in slip_ranges(exercise, question)
    ]
    return f"{{1:NUMERICAL:{'~'.join(alternatives)}}}"


def _with_tolerance(low: float, high: float) -> str:
    """The tolerance has room for what the rounding of these two numbers takes off."""
    middle = float(f"{(low + high) / 2:.13g}")
    tolerance = float(f"{(high - low) / 2 + 1e-11 * max(-low, high):.13g}") if low < high else 0
    return f"{as_text(middle)}:{as_text(tolerance)}"
