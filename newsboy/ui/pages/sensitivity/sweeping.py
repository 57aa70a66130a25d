"""Running the page's sweeps, and writing a sweep as CSV."""

from collections.abc import Sequence

import numpy as np

from newsboy.analysis.sweeps import (
    RESULT_NAMES,
    Progress,
    Sweep,
    run_sweep,
    solutions_along,
    valid_cells,
)
from newsboy.common.checking import InputError
from newsboy.common.csv_text import by_column
from newsboy.common.formatting import number
from newsboy.common.numeric import Array
from newsboy.figures.by_input import animation_frames
from newsboy.figures.parts import Spec
from newsboy.figures.style import PROFIT, Money
from newsboy.links.entry import Entry
from newsboy.model.problem import Problem
from newsboy.ui.pages.sensitivity.sizes import Size
from newsboy.ui.pages.sensitivity.spans import Span
from newsboy.ui.shell.slow_work import slow_result
from newsboy.ui.state.visit import Visit


def sweep_over(visit: Visit, problem: Problem, size: Size, *spans: Span) -> Sweep:
    """Solve the problem along one span, or over the grid of two."""

    def compute(progress: Progress) -> Sweep:
        count = size.line if len(spans) == 1 else size.side
        return run_sweep(problem, _checked_axes(problem, spans, count), progress)

    return slow_result(visit.cache, "sweep", (problem, spans, size), "Solving each point", compute)


def frames_over(visit: Visit, entry: Entry, size: Size, span: Span) -> dict[float, Spec]:
    """The frames of the animation, by the value of the input."""

    def compute(progress: Progress) -> dict[float, Spec]:
        values = _checked_axes(entry.problem, [span], size.frames)[span.name]
        solutions = solutions_along(entry.problem, span.name, values, progress)
        frames = animation_frames(solutions.values(), entry.money)
        return dict(zip(solutions, frames, strict=True))

    return slow_result(visit.cache, "animation", (entry, span, size), "Solving each frame", compute)


def sweep_csv(sweep: Sweep, money: Money = PROFIT) -> str:
    """One row for each point, with its inputs and then its results."""
    input_grids = np.meshgrid(*sweep.axes.values(), indexing="ij")
    columns = dict(zip(sweep.axes, input_grids, strict=True))
    columns |= {name: getattr(sweep, name) for name in (*RESULT_NAMES, "status", "regime")}
    if money is not PROFIT:
        columns["expected_profit"] = np.full(sweep.alpha.shape, np.nan)
    return by_column(columns)


def _checked_axes(problem: Problem, spans: Sequence[Span], count: int) -> dict[str, Array]:
    """The values of each input. Raises `InputError` if a range is empty or has no valid point."""
    for span in spans:
        rounding_error = 1e-9 * max(abs(span.start), abs(span.end), 1e-9)
        if span.end - span.start <= rounding_error:
            ends = f"{number(span.start)} to {number(span.end)}"
            raise InputError(f"{span.label} runs from {ends}, but To must be above From.")
    if len(spans) == 1:
        axes = {span.name: span.round_points(count) for span in spans}
    else:  # The cells of a heat map must all have the same size.
        axes = {span.name: span.even_points(count) for span in spans}
    grids = dict(zip(axes, np.meshgrid(*axes.values()), strict=True))
    if not valid_cells(problem, grids).any():
        raise InputError(
            "The problem is invalid over this whole range, as with a cost above the price. Move "
            "From and To nearer to the sidebar's value."
        )
    return axes
