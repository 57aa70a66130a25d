"""How each regime is named and coloured."""

from typing import NamedTuple

from newsboy.figures.style import NEUTRAL, ROLES, translucent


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
