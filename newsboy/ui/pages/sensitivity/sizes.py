"""How many points a sweep has. A slow problem gets fewer, because the server is shared."""

from typing import NamedTuple

import numpy as np

from newsboy.analysis.sweeps import solves_together
from newsboy.model.problem import Problem
from newsboy.ui.pages.sensitivity.spans import Span
from newsboy.ui.shell import widgets
from newsboy.ui.state.visit import Visit


class Size(NamedTuple):
    """The most points along a line, along one side of a heat map, and in an animation."""

    line: int
    side: int
    frames: int


# For a problem whose points are all solved in one array calculation.
_SOLVED_TOGETHER = Size(line=601, side=81, frames=121)
# For a problem that is solved point by point, from the fastest to the slowest.
_FINE = Size(line=601, side=41, frames=121)
_NORMAL = Size(line=121, side=13, frames=61)
_COARSE = Size(line=61, side=9, frames=41)
_VERY_COARSE = Size(line=25, side=5, frames=21)

_MANY_DEMAND_VALUES = 1000
_VERY_MANY_DEMAND_VALUES = 5000


def choose_size(visit: Visit, problem: Problem, *spans: Span) -> Size:
    """The size of this sweep. If it is solved point by point, also draw the switch for more."""
    if solves_together(problem, *(span.name for span in spans)):
        return _SOLVED_TOGETHER
    settings = visit.state.sensitivity
    help_text = "This problem is solved point by point, so more points take a few seconds."
    settings.fine = widgets.switch(visit, "fine", "More points", settings.fine, help_text)

    # With a shortage cost, the search is slower the more values a discrete demand can take.
    if problem.demand.discrete and problem.profit.shortage_slope:
        value_count = _count_likely_demands(problem)
        if value_count > _VERY_MANY_DEMAND_VALUES:
            return _NORMAL if settings.fine else _VERY_COARSE
        if value_count > _MANY_DEMAND_VALUES:
            return _NORMAL if settings.fine else _COARSE
    return _FINE if settings.fine else _NORMAL


def _count_likely_demands(problem: Problem) -> float:
    """How many values a discrete demand has between its 1st and its 99th percentile."""
    demand = problem.demand
    first, last = demand.rank(np.array([demand.percentile(0.01), demand.percentile(0.99)]))
    return last - first
