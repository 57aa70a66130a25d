"""What an exercise is made of: parts, which each ask for a few numbers."""

from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from newsboy.model.problem import Problem
from newsboy.model.solution import Order
from newsboy.teaching.exercises.exercise import Exercise

# By the attribute of an `Order`.
_MEASURES = {
    "expected_sales": "Expected sales",
    "expected_leftover": "Expected leftovers",
    "expected_second_order": "Expected second order",
    "expected_profit": "Expected profit",
    "expected_mismatch_cost": "Expected mismatch cost",
    "in_stock_probability": "In-stock probability",
    "fill_rate": "Fill rate",
    "target_probability": "Chance of the target",
}
Basis: TypeAlias = Literal[
    "best", "safest", "compromise", "own", "in_stock", "fill_rate", "scarf", "cvar"
]
_SHARES = ("in_stock_probability", "fill_rate", "target_probability")


# Marking asks each of several measures for the same few orders.
_order_of = lru_cache(maxsize=256)(Order.of)


class Slip(NamedTuple):
    # It follows "You have".
    deed: str
    hint: str


class Question(NamedTuple):
    """One number to find.

    Attributes:
        key: Its column in a homework's key.
        order: The order that it is about, if it asks for a `measure` of one.
        measure: An attribute of `Order`. For a score it is the aim, or "alpha".
        basis: How that order is chosen.
        about: The exercise that it is marked by, if that is not the one that asks it.
        formula: For a `measure` that is none of those, its value for a problem and an order.
        margin: How far rounding on the way may move it, if that is further than usual.
        slips: Any of its own, each with the number that it leads to.
    """

    key: str
    label: str
    answer: float
    is_share: bool = False
    order: float = 0.0
    measure: str = ""
    basis: Basis = "own"
    about: Exercise | None = None
    formula: Callable[[Problem, float], float] | None = None
    margin: float = 0.0
    slips: tuple[tuple[Slip, float], ...] = ()

    @property
    def is_order(self) -> bool:
        return self.measure == "quantity"

    @property
    def is_score(self) -> bool:
        return self.key == "alpha" or self.key.endswith("_membership")

    def at(self, problem: Problem, quantity: float) -> float:
        """What the answer would be for another order."""
        if self.formula:
            return self.formula(problem, quantity)
        return _value(_order_of(problem, quantity), self.measure)


class Part(NamedTuple):
    key: str
    title: str
    questions: list[Question]
    # Gives its paragraphs. Marking and homework keys do without.
    working: Callable[[], list[str]]


def ask_for_order(basis: Basis, order: Order, label: str = "Order") -> Question:
    quantity = order.quantity
    return Question(f"{basis}_order", label, quantity, False, quantity, "quantity", basis)


def ask_for_measures(basis: Basis, order: Order, measures: list[str]) -> list[Question]:
    return [
        Question(
            f"{basis}_{m}", _MEASURES[m], _value(order, m), m in _SHARES, order.quantity, m, basis
        )
        for m in measures
    ]


def _value(order: Order, measure: str) -> float:
    """An empty shelf serves no demand, whatever the tail of a normal demand does to the formula."""
    is_empty = not order.expected_sales
    return 0.0 if measure == "fill_rate" and is_empty else getattr(order, measure)
