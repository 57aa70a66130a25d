"""A set of variants as two files: question sheets to print, and a key."""

from collections.abc import Callable
from html import escape

from newsboy.common import csv_text
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.statement import statement
from newsboy.teaching.homework.choosing import Variants
from newsboy.teaching.homework.gradebook import how_to_answer, joined_spans

_STYLE = """
body { max-width: 44em; margin: 0 auto; padding: 0 1em; font: 11pt/1.35 sans-serif; }
section + section { break-before: page; }
h1 { font-size: 1.3em; margin: 1em 0 0.5em; }
h2 { font-size: 1em; margin: 0.9em 0 0; }
p { margin: 0.5em 0; }
label { display: inline-block; margin: 0.5em 1.2em 0 0; }
label::after { content: ""; display: inline-block; width: 6em; border-bottom: 1px solid; }
.name::after { width: 18em; }
"""


def question_sheets(variants: Variants) -> str:
    """HTML that prints each variant on a page of its own. It holds no answer and no link."""
    sheets = "\n".join(_sheet(number, exercise) for number, exercise in variants)
    head = f'<meta charset="utf-8"><title>Homework</title><style>{_STYLE}</style>'
    return f'<!doctype html><html lang="en"><head>{head}</head><body>\n{sheets}\n</body></html>\n'


def key_table(variants: Variants, link_to: Callable[[int], str]) -> str:
    """CSV with a row for each variant. Each question has its answer, and what is accepted."""
    answers = {number: _answers(exercise) for number, exercise in variants}
    keys = list(dict.fromkeys(key for row in answers.values() for key in row))
    rows = (
        [number, csv_text.escape_formula(link_to(number)), *map(row.get, keys)]
        for number, row in answers.items()
    )
    return csv_text.by_row(["variant", "link", *keys], rows)


def _answers(exercise: Exercise) -> dict[str, float]:
    answers = {}
    for question in (question for part in parts_of(exercise) for question in part.questions):
        (lowest, highest), *_ = joined_spans(exercise, question)
        answers[question.key] = float(question.answer)
        answers |= {f"{question.key}_lowest": lowest, f"{question.key}_highest": highest}
    return answers


def _sheet(number: int, exercise: Exercise) -> str:
    lines = [f'<h1>Variant {number}</h1><label class="name">Name</label>']
    lines += [f"<p>{escape(paragraph)}</p>" for paragraph in statement(exercise)]
    lines.append(f"<p>{how_to_answer(exercise)}</p>")
    for part in parts_of(exercise):
        blanks = "".join(f"<label>{escape(question.label)}</label>" for question in part.questions)
        lines.append(f"<h2>{escape(part.title)}</h2>{blanks}")
    return f"<section>{''.join(lines)}</section>"
