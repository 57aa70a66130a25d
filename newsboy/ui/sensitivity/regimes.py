"""How each regime is named and coloured, in the figures and in the summary above them."""

from typing import NamedTuple

from newsboy.figures.style import NEUTRAL, ROLES, translucent
from newsboy.formatting import number
from newsboy.sweeps import Sweep


class RegimeStyle(NamedTuple):
    name: str
    shading: str
    # Markdown has only a few named colours. This is the nearest one to the shading.
    markdown_colour: str = "gray"


REGIMES = {
    "crossing": RegimeStyle("Crossing", translucent(ROLES["compromise"].colour, 0.1), "green"),
    "corner": RegimeStyle("Corner", translucent("#e6b800", 0.18), "yellow"),
    "no_conflict": RegimeStyle("No conflict", translucent(ROLES["profit"].colour, 0.13), "blue"),
    "no_compromise": RegimeStyle("No compromise", translucent(NEUTRAL, 0.16)),
    "unreachable": RegimeStyle("Unreachable", translucent(NEUTRAL, 0.36)),
    "profit_only": RegimeStyle("One aim", translucent(NEUTRAL, 0)),
    "no_order": RegimeStyle("No order", translucent("#b4569a", 0.14), "violet"),
    "invalid": RegimeStyle("Invalid", translucent(NEUTRAL, 0)),
}
_MOST_STRETCHES_TO_LIST = 8


def summary(sweep: Sweep) -> str:
    """The shaded stretches in words. In a figure, a narrow stretch has no room for its label."""
    stretches = sweep.stretches()
    names = {regime: _highlighted_name(regime) for regime, _, _ in stretches}
    if len(stretches) > _MOST_STRETCHES_TO_LIST:
        return f"The answer goes back and forth between {' · '.join(names.values())}"
    return " · ".join(
        f"{names[regime]} from about {number(start, 3)} to {number(end, 3)}"
        for regime, start, end in stretches
    )


def _highlighted_name(regime: str) -> str:
    style = REGIMES[regime]
    return f":{style.markdown_colour}-background[**{style.name}**]"
