"""What one view shows."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from newsboy.figures.parts import Spec
from newsboy.ui.shell.show import paragraph_html
from newsboy.ui.shell.top import headline_html


class Drawn(NamedTuple):
    html: str
    # What draws each, by its name.
    figures: Mapping[str, Callable[[], Spec]] = {}
    # For a saved figure.
    caption: str = ""


def lines_html(question: str, advice: str, notes: list[str]) -> str:
    styled = {"question": question, "advice": advice, "notes": " ".join(filter(None, notes))}
    return headline_html(*(paragraph_html(text, style) for style, text in styled.items()))
