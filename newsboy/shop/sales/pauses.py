"""Runs of periods in which a product was not on sale, as opposed to just not selling."""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.formatting import listed, plural, quote
from newsboy.common.numeric import Array
from newsboy.shop.days import Days, weekday_of

SHORTEST_PAUSE = 6
# A run without a sale is a pause if, going by the periods before it, its chance is below this.
_TOO_UNLIKELY = 1e-4
_LOOK_BACK = 56
_FEWEST_SALES = 5
# A weekday that has always sold this many units has only this chance of selling none.
_SURE_UNITS = 10
_CHANCE_ON_SURE_DAY = 0.005


def paused(demands: Array, periods: Days) -> NDArray[np.bool_]:
    """Which periods are in a pause. If the last one is, the product has stopped selling.

    >>> sold = np.array([3, 4, 2, 5, 3, 4, 4, 3] + [0] * 7 + [4, 0, 3.0])
    >>> paused(sold, np.arange(18)).sum().item()
    7
    """
    is_paused = np.zeros(demands.size, dtype=bool)
    edges = np.flatnonzero(np.diff(demands == 0, prepend=False, append=False)).reshape(-1, 2)
    for start, end in edges[np.diff(edges)[:, 0] >= SHORTEST_PAUSE]:
        # A product that still sells once a week has changed its weekdays, and not paused.
        week_after_last_sale = periods[max(start - 1, 0)] + 7
        if (periods[end] - 1 if end < demands.size else periods[-1]) < week_after_last_sale:
            continue
        before = np.flatnonzero(~is_paused[:start])[-_LOOK_BACK:]
        sales = np.count_nonzero(demands[before])
        chance = _chance_of_no_sale(demands[before], periods[before], periods[start:end])
        is_long_ago = end == demands.size and end - start >= _LOOK_BACK
        is_paused[start:end] = is_long_ago or (sales >= _FEWEST_SALES and chance < _TOO_UNLIKELY)
    return is_paused


def _chance_of_no_sale(demands: Array, before: Days, run: Days) -> float:
    """A product for one weekday rarely sells on an average day, but surely does on that one."""
    on_any_day = (1 - np.count_nonzero(demands) / (before.size + 1)) ** run.size
    if before.size < 2 or np.diff(before).min() > 1:  # The periods are not days.
        return float(on_any_day)
    seen = np.bincount(weekday_of(before), minlength=7)
    busy = np.bincount(weekday_of(before), demands >= _SURE_UNITS, 7)
    is_sure = (seen > 1) & (busy == seen)
    return float(min(on_any_day, _CHANCE_ON_SURE_DAY ** is_sure[weekday_of(run)].sum()))


def stopped_note(stopped: dict[str, int], unit: str) -> str:
    """`stopped` has the number of periods since each product's last sale."""
    names = [f"{quote(name)} for {plural(count, unit)}" for name, count in stopped.items()]
    return f"Some products have not sold lately: {listed(names, most=5)}."
