"""Answering a drag: one run makes many frames, which the browser then shows by itself.

A *frame* is what the page shows for one value of a slider. components/browser/frames.js asks for
those that it lacks, the most useful first, as soon as a slider is about to be used. Frames change
nothing in the visit, and they get only the time that no edit needs.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count
from typing import Protocol, TypedDict

import streamlit as st

from newsboy.ui import components, internals
from newsboy.ui.components.mounting import as_json
from newsboy.ui.shell.turns import spare_turn
from newsboy.ui.state.sharing import Crowd, SharedTexts, pause_after, seconds_for_frames

MOST_FRAMES = 64
# Between two frames, so that the threads which take in an edit get the interpreter at once.
_BREATH = 0.0001
_WAIT_FOR_TURN = 0.004
_MADE = SharedTexts(most_characters=16_000_000)
_CROWD = Crowd()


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
    runs = count()

    @st.fragment
    def run() -> None:
        # The first run is part of a whole one, which frames must not hold up.
        if next(runs) == 0 or not (wish := st.session_state.get("frames", {}).get("wish")):
            components.frames()
            return
        start, subject = time.monotonic(), get_subject()
        others = _CROWD.count_besides(id(st.session_state["visit"]))
        stamp = subject.stamps.get(wish["key"], "")
        made = list(_frames(subject, stamp, wish, start + seconds_for_frames(others)))
        pause = pause_after(time.monotonic() - start, others)
        components.frames({"id": wish["id"], "stamp": stamp, "pause": pause}, made)

    run()


def _frames(subject: Subject, stamp: str, wish: Wish, deadline: float) -> Iterator[str]:
    """A problem that is slow to solve gets fewer, as does a full server."""
    key, figures = wish["key"], tuple(wish["figures"])
    for value in map(float, wish["values"][:MOST_FRAMES] if stamp else []):
        while (frame := _MADE.get((stamp, value, figures))) is None:
            if time.monotonic() > deadline or internals.has_newer_request():
                return
            with spare_turn() as is_free:
                if is_free:
                    made = {"value": value, **subject.frame(key, value, figures)}
                    _MADE.put((stamp, value, figures), as_json(made))
            time.sleep(_BREATH if is_free else _WAIT_FOR_TURN)
        yield frame
