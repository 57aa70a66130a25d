"""The parts that figures are made of."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from newsboy.common.numeric import Array
from newsboy.figures.style import NEUTRAL, ROLES

# A Plotly figure, or a part of one, as a plain dict.
Spec: TypeAlias = dict[str, Any]

# Sizes in pixels.
HEIGHT = 350
FONT_SIZE = 13
LINE_HEIGHT = 18
BOTTOM_MARGIN = 48
# The width of the plot area on a small phone. Labels are placed so that they fit in it.
NARROWEST_PLOT_WIDTH = 250
# The same for a compact figure, three of which fit a small projector beside the sidebar.
COMPACT_PLOT_WIDTH = 180

# An axis from 0% to 100%, with room for markers at both ends.
SHARE_LIMITS = (-0.03, 1.05)
_TITLE_CHARACTERS_PER_LINE = 44
_SMALLEST_VISIBLE_JUMP = 0.004
# As a share of the axis.
_WIDEST_STEM = 0.025
# The markers that are open, by their roles, with the widths of their outlines.
_OUTLINES = {"compromise": 3.5, "pinned": 2.0}


def figure(
    title: str,
    alt: str,
    data: list[Spec],
    x: Spec,
    y: Spec,
    *,
    height: int = HEIGHT,
    lanes: int = 0,
    right: int = 12,
    **layout: Any,
) -> Spec:
    """A whole figure, in the layout that all pages share.

    Args:
        title: It is wrapped to fit a phone. An empty title takes no space.
        alt: A description for screen readers. It is stored as the layout's `meta`.
        data: The traces.
        x: The x axis, from `axis`, like `y`.
        height: In pixels.
        lanes: How many rows to leave for labels, between the title and the plot.
        right: The right margin, in pixels.
        layout: More of Plotly's layout settings. They replace the defaults.
    """
    lines = textwrap.wrap(title, _TITLE_CHARACTERS_PER_LINE)
    top = top_margin(lanes, len(lines)) if lines else 4
    return {
        "data": data,
        "layout": {
            "title": {
                "text": f"<b>{'<br>'.join(lines)}</b>" if lines else "",
                "font": {"size": 16},
                "x": 0,
                "xanchor": "left",
                "y": 1,
                "yanchor": "top",
                "pad": {"l": 8, "t": 11 if len(lines) < 2 else 22},
            },
            "meta": alt,
            "height": height,
            "margin": {"l": 8, "r": right, "t": top, "b": BOTTOM_MARGIN, "pad": 2},
            "font": {"size": FONT_SIZE},
            "xaxis": x,
            "yaxis": y,
            "showlegend": False,
            "hovermode": "closest",
            "dragmode": False,  # Otherwise a swipe on a phone would not scroll the page.
            **layout,
        },
    }


def top_margin(lanes: int, title_lines: int = 1) -> int:
    """The pixels above the plot area, for the title and `lanes` rows of labels."""
    return 19 + 21 * title_lines + LINE_HEIGHT * lanes


def plot_height(lanes: int = 0, height: int = HEIGHT) -> int:
    """The height of the plot area in pixels, in a figure whose title has one line."""
    return height - top_margin(lanes) - BOTTOM_MARGIN


def axis(title: str, limits: Sequence[float] | None = None, **extras: Any) -> Spec:
    """An axis that cannot be zoomed. Without `limits`, Plotly chooses its range."""
    spec = {
        "title": {"text": title, "font": {"size": FONT_SIZE}, "standoff": 6},
        "tickfont": {"size": FONT_SIZE},
        "fixedrange": True,
        "automargin": True,
        "separatethousands": True,
        **extras,
    }
    return spec if limits is None else spec | {"range": list(limits)}


def is_by_demand(spec: Spec) -> bool:
    """Whether its x axis is one of demands, and not of orders."""
    return spec["layout"]["xaxis"]["title"]["text"].startswith("Demand")


def share_axis(title: str, limits: Sequence[float] = SHARE_LIMITS) -> Spec:
    """An axis that shows shares as percentages."""
    return axis(title, limits, tickformat=".1~%")


def line(x: ArrayLike, y: ArrayLike, colour: str, hover: str | None = None, **style: Any) -> Spec:
    """A curve. `hover` is a Plotly hover template; without one the curve is not hoverable."""
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": y,
        "line": {"color": colour, "width": 3, "simplify": False, **style},
        **hovering(hover),
    }


def area(x: ArrayLike, y: ArrayLike, colour: str) -> Spec:
    """Shading from a curve down to zero."""
    return line(x, y, colour, width=0) | {"fill": "tozeroy", "fillcolor": colour}


def dots(x: ArrayLike, y: ArrayLike, colour: str, hover: str | None = None, **style: Any) -> Spec:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": x,
        "y": y,
        "marker": {"color": colour, "size": 7, **style},
        **hovering(hover),
    }


def bars(x: ArrayLike, y: ArrayLike, colour: str | list[str], hover: str, **extras: Any) -> Spec:
    return {"type": "bar", "x": x, "y": y, "marker": {"color": colour}, **hovering(hover), **extras}


def stems(x: Array, y: Array, colours: list[str], hover: str, window: Sequence[float]) -> Spec:
    """Bars for single values. A wide one would seem to stand for the values beside it too."""
    widest = (window[1] - window[0]) * _WIDEST_STEM
    return bars(x, y, colours, hover, width=min(0.8 * np.diff(x).min(initial=np.inf), widest))


def marks(points: Mapping[str, tuple[float, float]], hover: str) -> Spec:
    """A marker for each role, at its (x, y) point.

    All are in one trace, because each extra trace slows Plotly down. The compromise is drawn as a
    ring, so that another marker at the same point can still be seen.
    """
    roles = [ROLES[role] for role in points]
    rings = [role == "compromise" for role in points]
    style = {
        "symbol": [role.marker for role in roles],
        "size": [17 if is_ring else 11 for is_ring in rings],
        "line": {"width": [_OUTLINES.get(role, 0.0) for role in points]},
        "color": [role.colour for role in roles],
        "opacity": 1,
    }
    x = [point[0] for point in points.values()]
    y = [point[1] for point in points.values()]
    trace = dots(x, y, NEUTRAL, f"%{{text}}<br>{hover}")
    return trace | {"marker": style, "text": [role.name for role in roles]}


def hovering(template: str | None) -> Spec:
    """A trace's hover settings: show the template without the trace's name, or show nothing."""
    return {"hovertemplate": f"{template}<extra></extra>"} if template else {"hoverinfo": "skip"}


def reference_line(
    *, x: float | None = None, y: float | None = None, colour: str = NEUTRAL, **style: Any
) -> Spec:
    """A thin line across the whole plot: vertical at `x`, or horizontal at `y`."""
    if y is None:
        place = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    else:
        place = {"y0": y, "y1": y, "xref": "paper", "x0": 0, "x1": 1}
    return {"type": "line", **place, "line": {"color": colour, "width": 1, "dash": "dot", **style}}


def band(start: float, end: float, colour: str) -> Spec:
    """Shading behind the data, from `start` to `end` on the x axis."""
    place = {"x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    return {"type": "rect", **place, "fillcolor": colour, "line": {"width": 0}}


def broken_line(
    x: Array, y: Array, breaks: NDArray[np.bool_], colour: str, hover: str | None, **style: Any
) -> list[Spec]:
    """A curve with jumps. A thin dotted line joins the two sides of each jump.

    `breaks` has one flag for each pair of neighbouring points, which is true at a jump.
    """
    cuts = np.flatnonzero(breaks)
    gap = np.full(cuts.size, np.nan)
    jump_x, jump_y = (np.array([v[cuts], v[cuts + 1], gap]).T.ravel() for v in (x, y))
    curve = line(cut(x, breaks), cut(y, breaks), colour, hover, **style)
    return [line(jump_x, jump_y, colour, width=1.5, dash="dot"), curve] if cuts.size else [curve]


def cut(values: Array, breaks: NDArray[np.bool_]) -> Array:
    """The values with a NaN inserted at each break. Plotly leaves a gap in a line at a NaN."""
    return np.insert(values, np.flatnonzero(breaks) + 1, np.nan) if breaks.any() else values


def jumps_in(shares: Array, may_jump: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """For each pair of neighbouring points, whether a probability or membership jumps visibly.

    `may_jump` marks the pairs whose orders are almost equal. Only those can be a jump.
    """
    return may_jump & (abs(np.diff(shares)) > _SMALLEST_VISIBLE_JUMP)
