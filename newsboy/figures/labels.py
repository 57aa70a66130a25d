"""Direct labels that cannot collide.

A figure's width depends on the screen, but its height is fixed. So no two labels share a row,
and then no width can bring them together.
"""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from newsboy.figures.axes import share_along
from newsboy.figures.parts import FONT_SIZE, LINE_HEIGHT, NARROWEST, Spec
from newsboy.numeric import Array

_OVERHANG = 30
_COLUMNS = 24
_LETTER_WIDTH = 6.6


def lane_label(text: str, x: float, limits: Sequence[float], lane: int) -> Spec:
    """A label in its own row above the plot, over x. Off the axis, it points the way."""
    along = share_along(limits, x)
    if not 0 <= along <= 1:
        text, along = (f"← {text}", 0.0) if along < 0 else (f"{text} →", 1.0)
    # Centred where there is room on a phone. On the left it may hang over the axis labels.
    half, left = _width(text) / 2, along * NARROWEST
    shift = min(max(half - left - _OVERHANG, 0), NARROWEST - left - half)
    return _label(text, along, 1, yanchor="bottom", xshift=shift, yshift=LINE_HEIGHT * lane)


def corner_label(text: str, lane: int, side: str = "left") -> Spec:
    """A label at one end of a row above the plot, or inside it for a negative `lane`."""
    return _label(
        text, side == "right", 1, xanchor=side, yanchor="bottom", yshift=LINE_HEIGHT * lane
    )


def curve_labels(
    x: Array,
    curves: Mapping[str, Array],
    x_limits: Sequence[float],
    y_limits: Sequence[float],
    height: int,
    avoid: Sequence[tuple[float, float]] = (),
) -> list[Spec]:
    """Each curve's label (the keys), beside it where no curve, label or `avoid` point is near."""
    along = np.linspace(0, 1, _COLUMNS + 1)
    at = x_limits[0] + along * (x_limits[1] - x_limits[0])
    scale = height / (y_limits[1] - y_limits[0])
    heights = np.array([np.interp(at, x, y, np.nan, np.nan) for y in curves.values()])
    heights = (heights - y_limits[0]) * scale
    lows, highs = (
        np.minimum(heights[:, :-1], heights[:, 1:]),
        np.maximum(heights[:, :-1], heights[:, 1:]),
    )
    middles = (along[:-1] + along[1:]) / 2
    rows = np.arange(LINE_HEIGHT / 2, height - LINE_HEIGHT / 2, LINE_HEIGHT / 2)[:, np.newaxis]
    # How far each spot (row, column) is from each curve, in pixels up or down.
    distance = np.maximum(lows[:, np.newaxis] - rows, rows - highs[:, np.newaxis])
    distance = np.where(np.isnan(distance), height, distance)
    blocked = (distance < LINE_HEIGHT / 2).any(axis=0)
    for point_x, point_y in avoid:
        near = abs(middles - share_along(x_limits, point_x)) < 0.06
        blocked |= near & (abs(rows - (point_y - y_limits[0]) * scale) < LINE_HEIGHT)
        blocked[:, np.argmin(abs(middles - share_along(x_limits, point_x)))] = True  # Its rule.

    labels, taken = [], np.zeros(rows.shape)
    for index, text in enumerate(curves):
        half = _width(text) / NARROWEST / 2
        covers = (abs(middles[:, np.newaxis] - middles) <= half + 0.5 / _COLUMNS) * 1.0
        own = abs(distance[index])
        rival = np.delete(distance, index, axis=0).min(axis=0, initial=height)
        cost = own + 100 * (blocked @ covers) + 2 * np.maximum(own + 25 - rival, 0) + taken
        cost += 1e4 * (abs(middles - 0.5) > 0.5 - half) + 8 * abs(middles - 0.55)
        cost += 40 * (highs[index] <= -y_limits[0] * scale)  # A stretch at zero says little.
        row, column = divmod(int(cost.argmin()), _COLUMNS)
        taken += 1e6 * (abs(rows - rows[row]) < LINE_HEIGHT)
        labels.append(_label(text, middles[column], rows[row, 0] / height))
    return labels


def point_labels(
    points: Mapping[str, tuple[float, float]],
    x_limits: Sequence[float],
    y_limits: Sequence[float],
    height: int,
    in_margin: bool = False,
) -> list[Spec]:
    """Each point's label (the keys) on a leader line: beside it, or in the right margin."""
    wanted = [share_along(y_limits, y) * height for _, y in points.values()]
    rows = _spread([level + LINE_HEIGHT * (1 if in_margin else -1) for level in wanted], height)
    labels = []
    for (text, (x, y)), level, row in zip(points.items(), wanted, rows, strict=True):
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
    """Names over shaded stretches, in two rows. The widest go first, and any with no room go."""
    labels, used = [], list[tuple[int, float, float]]()
    for text, start, end in sorted(bands, key=lambda band: band[1] - band[2]):
        half = _width(text) / NARROWEST / 2
        along = share_along(limits, (start + end) / 2)
        centre = min(max(along, half - _OVERHANG / NARROWEST), 1 - half)
        for lane in (0, 1):
            if all(abs(centre - c) > half + h for row, c, h in used if row == lane):
                used.append((lane, centre, half))
                labels.append(lane_label(text, (start + end) / 2, limits, lane))
                break
    return labels


def _label(text: str, along: float, up: float, **place: object) -> Spec:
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


def _spread(wanted: list[float], height: int) -> list[float]:
    """Rows near the wanted ones, a line apart and inside the plot."""
    rows, ceiling = [0.0] * len(wanted), height - LINE_HEIGHT / 2
    for left, index in zip(range(len(wanted), 0, -1), np.argsort(wanted)[::-1], strict=True):
        rows[index] = max(min(wanted[index], ceiling), (left - 0.5) * (LINE_HEIGHT + 3))
        ceiling = rows[index] - LINE_HEIGHT - 3
    return rows


def _width(text: str) -> float:
    return len(re.sub("<[^>]*>", "", text)) * _LETTER_WIDTH
