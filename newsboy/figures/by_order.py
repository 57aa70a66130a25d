"""The figures that have the order on their x axis.

Profit, probability and membership are the paper's three. The coverage of demand is the textbook's,
for a problem without a target, as is the next unit in `marginal`.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from newsboy.analysis.curves import Window
from newsboy.common.formatting import amount, number, percent
from newsboy.common.numeric import ROUNDING, Array
from newsboy.figures import parts, pinned
from newsboy.figures.axes import padded
from newsboy.figures.demand_shares import demand_range, demand_shares
from newsboy.figures.guesses import guess_dots
from newsboy.figures.labels import curve_labels
from newsboy.figures.levels import with_levels
from newsboy.figures.marginal import marginal_figure
from newsboy.figures.order_axis import along_orders
from newsboy.figures.parts import Spec, axis, share_axis
from newsboy.figures.pinned import Grey
from newsboy.figures.scene import Scene
from newsboy.figures.style import NEUTRAL, PROFIT, ROLES, aim_name, translucent
from newsboy.model.demand import Normal

_MEMBERSHIP_LIMITS = (-0.03, 1.12)
_VISIBLE_GAP = 0.005
_MEMBERSHIP_TITLES = {
    "crossing": "α peaks where the scores meet",
    "corner": "The compromise sits at a corner",
    "no_conflict": "One order scores 1 on every aim",
    "no_compromise": "No {order} scores on every aim",
    "unreachable": "No {order} scores on the target",
    "profit_only": "Profit is the only aim",
    "no_order": "No {order} pays its fixed cost",
}
# As a share of the axis.
_VISIBLE_JUMP = 0.02
# A smaller share of demand may lie outside the figure.
_VISIBLE_SHARE = 0.01


def top_figures(scene: Scene) -> dict[str, Callable[[Scene], Spec]]:
    """What draws each of the three figures that suit this problem, by their names."""
    figures: dict[str, Callable[[Scene], Spec]] = {"expected-profit": profit_figure}
    if scene.solution.problem.target is None:
        figures["marginal"] = marginal_figure
    else:
        figures["target-probability"] = probability_figure
    if scene.solution.has_one_aim:
        figures["coverage"] = coverage_figure
    else:
        figures["memberships"] = membership_figure
    return figures


def profit_figure(scene: Scene) -> Spec:
    """Expected profit or, for a problem without prices, expected mismatch cost."""
    money = scene.money
    if scene.solution.status == "no_order":
        title = f"No {_order_name(scene)} beats ordering nothing"
    elif scene.solution.problem.is_limited:
        title = "The best order that is allowed"
    elif scene.solution.problem.pack_size:
        title = "The best order in whole packs"
    elif _shows_each_discount(scene):
        title = "Profit jumps at each discount"
    elif money is PROFIT:
        title = "Expected profit peaks at Q₁*"
    else:
        title = "Mismatches cost least at Q*"
    hover = f"Order %{{x:,.4~f}}<br>{money.label} %{{y:,.2f}}"
    marks = {role: money.of(order) for role, order in scene.orders.items() if role != "probability"}
    spec = along_orders(
        scene,
        title,
        f"{money.label} by order. Its best is {amount(money.of(scene.solution.best_profit))}, for "
        f"an order of {scene.quantity_texts[money.best_role]}.",
        [
            *_curve(scene, "profit", scene.amounts, hover, jumps=scene.curves.profit_jumps),
            *guess_dots(scene.guesses, scene.window, scene.amount_at),
        ],
        axis("Expected profit, EP" if money is PROFIT else money.label, scene.money_axis),
        marks=marks,
        grey=pinned.amounts(scene),
        answer=money.best_role,
        hover=hover,
    )
    return with_levels(spec, scene, "profit", amount)


def _order_name(scene: Scene) -> str:
    """For a title that holds only for the allowed orders, as the curve goes on between those."""
    problem = scene.solution.problem
    if problem.is_limited:
        return "allowed order"
    if problem.pack_size:
        return "pack"
    return "whole order" if problem.allowed_orders.has_step else "order"


def _shows_each_discount(scene: Scene) -> bool:
    curves, breaks = scene.curves, scene.solution.problem.objectives.breaks
    jumps = np.diff(scene.amounts)[np.isin(curves.orders[1:], breaks)]
    return 0 < len(breaks) == np.sum(jumps >= _VISIBLE_JUMP * np.ptp(scene.money_axis))


def coverage_figure(scene: Scene) -> Spec:
    """The distribution of demand. The demands that the stock covers are shaded."""
    problem, order = scene.solution.problem, scene.solution.order
    stocks = [problem.objectives.stock(each.quantity) for each in scene.orders.values()]
    demand = problem.demand
    if isinstance(demand, Normal):  # The part that counts as zero is drawn too, as it is covered.
        demand = replace(demand, clip_negative=False)
    low, high = demand_range(demand)
    if scene.pinned:
        before = scene.pinned.solution
        stocks += demand_range(before.problem.demand)
        stocks.append(before.problem.objectives.stock(before.order.quantity))
    window = scene.axes.hold("demand", min(low, *stocks), max(high, *stocks), padding=0.03)
    demands, shares = demand_shares(demand, window)
    subject = "The stock" if problem.starting_stock else "The order"
    title = f"{subject} covers the blue {percent(order.in_stock_probability)}"
    if order.in_stock_probability < _VISIBLE_SHARE:
        title = f"{subject} covers {'almost ' if order.in_stock_probability else ''}no demand"
    highest, grey = float(shares.max()), Grey()
    if scene.pinned:
        earlier = demand_shares(scene.pinned.solution.problem.demand, window)
        highest, grey = max(highest, earlier[1].max(initial=0)), Grey((pinned.line(*earlier),), 0.0)
    _, y_top = scene.axes.hold("likelihood", 0, highest)
    return along_orders(
        scene,
        title,
        f"The distribution of demand. {title}.",
        _coverage_traces(scene, demands, shares, window),
        axis("How likely", padded((0, y_top)), showticklabels=False, showgrid=False),
        marks=dict.fromkeys(scene.orders, 0.0),
        grey=grey,
        hover=f"{'Stock' if problem.starting_stock else 'Order'} %{{x:,.4~f}}",
        demands=window,
    )


def _coverage_traces(scene: Scene, demands: Array, shares: Array, window: Window) -> list[Spec]:
    problem = scene.solution.problem
    stock = problem.objectives.stock(scene.solution.order.quantity)
    covered = demands <= stock * (1 + ROUNDING)
    blue = ROLES["profit"].colour
    hover = "Demand %{x:,.4~g}: %{y:.1%}"
    if problem.demand.discrete:
        colours = [blue if is_covered else translucent(NEUTRAL, 0.5) for is_covered in covered]
        return [parts.stems(demands, shares, colours, hover, window)]
    shaded = np.append(demands[covered], stock)
    return [
        parts.area(shaded, np.interp(shaded, demands, shares), translucent(blue, 0.3)),
        # Grey would be taken for the pinned problem's.
        parts.line(demands, shares, blue if scene.pinned else NEUTRAL, hover),
    ]


def probability_figure(scene: Scene) -> Spec:
    """θ, the chance of earning the target."""
    problem = scene.solution.problem
    target = number(problem.profit.target)
    if best := scene.solution.best_probability:
        title, chance = "The target is likeliest at Q₂*", problem.objectives.target_probability
        if problem.is_limited or problem.pack_size:
            title = "The best chance that is allowed"
        if problem.fixed_cost and chance(0.0) > chance(best.quantity) and not problem.min_order:
            title = "Above 0, Q₂* has the best chance"
        quantity = scene.quantity_texts["probability"]
        finding = f"It is highest, {percent(best.target_probability)}, at {quantity}."
    else:
        title = f"No {_order_name(scene)} reaches the target"
        finding = f"It is zero for every {_order_name(scene)}."
    hover = "Order %{x:,.4~f}<br>Target probability %{y:.2%}"
    marks = {
        role: order.target_probability or 0.0
        for role, order in scene.orders.items()
        if role != "profit"
    }
    spec = along_orders(
        scene,
        title,
        f"The chance of earning {target}, by order. {finding}",
        [
            *_curve(scene, "probability", scene.curves.values["probability"], hover),
            *guess_dots(scene.guesses, scene.window, problem.objectives.target_probability),
        ],
        share_axis("Target probability, θ"),
        marks=marks,
        grey=pinned.probability(scene),
        answer="probability",
        hover=hover,
    )
    return with_levels(spec, scene, "probability", percent)


def membership_figure(scene: Scene, height: int = parts.HEIGHT) -> Spec:
    """Each aim's membership. The area under the lowest of them is shaded."""
    solution = scene.solution
    title = _MEMBERSHIP_TITLES[solution.regime].format(order=_order_name(scene))
    if solution.regime == "no_conflict" and solution.problem.levels:
        title = "The best order that meets each goal"
    if solution.regime == "crossing" and not _scores_meet(scene):
        title = f"No {_order_name(scene)} has a higher α"
    marks = _membership_marks(scene)
    return along_orders(
        scene,
        title,
        f"The memberships by order. {title}; the degree of compromise is {solution.alpha:.4f}.",
        _membership_traces(scene),
        axis("Score (membership, μ)", _MEMBERSHIP_LIMITS, dtick=0.25),
        marks=marks,
        hover="Order %{x:,.4~f}<br>Score %{y:.4f}",
        labels=_membership_labels(scene, marks, height),
        grey=pinned.memberships(scene),
        label_texts={"compromise": _alpha_label(scene)},
        answer="compromise",
        height=height,
    )


