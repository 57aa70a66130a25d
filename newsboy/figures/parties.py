"""A figure with a curve for each of a few parties, such as a retailer and its supplier."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import curve_labels, lane_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import Role
from newsboy.figures.ticks import with_fixed_axes

_LANES = 2
_HEIGHT = 380


class Mark(NamedTuple):
    party: Role
    text: str
    x: float
    y: float


def parties_figure(
    title: str,
    x_axis: tuple[str, Window],
    y_axis: Spec,
    x: Array,
    curves: Mapping[Role, Array],
    marks: Sequence[Mark],
    jumps: Sequence[float] | Array = (),
) -> Spec:
    """Each curve is named beside it, and each mark above the plot.

    Args:
        x_axis: Its title and its ends.
        jumps: The values of `x` just before which the curves jump.
    """
    x_title, x_limits = x_axis[0], padded(x_axis[1])
    shown = ".1%" if "tickformat" in y_axis else ",.2f"
    traces, named, breaks = [], {}, np.isin(x[1:], jumps)
    for party, values in curves.items():
        hover = f"{x_title} %{{x:,.4~f}}<br>{party.name} %{{y:{shown}}}"
        traces += parts.broken_line(x, values, breaks, party.colour, hover, dash=party.dash)
        named[f'<b><span style="color:{party.colour}">{party.name}</span></b>'] = values
    points = [(mark.x, mark.y) for mark in marks]
    height = parts.plot_height(_LANES, _HEIGHT)
    labels = curve_labels(x, named, x_limits, y_axis["range"], height, points)
    for lane, (party, text, place, _) in enumerate(marks):
        glyph = f'<span style="color:{party.colour}">{party.glyph}</span>'
        labels.append(lane_label(f"{glyph} {text}", place, x_limits, lane))
    spec = figure(
        title,
        f"{y_axis['title']['text']}, by {x_title.partition(',')[0].lower()}. {title}. "
        f"{'. '.join(mark.text for mark in marks)}.",
        [*traces, _markers(marks)],
        axis(x_title, x_limits),
        y_axis,
        height=_HEIGHT,
        lanes=_LANES,
        annotations=labels,
        shapes=[parts.reference_line(x=mark.x, colour=mark.party.colour) for mark in marks],
    )
    return with_fixed_axes(spec)


def _markers(marks: Sequence[Mark]) -> Spec:
    style = {
        "symbol": [mark.party.marker for mark in marks],
        "size": [12] * len(marks),
        "line": {"width": [0] * len(marks)},
        "color": [mark.party.colour for mark in marks],
        "opacity": 1,
    }
    trace = parts.dots([mark.x for mark in marks], [mark.y for mark in marks], "", "%{text}")
    return trace | {"marker": style, "text": [mark.text for mark in marks]}
