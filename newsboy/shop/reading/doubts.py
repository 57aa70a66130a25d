"""The notes that the user should check, and the questions that come up while rows are read."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from newsboy.shop.reading.choices import Topic, UnansweredError


class Doubt(NamedTuple):
    """One with a `Topic` is a question, and the rows were read with its likeliest answer.

    So a page can show their totals beside it. No order is made until it is answered.
    """

    text: str
    # None if only a change in the file would settle it. Code goes by this, and never by the text.
    topic: Topic | Literal["guess"] | None = None
    # The column that it is about, and the values that an answer may name, the likeliest first.
    column: str = ""
    options: tuple[str, ...] = ()
    # What each of the options would make of the file, if its value does not say so.
    outcomes: tuple[str, ...] = ()


def texts_of(doubts: Iterable[Doubt]) -> list[str]:
    return [doubt.text for doubt in doubts]


def about(topic: Topic | Literal["guess"], doubts: Iterable[Doubt]) -> list[Doubt]:
    return [doubt for doubt in doubts if doubt.topic == topic]


def questions_among(doubts: Iterable[Doubt]) -> list[Doubt]:
    """Each only once."""
    return list({(d.topic, d.column): d for d in doubts if d.topic not in (None, "guess")}.values())


def refuse_unanswered(doubts: Iterable[Doubt]) -> None:
    for doubt in doubts:
        if doubt.topic is not None and doubt.topic != "guess":
            raise UnansweredError(doubt.text, doubt.topic, doubt.options, doubt.column)
