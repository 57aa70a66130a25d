"""The whole working as one document."""

import re

from newsboy.model.problem import Problem, as_problem
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.statement import statement
from newsboy.teaching.exercises.working.tex import without_repeats

ABOUT_ROUNDING = "Numbers are rounded for print. Each result is worked out from unrounded ones."


def worked_solution(problem: Problem) -> str:
    """The problem in words, and its solution step by step.

    Args:
        problem: Any problem. The steps follow its demand and its options.

    Returns:
        Markdown with LaTeX formulas, which a notebook shows and pandoc converts.

    Raises:
        InputError: `problem` is not a `Problem`, or cannot be solved.

    Example:
        >>> from newsboy import Normal
        >>> key = worked_solution(Problem.with_salvage(190, 110, 90, None, Normal(3192, 1181)))
        >>> "(0.8) = 0.841621" in key
        True
    """
    return answer_key(
        Exercise(problem, "salvage" if _needs_prices(as_problem(problem)) else "mismatch")
    )


def _needs_prices(problem: Problem) -> bool:
    """The working for a fixed cost or a shortage cost goes by profit."""
    return bool(problem.has_prices or problem.fixed_cost or problem.shortage_cost)


def answer_key(exercise: Exercise) -> str:
    blocks = ["# Worked solution", *map(_as_markdown, statement(exercise)), f"*{ABOUT_ROUNDING}*"]
    for part in parts_of(exercise):
        blocks += [f"## {part.title}", *part.working()]
    # Not every LaTeX engine takes a true minus sign.
    return "\n\n".join(without_repeats(blocks)).replace("−", "-") + "\n"


def _as_markdown(text: str) -> str:
    """A story stays plain text."""
    return re.sub(r"[\\`*_\[\]<>#~$&^|@]|:(?=\S)|^[-+=:]|(?<=^\d)[.)]", r"\\\g<0>", text)
