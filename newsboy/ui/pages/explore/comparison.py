"""The table beside the trade-off curve: what each order gains and gives up."""

from collections.abc import Callable
from typing import Any

from newsboy.common.formatting import amount, difference, percent
from newsboy.figures.scene import Scene
from newsboy.figures.style import PROFIT, Money, common_money
from newsboy.model.order_text import order_text

_WITHOUT_SALES: dict[str, tuple[str, Callable[[Any], str]]] = {
    "in_stock_probability": ("Chance that it is enough", percent),
    "expected_lost_sales": ("Too few, on average", amount),
    "expected_leftover": ("Too many, on average", amount),
}


def comparison_table(scene: Scene, is_about_sales: bool) -> tuple[list[str], list[list[str]]]:
    """The head and the rows, with a column for each order."""
    objectives, measures = scene.solution.problem.objectives, _measures(scene)
    if not is_about_sales:
        measures = {scene.money.result: measures[scene.money.result], **_WITHOUT_SALES}
    orders = scene.orders.values()
    head = ["", *scene.orders]
    rows = [["Order", *(order_text(objectives, order.quantity) for order in orders)]]
    for measure, (name, as_text) in measures.items():
        rows.append([name, *(as_text(getattr(order, measure)) for order in orders)])
    if scene.pinned is None:
        return head, rows

    pinned, recommended = scene.pinned.solution, scene.solution.order
    has_same_money = common_money(scene.pinned.money, scene.money) is scene.money
    rows[0] += [
        order_text(pinned.problem.objectives, pinned.order.quantity),
        difference(recommended.quantity - pinned.order.quantity),
    ]
    for row, (measure, (_, as_text)) in zip(rows[1:], measures.items(), strict=True):
        old, new = getattr(pinned.order, measure), getattr(recommended, measure)
        if old is None or ("profit" in measure and not has_same_money):
            row += ["–", "–"]
        elif as_text is percent:
            row += [
                percent(old),
                f"{difference(round(100 * (new - old), 1), 1)}\N{NO-BREAK SPACE}pt",
            ]
        else:
            row += [amount(old), difference(new - old)]
    return [*head, "pinned", "Difference"], rows


def _measures(scene: Scene) -> dict[str, tuple[str, Callable[[Any], str]]]:
    """By the attribute of an `Order`: its name, and how it is written."""
    money: Money = scene.money
    measures: dict[str, tuple[str, Callable[[Any], str]]] = {
        money.result: (money.label, amount),
        "profit_deviation": ("Standard deviation of profit", amount),
        "target_probability": ("Target probability", percent),
        "in_stock_probability": ("In-stock probability", percent),
        "fill_rate": ("Fill rate", percent),
        "expected_sales": ("Expected sales", amount),
        "expected_leftover": ("Expected leftovers", amount),
        "expected_lost_sales": ("Expected lost sales", amount),
    }
    if scene.solution.problem.target is None:
        del measures["target_probability"]
    if scene.solution.problem.profit.has_second_order:
        del measures["expected_lost_sales"], measures["fill_rate"]
        measures["expected_second_order"] = "Expected second order", amount
    if money is not PROFIT:
        del measures["profit_deviation"]
    return measures