def _scores_meet(scene: Scene) -> bool:
    """They may also jump past each other, or one may stay level."""
    solution = scene.solution
    values = solution.problem.objectives.values(solution.order.quantity)
    lowest, second_lowest = sorted(solution.memberships.scores(values).values())[:2]
    return bool(second_lowest - lowest < _VISIBLE_GAP)


def _alpha_label(scene: Scene) -> str:
    role, alpha = ROLES["compromise"], f"α = {scene.solution.alpha:.4f}"
    return f"{role.label} = {scene.quantity_texts.get('compromise')}, {alpha}"


def _alpha_shading(scene: Scene) -> Spec:
    """Where only a few orders are possible, each has a stem, as the others have no α."""
    curves, green = scene.curves, ROLES["compromise"].colour
    if not scene.draws_dots:
        return parts.area(curves.orders, curves.alpha, translucent(green, 0.22))
    orders, alphas = curves.orders[curves.allowed], curves.alpha[curves.allowed]
    heights = np.column_stack([0 * alphas, alphas, np.nan * alphas]).ravel()
    return parts.line(orders.repeat(3), heights, translucent(green, 0.35), width=5)


def _membership_traces(scene: Scene) -> list[Spec]:
    curves = scene.curves
    traces = [_alpha_shading(scene)]
    for aim, values in curves.memberships.items():
        hover = f"Order %{{x:,.4~f}}<br>{aim_name(aim)} score %{{y:.4f}}"
        traces += _curve(scene, aim, values, hover, dash=ROLES[aim].dash)
    return traces


