"""A class's guesses at the order, as dots on a curve."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.formatting import number, plural
from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.parts import Spec
from newsboy.figures.style import NEUTRAL, ROLES, translucent
from newsboy.model.problem import Problem

# Guesses that are nearer than one such part of the axis share a dot.
_PARTS_OF_AXIS = 100
# In pixels.
_SMALLEST_DOT, _LARGEST_DOT = 11, 34


class Guesses(NamedTuple):
    """The orders that a class gave for this problem, and for the last other question."""

    current: tuple[float, ...] = ()
    earlier: tuple[float, ...] = ()

    def worth_showing(self, problem: Problem) -> list[float]:
        """The least and the most for an axis to hold. A wild guess would flatten the curves."""
        ends: list[float] = []
        least, most = (
            problem.objectives.order_for(problem.demand.percentile(x)) for x in (1e-6, 0.995)
        )
        spare = (most - least) / 4 or problem.demand.average
        for orders in map(np.array, filter(None, self)):
            lower, upper = np.percentile(orders, [25, 75])
            reach = max(2 * (upper - lower), spare / 4)
            is_usual = (orders >= lower - reach) & (orders <= upper + reach)
            ends += orders[is_usual & (orders >= least - spare) & (orders <= most + spare)].tolist()
        return [min(ends), max(ends)] if ends else []


NO_GUESSES = Guesses()


def guess_dots(guesses: Guesses, window: Window, height_at: Callable[[Array], Array]) -> list[Spec]:
    """The earlier ones are grey. A dot's area grows with its guesses. A ring is off the axis."""
    colours = translucent(ROLES["class"].colour, 0.65), translucent(NEUTRAL, 0.45)
    in_use = ((orders, colour) for orders, colour in zip(guesses, colours, strict=True) if orders)
    return [_dots(orders, colour, window, height_at) for orders, colour in in_use][::-1]


def _dots(
    guessed: Sequence[float], colour: str, window: Window, height_at: Callable[[Array], Array]
) -> Spec:
    orders, (left, right) = np.sort(guessed), window
    bins = np.floor((orders - left) / (right - left) * _PARTS_OF_AXIS).clip(-1, _PARTS_OF_AXIS + 1)
    groups = np.split(orders, np.flatnonzero(np.diff(bins)) + 1)
    middles = np.array([group[group.size // 2] for group in groups])
    places, counts = middles.clip(left, right), np.array([group.size for group in groups])
    # Where a dot would grow too large, all of them grow more slowly.
    growth = min(1, ((_LARGEST_DOT / _SMALLEST_DOT) ** 2 - 1) / counts.max())
    marker = {
        "symbol": ["circle" if is_inside else "circle-open" for is_inside in middles == places],
        "size": (_SMALLEST_DOT * np.sqrt(1 + growth * (counts - 1))).round(1).tolist(),
        "line": {"width": (2.0 * (middles != places)).tolist()},
        "color": [colour] * len(groups),
        "opacity": 1,
    }
    trace = parts.dots(places, height_at(places), colour, "%{text}")
    return trace | {"marker": marker, "cliponaxis": False, "text": list(map(_about, groups))}


def _about(orders: Array) -> str:
    ends = dict.fromkeys(number(end, 12) for end in (orders[0], orders[-1]))
    return f"{plural(orders.size, 'answer')} of {' to '.join(ends)}"
