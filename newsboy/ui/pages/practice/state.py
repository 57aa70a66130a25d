"""What a student has entered. It is in no link, and only their browser stores it."""

from newsboy.ui.state.edits import Edit
from newsboy.ui.state.visit import Visit

# Before a question's key, in the key of its box.
ATTEMPT_PREFIX = "attempt:"


class Attempts(dict[tuple[str, str], str]):
    """The text of each answer, by its box's key and by the context that stands for its exercise."""


def apply_edit(visit: Visit, edit: Edit) -> None:
    visit.page_state(Attempts)[edit["key"], edit.get("context", "")] = str(edit["value"])
