"""Axes that Plotly leaves as they are: with their ticks given, and margins that do not move.

A pointer's position can then be turned into a value, and a sketch can draw the very same axes.
"""

import math
from functools import lru_cache

from newsboy.common.formatting import nice_step, number
from newsboy.figures.parts import COMPACT_PLOT_WIDTH, Spec

_MOST_STEPS = 7
_PIXELS_PER_DIGIT = 7
# From 10,000 up, ticks are shortened to the likes of 12.5k.
_SHORTENINGS = ((1e12, 1e12, "T"), (1e9, 1e9, "B"), (1e6, 1e6, "M"), (1e4, 1e3, "k"))


def with_fixed_axes(spec: Spec) -> Spec:
    """Fix this figure's axes, and return it. The left margin is made wide enough for the ticks."""
    layout = spec["layout"]
    x, y = layout["xaxis"], layout["yaxis"]
    x |= _ticks(*x["range"], is_across=True)
    low, high = y["range"]
    if "dtick" in y:
        y |= _ticks_at(low, high, y["dtick"], is_share=False)
    else:
        y |= _ticks(low, high, is_share="%" in y.get("tickformat", ""))
    longest = max(map(len, y["ticktext"]), default=0) if y.get("showticklabels", True) else 0
    layout["margin"]["l"] = 26 + _PIXELS_PER_DIGIT * max(longest, 4)
    x["automargin"] = False
    for axis in (layout[name] for name in ("yaxis", "yaxis2") if name in layout):
        # Plotly keeps a title within the figure, so from this far away it stands at the edge.
        axis |= {"automargin": False, "title": axis["title"] | {"standoff": 200}}
    return spec


@lru_cache(maxsize=256)
def _ticks(low: float, high: float, is_across: bool = False, is_share: bool = False) -> Spec:
    """As many as fit. Along the foot of a narrow plot, long numbers get fewer."""
    for steps in range(_MOST_STEPS, 1, -1):
        step = nice_step((high - low) / steps)
        ticks = _ticks_at(low, high, step, is_share)
        width = _PIXELS_PER_DIGIT * (max(map(len, ticks["ticktext"]), default=0) + 1.5)
        if not is_across or width <= COMPACT_PLOT_WIDTH * step / (high - low):
            break
    return ticks


def _ticks_at(low: float, high: float, step: float, is_share: bool) -> Spec:
    places = range(math.ceil(low / step), math.floor(high / step) + 1)
    values = [float(f"{place * step:.15g}") for place in places]
    size, unit, ending = max(-low, high), 0.01 if is_share else 1.0, "%" if is_share else ""
    # In a narrow range of large numbers, shortened ticks would be no shorter.
    unit, ending = next(
        ((by, sign) for least, by, sign in _SHORTENINGS if size >= least and step >= by / 100),
        (unit, ending),
    )
    texts = [number(x / unit, 14) + (ending if x or is_share else "") for x in values]
    return {"tickmode": "array", "tickvals": values, "ticktext": texts}
