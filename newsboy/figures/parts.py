"""The parts that figures are made of."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from newsboy.figures.style import NEUTRAL, ROLES
from newsboy.formatting import nice_range, number
from newsboy.numeric import Array

Spec: TypeAlias = dict[str, Any]

HEIGHT = 350
FONT_SIZE = 13
LINE_HEIGHT = 18
BOTTOM_MARGIN = 48
# The plot area on a small phone, in pixels. Labels are laid out to fit this.
NARROWEST = 250
SHARE_LIMITS = (-0.03, 1.05)
_TITLE_LENGTH = 44
_LEAST_JUMP = 0.004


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
    """A figure with `lanes` rows of labels under its title, and `alt` as its meta."""
    lines = textwrap.wrap(title, _TITLE_LENGTH)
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
            "dragmode": False,  # Dragging would trap scrolling on a phone.
            **layout,
        },
    }


def with_fixed_margins(spec: Spec) -> Spec:
    """The plot area then holds still, a pointer maps onto it, and Plotly draws it only once."""
    layout = spec["layout"]
    low, high = layout["yaxis"]["range"]
    first, last, step = nice_range(low, high, steps=8)
    # From 10,000 up, Plotly shortens ticks to the likes of 12.5k.
    short = 3 + math.ceil(math.log10(max(-first, last) / step + 1))
    letters = min(max(len(number(tick, 12)) for tick in (first, last, last - step)), short)
    layout["margin"]["l"] = 26 + 7 * max(letters, 4)
    layout["xaxis"]["automargin"] = layout["yaxis"]["automargin"] = False
    return spec


def top_margin(lanes: int, title_lines: int = 1) -> int:
    return 19 + 21 * title_lines + LINE_HEIGHT * lanes


def plot_height(lanes: int = 0, height: int = HEIGHT) -> int:
    return height - top_margin(lanes) - BOTTOM_MARGIN


def axis(title: str, limits: Sequence[float] | None = None, **extras: Any) -> Spec:
    spec = {
        "title": {"text": title, "font": {"size": FONT_SIZE}, "standoff": 6},
        "tickfont": {"size": FONT_SIZE},
        "fixedrange": True,
        "automargin": True,
        "separatethousands": True,
        **extras,
    }
    return spec if limits is None else spec | {"range": list(limits)}


def share_axis(title: str, limits: Sequence[float] = SHARE_LIMITS) -> Spec:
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


def marks(points: Mapping[str, tuple[float, float]], hover: str) -> Spec:
    """Each role's marker, all in one trace, as Plotly's time goes by the number of traces.

    The compromise's is a ring, so that a mark beneath it shows through.
    """
    looks, rings = [ROLES[role] for role in points], [role == "compromise" for role in points]
    style = {
        "symbol": [look.marker for look in looks],
        "size": [17 if ring else 11 for ring in rings],
        "line": {"width": [3.5 * ring for ring in rings]},
        "color": [look.colour for look in looks],
        "opacity": 1,
    }
    x, y = ([point[axis] for point in points.values()] for axis in (0, 1))
    trace = dots(x, y, NEUTRAL, f"%{{text}}<br>{hover}")
    return trace | {"marker": style, "text": [look.name for look in looks]}


def hovering(template: str | None) -> Spec:
    return {"hovertemplate": f"{template}<extra></extra>"} if template else {"hoverinfo": "skip"}


def rule(
    *, x: float | None = None, y: float | None = None, colour: str = NEUTRAL, **style: Any
) -> Spec:
    """A thin line right across the plot, at x or at y."""
    if y is None:
        place = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    else:
        place = {"y0": y, "y1": y, "xref": "paper", "x0": 0, "x1": 1}
    return {"type": "line", **place, "line": {"color": colour, "width": 1, "dash": "dot", **style}}


def band(start: float, end: float, colour: str) -> Spec:
    """Shading behind a stretch of the x axis."""
    place = {"x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    return {"type": "rect", **place, "fillcolor": colour, "line": {"width": 0}}


def broken_line(
    x: Array, y: Array, breaks: NDArray[np.bool_], colour: str, hover: str | None, **style: Any
) -> list[Spec]:
    """A curve that is cut at `breaks` (one flag per gap), with faint risers across the cuts."""
    cuts = np.flatnonzero(breaks)
    gap = np.full(cuts.size, np.nan)
    riser_x, riser_y = (np.array([v[cuts], v[cuts + 1], gap]).T.ravel() for v in (x, y))
    curve = line(cut(x, breaks), cut(y, breaks), colour, hover, **style)
    return [line(riser_x, riser_y, colour, width=1.5, dash="dot"), curve] if cuts.size else [curve]


def cut(values: Array, breaks: NDArray[np.bool_]) -> Array:
    """With a NaN in each broken gap, where Plotly lifts the pen."""
    return np.insert(values, np.flatnonzero(breaks) + 1, np.nan) if breaks.any() else values


def jumps_in(shares: Array, hairline: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The gaps at which a probability or a membership jumps by enough to see."""
    return hairline & (abs(np.diff(shares)) > _LEAST_JUMP)
