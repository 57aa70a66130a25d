"""The top of a page that follows a drag: a few lines, and three answers over their figures.

Its styles are Explore's.
"""

from collections.abc import Iterable, Mapping, Sequence
from hashlib import sha256
from html import escape
from typing import NamedTuple

import streamlit as st

from newsboy.ui import components
from newsboy.ui.components import Action, NumberBox
from newsboy.ui.shell import input_controls
from newsboy.ui.state.visit import Visit

_PRESENT = Action("present", "true", "Present", "Fill the screen, for a projector.")
_LEAVE = Action("present", "false", "Leave", "Or press Escape.")


class Answer(NamedTuple):
    name: str
    colour: str
    # Each as text, by its label.
    numbers: Mapping[str, str]
    alpha: str = ""


def headline_html(*paragraphs: str) -> str:
    return f'<div class="newsboy-headline">{"".join(paragraphs)}</div>'


def waiting_html(step: str, reason: str) -> str:
    """What to fix, in plain text. The styles dim the figures meanwhile."""
    text = f"<strong>{step}</strong> {escape(reason)}"
    return headline_html(f'<p class="newsboy-waiting" role="status">{text}</p>')


def answers_html(three: Sequence[Answer]) -> str:
    # Where they stand under each other, labels that repeat are left out.
    style = "table" if len({tuple(answer.numbers) for answer in three}) == 1 else ""
    cells = "".join(map(_answer_html, three))
    return f'<div class="newsboy-answers"><div class="{style}">{cells}</div></div>'


def numbers_html(numbers: Mapping[str, str]) -> str:
    pairs = (f"<div><dt>{x}</dt><dd>{escape(text)}</dd></div>" for x, text in numbers.items())
    return f"<dl>{''.join(pairs)}</dl>"


def stamps(stated: Mapping[str, object], sliders: Iterable[str], others: object) -> dict[str, str]:
    """For each slider, a digest of all that its frames depend on: all but its own value."""
    numbers = {key: stated[key] for key in sliders}
    rest = _digest(({key: x for key, x in stated.items() if key not in numbers}, others))
    return {key: _digest((rest, numbers | {key: "moved"})) for key in numbers}


def sidebars_sliders(visit: Visit) -> list[NumberBox]:
    """Those in use, for screens on which the sidebar is out of sight."""
    entry, in_use = visit.entry, visit.entry.numbers_in_use
    inputs = [i for i in entry.number_inputs if i.key in in_use and not i.needs_rival_aims]
    if entry.has_rival_aims:
        inputs += [i for i in entry.number_inputs if i.needs_rival_aims]
    return [input_controls.box_with_slider(visit, declared) for declared in inputs]


def tools(visit: Visit, actions: Sequence[Action]) -> None:
    """At the end of the row of pages. The last one starts or ends a presentation."""
    if visit.is_presented:
        components.actions("tools", [*actions, _LEAVE], leaving=_LEAVE)
    elif not st.context.is_embedded:
        components.actions("tools", [*actions, _PRESENT])


def _answer_html(answer: Answer) -> str:
    alpha = answer.alpha and f"<p>{answer.alpha}<small> is its lowest score, out of 1</small></p>"
    return (
        f'<section style="--colour:{answer.colour}"><h2>{answer.name}</h2>'
        f"{numbers_html(answer.numbers)}{alpha}</section>"
    )


def _digest(value: object) -> str:
    return sha256(repr(value).encode()).hexdigest()[:24]
