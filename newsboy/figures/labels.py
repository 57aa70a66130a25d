"""Labels that are written on a figure in place of a legend, and placed so as not to overlap.

A figure's height is fixed, but its width depends on the screen. So labels are put in different
rows, where they cannot meet at any width. A "lane" is such a row above the plot, counted upwards
from 0.
"""

import re
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array
from newsboy.figures.axes import share_along
from newsboy.figures.parts import FONT_SIZE, LINE_HEIGHT, NARROWEST_PLOT_WIDTH, Spec

# How far a label may reach to the left of the plot, over the labels of the y axis.
_OVERHANG_PIXELS = 30
# A curve's label is centred in one of this many equal columns of the plot.
_COLUMNS = 24
_PIXELS_PER_CHARACTER = 6.6
# A curve's label is placed for a plot this wide. Less would put it far from a wide plot's curve.
_WIDTH_FOR_CURVE_LABELS = 215


def lane_label(
    text: str, x: float, limits: Sequence[float], lane: int, width: int = NARROWEST_PLOT_WIDTH
) -> Spec:
    """A label in a lane above the plot, over x. If x is off the axis, an arrow points to it."""
    along = share_along(limits, x)
    if not 0 <= along <= 1:
        text, along = (f"← {text}", 0.0) if along < 0 else (f"{text} →", 1.0)
    # Centre the label over x, but shift it sideways if it would not fit on a phone.
    half_width = _text_width(text) / 2
    from_left = along * width
    shift = min(
        max(half_width - from_left - _OVERHANG_PIXELS, 0),
        width - from_left - half_width,
    )
    return _label(text, along, 1, yanchor="bottom", xshift=shift, yshift=LINE_HEIGHT * lane)


def corner_label(text: str, lane: int, side: str = "left") -> Spec:
    """A label at the left or right end of a lane. A negative `lane` is inside the plot."""
    return _label(
        text, side == "right", 1, xanchor=side, yanchor="bottom", yshift=LINE_HEIGHT * lane
    )


def level_label(text: str, up: float, side: str = "left") -> Spec:
    """A label at the left or right end of a level line, just above it."""
    along, shift = (0, 4) if side == "left" else (1, -4)
    place = {"xanchor": side, "yanchor": "bottom", "xshift": shift, "yshift": 2}
    return _label(text, along, min(max(up, 0), 1), **place)


def curve_labels(
    x: Array,
    curves: Mapping[str, Array],
    x_limits: Sequence[float],
    y_limits: Sequence[float],
    height: int,
    avoid: Sequence[tuple[float, float]] = (),
    unlabelled: Sequence[tuple[Array, Array]] = (),
) -> list[Spec]:
    """A label beside each curve, away from the other curves and labels.

    The plot is divided into a grid of rows and columns. Each cell gets a penalty for everything
    that makes it a bad place, and the label goes in the cell with the lowest total.

    Args:
        x: The x values, which all curves share.
        curves: The y values of each curve, by the text of its label.
        x_limits: The range of the x axis, like `y_limits`.
        height: The height of the plot area, in pixels.
        avoid: Marked (x, y) points, which labels should not cover.
        unlabelled: The x and y values of other curves, which they should not cover either.
    """
    # Columns are measured in shares of the plot's width, and rows in pixels from its bottom.
    edges = np.linspace(0, 1, _COLUMNS + 1)
    columns = (edges[:-1] + edges[1:]) / 2
    rows = np.arange(LINE_HEIGHT / 2, height - LINE_HEIGHT / 2, LINE_HEIGHT / 2)[:, np.newaxis]
    pixels_per_unit = height / (y_limits[1] - y_limits[0])

    # The lowest and the highest pixel of each curve in each column.
    x_at_edges = x_limits[0] + edges * (x_limits[1] - x_limits[0])
    every_curve = [*((x, y) for y in curves.values()), *unlabelled]
    extremes = np.array([_extremes_between(x_at_edges, *curve) for curve in every_curve])
    lows, highs = (extremes.swapaxes(0, 1) - y_limits[0]) * pixels_per_unit

    # distance[curve, row, column] is how many pixels a cell lies above or below a curve.
    distance = np.maximum(lows[:, np.newaxis] - rows, rows - highs[:, np.newaxis])
    distance = np.where(np.isnan(distance), height, distance)
    blocked = np.asarray((distance < LINE_HEIGHT / 2).any(axis=0))
    for point_x, point_y in avoid:
        point_level = (point_y - y_limits[0]) * pixels_per_unit
        blocked |= _cells_near_point(share_along(x_limits, point_x), point_level, rows, columns)

    labels = []
    used_row_penalty = np.zeros(rows.shape)
    for index, text in enumerate(curves):
        half_width = _text_width(text) / _WIDTH_FOR_CURVE_LABELS / 2
        penalty = _curve_penalty(
            distance[: len(curves)], index, blocked, columns, half_width, height
        )
        penalty += used_row_penalty
        # Keep the whole label inside the plot, and prefer a place near the middle.
        penalty += 1e4 * (abs(columns - 0.5) > 0.5 - half_width) + 8 * abs(columns - 0.55)
        # Avoid the columns where the curve is at or below zero, as it shows little there.
        penalty += 40 * (highs[index] <= -y_limits[0] * pixels_per_unit)
        row, column = divmod(int(penalty.argmin()), _COLUMNS)
        used_row_penalty += 1e6 * (abs(rows - rows[row]) < LINE_HEIGHT)
        labels.append(_label_in_plot(text, columns[column], half_width, rows[row, 0] / height))
    return labels


