"""Figures of how the answer moves with one input, or with two.

In each, `label` names the input that varies, and `current` is its value in the current problem.
"""

from collections.abc import Collection, Sequence

import numpy as np

from newsboy.analysis.curves import order_window, trace_curves
from newsboy.analysis.sweeps import Sweep
from newsboy.common.formatting import number
from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import Axes, padded, round_range
from newsboy.figures.by_order import membership_figure, profit_figure
from newsboy.figures.labels import band_labels, corner_label, curve_labels, point_labels
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.regimes import REGIMES
from newsboy.figures.scene import Scene
from newsboy.figures.style import PROFIT, RESULTS, ROLES, Money
from newsboy.figures.ticks import with_fixed_axes
from newsboy.model.solution import Solution

_LINE_FIGURE_HEIGHT = 265
_HEAT_MAP_HEIGHT = 480
_ANIMATION_HEIGHT = 400
_POINTS_PER_FRAME = 110
# A change of status is drawn as a jump if the result moves by more than this share of its range.
_LEAST_JUMP = 0.05
_RESULT_TITLES = {
    "alpha": "How well the weakest aim is met",
    "expected_profit": "What the recommendation earns",
    "target_probability": "How often it reaches the target",
    "fill_rate": "How much of demand it serves",
    "in_stock_probability": "How often it covers demand",
    "expected_mismatch_cost": "What its mismatches cost",
}


def orders_figure(sweep: Sweep, label: str, current: float | None, money: Money = PROFIT) -> Spec:
    """The best order for each aim, and the compromise, along one input."""
    (x,) = sweep.axes.values()
    curves = _order_curves(sweep, money)
    line_shape = "hvh" if _has_whole_orders(sweep) else "linear"  # "hvh" is Plotly's staircase.
    traces = []
    curves_by_label = {}
    for role, y in curves.items():
        look = ROLES[role]
        hover = f"{label} %{{x:,.4~f}}<br>{look.name} %{{y:,.4~f}}"
        width = 4.5 if role == "compromise" else 2
        traces.append(
            parts.line(x, y, look.colour, hover, dash=look.dash, width=width, shape=line_shape)
        )
        curves_by_label[f'<b><span style="color:{look.colour}">{look.name}</span></b>'] = y
    y_limits = _order_limits(sweep, curves)
    plot_height = parts.plot_height(lanes=2, height=_LINE_FIGURE_HEIGHT)
    names = curve_labels(x, curves_by_label, (x[0], x[-1]), y_limits, plot_height)
    title = "How the orders move" if len(curves) > 1 else "How the order moves"
    return _along_input(sweep, label, current, title, traces, axis("Order, Q", y_limits), names)


def _order_curves(sweep: Sweep, money: Money) -> dict[str, Array]:
    """The quantities of each role. A role that has no order anywhere in the sweep is left out."""
    curves = {
        money.best_role: sweep.best_profit_quantity,
        "probability": sweep.best_probability_quantity,
        "compromise": np.where(sweep.status == "compromise", sweep.quantity, np.nan),
    }
    return {role: y for role, y in curves.items() if np.isfinite(y).any()}


def _has_whole_orders(sweep: Sweep) -> bool:
    return all(np.nansum(y % 1) == 0 for y in (sweep.quantity, sweep.best_profit_quantity))


def _order_limits(sweep: Sweep, curves: dict[str, Array]) -> list[float]:
    quantities = np.concatenate(list(curves.values()))
    # Q₂* grows without bound as the margin nears zero. Cut it off, or the other curves look flat.
    highest_other = np.nanmax(np.fmax(sweep.quantity, sweep.best_profit_quantity))
    if highest_other > 0:
        quantities = np.minimum(quantities, 3 * highest_other)
    return _limits_around(quantities)


def result_figure(sweep: Sweep, result: str, label: str, current: float | None) -> Spec:
    """One result of the recommended order, along one input. `result` is its key in `RESULTS`."""
    (x,) = sweep.axes.values()
    y = getattr(sweep, result)
    name, role, number_format = RESULTS[result]
    # The recommended order jumps where a compromise ends. A sloping line there would mislead.
    status_changes = sweep.status[1:] != sweep.status[:-1]
    jumps = status_changes & (abs(np.diff(y)) > _LEAST_JUMP * np.ptp(_limits_around(y)))
    hover = f"{label} %{{x:,.4~f}}<br>{name} %{{y:{number_format}}}"
    traces = parts.broken_line(x, y, jumps, ROLES[role].colour, hover)
    if result == "alpha":
        y_axis = axis("Compromise, α", parts.SHARE_LIMITS)
    elif result in ("expected_profit", "expected_mismatch_cost"):
        y_axis = axis(name, _limits_around(y))
    else:
        y_axis = share_axis(name)
    return _along_input(sweep, label, current, _RESULT_TITLES[result], traces, y_axis)


def heat_map(sweep: Sweep, result: str, labels: list[str], current: list[float | None]) -> Spec:
    """One result over two inputs. `labels` and `current` each hold x first, and then y."""
    x, y = sweep.axes.values()
    x_label, y_label = labels
    x_limits, y_limits = _outer_cell_edges(x), _outer_cell_edges(y)
    traces = [_heat_map_cells(sweep, result, x_label, y_label)]
    annotations = []
    if point := _point_inside(sweep, *current):
        traces.append(_current_problem_dot(point))
        annotations.append(_current_problem_label(point, x_limits, y_limits))
    name = RESULTS[result].name
    return figure(
        f"{name}: brighter is higher",
        f"{name} for each pair of {x_label} and {y_label}. Invalid pairs are blank.",
        traces,
        axis(x_label, x_limits, showgrid=False, zeroline=False),
        axis(y_label, y_limits, showgrid=False, zeroline=False),
        height=_HEAT_MAP_HEIGHT,
        annotations=annotations,
    )


