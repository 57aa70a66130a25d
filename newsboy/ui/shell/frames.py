"""Answering a drag: one run makes many frames, which the browser then shows by itself.

A *frame* is what the page shows for one value of a slider. components/browser/frames.js asks for
those that it lacks, the most useful first, as soon as a slider is about to be used. Frames change
nothing in the visit, and they get only the time that no edit needs.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Protocol, TypedDict

import streamlit as st

from newsboy.ui import components, internals
from newsboy.ui.components.mounting import as_json
from newsboy.ui.shell.turns import is_anyone_waiting, taking_turns
from newsboy.ui.state.sharing import Pacer, SharedTexts

MOST_FRAMES = 48
# For one run. In its first moment, it takes the frames that are made already, whoever waits.
_MOST_SECONDS, _FIRST_MOMENT = 0.1, 0.001
_MADE = SharedTexts(most_characters=16_000_000)
_PACER = Pacer()


class Wish(TypedDict):
    """As frames.js sends it."""

    id: str
    key: str
    values: list[float]
    # The names of the figures that are in view.
    figures: list[str]


class Subject(Protocol):
    """A page as it stands, before the drag."""

    @property
    def stamps(self) -> Mapping[str, str]:
        """For each slider, a digest of all else that its frames depend on."""

    def frame(self, key: str, value: float, figures: Sequence[str]) -> Mapping[str, object]: ...


def serve(get_subject: Callable[[], Subject]) -> None:
    """Draw the invisible fragment that answers the browser's wishes."""

    @st.fragment
    def run() -> None:
        if not (wish := st.session_state.get("frames", {}).get("wish")):
            components.frames()
            return
        start = time.monotonic()
        with taking_turns(is_urgent=False):
            subject = get_subject()
            stamp = subject.stamps.get(wish["key"], "")
            made = list(_frames(subject, stamp, wish)) if stamp else []
        pause = _PACER.pause_after(id(st.session_state["visit"]), time.monotonic() - start)
        components.frames({"id": wish["id"], "stamp": stamp, "pause": pause}, made)

    run()


def _frames(subject: Subject, stamp: str, wish: Wish) -> Iterator[str]:
    """At least one. A problem that is slow to solve gets fewer."""
    key, figures, start = wish["key"], tuple(wish["figures"]), time.monotonic()
    for value in map(float, wish["values"][:MOST_FRAMES]):
        if (frame := _MADE.get((stamp, value, figures))) is None:
            frame = as_json({"value": value, **subject.frame(key, value, figures)})
            _MADE.put((stamp, value, figures), frame)
        yield frame
        spent = time.monotonic() - start
        is_in_the_way = is_anyone_waiting() or internals.has_newer_request()
        if spent > (_FIRST_MOMENT if is_in_the_way else _MOST_SECONDS):
            return
