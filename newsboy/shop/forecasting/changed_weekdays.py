"""Weekdays that have changed for good, as when a product is no longer sold on Sundays."""

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.forecasting.cycle import Slots

# It takes so many of a weekday's days since the change, and they are compared with those before it.
FEWEST_SINCE = 4
FEWEST_BEFORE = 3
MOST_BEFORE = 13
# The weekday's index must have grown or shrunk by this factor, and by this many deviations.
_SMALLEST_FACTOR = 1.5
_SMALLEST_DISTANCE = 5
# The other weekdays count as if so many more units had sold just as expected.
_PRIOR_UNITS = 30


def changed_weekdays(
    demands: Array, levels: Array, indices: Array, slots: Slots, deviation: float
) -> dict[int, int]:
    """For each, the place of its first day since the change. A slot of -1 leaves a day out."""
    changes = {}
    for slot in range(slots.max() + 1):
        places = np.flatnonzero((slots == slot) & (levels > 0))
        if (first := _first_since(demands[places], levels[places], deviation)) is None:
            continue
        # A level trails a steep fall or rise, so for a while every weekday looks changed.
        others = (slots >= 0) & (slots != slot) & (np.arange(slots.size) >= places[first])
        sold, usual = demands[others].sum(), levels[others] @ indices[others]
        caught_up = levels[places]
        caught_up[first:] *= (sold + _PRIOR_UNITS) / (usual + _PRIOR_UNITS)
        if _first_since(demands[places], caught_up, deviation) is not None:
            changes[slot] = int(places[first])
    return changes


def _first_since(demands: Array, levels: Array, deviation: float) -> int | None:
    """Each of one weekday's days is tried as the first, and the clearest change wins."""
    firsts = np.arange(FEWEST_BEFORE, demands.size - FEWEST_SINCE + 1)
    if not firsts.size:
        return None
    running = np.pad(np.cumsum([demands, levels], axis=1), ((0, 0), (1, 0)))
    sold_since, level_since = running[:, -1:] - running[:, firsts]
    sold_before, level_before = running[:, firsts] - running[:, (firsts - MOST_BEFORE).clip(0)]
    level_since, level_before = level_since.clip(1e-9), level_before.clip(1e-9)
    new, old = sold_since / level_since, sold_before / level_before
    both = (sold_since + sold_before + 1) / (level_since + level_before)
    distances = abs(new - old) / np.sqrt(both * (1 / level_since + 1 / level_before))
    # That understates a slow seller's run of zeros, which is judged by its likelihood instead.
    of_zeros = np.sqrt(2 * sold_before * np.log1p(level_since / level_before))
    distances = np.where(sold_since == 0, np.maximum(of_zeros, distances), distances) / deviation

    # One odd day makes no change, so each of the last few must be nearer to the new index.
    last = (demands / levels)[-FEWEST_SINCE:, np.newaxis]
    has_lasted = (abs(last - new) < abs(last - old)).all(axis=0)
    is_large = np.maximum(new, old) >= _SMALLEST_FACTOR * np.minimum(new, old)
    distances[~(has_lasted & is_large)] = 0
    return int(firsts[distances.argmax()]) if distances.max() >= _SMALLEST_DISTANCE else None
