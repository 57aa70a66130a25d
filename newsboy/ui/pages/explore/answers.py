"""The answer that heads each of the three figures, and the own order's numbers, as HTML."""

from newsboy.common.formatting import amount, number, percent
from newsboy.figures.scene import Scene
from newsboy.figures.style import NEUTRAL, PROFIT, ROLES, heading_of
from newsboy.model.solution import Order
from newsboy.ui.shell.top import Answer, answers_html, numbers_html


def html(scene: Scene, is_about_sales: bool) -> str:
    text = answers_html(answers(scene, is_about_sales))
    if not (own := scene.orders.get("own")):
        return text
    numbers = _numbers(scene, "own", own)
    del numbers["Order"]  # It is in the box beside them.
    if scene.solution.has_one_aim:
        numbers["In stock" if is_about_sales else "Enough"] = percent(own.in_stock_probability)
    if scene.solution.status == "compromise":
        numbers["α"] = f"{scene.alpha_of(own):.4f}"
    about = 'role="group" aria-label="Your order"'
    return f'{text}<div class="newsboy-yours" {about}>{numbers_html(numbers)}</div>'


def answers(scene: Scene, is_about_sales: bool) -> list[Answer]:
    solution = scene.solution
    first = _of_order(scene, scene.money.best_role)
    second = _ratio(scene) if solution.problem.target is None else _of_order(scene, "probability")
    if solution.has_one_aim:
        return [first, second, _service(scene) if is_about_sales else _misses(scene)]
    third = _of_order(scene, "compromise")
    if solution.status == "compromise":
        return [first, second, third._replace(alpha=f"α = {solution.alpha:.4f}")]
    return [first, second, third._replace(name="No compromise")]


def _of_order(scene: Scene, role: str) -> Answer:
    style, name = ROLES[role], heading_of(role)
    if role not in scene.orders:
        labels = _numbers(scene, scene.money.best_role, scene.solution.best_profit)
        return Answer(name, style.colour, dict.fromkeys(labels, "–"))
    name = f'<span aria-hidden="true">{style.glyph}</span> {name}<i>, {style.symbol}</i>'
    return Answer(name, style.colour, _numbers(scene, role, scene.orders[role]))


def _numbers(scene: Scene, role: str, order: Order) -> dict[str, str]:
    money = "Expected profit" if scene.money is PROFIT else "Expected cost"
    if scene.solution.problem.fill_rate_goal:  # Its column needs the room.
        money = money.removeprefix("Expected ").capitalize()
    numbers = {"Order": scene.quantity_texts[role], money: amount(scene.money.of(order))}
    if order.target_probability is not None:
        numbers["Chance"] = percent(order.target_probability)
    if scene.solution.problem.fill_rate_goal:
        numbers["Fill rate"] = percent(order.fill_rate)
    return numbers


def _ratio(scene: Scene) -> Answer:
    piece = scene.solution.problem.objectives.at(scene.solution.best_profit.quantity)
    numbers = {"Underage": number(piece.underage), "Overage": number(piece.overage)}
    numbers["Ratio"] = percent(piece.critical_ratio)
    return Answer("The critical ratio", ROLES["in_stock"].colour, numbers)


def _service(scene: Scene) -> Answer:
    order = scene.solution.order
    numbers = {"In stock": percent(order.in_stock_probability)}
    if scene.solution.problem.profit.has_second_order:
        numbers["Second order"] = amount(order.expected_second_order)
    else:
        numbers["Fill rate"] = percent(order.fill_rate)
    numbers["Left over"] = amount(order.expected_leftover)
    return Answer("What to expect", NEUTRAL, numbers)


def _misses(scene: Scene) -> Answer:
    order = scene.solution.order
    numbers = {
        "Enough": percent(order.in_stock_probability),
        "Too few": amount(order.expected_lost_sales),
        "Too many": amount(order.expected_leftover),
    }
    return Answer("What to expect", NEUTRAL, numbers)
