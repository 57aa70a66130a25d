"""A sales history, over time and against the distributions fitted to it."""

from collections.abc import Mapping

import numpy as np

from newsboy.demand import Demand
from newsboy.figures import parts
from newsboy.figures.axes import bin_edges, padded
from newsboy.figures.labels import corner_label
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, translucent
from newsboy.formatting import amount
from newsboy.history.reader import History
from newsboy.numeric import Array

_MOST_POINTS = 1500
# Apart from the roles' colours, since a fit is none of those.
_FIT_STYLES = (("#8a63d2", "solid", "━━"), ("#a87900", "dash", "╍╍"), ("#1490a0", "dot", "┈┈"))


def timeline_figure(history: History) -> Spec:
    values, dates = history.values, history.dates
    places = _keep_extremes(values)
    dated = dates is not None and not np.isnat(dates).any()
    x = dates[places].astype(str).tolist() if dates is not None and dated else places + 1.0
    trace = parts.line(x, values[places], NEUTRAL, "%{x}<br>%{y:,.4~f}", width=1.2)
    return figure(
        "Look for a trend or a season",
        f"{values.size:,} values, from {amount(values.min())} to {amount(values.max())}.",
        [trace | {"mode": "lines+markers" if values.size <= 60 else "lines"}],
        axis("Date" if dated else "Period"),
        axis("Demand", rangemode="tozero"),
        height=320,
    )


def fit_figure(values: Array, fits: Mapping[str, Demand]) -> Spec:
    """The histogram, and each fit's share of the same bins. The first three stand out."""
    most = int(np.clip(2 * np.sqrt(values.size), 10, 40))
    edges = bin_edges(values.min(), values.max(), whole=not (values % 1).any(), most=most)
    middles, shares = (edges[1:] + edges[:-1]) / 2, np.histogram(values, edges)[0] / values.size
    hover = "near %{x:,.4~r}: %{y:.1%}"
    data, key = [parts.bars(middles, shares, translucent(NEUTRAL, 0.5), f"History {hover}")], []
    for rank, (name, demand) in enumerate(fits.items()):
        fitted = np.diff(demand.cdf(edges))
        if rank < len(_FIT_STYLES):
            colour, dash, sample = _FIT_STYLES[rank]
            data.append(
                parts.line(middles, fitted, colour, f"{name} {hover}", dash=dash, width=2.5)
            )
            key.append(f'<span style="color:{colour}">{sample}</span> {name}')
        else:
            data.insert(
                1,
                parts.line(middles, fitted, translucent(NEUTRAL, 0.6), f"{name} {hover}", width=1),
            )
    if len(fits) > len(key):
        key.append(f'<span style="color:{NEUTRAL}">──</span> Worse fits')
    labels = [corner_label(text, -1 - row, "right") for row, text in enumerate(key)]
    return figure(
        "A good fit follows the bars",
        "The history's histogram against the fitted distributions. The table below ranks them.",
        data,
        axis("Demand", padded((edges[0], edges[-1]), 0.01)),
        share_axis("Share of periods", (0, 1.4 * shares.max())),
        height=320,
        annotations=labels,
        bargap=0.06,
    )


def _keep_extremes(values: Array) -> np.typing.NDArray[np.intp]:
    """Few enough places to draw lightly, with the lowest and the highest value of each stretch."""
    if values.size <= _MOST_POINTS:
        return np.arange(values.size)
    stretches = np.array_split(np.arange(values.size), _MOST_POINTS // 2)
    return np.unique([s[[values[s].argmin(), values[s].argmax()]] for s in stretches])
