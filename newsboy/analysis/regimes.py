"""Where the regime changes along a sweep, to as many digits as can be told."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from newsboy.analysis.sweeps import Sweep, vary
from newsboy.common.checking import InputError
from newsboy.model.problem import Problem
from newsboy.model.solver import solve

# The finest digit is about this share of the sweep's range.
_FINEST = 1e-3
_MOST_HALVINGS = 10
# Halving may add this share to the number of problems that the sweep has solved.
_EXTRA_WORK = 0.25


class Run(NamedTuple):
    regime: str
    start: float
    end: float


def runs_along(problem: Problem, sweep: Sweep, is_whole: bool) -> list[Run]:
    """Each run of one regime. If the input `is_whole`, runs end at its values, and not between."""
    ((name, values),) = sweep.axes.items()
    changes = (np.flatnonzero(sweep.regime[1:] != sweep.regime[:-1]) + 1).tolist()
    regimes = sweep.regime[[0, *changes]].tolist()
    if is_whole:
        ends = [(values[a], values[b - 1]) for a, b in pairwise([0, *changes, values.size])]
        return [Run(regime, *both) for regime, both in zip(regimes, ends, strict=True)]

    decimals = -math.floor(math.log10(_FINEST * np.ptp(values)))
    halvings = min(int(_EXTRA_WORK * values.size / max(len(changes), 1)), _MOST_HALVINGS)

    def edge(place: int) -> float:
        low, high = values[place - 1 : place + 1].tolist()
        for _ in range(halvings):
            if round(low, decimals) == round(high, decimals):
                break
            middle = (low + high) / 2
            is_before = _regime_at(problem, name, middle) == sweep.regime[place - 1]
            low, high = (middle, high) if is_before else (low, middle)
        return _shared_digits(low, high, decimals)

    ends = list(pairwise([values[0], *map(edge, changes), values[-1]]))
    return [Run(regime, *both) for regime, both in zip(regimes, ends, strict=True)]


def _regime_at(problem: Problem, name: str, value: float) -> str:
    try:
        return solve(vary(problem, {name: value})).regime
    except InputError:
        return "invalid"


def _shared_digits(low: float, high: float, decimals: int) -> float:
    """
    >>> _shared_digits(50.46, 50.48, 1), _shared_digits(50.0, 50.4, 1)
    (50.5, 50.0)
    """
    while round(low, decimals) != round(high, decimals):
        decimals -= 1
    return round(low, decimals)
