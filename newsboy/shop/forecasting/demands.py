"""A forecast as a demand: its centre, spread out by the errors of the past."""

from copy import copy
from typing import NamedTuple, Self

import numpy as np
from scipy.special import ndtri

from newsboy.common.checking import set_frozen
from newsboy.common.formatting import nice_step
from newsboy.common.numeric import Array
from newsboy.model.demand import Empirical
from newsboy.shop.forecasting.smoothing import spread

ERRORS_KEPT = 365
# The periods that it takes to start the level, and to have errors enough after that too.
WARM_UP = 7
FEWEST_PERIODS = 21
# Two days are alike if neither is expected to sell over this many times as much as the other.
_ALIKE_TIMES = 5
_FEWEST_ALIKE = 7
# Fewer errors than this show only how large errors are, so these normal ones give the shape.
_FEWEST_FOR_SHAPE = 14
_NORMAL_ERRORS = ndtri((np.arange(41) + 0.5) / 41)


class Forecast(Empirical):
    """The demands that a period could bring, one for each past error. Show its `notes`."""

    notes: tuple[str, ...]

    def __init__(self, values: Array, notes: list[str]) -> None:
        # A demand must be above 0 sometimes, even for a product that has stopped selling.
        super().__init__(values if values.any() else np.append(np.zeros(999), 1.0))
        set_frozen(self, notes=tuple(notes))

    def with_notes(self, notes: list[str]) -> Self:
        noted = copy(self)
        set_frozen(noted, notes=tuple(notes))
        return noted


class Errors(NamedTuple):
    """Of the past days' forecasts."""

    # In units of `spread`.
    sizes: Array
    # What each of those days would be expected to sell at today's level.
    expected: Array

    def for_days_like(self, usual: float) -> Array:
        """A nearly empty day says little about how far a full one strays, and vice versa."""
        usual = float(np.clip(usual, self.expected.min(), self.expected.max()))
        is_full_enough = self.expected >= usual / _ALIKE_TIMES
        is_alike = is_full_enough & (self.expected <= usual * _ALIKE_TIMES)
        sizes = self.sizes[is_alike if is_alike.sum() >= _FEWEST_ALIKE else is_full_enough]
        if sizes.size >= _FEWEST_FOR_SHAPE:
            return sizes
        return np.sqrt(np.mean(sizes**2)) * _NORMAL_ERRORS


def demands_around(usual: float, factor: float, errors: Errors, are_whole: bool) -> Array:
    """One demand for each past error, for a day that sells `factor` times the `usual`."""
    centre = usual * factor
    if centre <= 0 or not errors.sizes.size:
        return np.array([max(centre, 0.0)])
    values = (centre + spread(centre) * errors.for_days_like(usual)).clip(0)
    # Few distinct values keep the search quick, and fit in a link.
    step = nice_step(max(centre / 300, 1.0 if are_whole else 1e-9))
    return (np.rint(values / step) * step).round(9)
