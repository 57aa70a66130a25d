"""The Sensitivity page's controls, and sweeps of a size that a shared server can bear."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import streamlit as st

from newsboy.figures.parts import Spec
from newsboy.figures.style import PROFIT, Money
from newsboy.formatting import nice_range, number
from newsboy.inputs import LARGEST, InputError
from newsboy.numeric import Array
from newsboy.problem import Problem
from newsboy.sweeps import (
    RESULTS,
    Sweep,
    run_sweep,
    solutions_along,
    solves_together,
    valid_cells,
    value_of,
)
from newsboy.ui import components
from newsboy.ui.components import NumberBox
from newsboy.ui.sensitivity.figures import REGIMES, animation_frames
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.exports import by_column
from newsboy.ui.shell.slow_work import slow_work
from newsboy.ui.state import sliders
from newsboy.ui.state.declarations import INPUTS, Section, inputs_in
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.visit import Visit


class Size(NamedTuple):
    """The most points along a line, along a heat map's side, and in an animation."""

    line: int
    side: int
    frames: int


_AT_ONCE, _ONE_BY_ONE, _FINE = Size(601, 81, 121), Size(121, 13, 61), Size(601, 41, 121)
# With a shortage cost, the search slows as a count spreads over more than this many values.
_BY_SPREAD = {5000: Size(25, 5, 21), 1000: Size(61, 9, 41)}
# Markdown's nearest colours to the figures' shading.
_SWATCHES = dict.fromkeys(REGIMES, "gray") | {
    "crossing": "green",
    "corner": "yellow",
    "no_conflict": "blue",
}


class Span(NamedTuple):
    """An input to vary, its range, and its value in the current problem."""

    name: str
    start: float
    end: float
    now: float | None

    @property
    def label(self) -> str:
        return INPUTS[self.name].label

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


def choose_span(visit: Visit, entry: Entry, axis: str, label: str, but: str = "") -> Span:
    """The controls for one axis, "x" or "y". Its range is the slider's until the user sets it."""
    settings, problem = visit.state.sensitivity, entry.problem
    hidden = [but]
    if entry.target is None:
        hidden.append("target")
    if not entry.has_rival_aims:
        hidden += [declared.key for declared in INPUTS.values() if declared.needs_rival_aims]
    options = {i.key: i.label for i in entry.number_inputs if i.key not in hidden}
    wanted, *ends = settings.axis(axis)
    # The page starts with inputs of the paper's cost form, so their absence needs no remark.
    usual = [declared.key for declared in inputs_in(Section.MONEY, "surplus")]
    if wanted not in (*options, *hidden, *usual):
        st.info(f"This problem has no {show.literal(wanted)} to vary, so another input is shown.")
    shown = wanted if wanted in options else next(iter(options))
    if (name := widgets.menu(visit, axis, label, shown, options, width=200)) != wanted:
        ends = [None, None]
    ranges = (
        visit.editor.slider_ranges
        if entry is visit.entry
        else sliders.refit({}, entry, problem.demand.average)
    )
    span = Span(name, *ranges[name][:2], value_of(problem, name))
    # In a heat map the other input moves the valid range.
    usuals = span[1:3] if settings.view == "two" else _valid_part(problem, span)
    limits = [
        min(max(usual if end is None else end, -LARGEST), LARGEST)
        for end, usual in zip(ends, usuals, strict=True)
    ]
    step = ranges[name].step
    boxes = [
        NumberBox(f"{axis}_{word.lower()}", word, limit, step=step, signed=True)
        for word, limit in zip(("From", "To"), limits, strict=True)
    ]
    widgets.number_boxes(visit, f"{axis}_range", boxes, width=216)
    settings.set_axis(axis, name, *ends)
    return span._replace(start=limits[0], end=limits[1])


def choose_size(visit: Visit, problem: Problem, *spans: Span) -> Size:
    if solves_together(problem, *(span.name for span in spans)):
        return _AT_ONCE
    help_text = "This problem is solved point by point, so more points take a few seconds."
    settings, demand = visit.state.sensitivity, problem.demand
    fine = settings.fine = widgets.switch(visit, "fine", "More points", settings.fine, help_text)
    if demand.discrete and problem.shortage_cost:
        first, last = demand.rank(np.array([demand.percentile(0.01), demand.percentile(0.99)]))
        for spread, size in _BY_SPREAD.items():
            if last - first > spread:
                return _ONE_BY_ONE if fine else size
    return _FINE if fine else _ONE_BY_ONE


def sweep_over(visit: Visit, problem: Problem, size: Size, *spans: Span) -> Sweep:
    def compute() -> Sweep:
        axes = _valid_axes(problem, spans, size.side if spans[1:] else size.line)
        with slow_work("Solving each point") as progress:
            return run_sweep(problem, axes, progress)

    return visit.cached("sweep", (problem, spans, size), compute)


def animate(visit: Visit, entry: Entry, size: Size, span: Span) -> None:
    problem = entry.problem

    def compute() -> dict[float, Spec]:
        values = _valid_axes(problem, [span], size.frames)[span.name]
        with slow_work("Solving each frame") as progress:
            solutions = solutions_along(problem, span.name, values, progress)
            return dict(
                zip(solutions, animation_frames(solutions.values(), entry.money), strict=True)
            )

    frames = visit.cached("animation", (entry, span, size), compute)
    start = int(np.argmin([abs(value - (span.now or 0)) for value in frames]))
    components.animation([(number(x, 9), frames[x]) for x in frames], span.label, start)


def summary(grid: Sweep) -> str:
    """The shaded stretches in words, since a narrow one has no room for its label."""
    stretches = grid.stretches()
    names = {r: f":{_SWATCHES[r]}-background[**{REGIMES[r][0]}**]" for r, _, _ in stretches}
    if len(stretches) > 8:
        return f"The answer goes back and forth between {' · '.join(names.values())}"
    return " · ".join(
        f"{names[regime]} from about {number(start, 3)} to {number(end, 3)}"
        for regime, start, end in stretches
    )


def sweep_csv(grid: Sweep, money: Money = PROFIT) -> str:
    inputs = dict(zip(grid.axes, np.meshgrid(*grid.axes.values(), indexing="ij"), strict=True))
    names = (*RESULTS[:-2], "status", "regime", *RESULTS[-2:])  # Later columns go last.
    blank = {} if money is PROFIT else {"expected_profit": np.full(grid.alpha.shape, np.nan)}
    return by_column(inputs | {name: getattr(grid, name) for name in names} | blank)


def _valid_part(problem: Problem, span: Span) -> tuple[float, float]:
    points = span.round_points(101)
    valid = points[valid_cells(problem, {span.name: points})]
    return (float(valid[0]), float(valid[-1])) if valid.size > 1 else (span.start, span.end)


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