def _outer_cell_edges(centres: Array) -> list[float]:
    first, last = np.diff(centres)[[0, -1]]
    return [centres[0] - first / 2, centres[-1] + last / 2]


def _heat_map_cells(sweep: Sweep, result: str, x_label: str, y_label: str) -> Spec:
    x, y = sweep.axes.values()
    name, _, number_format = RESULTS[result]
    hover = f"{x_label} %{{x:,.4~f}}<br>{y_label} %{{y:,.4~f}}<br>{name} %{{z:{number_format}}}"
    tick_format = ".0%" if number_format.endswith("%") else ",~g"
    return {
        "type": "heatmap",
        "x": x,
        "y": y,
        "z": getattr(sweep, result).T,
        "hoverongaps": False,
        "colorscale": "Viridis",
        "colorbar": {"thickness": 14, "tickformat": tick_format},
        **parts.hovering(hover),
    }


def _point_inside(sweep: Sweep, x: float | None, y: float | None) -> tuple[float, float] | None:
    """The point (x, y), or None if it is not on the heat map."""
    if x is None or y is None:
        return None
    x_values, y_values = sweep.axes.values()
    is_inside = x_values[0] <= x <= x_values[-1] and y_values[0] <= y <= y_values[-1]
    return (x, y) if is_inside else None


def _current_problem_dot(point: tuple[float, float]) -> Spec:
    x, y = point
    outline = {"color": "#111", "width": 3}
    return parts.dots([x], [y], "#fff", "The current problem", size=14, line=outline)


def _current_problem_label(
    point: tuple[float, float], x_limits: list[float], y_limits: list[float]
) -> Spec:
    plot_height = parts.plot_height(lanes=0, height=_HEAT_MAP_HEIGHT)
    (label,) = point_labels({"Now": point}, x_limits, y_limits, plot_height)
    return label | {"bgcolor": "#fff", "font": {"color": "#111"}, "arrowcolor": "#fff"}


def animation_frames(solutions: Collection[Solution], money: Money = PROFIT) -> list[Spec]:
    """One frame for each solution, all on the same axes.

    A frame shows the memberships or, if profit is the only aim, the expected profit.
    """
    # Fit the order axis to the compromises, if there are any, as they are what is worth watching.
    compromises = [solution for solution in solutions if solution.status == "compromise"]
    lefts, rights = zip(*map(order_window, compromises or solutions), strict=True)
    axes = Axes()
    window = axes.hold("order", min(lefts), max(rights), padding=0)
    scenes = []
    for solution in solutions:
        curves = trace_curves(solution, window, points=_POINTS_PER_FRAME)
        scenes.append(
            Scene(solution, money.rename_best_role(solution.orders), window, curves, axes, money)
        )
    if not scenes[0].solution.has_one_aim:
        return [membership_figure(scene, _ANIMATION_HEIGHT) for scene in scenes]
    amounts = np.concatenate([scene.amounts for scene in scenes])
    y_axis = {"range": padded(round_range(amounts.min(), amounts.max()))}
    frames = [profit_figure(scene) for scene in scenes]
    for frame in frames:
        frame["layout"]["yaxis"] |= y_axis
    return [with_fixed_axes(frame) for frame in frames]


def with_value(frame: Spec, text: str) -> Spec:
    """A frame that says which value it is for, in its upper lane."""
    labels = [*frame["layout"]["annotations"], corner_label(f"<b>{text}</b>", lane=1)]
    return frame | {"layout": frame["layout"] | {"annotations": labels}}


def _along_input(
    sweep: Sweep,
    label: str,
    current: float | None,
    title: str,
    traces: list[Spec],
    y_axis: Spec,
    curve_names: Sequence[Spec] = (),
) -> Spec:
    """A figure over one input, with each regime shaded and a line at the current value."""
    (x,) = sweep.axes.values()
    x_limits = (x[0], x[-1])
    stretches = sweep.stretches()
    shapes = [parts.band(start, end, REGIMES[regime].shading) for regime, start, end in stretches]
    if current is not None:
        shapes.append(parts.reference_line(x=current, width=1.5))
    regime_names = _regime_labels(stretches, x_limits)
    uses_second_lane = any(name["yshift"] for name in regime_names)
    return figure(
        title,
        f"{title}, as {label} goes from {number(x[0])} to {number(x[-1])}.",
        traces,
        axis(label, x_limits, zeroline=False),
        y_axis,
        height=_LINE_FIGURE_HEIGHT,
        lanes=2 if uses_second_lane else 1,
        shapes=shapes,
        annotations=[*curve_names, *regime_names],
    )


def _regime_labels(
    stretches: list[tuple[str, float, float]], x_limits: tuple[float, float]
) -> list[Spec]:
    """One label for each regime, over its widest stretch."""
    narrowest_first = sorted(stretches, key=lambda stretch: stretch[2] - stretch[1])
    widest = {}
    for regime, start, end in narrowest_first:
        if regime != "profit_only":
            widest[regime] = (REGIMES[regime].name, start, end)
    return band_labels(list(widest.values()), x_limits)


def _limits_around(values: Array) -> list[float]:
    """Round ends for an axis that holds all of these values."""
    return padded(round_range(float(np.nanmin(values)), float(np.nanmax(values))))
