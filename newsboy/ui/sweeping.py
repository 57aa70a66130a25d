"""The Sensitivity page's controls, and sweeps of a size that a shared server can bear."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import streamlit as st

from newsboy.figures.parts import Spec
from newsboy.figures.sensitivity import REGIMES, animation
from newsboy.formatting import nice_range, number
from newsboy.inputs import LARGEST, InputError
from newsboy.numeric import Array
from newsboy.problem import Problem
from newsboy.sweeps import (
    Sweep,
    run_sweep,
    solutions_along,
    solves_together,
    sweepable,
    valid_cells,
    value_of,
)
from newsboy.ui import show, widgets
from newsboy.ui.catalogue import FIELDS
from newsboy.ui.visit import Visit

# The most points along each axis, for one axis and for two.
_AT_ONCE, _ONE_BY_ONE, _FINE = {1: 601, 2: 81}, {1: 121, 2: 15}, {1: 601, 2: 41}
_FRAMES_AT_ONCE, _FRAMES_ONE_BY_ONE = 121, 61


class Span(NamedTuple):
    """An input to vary, its range, and its value in the current problem."""

    name: str
    start: float
    end: float
    now: float | None

    @property
    def label(self) -> str:
        return FIELDS[self.name].label

    def points(self, count: int) -> Array:
        return np.linspace(self.start, self.end, count)

    def round_points(self, most: int) -> Array:
        """Round values, with the ends and the current value."""
        first, last, step = nice_range(self.start, self.end, most - 1)
        points = [
            float(f"{x:.13g}") for x in np.arange(round(first / step), last / step + 1) * step
        ]
        now = self.start if self.now is None else self.now
        return np.unique(np.clip([*points, now], self.start, self.end))


def choose_span(visit: Visit, problem: Problem, axis: str, label: str, but: str = "") -> Span:
    """The controls for one axis, "x" or "y". Its range is the slider's until the user sets it."""
    ends = f"{axis}_from", f"{axis}_to"

    def choose(name: str) -> None:
        visit.set(axis, name)
        visit.values |= dict.fromkeys(ends)

    options = {name: FIELDS[name].label for name in sweepable(problem) if name != but}
    if (wanted := visit.values[axis]) not in options:
        if wanted != but:
            st.info(f"This demand has no {wanted} to vary, so another input is shown.")
        choose(next(iter(options)))
    name = widgets.menu(visit, axis, label, options, store=choose, width=200)
    limits = []
    for key, word, usual in zip(ends, ("From", "To"), visit.slider_range(name), strict=False):
        limit = usual if visit.values[key] is None else visit.values[key]
        limits.append(min(max(limit, -LARGEST), LARGEST))
        box = widgets.tie(key, limits[-1], partial(visit.set, key))
        st.number_input(word, format="%g", step=1.0, required=True, width=100, **box)
    return Span(name, limits[0], limits[1], value_of(problem, name))


def sweep_over(visit: Visit, problem: Problem, *spans: Span) -> Sweep:
    counts = _AT_ONCE
    if not solves_together(problem, *(span.name for span in spans)):
        help_text = "This problem is solved point by point, so more points take a few seconds."
        fine = st.toggle("More points", help=help_text, **widgets.tied(visit, "fine"))
        counts = _FINE if fine else _ONE_BY_ONE
    count = counts[len(spans)]

    def compute() -> Sweep:
        with show.long_job("Solving each point") as progress:
            return run_sweep(problem, _valid_axes(problem, spans, count), progress)

    return visit.remember("sweep", (problem, spans, count), compute)


def animate(visit: Visit, problem: Problem, span: Span) -> Spec:
    count = _FRAMES_AT_ONCE if solves_together(problem, span.name) else _FRAMES_ONE_BY_ONE

    def compute() -> Spec:
        with show.long_job("Solving each frame"):
            values = _valid_axes(problem, [span], count)[span.name]
            return animation(solutions_along(problem, span.name, values), span.label, span.now)

    return visit.remember("animation", (problem, span), compute)


def summary(grid: Sweep) -> str:
    """The shaded stretches in words, since a narrow one has no room for its label."""
    stretches = grid.stretches()
    if len(stretches) > 8:
        kinds = dict.fromkeys(REGIMES[regime][0].lower() for regime, _, _ in stretches)
        return f"The answer goes back and forth between: {', '.join(kinds)}."
    return " · ".join(
        f"**{REGIMES[regime][0]}** from about {number(start, 3)} to {number(end, 3)}"
        for regime, start, end in stretches
    )


def _valid_axes(problem: Problem, spans: Sequence[Span], count: int) -> dict[str, Array]:
    for span in spans:
        if span.end - span.start <= 1e-9 * max(abs(span.start), abs(span.end), 1e-9):
            ends = f"{number(span.start)} to {number(span.end)}"
            raise InputError(f"{span.label} runs from {ends}, but To must be above From.")
    # A heat map needs even cells.
    axes = {s.name: s.points(count) if spans[1:] else s.round_points(count) for s in spans}
    if not valid_cells(problem, dict(zip(axes, np.meshgrid(*axes.values()), strict=True))).any():
        raise InputError(
            "The problem is invalid over this whole range, as with a cost above the price. Move "
            "From and To nearer to the sidebar's value."
        )
    return axes
