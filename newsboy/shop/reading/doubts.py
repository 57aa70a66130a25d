"""The notes that the user should check. Unlike an `UnansweredError`, none stops the reading."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

# What the user could say to settle a doubt. Code goes by this, and never by a note's words.
DoubtTopic: TypeAlias = Literal[
    "guess",
    "day_first",
    "repeats",
    "decimal_mark",
    "stores",
    "sheets",
    "refunds",
    "day_ends",
    "time_zone",
]


class Doubt(NamedTuple):
    text: str
    # None if only a change in the file would settle it.
    topic: DoubtTopic | None = None
    # The column that it is about, and the values in it that an answer may name.
    column: str = ""
    options: tuple[str, ...] = ()


def texts_of(doubts: Iterable[Doubt]) -> list[str]:
    return [doubt.text for doubt in doubts]


def about(topic: DoubtTopic, doubts: Iterable[Doubt]) -> list[Doubt]:
    return [doubt for doubt in doubts if doubt.topic == topic]
