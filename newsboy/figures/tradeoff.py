"""What each order gains and gives up: the trade-off curve."""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import lane_label
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.scene import Scene
from newsboy.figures.style import NEUTRAL, PROFIT, RESULTS, ROLES, tagged

# Each marked order's place in the figure, by its role.
_Points = dict[str, tuple[float, float]]

_HEIGHT_WITHOUT_LABELS = 326


def tradeoff_figure(scene: Scene) -> Spec:
    """Profit or cost against a second measure, with the efficient orders in green."""
    money = scene.money
    measure, shares = _second_measure(scene)
    name = RESULTS[measure].name
    hover = f"Order %{{customdata:,.4~f}}<br>{name} %{{x:.2%}}<br>{money.label} %{{y:,.2f}}"
    efficient = scene.curves.efficient(shares)
    points = {
        role: (getattr(order, measure), money.of(order)) for role, order in scene.orders.items()
    }
    quantities = [order.quantity for order in scene.orders.values()]
    traces = [
        *_allowed_order_traces(scene, shares, hover),
        *_efficient_order_traces(scene, shares, efficient, hover),
        parts.marks(points, hover) | {"customdata": quantities},
    ]
    x_limits = _x_limits(scene, measure, points)
    y_limits = _y_limits(scene, measure, points)
    labels = [
        lane_label(tagged(role, ROLES[role].name), x, x_limits, lane)
        for lane, (role, (x, _)) in enumerate(points.items())
    ]
    title = _title(scene, measure, shares, efficient)
    return figure(
        title,
        f"{money.label} against {name.lower()}. {title}.",
        traces,
        share_axis(name, x_limits),
        axis(money.label, y_limits),
        height=_HEIGHT_WITHOUT_LABELS + parts.LINE_HEIGHT * max(len(labels), 3),
        lanes=len(labels),
        annotations=labels,
        shapes=[
            parts.reference_line(x=x, colour=ROLES[role].colour) for role, (x, _) in points.items()
        ],
    )


def _second_measure(scene: Scene) -> tuple[str, Array]:
    """The measure on the x axis: its key in `RESULTS`, and its value at each order."""
    problem = scene.solution.problem
    values = scene.curves.values
    if problem.target is not None:
        return "target_probability", values["probability"]
    if problem.fill_rate_goal:
        return "fill_rate", values["fill_rate"]
    return "in_stock_probability", scene.in_stock


def _allowed_order_traces(scene: Scene, shares: Array, hover: str) -> list[Spec]:
    """The grey curve through all orders within the limits."""
    curves = scene.curves
    jumps = parts.jumps_in(shares, curves.may_jump) | curves.profit_jumps
    is_within_limits = scene.solution.problem.allowed_orders.is_within_limits(curves.orders)
    x = np.where(is_within_limits, shares, np.nan)
    *risers, curve = parts.broken_line(x, scene.amounts, jumps, NEUTRAL, hover, width=1.5)
    traces = [*risers, curve | {"customdata": parts.cut(curves.orders, jumps)}]
    if scene.draws_dots:
        allowed = curves.allowed
        traces.append(parts.dots(shares[allowed], scene.amounts[allowed], NEUTRAL, size=5))
    return traces


def _efficient_order_traces(
    scene: Scene, shares: Array, efficient: NDArray[np.bool_], hover: str
) -> list[Spec]:
    """A green line through efficient neighbours, and a green dot for each other efficient order."""
    curves = scene.curves
    green = ROLES["compromise"].colour
    # The line does not cross a gap in which the measure may jump.
    joins_next = efficient[:-1] & efficient[1:] & ~curves.may_jump
    on_line = np.append(joins_next, False) | np.append(False, joins_next)
    alone = efficient & ~on_line
    line = parts.line(np.where(on_line, shares, np.nan), scene.amounts, green, width=6)
    dots = parts.dots(shares[alone], scene.amounts[alone], green, hover)
    return [line, dots | {"customdata": curves.orders[alone]}]


def _zooms_in(measure: str) -> bool:
    """With a target the marked orders lie close together. A service measure needs a wider view."""
    return measure == "target_probability"


def _x_limits(scene: Scene, measure: str, points: _Points) -> list[float]:
    shares = [share for share, _ in points.values()]
    if _zooms_in(measure):
        spread = max(np.ptp(shares), 0.02)
        room_right = spread / 3
    else:
        spread = max(np.ptp(shares), 0.3)
        room_right = spread
    room_left = 1.3 * spread
    low = max(min(shares) - room_left, 0)
    high = min(max(shares) + room_right, 1)
    low, high = scene.axes.hold(measure, low, high, padding=0)
    return padded((low, min(high, 1)))


def _y_limits(scene: Scene, measure: str, points: _Points) -> list[float]:
    amounts = [y for _, y in points.values()]
    least_spread = np.ptp(scene.money_axis) / (50 if _zooms_in(measure) else 4)
    spread = max(np.ptp(amounts), least_spread)
    # The curve runs on towards the worse amounts, so that side gets more room.
    if scene.money is PROFIT:
        room_below, room_above = spread / 2, spread / 8
    else:
        room_below, room_above = spread / 8, spread / 2
    return padded(scene.axes.hold("frontier", min(amounts) - room_below, max(amounts) + room_above))


def _title(scene: Scene, measure: str, shares: Array, efficient: NDArray[np.bool_]) -> str:
    if not efficient.any() or np.ptp(shares[efficient]) == 0:
        return "No other order does better on either aim"
    marked = [order.quantity for order in scene.solution.orders.values()]
    if np.isin(scene.curves.orders[efficient], marked).all():
        return "Each other order loses to a marked one"
    gain = "chance" if measure == "target_probability" else "service"
    loss = "some profit" if scene.money is PROFIT else "more"
    return f"In green, more {gain} costs {loss}"
