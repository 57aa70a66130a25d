"""One name and one look for each role and result, on every page."""

from typing import NamedTuple


class Role(NamedTuple):
    name: str
    symbol: str
    colour: str
    glyph: str
    marker: str
    dash: str

    @property
    def label(self) -> str:
        return f"{self.name}, {self.symbol}" if self.symbol else self.name


# Okabe and Ito's colour-blind-safe hues, at a lightness that stands out on white and on black.
ROLES = {
    "profit": Role("Best profit", "Q₁*", "#1f7bcb", "■", "square", "solid"),
    "compromise": Role("Compromise", "Q*", "#008a64", "●", "circle-open", "solid"),
    "probability": Role("Best probability", "Q₂*", "#cc5500", "▲", "triangle-up", "dash"),
    "fill_rate": Role("Fill rate", "β", "#b4569a", "✚", "cross", "dashdot"),
    "own": Role("Your order", "", "#777b84", "◆", "diamond", "dot"),
    "average": Role("Order the average", "", "#777b84", "✖", "x", "dot"),
}
NEUTRAL = "#777b84"


class Result(NamedTuple):
    name: str
    role: str
    format: str


RESULTS = {
    "quantity": Result("Recommended order", "compromise", ",.4~f"),
    "alpha": Result("Degree of compromise, α", "compromise", ".4f"),
    "expected_profit": Result("Expected profit", "profit", ",.2f"),
    "target_probability": Result("Target probability", "probability", ".1%"),
}


def aim_name(aim: str) -> str:
    return aim.replace("_", " ").capitalize()


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def tagged(role: str, text: str) -> str:
    """Text behind its role's mark. The text keeps the theme's colour, for contrast."""
    return f'<span style="color:{ROLES[role].colour}">{ROLES[role].glyph}</span> {text}'