def _extremes_between(edges: Array, x: Array, y: Array) -> tuple[Array, Array]:
    """A curve's lowest and highest value between each two edges. NaN where it has none."""
    at_edges = np.interp(edges, x, y, np.nan, np.nan)
    lows, highs = np.fmin(at_edges[:-1], at_edges[1:]), np.fmax(at_edges[:-1], at_edges[1:])
    # The tip of a jump may lie between two edges.
    columns = edges[1:-1].searchsorted(x)
    np.fmin.at(lows, columns, y)
    np.fmax.at(highs, columns, y)
    return lows, highs


def _label_in_plot(text: str, centre: float, half_width: float, up: float) -> Spec:
    """Near the right edge it is held by its right end, so that a narrower plot does not cut it."""
    if centre + 2 * half_width > 1:
        return _label(text, centre + half_width, up, xanchor="right")
    return _label(text, centre, up)


def _cells_near_point(along: float, level: float, rows: Array, columns: Array) -> NDArray[np.bool_]:
    """The cells around a marked point, and its whole column, where its vertical line is drawn."""
    sideways = abs(columns - along)
    near = (sideways < 0.06) & (abs(rows - level) < LINE_HEIGHT)
    near[:, np.argmin(sideways)] = True
    return near


def _curve_penalty(
    distance: Array,
    index: int,
    blocked: NDArray[np.bool_],
    columns: Array,
    half_width: float,
    height: int,
) -> Array:
    """For each cell, how badly a label there would suit the curve `index`.

    A label should be near its own curve, cover no blocked cell, and be at least 25 pixels farther
    from any other curve than from its own.
    """
    covers = (abs(columns[:, np.newaxis] - columns) <= half_width + 0.5 / _COLUMNS) * 1.0
    to_own = abs(distance[index])
    to_others = np.delete(distance, index, axis=0).min(axis=0, initial=height)
    return to_own + 100 * (blocked @ covers) + 2 * np.maximum(to_own + 25 - to_others, 0)


def point_labels(
    points: Mapping[str, tuple[float, float]],
    x_limits: Sequence[float],
    y_limits: Sequence[float],
    height: int,
    in_margin: bool = False,
) -> list[Spec]:
    """A label for each point, joined to it by a short line.

    `points` gives each (x, y) by the text of its label. With `in_margin`, every label goes to the
    right of its point, which suits points at the right edge of the plot.
    """
    levels = [share_along(y_limits, y) * height for _, y in points.values()]
    rows = _spread_rows(
        [level + LINE_HEIGHT * (1 if in_margin else -1) for level in levels], height
    )
    labels = []
    for (text, (x, y)), level, row in zip(points.items(), levels, rows, strict=True):
        leftwards = share_along(x_limits, x) > 0.35 and not in_margin
        arrow = {"ax": -22 if leftwards else 22, "ay": level - row, "arrowhead": 0, "standoff": 8}
        labels.append(
            {
                "text": text,
                "x": x,
                "y": y,
                "xanchor": "right" if leftwards else "left",
                "font": {"size": FONT_SIZE},
                "arrowwidth": 1,
                "arrowcolor": "#888",
                **arrow,
            }
        )
    return labels


def band_labels(bands: Sequence[tuple[str, float, float]], limits: Sequence[float]) -> list[Spec]:
    """A label above each shaded band, in one of two lanes. A band is (text, start, end).

    Label the widest bands first. Drop a label that fits in neither lane.
    """
    labels = []
    # The centre and the half width of the labels in each lane, as shares of the plot's width.
    lanes: list[list[tuple[float, float]]] = [[], []]
    for text, start, end in sorted(bands, key=lambda band: band[1] - band[2]):
        half_width = _text_width(text) / NARROWEST_PLOT_WIDTH / 2
        along = share_along(limits, (start + end) / 2)
        centre = min(
            max(along, half_width - _OVERHANG_PIXELS / NARROWEST_PLOT_WIDTH), 1 - half_width
        )
        for lane, placed in enumerate(lanes):
            if all(abs(centre - other) > half_width + other_half for other, other_half in placed):
                placed.append((centre, half_width))
                labels.append(lane_label(text, (start + end) / 2, limits, lane))
                break
    return labels


def _label(text: str, along: float, up: float, **place: object) -> Spec:
    """A Plotly annotation. `along` and `up` are shares of the plot's width and height."""
    return {
        "text": text,
        "xref": "paper",
        "x": float(along),
        "xanchor": "center",
        "yref": "paper",
        "y": float(up),
        "yanchor": "middle",
        "showarrow": False,
        "borderpad": 0,
        "font": {"size": FONT_SIZE},
        **place,
    }


def _spread_rows(wanted: list[float], height: int) -> list[float]:
    """Move labels from their wanted heights in pixels until they are a line apart, in the plot."""
    rows = [0.0] * len(wanted)
    ceiling = height - LINE_HEIGHT / 2
    highest_first = np.argsort(wanted)[::-1]
    for remaining, index in zip(range(len(wanted), 0, -1), highest_first, strict=True):
        # Leave enough room below for the labels that remain.
        floor = (remaining - 0.5) * (LINE_HEIGHT + 3)
        rows[index] = max(min(wanted[index], ceiling), floor)
        ceiling = rows[index] - LINE_HEIGHT - 3
    return rows


def _text_width(text: str) -> float:
    """An estimate in pixels. HTML tags take no space."""
    return len(re.sub("<[^>]*>", "", text)) * _PIXELS_PER_CHARACTER
