"""Two habits that players are known for: leaning toward mean demand, and chasing the last one."""

from collections.abc import Collection
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np

from newsboy.demand import Demand
from newsboy.numeric import Array

Lean: TypeAlias = Literal["none", "toward_mean", "past_mean", "away_from_mean"]


class Habits(NamedTuple):
    """See `Debrief`."""

    lean: Lean
    chasing: float | None
    chased: bool

    @classmethod
    def of(cls, orders: Array, demands: Array, demand: Demand, best: Collection[float]) -> Self:
        """`best` are the model's orders. A round in which no order was placed is NaN."""
        placed = ~np.isnan(orders[1:])
        after, before = orders[1:][placed], demands[:-1][placed]
        varied = after.size > 1 and np.ptp(after) and np.ptp(before)
        chasing = float(np.corrcoef(after, before)[0, 1]) if varied else None
        return cls(
            _lean(demand, float(np.nanmean(orders)), min(best), max(best)),
            chasing,
            chasing is not None and chasing > 1.645 / (after.size - 1) ** 0.5,
        )


def _lean(demand: Demand, average: float, lowest: float, highest: float) -> Lean:
    nearest = min(max(average, lowest), highest)
    near = (demand.percentile(0.75) - demand.percentile(0.25)) / 20
    if abs(average - nearest) <= near:
        return "none"
    if (average - nearest) * (demand.average - nearest) <= 0:
        return "away_from_mean"
    beyond = abs(average - nearest) - abs(demand.average - nearest)
    return "past_mean" if beyond > near else "toward_mean"
