"""The figures along the order axis: the paper's three, and the textbook's for no target."""

from typing import Any

import numpy as np

from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import curve_labels, lane_label
from newsboy.figures.parts import SHARE_LIMITS, Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, PROFIT, ROLES, aim_name, tagged, translucent
from newsboy.formatting import amount, number, percent
from newsboy.numeric import Array
from newsboy.ui.explore.scene import Scene
from newsboy.ui.shell.demand_picture import demand_shares

MEMBERSHIP_LIMITS = (-0.03, 1.12)
_MEMBERSHIP_TITLES = {
    "crossing": "The compromise tops the shaded set",
    "corner": "The compromise sits at a corner",
    "no_conflict": "One order is best on every count",
    "no_compromise": "The memberships never overlap",
    "unreachable": "Only profit has a membership",
    "profit_only": "Profit is the only aim",
}
_IN_STOCK_HOVER = "Order %{x:,.4~f}<br>In stock %{y:.2%}"


def top_figures(scene: Scene) -> dict[tuple[str, str], Spec]:
    """The three figures that tell this problem's story, by their names and their tabs."""
    first = {
        ("expected-profit", "Profit" if scene.money is PROFIT else "Cost"): profit_figure(scene)
    }
    if scene.solution.problem.target is None:
        first["critical-ratio", "Critical ratio"] = ratio_figure(scene)
    else:
        first["target-probability", "Probability"] = probability_figure(scene)
    if scene.solution.status == "profit_only":
        return first | {("coverage", "Demand"): coverage_figure(scene)}
    return first | {("memberships", "Compromise"): membership_figure(scene)}


def profit_figure(scene: Scene) -> Spec:
    money, limited = scene.money, scene.solution.problem.is_limited
    title = "Expected profit peaks at Q₁*" if money is PROFIT else "Mismatches cost least at Q*"
    title = "The best order within your limits" if limited else title
    hover = f"Order %{{x:,.4~f}}<br>{money.label} %{{y:,.2f}}"
    return _along_orders(
        scene,
        title,
        f"{money.label} by order. Its best is {amount(money.of(scene.solution.best_profit))}, for "
        f"an order of {scene.shown[money.best_role]}.",
        _curve(scene, "profit", scene.amounts, hover, jumps=False),
        axis("Expected profit, EP" if money is PROFIT else money.label, scene.profit_limits),
        marks={role: money.of(o) for role, o in scene.orders.items() if role != "probability"},
        hover=hover,
    )


def ratio_figure(scene: Scene) -> Spec:
    ratio, hover = scene.solution.problem.objectives.critical_ratio, _IN_STOCK_HOVER
    name, room = f"Critical ratio {percent(ratio)}", parts.plot_height(scene.lanes)
    level = np.full(scene.in_stock.size, ratio)
    avoid = [(order.quantity, order.in_stock_probability) for order in scene.orders.values()]
    curves = {name: level, "": scene.in_stock}
    label, _ = curve_labels(
        scene.curves.orders, curves, padded(scene.window), SHARE_LIMITS, room, avoid
    )
    return _along_orders(
        scene,
        "Cover demand up to the ratio",
        f"The chance that an order covers demand, against the critical ratio of {percent(ratio)}.",
        [
            parts.line(scene.window, [ratio, ratio], NEUTRAL, width=1.5, dash="dash"),
            *_curve(scene, "in_stock", scene.in_stock, hover),
        ],
        share_axis("In-stock probability"),
        marks={role: order.in_stock_probability for role, order in scene.orders.items()},
        hover=hover,
        labels=[label],
    )


def coverage_figure(scene: Scene) -> Spec:
    """The demand's own distribution, shaded as far as the order covers it."""
    demand, order, colour = (
        scene.solution.problem.demand,
        scene.solution.order,
        ROLES["profit"].colour,
    )
    x, shares = demand_shares(demand, scene.window)
    covered, hover = x <= order.quantity, "Demand %{x:,.4~g}: %{y:.1%}"
    if demand.discrete:
        shades = [colour if inside else translucent(NEUTRAL, 0.5) for inside in covered]
        data = [parts.bars(x, shares, shades, hover)]
    else:
        edge = np.append(x[covered], order.quantity)
        shade = {"fill": "tozeroy", "fillcolor": translucent(colour, 0.3)}
        data = [
            parts.line(edge, np.interp(edge, x, shares), colour, width=0) | shade,
            parts.line(x, shares, NEUTRAL, hover),
        ]
    title = f"The order covers the blue {percent(order.in_stock_probability)}"
    _, top = scene.axes.hold("likelihood", 0, float(shares.max()))
    return _along_orders(
        scene,
        title,
        f"The distribution of demand. {title}.",
        data,
        axis("How likely", padded((0, top)), showticklabels=False, showgrid=False),
        marks=dict.fromkeys(scene.orders, 0.0),
        hover="Order %{x:,.4~f}",
        x_title="Demand, and order",
    )


def probability_figure(scene: Scene) -> Spec:
    best, target = scene.solution.best_probability, number(scene.solution.problem.objectives.target)
    hover = "Order %{x:,.4~f}<br>Target probability %{y:.2%}"
    marks = {role: order.target_probability or 0.0 for role, order in scene.orders.items()}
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
    if solution.status == "no_compromise" and (safest := solution.best_probability):
        marks["probability"] = solution.memberships.of_probability(safest.quantity)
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
            parts.dots(curves.orders[curves.on_step], values[curves.on_step], colour, hover)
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
    x_title: str = "Order, Q",
) -> Spec:
    """A figure over the order axis, with each role in `marks` drawn at its height and labelled."""
    limits, labels = padded(scene.window), labels or []
    least, most = scene.solution.problem.limits
    barred = [(limits[0], least)] * bool(least > 0) + [(most, limits[1])]
    rules = [parts.band(a, b, translucent(NEUTRAL, 0.22)) for a, b in barred if a < b]
    for lane, role in enumerate(marks):
        quantity, look = scene.orders[role].quantity, ROLES[role]
        text = f"{look.label} = {scene.shown[role]}{(suffix or {}).get(role, '')}"
        labels.append(lane_label(tagged(role, text), quantity, limits, lane))
        rules.append(parts.rule(x=quantity, colour=look.colour))
    data.append(parts.marks({r: (scene.orders[r].quantity, y) for r, y in marks.items()}, hover))
    x = axis(x_title, limits)
    if limits[0] > 100 * (limits[1] - limits[0]):
        x |= {"tickformat": ",~f", "nticks": 3}  # A narrow range needs every digit.
    spec = figure(
        title, alt, data, x, y, height=height, lanes=scene.lanes, annotations=labels, shapes=rules
    )
    return parts.with_fixed_margins(spec)
