"""A demand as slices with their probabilities, which a figure or a picture can draw."""

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.numeric import Array
from newsboy.figures.axes import bin_edges
from newsboy.model.demand import Demand

_MOST_BARS = 50


def demand_range(demand: Demand) -> Window:
    """Nearly all of it. A normal demand can be negative, which is drawn only where it matters."""
    least = demand.percentile(0.002)
    return least if demand.percentile(0.01) < 0 else max(least, 0.0), demand.percentile(0.995)


def demand_shares(demand: Demand, window: Window) -> tuple[Array, Array]:
    """Values, or the middles of slices, with their probabilities. A density could be infinite."""
    if not demand.discrete:
        edges = np.linspace(*window, 121)
        return (edges[1:] + edges[:-1]) / 2, np.diff(demand.cdf(edges))
    first, last = demand.rank(np.array(window))
    if last - first <= _MOST_BARS:
        values = np.unique(demand.value_at(np.arange(first, last + 1)))
        return values, demand.density(values)
    # Bins that reached past the values would give a flat demand a low bar at each end.
    low, high = demand.value_at(np.array([first, last])).clip(*window)
    edges = bin_edges(low, high, whole=high - low > _MOST_BARS, most=_MOST_BARS)
    return (edges[1:] + edges[:-1]) / 2, np.diff(demand.cdf(edges))
