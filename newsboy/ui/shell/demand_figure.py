"""A small picture of the demand."""

import numpy as np

from newsboy.demand import Demand
from newsboy.figures import parts
from newsboy.figures.axes import Axes, bin_edges, padded
from newsboy.figures.parts import Spec
from newsboy.figures.style import NEUTRAL, translucent
from newsboy.formatting import amount
from newsboy.numeric import Array

_MOST_BARS = 50


def demand_figure(demand: Demand, axes: Axes, large: bool = False) -> Spec:
    low, high = demand.percentile(0.002), demand.percentile(0.995)
    window = axes.hold("demand", low, high)
    middles, shares = demand_shares(demand, window)
    if demand.discrete:
        trace = parts.bars(middles, shares, NEUTRAL, "Demand %{x:,.4~f}: %{y:.1%}")
    else:
        shade = {"fill": "tozeroy", "fillcolor": translucent(NEUTRAL, 0.25)}
        trace = parts.line(middles, shares, NEUTRAL, "Demand %{x:,.4~g}", width=2) | shade
    return parts.figure(
        "",
        f"Demand averages {amount(demand.average)}, and nearly always lies from {amount(low)} to "
        f"{amount(high)}.",
        [trace],
        parts.axis("Demand in a round" * large, padded(window)),
        {"visible": False, "fixedrange": True, "rangemode": "tozero"},
        height=130 if large else 84,
        margin={"l": 4, "r": 4, "t": 2, "b": 44 if large else 24},
    )


def demand_shares(demand: Demand, window: tuple[float, float]) -> tuple[Array, Array]:
    """Values or slices with their probabilities. A density could be infinite."""
    if not demand.discrete:
        edges = np.linspace(*window, 121)
        return (edges[1:] + edges[:-1]) / 2, np.diff(demand.cdf(edges))
    first, last = demand.rank(np.array(window))
    if last - first <= _MOST_BARS:
        values = np.unique(demand.value_at(np.arange(first, last + 1)))
        return values, demand.density(values)
    edges = bin_edges(*window, whole=window[1] - window[0] > _MOST_BARS, most=_MOST_BARS)
    return (edges[1:] + edges[:-1]) / 2, np.diff(demand.cdf(edges))
