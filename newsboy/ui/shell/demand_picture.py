"""A small picture of the demand, in HTML and CSS, so that a player's phone needs no Plotly."""

from html import escape

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.formatting import amount, nice_range, number, percent
from newsboy.common.numeric import Array
from newsboy.figures.axes import Axes, padded, share_along
from newsboy.figures.demand_shares import demand_shares
from newsboy.model.demand import Demand

# About this many characters of tick labels fit across the sidebar.
_LETTERS_ACROSS = 30


def demand_picture(demand: Demand, axes: Axes, caption: str = "") -> str:
    low, high = demand.percentile(0.002), demand.percentile(0.995)
    window = axes.hold("demand", low, high)
    values, shares = demand_shares(demand, window)
    limits = padded(window)
    shape = _bars(values, shares, limits) if demand.discrete else _area(values, shares, limits)
    ticks = _ticks(window, limits, whole=demand.discrete and not (values % 1).any())
    described = (
        f"Demand averages {amount(demand.average)}, and nearly always lies from {amount(low)} to "
        f"{amount(high)}."
    )
    return (
        f'<div class="newsboy-demand" role="img" aria-label="{described}" title="{described}">'
        f'<div class="shape">{shape}</div><div class="ticks">{ticks}</div>'
        f"{escape(caption)}</div>"
    )


def _area(values: Array, shares: Array, limits: list[float]) -> str:
    across = [share_along(limits, value) for value in values]
    outline = [(across[0], 0.0), *zip(across, _heights(shares), strict=True), (across[-1], 0.0)]
    corners = ",".join(f"{x:.1%} {1 - height:.1%}" for x, height in outline)
    return f'<div class="area" style="clip-path:polygon({corners})"></div>'


def _bars(values: Array, shares: Array, limits: list[float]) -> str:
    across = np.array([share_along(limits, value) for value in values])
    width = 0.8 * np.diff(across).min(initial=0.075)
    return "".join(
        f'<div class="bar" style="left:{x - width / 2:.2%};width:{width:.2%};height:{height:.1%}" '
        f'title="Demand {number(value, 4)}: {percent(share)}"></div>'
        for x, height, value, share in zip(across, _heights(shares), values, shares, strict=True)
        if share > 0 and 0 <= x <= 1
    )


def _heights(shares: Array) -> Array:
    return shares / (shares.max() or 1.0)


def _ticks(window: Window, limits: list[float], whole: bool) -> str:
    """Round values along the axis. Long numbers get fewer ticks, so that none collide."""
    longest = max(len(number(end, 12)) for end in window)
    first, last, step = nice_range(*window, steps=max(min(_LETTERS_ACROSS // (longest + 2), 6), 2))
    round_values = np.linspace(first, last, round((last - first) / step) + 1)
    ticks = [tick for tick in round_values if limits[0] <= tick <= limits[1]]
    if whole:
        ticks = [tick for tick in ticks if tick % 1 == 0]
    return "".join(
        f'<span style="--at:{share_along(limits, tick):.1%}">{number(tick, 12)}</span>'
        for tick in (ticks if len(ticks) > 1 else window)
    )
