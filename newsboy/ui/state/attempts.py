"""What a student has entered on Practice. It is in no link, and is never stored."""

from typing import NamedTuple

# Before a question's key, in the key of its box.
ATTEMPT_PREFIX = "attempt:"


class Attempt(NamedTuple):
    value: float
    # Stands for the exercise as it was when the attempt was made.
    context: str
