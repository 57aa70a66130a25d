"""A visitor's file, and their answers about it. None of this is in the link."""

from dataclasses import dataclass, field
from uuid import uuid4


@dataclass(frozen=True, eq=False)
class File:
    """Compared by identity, so that a rerun need not look at its bytes."""

    name: str
    data: bytes


@dataclass
class Answers:
    """They hold for one file, and not for the next."""

    sheet: str | None = None
    column: str | None = None
    decimal: str | None = None
    day_first: bool | None = None
    weekdays: list[str] = field(default_factory=list)
    fit: str = "empirical"
    take_offer: bool = True


@dataclass
class Upload:
    source: str = "example"
    files: dict[str, File | None] = field(default_factory=dict)  # By source.
    # Each visit has its own upload box, or a forgotten file would still be listed in it.
    box: str = field(default_factory=lambda: f"upload_{uuid4().hex}")
    lost: bool = False
    pasted_text: str = ""
    answers: Answers = field(default_factory=Answers)
    # The last target that the page suggested and the visitor took.
    offered: float | None = None
    training_percent: int = 70
