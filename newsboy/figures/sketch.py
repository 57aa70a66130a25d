"""A figure with fixed axes as plain SVG and HTML, which stands in for Plotly's drawing in a drag.

A browser draws a sketch many times faster than Plotly draws the figure. It fits a plot of any size:
places are shares of the plot area, and sizes are in em, the size of the figure's text.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from newsboy.common.numeric import Array
from newsboy.figures.parts import FONT_SIZE, Spec

# A path's points lie on a square grid of this many steps, which is finer than any screen's pixels.
_GRID = 3000
# Plotly's markers, for a size of 2.
_MARKERS = {
    "circle": "M1,0A1,1 0 1 1 0,-1A1,1 0 0 1 1,0Z",
    "square": "M1,1H-1V-1H1Z",
    "diamond": "M1.3,0L0,1.3L-1.3,0L0,-1.3Z",
    "triangle-down": "M-1.155,-.5H1.155L0,1Z",
    "triangle-up": "M-1.155,.5H1.155L0,-1Z",
}
_SHIFT_OF_ANCHOR = {"left": 0, "center": -50, "right": -100, "middle": -50, "bottom": -100}


def sketch(spec: Spec) -> str:
    """The rules in ui/components/browser/sketch.css go with it."""
    layout = spec["layout"]
    paths: list[str] = []
    marks: list[str] = []
    for trace in spec["data"]:
        y_axis = layout["yaxis2" if trace.get("yaxis") == "y2" else "yaxis"]
        x, y = _across(layout, trace["x"]), _down(y_axis, trace["y"])
        if trace["type"] == "bar":
            width = trace["width"] / np.ptp(layout["xaxis"]["range"])
            paths += _bars(x - width / 2, width, y, _down(y_axis, 0), trace["marker"]["color"])
        elif "fill" in trace:
            paths.append(_area(x, y, _down(y_axis, 0), trace["fillcolor"]))
        elif trace["mode"] == "lines":
            paths.append(_stroke(_through(x, y), trace["line"]))
        elif "symbol" in trace["marker"]:
            marks += _marks(x, y, trace["marker"])
        else:
            paths.append(_dots(x, y, trace["marker"]))
    bands, lines = (
        [_shape(layout, x) for x in layout["shapes"] if x["type"] == kind]
        for kind in ("rect", "line")
    )
    inset = " ".join(_em(layout["margin"][side]) for side in "trbl")
    axes = [_svg(list(_grid(layout))), *_axis_labels(layout)]
    drawn = [_svg([*bands, *paths]), *marks, _svg(lines), *map(_label, layout["annotations"])]
    layers = (f'<div style="inset:{inset}">{"".join(parts)}</div>' for parts in (axes, drawn))
    return _title(layout["title"]) + "".join(layers)


def _grid(layout: Spec) -> Iterator[str]:
    if (axis := layout["yaxis"]).get("showgrid", True):
        levels = _down(axis, axis["tickvals"]) * _GRID
        for value, level in zip(axis["tickvals"], levels.tolist(), strict=True):
            yield f'<path class="{"grid" if value else "zero"}" d="M0,{level:.0f}H{_GRID}"/>'


def _axis_labels(layout: Spec) -> Iterator[str]:
    x, y, margin = layout["xaxis"], layout["yaxis"], layout["margin"]
    for across, text in zip(_across(layout, x["tickvals"]).tolist(), x["ticktext"], strict=True):
        yield f'<p class="x" style="left:{across:.2%}">{text}</p>'
    if y.get("showticklabels", True):
        for down, text in zip(_down(y, y["tickvals"]).tolist(), y["ticktext"], strict=True):
            yield f'<p class="y" style="top:{down:.2%}">{text}</p>'
    yield f'<p class="across">{x["title"]["text"]}</p>'
    for axis in (layout[name] for name in ("yaxis", "yaxis2") if name in layout):
        place = f"left:-{_em(margin['l'])};top:{1 - sum(axis.get('domain', (0, 1))) / 2:.2%}"
        yield f'<p class="up" style="{place}">{axis["title"]["text"]}</p>'


def _across(layout: Spec, x: Any) -> Array:
    left, right = layout["xaxis"]["range"]
    return (np.asarray(x) - left) / (right - left)


def _down(axis: Spec, y: Any) -> Array:
    (low, high), (bottom, top) = axis["range"], axis.get("domain", (0, 1))
    return 1 - bottom - (np.asarray(y) - low) * ((top - bottom) / (high - low))


def _svg(paths: list[str]) -> str:
    return f'<svg viewBox="0 0 {_GRID} {_GRID}" preserveAspectRatio="none">{"".join(paths)}</svg>'


def _through(x: Array, y: Array) -> str:
    """A path in steps from point to point, which compress well. It has a gap at each NaN."""
    points = np.rint(np.array([x, y]).T * _GRID)
    gaps = np.flatnonzero(np.isnan(points[:, 1])).tolist()
    path = ""
    for before, after in zip([-1, *gaps], [*gaps, len(points)], strict=True):
        if len(run := points[before + 1 : after].astype(int)):
            run[1:] -= run[:-1].copy()
            start_x, start_y, *steps = run.ravel().tolist()
            path += f"M{start_x},{start_y}l0,0 {str(steps)[1:-1].replace(' ', '')}"
    return path


def _stroke(path: str, line: Spec) -> str:
    style = f"stroke:{line['color']};--width:{_em(line['width'])}"
    return f'<path class="{line.get("dash", "solid")}" style="{style}" d="{path}"/>'


def _area(x: Array, y: Array, zero: Array, colour: str) -> str:
    outline = _through(np.concatenate([x[:1], x, x[-1:]]), np.hstack([zero, y, zero]))
    return f'<path fill="{colour}" d="{outline}"/>'


def _dots(x: Array, y: Array, marker: Spec) -> str:
    """Lines of no length with round ends, as the grid would stretch a circle."""
    path = "".join(f"M{a:.0f},{b:.0f}h0" for a, b in zip(x * _GRID, y * _GRID, strict=True))
    return _stroke(path, {"color": marker["color"], "width": marker["size"], "dash": "round"})


def _bars(lefts: Array, width: float, tops: Array, zero: Array, colours: list[str]) -> list[str]:
    paths: dict[str, str] = defaultdict(str)
    for left, top, colour in zip(lefts * _GRID, tops * _GRID, colours, strict=True):
        paths[colour] += f"M{left:.0f},{zero * _GRID:.0f}V{top:.0f}h{width * _GRID:.0f}"
        paths[colour] += f"V{zero * _GRID:.0f}"
    return [f'<path fill="{colour}" d="{path}"/>' for colour, path in paths.items()]


def _marks(x: Array, y: Array, marker: Spec) -> Iterator[str]:
    looks = marker["symbol"], marker["size"], marker["color"], marker["line"]["width"]
    for across, down, symbol, size, colour, outline in zip(x, y, *looks, strict=True):
        if not 0 <= across <= 1:
            continue
        outline_path, paint = _MARKERS[symbol.removesuffix("-open")], f'fill="{colour}"'
        if symbol.endswith("-open"):
            paint = f'fill="none" stroke="{colour}" stroke-width="{2 * outline / size:.3f}"'
        yield (
            f'<svg class="mark" style="left:{across:.2%};top:{down:.2%};width:{_em(size)}" '
            f'viewBox="-1 -1 2 2"><path {paint} d="{outline_path}"/></svg>'
        )


def _shape(layout: Spec, shape: Spec) -> str:
    """A line or a band, which runs right across the plot one way."""
    x, y = np.array([shape["x0"], shape["x1"]]), np.array([shape["y0"], shape["y1"]])
    x = x if "xref" in shape else _across(layout, x)
    y = 1 - y if "yref" in shape else _down(layout["yaxis"], y)
    if shape["type"] == "line":
        return _stroke(_through(x, y), shape["line"])
    return _area(x, np.full(2, y[1]), y[0], shape["fillcolor"])


def _label(label: Spec) -> str:
    across = f"calc({_SHIFT_OF_ANCHOR[label['xanchor']]}% + {_em(label.get('xshift', 0))})"
    down = f"calc({_SHIFT_OF_ANCHOR[label['yanchor']]}% - {_em(label.get('yshift', 0))})"
    style = f"left:{label['x']:.2%};top:{1 - label['y']:.2%};translate:{across} {down}"
    return f'<p style="{style}">{label["text"]}</p>'


def _title(title: Spec) -> str:
    size, pad = title["font"]["size"], title["pad"]
    style = f"font-size:{_em(size)};left:{pad['l'] / size:.3f}em;top:{pad['t'] / size:.3f}em"
    return f'<p class="title" style="{style}">{title["text"]}</p>'


def _em(pixels: float) -> str:
    return f"{pixels / FONT_SIZE:.3f}em"
