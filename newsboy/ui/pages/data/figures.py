"""A sales history, with its forecast and against the distributions fitted to it."""

from collections.abc import Mapping
from itertools import compress
from typing import Any

import numpy as np

from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import bin_edges, padded
from newsboy.figures.labels import corner_label
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, ROLES, tagged, translucent
from newsboy.model.demand import Demand
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.week import SheetDay
from newsboy.shop.sales.history import History

_RECENT = 42
_SOLD_OUT = "#b8720a"
# Apart from the roles' colours, since a fit is none of those.
_FIT_STYLES = (("#8a63d2", "solid", "━━"), ("#a87900", "dash", "╍╍"), ("#1490a0", "dot", "┈┈"))


def outlook_figure(history: History, days: list[SheetDay], line: Line) -> Spec:
    """Recent sales with the days that sold out, and after them each order inside its range."""
    recent = history.values[-_RECENT:]
    past = np.arange(history.values.size - recent.size, history.values.size) + 1
    x: Any = (
        past.tolist() if history.dates is None else history.dates[-_RECENT:].astype(str).tolist()
    )
    ahead: Any = [history.values.size + 1 if day.date is None else str(day.date) for day in days]
    lows, highs = np.array([outlook.likely for outlook in line.outlooks]).T
    colour = ROLES["compromise"].colour
    shade = translucent(colour, 0.3)
    hover = "%{x}<br>From %{base:,} to %{customdata:,}"
    data = [
        parts.line(x, recent, NEUTRAL, "%{x}<br>Sold %{y:,.4~f}", width=1.5)
        | {"mode": "lines+markers", "marker": {"size": 4}},
        parts.bars(ahead, highs - lows, shade, hover, base=lows.tolist(), customdata=highs),
    ]
    key = ["Line: sales", f'<span style="color:{shade}">█</span> Likely']
    if line.solutions:
        data.append(parts.dots(ahead, line.orders, colour, "%{x}<br>Order %{y:,}", size=9))
        key.append(tagged("compromise", "Order"))
    if history.is_sold_out is not None and (marks := history.is_sold_out[-_RECENT:]).any():
        when: Any = list(compress(x, marks))
        hover = "%{x}<br>Sold out at %{y:,.4~f}"
        data.append(parts.dots(when, recent[marks], _SOLD_OUT, hover, size=9, symbol="triangle-up"))
        key.append(f'<span style="color:{_SOLD_OUT}">▲</span> Sold out')
    return figure(
        "Recent sales, and what comes next",
        "Recent sales, the days that sold out, and the days ahead. The table has the figures.",
        data,
        axis("Period") if history.dates is None else axis("", type="date", nticks=6),
        axis("Units", rangemode="tozero"),
        height=330,
        lanes=1,
        annotations=[corner_label("  ".join(key), 0)],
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
