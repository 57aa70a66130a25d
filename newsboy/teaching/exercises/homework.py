"""A set of variants as two files: question sheets to print, and a key."""

from collections.abc import Callable, Mapping
from html import escape

from newsboy.common import csv_text
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.statement import statement
from newsboy.teaching.exercises.variants import variant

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


def variants_of(exercise: Exercise, count: int) -> dict[int, Exercise]:
    return {number: variant(exercise, number) for number in range(1, count + 1)}


def question_sheets(variants: Mapping[int, Exercise]) -> str:
    """HTML that prints each variant on a page of its own. It holds no answer and no link."""
    sheets = "\n".join(_sheet(number, exercise) for number, exercise in variants.items())
    head = f'<meta charset="utf-8"><title>Homework</title><style>{_STYLE}</style>'
    return f'<!doctype html><html lang="en"><head>{head}</head><body>\n{sheets}\n</body></html>\n'


def key_table(variants: Mapping[int, Exercise], link_to: Callable[[int], str]) -> str:
    """CSV with a row for each variant, and a column for each question."""
    answers = {
        number: {q.key: float(q.answer) for part in parts_of(exercise) for q in part.questions}
        for number, exercise in variants.items()
    }
    keys = list(dict.fromkeys(key for row in answers.values() for key in row))
    rows = (
        [number, csv_text.escape_formula(link_to(number)), *map(row.get, keys)]
        for number, row in answers.items()
    )
    return csv_text.by_row(["variant", "link", *keys], rows)


def _sheet(number: int, exercise: Exercise) -> str:
    lines = [f'<h1>Variant {number}</h1><label class="name">Name</label>']
    lines += [f"<p>{escape(paragraph)}</p>" for paragraph in statement(exercise)]
    for part in parts_of(exercise):
        blanks = "".join(f"<label>{escape(question.label)}</label>" for question in part.questions)
        lines.append(f"<h2>{escape(part.title)}</h2>{blanks}")
    return f"<section>{''.join(lines)}</section>"
