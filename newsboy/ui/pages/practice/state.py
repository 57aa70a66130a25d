"""What the page remembers: a student's answers, and a teacher's set. Neither is in a link."""

from dataclasses import dataclass, field

from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.homework.choosing import Homework
from newsboy.ui.state.edits import Edit
from newsboy.ui.state.visit import Visit

# Before a question's key, in the key of its box.
ATTEMPT_PREFIX = "attempt:"


class Attempts(dict[tuple[str, str], str]):
    """The text of each answer, by its box's key and by the context that stands for its exercise."""


@dataclass
class LastSet:
    """It serves for each of the files."""

    asked_for: tuple[Exercise, int] | None = None
    homework: Homework = field(default_factory=lambda: Homework({}))


def apply_edit(visit: Visit, edit: Edit) -> None:
    visit.page_state(Attempts)[edit["key"], edit.get("context", "")] = str(edit["value"])
