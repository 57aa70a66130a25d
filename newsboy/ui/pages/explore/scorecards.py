"""The numbers of the recommended order and the own one that the answer's sentence leaves out."""

from newsboy.common.formatting import amount, percent
from newsboy.figures.scene import Scene
from newsboy.figures.style import ROLES, aim_name
from newsboy.model.solution import Order
from newsboy.ui.components import Metric, Score, Scorecard

_MEANINGS = {
    "Expected profit": "The average over many such periods.",
    "Expected mismatch cost": "What leftovers and shortages cost, on average.",
    "On target": "The chance of earning the target profit or more.",
    "In stock": "The chance of not running out.",
    "Fill rate": "The share of all demand that is served.",
}
_ABOUT_ALPHA = (
    "Each bar scores one aim from 0 to 1, and α is the shortest. It compares orders within one "
    "problem, not one problem with another."
)
_ABOUT_AN_OUTSIDER = "This order is outside those that can be recommended, so its α is 0."


def scorecards(scene: Scene) -> list[Scorecard]:
    solution, money = scene.solution, scene.money
    texts = {money.label: amount(money.of(solution.order))}
    if solution.has_one_aim and not solution.problem.profit.has_second_order:
        texts["Fill rate"] = percent(solution.order.fill_rate)
    cards = [_card(scene, "The recommended order", solution.order, texts)]
    if own := scene.orders.get("own"):
        texts = {money.label: amount(money.of(own)), **_second_measure(scene, own)}
        cards.append(_card(scene, ROLES["own"].name, own, texts)._replace(is_own=True))
    return cards


def about_prediction(scene: Scene, with_models_chance: bool) -> str:
    """For just after "Reveal", as a phone has the own order's card below its first screen."""
    own, model, money = scene.orders["own"], scene.solution.order, scene.money
    is_allowed = scene.solution.problem.allowed_orders.is_within_limits(own.quantity)
    outside = "" if is_allowed else ", which the limits do not allow"
    text = (
        f"**You ordered {scene.quantity_texts['own']}{outside}.** Its {money.label.lower()} is "
        f"{amount(money.of(own))}, against the model's {amount(money.of(model))}"
    )
    if own.target_probability is None:
        return f"{text}."
    against = f", against {percent(model.target_probability)}" if with_models_chance else ""
    return f"{text}, and its chance of the target is {percent(own.target_probability)}{against}."


def _card(scene: Scene, name: str, order: Order, texts: dict[str, str]) -> Scorecard:
    solution = scene.solution
    card = Scorecard(name, [Metric(label, _MEANINGS[label], x) for label, x in texts.items()])
    if solution.status != "compromise":
        return card
    scores = solution.memberships.scores(solution.problem.objectives.values(order.quantity))
    meaning = _ABOUT_ALPHA if scene.could_recommend(order) else _ABOUT_AN_OUTSIDER
    return card._replace(
        scores=[Score(aim_name(aim), ROLES[aim].colour, float(x)) for aim, x in scores.items()],
        alpha=Metric(
            "Your α" if name == ROLES["own"].name else "Lowest score, α",
            meaning,
            f"{scene.alpha_of(order):.4f}",
        ),
    )


def _second_measure(scene: Scene, order: Order) -> dict[str, str]:
    if order.target_probability is not None:
        return {"On target": percent(order.target_probability)}
    if scene.solution.problem.fill_rate_goal:
        return {"Fill rate": percent(order.fill_rate)}
    return {"In stock": percent(order.in_stock_probability)}
