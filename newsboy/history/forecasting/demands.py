"""A forecast as a demand: its centre, spread out by the errors of the past."""

import numpy as np

from newsboy.demand import Empirical
from newsboy.formatting import nice_step
from newsboy.history.forecasting.smoothing import spread
from newsboy.inputs import set_frozen
from newsboy.numeric import Array

ERRORS_KEPT = 730
# The periods that it takes to start the level, and to have errors enough after that too.
WARM_UP = 7
FEWEST_PERIODS = 21


class Forecast(Empirical):
    """The demands that a period could bring, one for each past error. Show its `notes`."""

    notes: tuple[str, ...]

    def __init__(self, values: Array, notes: list[str]) -> None:
        # A demand must be above 0 sometimes, even for a product that has stopped selling.
        super().__init__(values if values.any() else np.append(np.zeros(999), 1.0))
        set_frozen(self, notes=tuple(notes))


def demands_around(centre: float, errors: Array, are_whole: bool) -> Array:
    """One demand for each past error. The errors are in units of `spread`, and may hold NaN."""
    errors = errors[~np.isnan(errors)]
    if centre <= 0 or not errors.size:
        return np.array([max(centre, 0.0)])
    values = (centre + spread(centre) * errors).clip(0)
    # Few distinct values keep the search quick, and fit in a link.
    step = nice_step(max(values.max() / 400, 1e-9))
    step = max(step, 1.0) if are_whole else step
    return (np.rint(values / step) * step).round(9)
