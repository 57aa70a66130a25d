"""The next unit: what it is expected to gain and to lose, by order."""

import numpy as np

from newsboy.analysis.causes import cause_of_best_profit
from newsboy.analysis.curves import Window
from newsboy.analysis.next_unit import gain_and_loss
from newsboy.common.formatting import amount, ordinal
from newsboy.common.numeric import Array
from newsboy.figures import parts, pinned
from newsboy.figures.axes import padded
from newsboy.figures.labels import curve_labels
from newsboy.figures.order_axis import along_orders
from newsboy.figures.parts import Spec, axis
from newsboy.figures.pinned import Grey
from newsboy.figures.scene import Scene
from newsboy.figures.style import ROLES
from newsboy.model.problem import Problem

# With more steps than this, a curve looks smooth anyway.
_MOST_STEPS = 120
_POINTS = 120
# By what sets the best-profit order.
_TITLES = {
    "ratio": "One more pays until the two cross",
    "covered": "Not even the first unit pays",
    "fixed_cost": "The fixed cost overrules the ratio",
    "discount": "The discount overrules the ratio",
    "limit": "Your limit overrules the ratio",
}
# The name and the look of each curve.
_CURVES = (("Gain", ROLES["profit"]), ("Loss", ROLES["in_stock"]._replace(dash="dash")))


def marginal_figure(scene: Scene) -> Spec:
    """The two curves cross at the best-profit order. The title follows the own order."""
    problem = scene.solution.problem
    orders = _orders(problem, scene.window)
    curves = gain_and_loss(problem, orders)
    grey, highest = _pinned(scene)
    limits = padded(scene.axes.hold("next unit", 0, max(highest, np.max(curves)), padding=0.12))
    breaks = np.isin(orders[1:], problem.allowed_orders.round_up(problem.objectives.breaks))
    traces, named = [], {}
    for (name, look), values in zip(_CURVES, curves, strict=True):
        hover = f"Order %{{x:,.4~f}}<br>Expected {name.lower()} %{{y:,.2f}}"
        traces += parts.broken_line(orders, values, breaks, look.colour, hover, dash=look.dash)
        named[f'<b><span style="color:{look.colour}">{name}</span></b>'] = values
    shown = {role: x.quantity for role, x in scene.orders.items() if role != "probability"}
    marks = {role: float(gain_and_loss(problem, q)[0]) for role, q in shown.items()}
    points = [(shown[role], y) for role, y in marks.items()]
    height = parts.plot_height(scene.lanes, scene.height)
    title = _title(scene)
    return along_orders(
        scene,
        title,
        f"What one more unit is expected to gain and to lose, by order. {title}.",
        traces,
        axis("Expected from the next unit", limits),
        marks=marks,
        grey=grey,
        hover="Order %{x:,.4~f}<br>Expected gain %{y:,.2f}",
        labels=curve_labels(orders, named, padded(scene.window), limits, height, points),
    )


def _orders(problem: Problem, window: Window) -> Array:
    """Across the window, and on both sides of each step and each discount."""
    (left, right), allowed, objectives = window, problem.allowed_orders, problem.objectives
    steps = np.empty(0)
    if allowed.step and right - left <= _MOST_STEPS * allowed.step:
        steps = allowed.round_up(np.arange(left, right, allowed.step))
    elif problem.demand.discrete and not allowed.step:
        first, last = problem.demand.rank(objectives.stock(np.array(window)))
        if last - first <= _MOST_STEPS:
            steps = objectives.order_for(problem.demand.value_at(np.arange(first, last + 1)))
    evenly = window if steps.size else np.linspace(left, right, _POINTS)
    jumps = np.concatenate([steps, allowed.round_up(objectives.breaks)])
    orders = np.unique(np.concatenate([evenly, jumps, jumps - (right - left) * 1e-7]))
    return orders[(orders >= left) & (orders <= right)]


def _pinned(scene: Scene) -> tuple[Grey, float]:
    """Its two curves, and their highest value."""
    if scene.pinned is None:
        return Grey(), 0.0
    problem, quantity = scene.pinned.solution.problem, scene.pinned.solution.order.quantity
    orders = _orders(problem, scene.window)
    gains, losses = gain_and_loss(problem, orders)
    traces = pinned.line(orders, gains), pinned.line(orders, losses, "dash")
    return Grey(traces, float(gain_and_loss(problem, quantity)[0])), np.max([gains, losses])


def _title(scene: Scene) -> str:
    problem, allowed = scene.solution.problem, scene.solution.problem.allowed_orders
    if not (own := scene.orders.get("own")):
        return _TITLES[cause_of_best_profit(scene.solution)]
    quantity, step = own.quantity, allowed.step or 0.0
    # With fractional orders the curves give a rate, which holds for a whole unit only in a count.
    is_level = gain_and_loss(problem, quantity) == gain_and_loss(problem, quantity + 1 - 1e-6)
    is_one_unit = step == 1 or (not step and quantity % 1 == 0 and is_level)
    unit = f"The {ordinal(round(quantity) + 1)} unit" if is_one_unit else "One more unit"
    if step and step != 1:
        unit = "The next pack"
    if problem.objectives.at(quantity + (step or 1)).cost < problem.objectives.at(quantity).cost:
        return f"{unit} earns the discount"
    if problem.fixed_cost and not quantity:
        return f"{unit} bears the fixed cost"
    gain, loss = (amount(x * (step or 1), aligned=True) for x in gain_and_loss(problem, quantity))
    return f"{unit} gains {gain} and risks {loss}"
