"""The paper's three figures, and the trade-off between the two objectives."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from newsboy.analysis.curves import Curves, Window, order_window, trace_curves
from newsboy.figures import parts
from newsboy.figures.axes import Axes, padded
from newsboy.figures.labels import curve_labels, lane_label
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, ROLES, aim_name, tagged, translucent
from newsboy.formatting import amount, nice_step, number, order_text, percent
from newsboy.numeric import Array
from newsboy.solution import Order, Solution

MEMBERSHIP_LIMITS = (-0.03, 1.12)
_MEMBERSHIP_TITLES = {
    "crossing": "The compromise tops the shaded set",
    "corner": "The compromise sits at a corner",
    "no_conflict": "One order is best on every count",
    "no_compromise": "The memberships never overlap",
    "unreachable": "Only profit has a membership",
}
_MOST_DOTS = 45


@dataclass(frozen=True)
class Scene:
    """A solution with the orders to mark, traced once for all of its figures."""

    solution: Solution
    orders: dict[str, Order]
    window: Window
    curves: Curves
    axes: Axes

    @classmethod
    def of(cls, solution: Solution, own: Order | None = None, axes: Axes | None = None) -> Self:
        axes, also = axes or Axes(), [own.quantity] if own else []
        bounded = np.isfinite(solution.memberships.highest)
        window = axes.hold("order", *order_window(solution, also), room=0 if bounded else 0.08)
        orders = solution.orders | ({"own": own} if own else {})
        return cls(solution, orders, window, trace_curves(solution, window, also), axes)

    @cached_property
    def shown(self) -> dict[str, str]:
        """Each order's quantity, as it is displayed."""
        objectives = self.solution.problem.objectives
        return {role: order_text(objectives, o.quantity) for role, o in self.orders.items()}

    @cached_property
    def profit_limits(self) -> list[float]:
        low, high = self.curves.values["profit"].min(), self.curves.values["profit"].max()
        return padded(self.axes.hold("profit", float(low), float(high), room=0.16))

    @property
    def dotted(self) -> bool:
        """Whether orders are whole, and few enough to draw one by one."""
        return self.solution.problem.whole_units and self.window[1] - self.window[0] <= _MOST_DOTS

    @property
    def step(self) -> float:
        """What an order is rounded to when it is pointed at."""
        step = nice_step((self.window[1] - self.window[0]) / 300)
        return max(step, 1.0) if self.solution.problem.whole_units else step

    @property
    def lanes(self) -> int:
        return 3 if "own" in self.orders else 2


def profit_figure(scene: Scene) -> Spec:
    best = scene.solution.best_profit
    hover = "Order %{x:,.4~f}<br>Expected profit %{y:,.2f}"
    marks = {role: order.expected_profit for role, order in scene.orders.items()}
    return _along_orders(
        scene,
        "Expected profit peaks at Q₁*",
        f"Expected profit by order. It peaks at {amount(best.expected_profit)} for an order of "
        f"{scene.shown['profit']}.",
        _curve(scene, "profit", scene.curves.values["profit"], hover, jumps=False),
        axis("Expected profit, EP", scene.profit_limits),
        marks={role: y for role, y in marks.items() if role != "probability"},
        hover=hover,
    )


def probability_figure(scene: Scene) -> Spec:
    best, target = scene.solution.best_probability, number(scene.solution.problem.target)
    hover = "Order %{x:,.4~f}<br>Target probability %{y:.2%}"
    marks = {role: order.target_probability for role, order in scene.orders.items()}
    alt = f"The chance of earning {target}, by order. " + (
        f"It is highest, {percent(best.target_probability)}, at {scene.shown['probability']}."
        if best
        else "It is zero for every order."
    )
    return _along_orders(
        scene,
        "The target is likeliest at Q₂*" if best else "No order reaches the target",
        alt,
        _curve(scene, "probability", scene.curves.values["probability"], hover),
        share_axis("Target probability, θ"),
        marks={role: y for role, y in marks.items() if role != "profit"},
        hover=hover,
    )


def membership_figure(scene: Scene, height: int = parts.HEIGHT) -> Spec:
    solution, curves = scene.solution, scene.curves
    green = ROLES["compromise"].colour
    shade = {"fill": "tozeroy", "fillcolor": translucent(green, 0.22)}
    data = [parts.line(curves.orders, curves.alpha, green, width=0) | shade]
    for role, values in curves.memberships.items():
        hover = f"Order %{{x:,.4~f}}<br>{aim_name(role)} membership %{{y:.4f}}"
        data += _curve(scene, role, values, hover, dash=ROLES[role].dash)
    marks = {"compromise": solution.alpha} if "compromise" in scene.orders else {}
    if solution.status == "no_compromise":
        marks["probability"] = 1.0
    if own := scene.orders.get("own"):
        marks["own"] = float(np.interp(own.quantity, curves.orders, curves.alpha))
    names = {
        f'<b><span style="color:{ROLES[role].colour}">{aim_name(role)}</span></b>': values
        for role, values in curves.memberships.items()
    }
    avoid = [(scene.orders[role].quantity, y) for role, y in marks.items()]
    room = parts.plot_height(scene.lanes, height)
    title = _MEMBERSHIP_TITLES[solution.regime]
    return _along_orders(
        scene,
        title,
        f"The memberships by order. {title}; the degree of compromise is {solution.alpha:.4f}.",
        data,
        axis("Membership, μ", MEMBERSHIP_LIMITS, tickvals=[0, 0.25, 0.5, 0.75, 1]),
        marks=marks,
        hover="Order %{x:,.4~f}<br>Membership %{y:.4f}",
        labels=curve_labels(
            curves.orders, names, padded(scene.window), MEMBERSHIP_LIMITS, room, avoid
        ),
        suffix={"compromise": f", α = {solution.alpha:.4f}"},
        height=height,
    )