def _membership_marks(scene: Scene) -> dict[str, float]:
    solution = scene.solution
    marks = {}
    if "compromise" in scene.orders:
        marks["compromise"] = solution.alpha
    best_probability = solution.best_probability
    if solution.status == "no_compromise" and best_probability:
        marks["probability"] = solution.memberships.of_probability(best_probability.quantity)
    if own := scene.orders.get("own"):
        marks["own"] = float(np.interp(own.quantity, scene.curves.orders, scene.curves.alpha))
    return marks


def _membership_labels(scene: Scene, marks: dict[str, float], height: int) -> list[Spec]:
    curves = {
        f'<b><span style="color:{ROLES[aim].colour}">{aim_name(aim)}</span></b>': values
        for aim, values in scene.curves.memberships.items()
    }
    marked = [(scene.orders[role].quantity, y) for role, y in marks.items()]
    x_limits = padded(scene.window)
    plot_height = parts.plot_height(scene.lanes, max(scene.height, height))
    orders, grey = scene.curves.orders, list(pinned.scores(scene).values())
    return curve_labels(orders, curves, x_limits, _MEMBERSHIP_LIMITS, plot_height, marked, grey)


def _curve(
    scene: Scene,
    role: str,
    values: Array,
    hover: str,
    jumps: NDArray[np.bool_] | None = None,
    **style: Any,
) -> list[Spec]:
    """One objective's curve. If only a few orders are possible, each is a dot on a faint curve."""
    curves = scene.curves
    colour = ROLES[role].colour
    if jumps is None:
        jumps = parts.jumps_in(values, curves.may_jump)
    if not scene.draws_dots:
        return parts.broken_line(curves.orders, values, jumps, colour, hover, width=3, **style)
    faint = translucent(colour, 0.45)
    return [
        *parts.broken_line(curves.orders, values, jumps, faint, hover=None, width=1.5, **style),
        parts.dots(curves.orders[curves.on_step], values[curves.on_step], colour, hover),
    ]
