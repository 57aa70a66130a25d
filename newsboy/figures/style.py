"""The name, colour and marker of each role and result, so that all pages show them alike."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from newsboy.model.solution import Order

T = TypeVar("T")


class Role(NamedTuple):
    """How to show one kind of order, such as the best-profit order.

    Attributes:
        symbol: Its symbol in the model, or "" if it has none.
        glyph: The character that stands for its marker in text.
        marker: Plotly's name for its marker.
        dash: Plotly's name for its line style.
    """

    name: str
    symbol: str
    colour: str
    glyph: str
    marker: str
    dash: str

    @property
    def label(self) -> str:
        return f"{self.name}, {self.symbol}" if self.symbol else self.name


# The hues are Okabe and Ito's, which colour-blind readers can tell apart. Their lightness is chosen
# to be clear on both white and black. Captions name some hues, such as "In green".
ROLES = {
    "profit": Role("Best profit", "Q₁*", "#1f7bcb", "■", "square", "solid"),
    "compromise": Role("Compromise", "Q*", "#008a64", "●", "circle-open", "solid"),
    "probability": Role("Best probability", "Q₂*", "#cc5500", "▲", "triangle-up", "dash"),
    "fill_rate": Role("Fill rate", "β", "#b4569a", "✚", "cross", "dashdot"),
    "own": Role("Your order", "", "#777b84", "◆", "diamond", "dot"),
    "average": Role("Order the average", "", "#777b84", "✖", "x", "dot"),
    "cheapest": Role("Lowest cost", "Q*", "#1f7bcb", "■", "square", "solid"),
    "in_stock": Role("In-stock rule", "", "#b4569a", "▼", "triangle-down", "dot"),
    "scarf": Role("Scarf's rule", "", "#8a63d2", "★", "star", "dot"),
    "cvar": Role("CVaR rule", "", "#a87900", "✚", "cross", "dot"),
    "fill_rate_rule": Role("Fill-rate rule", "", "#b4569a", "⬟", "pentagon", "dot"),
    "class": Role("Class median", "", "#8a63d2", "▼", "triangle-down", "dot"),
    "pinned": Role("Pinned", "", "#777b84", "□", "square-open", "solid"),
}
NEUTRAL = "#777b84"


class Result(NamedTuple):
    """How to show one result: its name, the role whose colour it takes, and its Plotly format."""

    name: str
    role: str
    format: str


RESULTS = {
    "quantity": Result("Recommended order", "compromise", ",.4~f"),
    "alpha": Result("Degree of compromise, α", "compromise", ".4f"),
    "expected_profit": Result("Expected profit", "profit", ",.2f"),
    "target_probability": Result("Target probability", "probability", ".1%"),
    "fill_rate": Result("Fill rate", "fill_rate", ".1%"),
    "in_stock_probability": Result("In-stock probability", "in_stock", ".1%"),
    "expected_mismatch_cost": Result("Expected mismatch cost", "profit", ",.2f"),
}


class Money(NamedTuple):
    """The amount by which an order is judged: profit, or mismatch cost if there are no prices.

    Attributes:
        noun: What the amount is called in a sentence.
        result: The attribute of an `Order` that holds its expected value.
        best_role: The role of the order that is best by this amount.
        sign: 1 if more is better, and -1 if less is better.
    """

    noun: str
    result: str
    best_role: str
    sign: int

    @property
    def label(self) -> str:
        return f"Expected {self.noun}"

    def of(self, order: Order) -> float:
        return getattr(order, self.result)

    def rename_best_role(self, items: Mapping[str, T]) -> dict[str, T]:
        """The same items, with the key "profit" replaced by `best_role`."""
        return {self.best_role if role == "profit" else role: x for role, x in items.items()}


PROFIT = Money("profit", "expected_profit", "profit", 1)
COST = Money("mismatch cost", "expected_mismatch_cost", "cheapest", -1)


def common_money(one: Money, other: Money) -> Money:
    """By which two problems can be compared. One without prices has no profit."""
    return PROFIT if one is PROFIT and other is PROFIT else COST


def heading_of(role: str) -> str:
    """In the plainest words, for Explore's first screen."""
    return {"profit": "Best on average", "probability": "Best chance"}.get(role, ROLES[role].name)


def aim_name(aim: str) -> str:
    return aim.replace("_", " ").capitalize()


def translucent(colour: str, opacity: float) -> str:
    """A "#rrggbb" colour with an opacity from 0 to 1."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def tagged(role: str, text: str) -> str:
    """The role's coloured glyph, and then the text in the theme's colour, for contrast."""
    return f'<span style="color:{ROLES[role].colour}">{ROLES[role].glyph}</span> {text}'
