"""What a student has entered on Practice. It is in no link, and only their browser stores it."""

from typing import TypeAlias

# Before a question's key, in the key of its box.
ATTEMPT_PREFIX = "attempt:"
# The text of each answer, by its box's key and by the context that stands for its exercise.
Attempts: TypeAlias = dict[tuple[str, str], str]