def tradeoff_figure(scene: Scene) -> Spec:
    curves, green = scene.curves, ROLES["compromise"].colour
    hover = "Order %{customdata:,.4~f}<br>Target probability %{x:.2%}<br>Expected profit %{y:,.2f}"
    profit, chance = curves.values["profit"], curves.values["probability"]
    jumps = parts.jumps_in(chance, curves.hairline)
    efficient = curves.efficient
    # Efficient orders that have no efficient neighbour are dots; the others join into a line.
    joined = efficient[:-1] & efficient[1:] & ~jumps & ~curves.hairline
    on_line = np.append(joined, False) | np.append(False, joined)
    alone = efficient & ~on_line
    *risers, curve = parts.broken_line(chance, profit, jumps, NEUTRAL, hover, width=1.5)
    data = [
        *risers,
        curve | {"customdata": parts.cut(curves.orders, jumps)},
        parts.line(np.where(on_line, chance, np.nan), profit, green, width=6),
        parts.dots(chance[alone], profit[alone], green, hover)
        | {"customdata": curves.orders[alone]},
    ]
    if scene.dotted:
        whole = curves.allowed
        data.insert(-2, parts.dots(chance[whole], profit[whole], NEUTRAL, size=5))
    points = {role: (o.target_probability, o.expected_profit) for role, o in scene.orders.items()}
    quantities = [order.quantity for order in scene.orders.values()]
    data.append(parts.marks(points, hover) | {"customdata": quantities})

    chances, profits = zip(*points.values(), strict=True)
    x_spare = max(np.ptp(chances), 0.02)
    y_spare = max(np.ptp(profits), np.ptp(scene.profit_limits) / 50)
    low, high = scene.axes.hold(
        "chance", max(min(chances) - 1.3 * x_spare, 0), min(max(chances) + x_spare / 3, 1), room=0
    )
    x_limits = padded((low, min(high, 1)))
    y_limits = padded(
        scene.axes.hold("frontier", min(profits) - y_spare / 2, max(profits) + y_spare / 8)
    )
    labels = [
        lane_label(tagged(role, ROLES[role].name), x, x_limits, lane)
        for lane, (role, (x, _)) in enumerate(points.items())
    ]
    if np.ptp(chance[efficient]) == 0:
        title = "No other order does better on either aim"
    elif np.isin(curves.orders[efficient], quantities).all():
        title = "Only marked orders are efficient"
    else:
        title = "In green, more chance costs some profit"
    return figure(
        title,
        f"Expected profit against target probability. {title}.",
        data,
        share_axis("Target probability, θ", x_limits),
        axis("Expected profit, EP", y_limits),
        height=380,
        lanes=len(labels),
        annotations=labels,
        shapes=[parts.rule(x=x, colour=ROLES[role].colour) for role, (x, _) in points.items()],
    )


def _curve(
    scene: Scene, role: str, values: Array, hover: str, jumps: bool = True, **style: Any
) -> list[Spec]:
    """One objective's curve. Where there are few whole orders, each is a dot on it."""
    curves, colour = scene.curves, ROLES[role].colour
    dotted = scene.dotted
    breaks = parts.jumps_in(values, curves.hairline) & jumps
    style["width"] = 1.5 if dotted else 3
    traces = parts.broken_line(
        curves.orders, values, breaks, colour, None if dotted else hover, **style
    )
    if dotted:
        traces.append(
            parts.dots(curves.orders[curves.allowed], values[curves.allowed], colour, hover)
        )
    return traces


def _along_orders(
    scene: Scene,
    title: str,
    alt: str,
    data: list[Spec],
    y: Spec,
    *,
    marks: dict[str, float],
    hover: str,
    labels: list[Spec] | None = None,
    suffix: dict[str, str] | None = None,
    height: int = parts.HEIGHT,
) -> Spec:
    """A figure over the order axis, with each role in `marks` drawn at its height and labelled."""
    limits, labels, rules = padded(scene.window), labels or [], []
    for lane, role in enumerate(marks):
        quantity, look = scene.orders[role].quantity, ROLES[role]
        text = f"{look.label} = {scene.shown[role]}{(suffix or {}).get(role, '')}"
        labels.append(lane_label(tagged(role, text), quantity, limits, lane))
        rules.append(parts.rule(x=quantity, colour=look.colour))
    data.append(parts.marks({r: (scene.orders[r].quantity, y) for r, y in marks.items()}, hover))
    x = axis("Order, Q", limits)
    if limits[0] > 100 * (limits[1] - limits[0]):
        x |= {"tickformat": ",~f", "nticks": 3}  # A narrow range needs every digit.
    spec = figure(
        title, alt, data, x, y, height=height, lanes=scene.lanes, annotations=labels, shapes=rules
    )
    return parts.with_fixed_margins(spec)
