"""The table beside the trade-off curve: what each order gains and gives up."""

from collections.abc import Callable

from newsboy.figures.scene import Scene
from newsboy.figures.style import PROFIT
from newsboy.formatting import amount, order_text, percent
from newsboy.solution import Order
from newsboy.ui.shell import wording


def comparison_rows(scene: Scene) -> list[list[str]]:
    """The rows of a table with one column for each order."""
    problem = scene.solution.problem
    money = scene.money
    measures: dict[str, Callable[[Order], str]] = {
        "Order": lambda o: order_text(problem.objectives, o.quantity),
        money.label: lambda o: amount(money.of(o)),
        "Standard deviation of profit": lambda o: amount(o.profit_deviation),
        "Target probability": lambda o: percent(o.target_probability),
        "In-stock probability": lambda o: percent(o.in_stock_probability),
        "Fill rate": lambda o: percent(o.fill_rate),
        "Expected sales": lambda o: amount(o.expected_sales),
        "Expected leftovers": lambda o: amount(o.expected_leftover),
        "Expected lost sales": lambda o: amount(o.expected_lost_sales),
    }
    if problem.target is None:
        del measures["Target probability"]
    if money is not PROFIT:
        del measures["Standard deviation of profit"]
    return wording.rows(measures, scene.orders.values())
