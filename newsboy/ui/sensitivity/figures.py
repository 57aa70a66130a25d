"""How the answer moves with one input, or with two."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from newsboy.analysis.curves import order_window, trace_curves
from newsboy.figures import parts
from newsboy.figures.axes import Axes, padded
from newsboy.figures.labels import band_labels, curve_labels, point_labels
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, PROFIT, RESULTS, ROLES, Money, translucent
from newsboy.formatting import number
from newsboy.numeric import Array
from newsboy.solution import Solution
from newsboy.sweeps import Sweep
from newsboy.ui.explore.figures import membership_figure, profit_figure
from newsboy.ui.explore.scene import Scene

REGIMES = {
    "crossing": ("Crossing", translucent(ROLES["compromise"].colour, 0.1)),
    "corner": ("Corner", translucent("#e6b800", 0.18)),
    "no_conflict": ("No conflict", translucent(ROLES["profit"].colour, 0.13)),
    "no_compromise": ("No compromise", translucent(NEUTRAL, 0.16)),
    "unreachable": ("Unreachable", translucent(NEUTRAL, 0.36)),
    "profit_only": ("One aim", translucent(NEUTRAL, 0)),
    "invalid": ("Invalid", translucent(NEUTRAL, 0)),
}
_HEIGHT = 265


def orders_figure(grid: Sweep, label: str, now: float | None, money: Money = PROFIT) -> Spec:
    (x,) = grid.axes.values()
    curves = {
        money.best_role: grid.best_profit_quantity,
        "probability": grid.best_probability_quantity,
        "compromise": np.where(grid.status == "compromise", grid.quantity, np.nan),
    }
    curves = {role: y for role, y in curves.items() if np.isfinite(y).any()}
    # Q₂* soars as the margin nears zero, and would flatten the other two.
    tallest = 3 * np.nanmax(np.fmax(grid.quantity, grid.best_profit_quantity)) or np.inf
    limits = _limits(np.minimum(np.concatenate(list(curves.values())), tallest))
    whole = not np.nansum(grid.quantity % 1) and not np.nansum(grid.best_profit_quantity % 1)
    data, names = [], {}
    for role, y in curves.items():
        look = ROLES[role]
        hover = f"{label} %{{x:,.4~f}}<br>{look.name} %{{y:,.4~f}}"
        width = 4.5 if role == "compromise" else 2
        data.append(
            parts.line(
                x,
                y,
                look.colour,
                hover,
                dash=look.dash,
                width=width,
                shape="hvh" if whole else "linear",
            )
        )
        names[f'<b><span style="color:{look.colour}">{look.name}</span></b>'] = y
    labels = curve_labels(x, names, (x[0], x[-1]), limits, parts.plot_height(2, _HEIGHT))
    return _along_input(
        grid,
        label,
        now,
        "How the orders move" if len(curves) > 1 else "How the order moves",
        data,
        axis("Order, Q", limits),
        labels,
    )


def result_figure(grid: Sweep, result: str, label: str, now: float | None) -> Spec:
    (x,), y, (name, role, style) = grid.axes.values(), getattr(grid, result), RESULTS[result]
    # The recommendation leaps where a compromise ends, and a slope there would mislead.
    leaps = (grid.status[1:] != grid.status[:-1]) & (abs(np.diff(y)) > 0.05 * np.ptp(_limits(y)))
    hover = f"{label} %{{x:,.4~f}}<br>{name} %{{y:{style}}}"
    data = parts.broken_line(x, y, leaps, ROLES[role].colour, hover)
    title, y_axis = {
        "alpha": ("How well the weakest aim is met", axis("Compromise, α", (-0.03, 1.05))),
        "expected_profit": ("What the recommendation earns", axis(name, _limits(y))),
        "target_probability": ("How often it reaches the target", share_axis(name)),
        "fill_rate": ("How much of demand it serves", share_axis(name)),
        "in_stock_probability": ("How often it covers demand", share_axis(name)),
        "expected_mismatch_cost": ("What its mismatches cost", axis(name, _limits(y))),
    }[result]
    return _along_input(grid, label, now, title, data, y_axis, [])


def heat_map(grid: Sweep, result: str, labels: list[str], now: list[float | None]) -> Spec:
    (x, y), (name, _, style) = grid.axes.values(), RESULTS[result]
    hover = f"{labels[0]} %{{x:,.4~f}}<br>{labels[1]} %{{y:,.4~f}}<br>{name} %{{z:{style}}}"
    cells = {"type": "heatmap", "x": x, "y": y, "z": getattr(grid, result).T, "hoverongaps": False}
    scale = {"thickness": 14, "tickformat": ".0%" if style.endswith("%") else ",~g"}
    data = [cells | {"colorscale": "Viridis", "colorbar": scale} | parts.hovering(hover)]
    x_limits, y_limits = (padded((v[0], v[-1]), 0.5 / (v.size - 1)) for v in (x, y))
    annotations, (here_x, here_y) = [], now
    if (
        here_x is not None
        and here_y is not None
        and x[0] <= here_x <= x[-1]
        and y[0] <= here_y <= y[-1]
    ):
        ring = {"size": 14, "line": {"color": "#111", "width": 3}}
        data.append(parts.dots([here_x], [here_y], "#fff", "The current problem", **ring))
        (label,) = point_labels(
            {"Now": (here_x, here_y)}, x_limits, y_limits, parts.plot_height(0, 480)
        )
        annotations = [label | {"bgcolor": "#fff", "font": {"color": "#111"}, "arrowcolor": "#fff"}]
    return figure(
        f"{name}: brighter is higher",
        f"{name} for each pair of {labels[0]} and {labels[1]}. Invalid pairs are blank.",
        data,
        axis(labels[0], x_limits, showgrid=False, zeroline=False),
        axis(labels[1], y_limits, showgrid=False, zeroline=False),
        height=480,
        annotations=annotations,
    )


def animation_frames(solutions: Collection[Solution], money: Money = PROFIT) -> list[Spec]:
    """The memberships of each solution, or with one aim its profit, on the same axes."""
    telling = [s for s in solutions if s.status == "compromise"] or solutions
    lefts, rights = zip(*map(order_window, telling), strict=True)
    axes = Axes()
    window = axes.hold("order", min(lefts), max(rights), room=0)
    scenes = [
        Scene(s, money.by_role(s.orders), window, trace_curves(s, window, points=110), axes, money)
        for s in solutions
    ]
    if scenes[0].solution.status != "profit_only":
        return [membership_figure(scene, 400) for scene in scenes]
    amounts = np.concatenate([scene.amounts for scene in scenes])
    axes.hold("profit", amounts.min(), amounts.max())
    return [profit_figure(replace(scene, axes=axes.frozen())) for scene in scenes]


def _along_input(
    grid: Sweep,
    label: str,
    now: float | None,
    title: str,
    data: list[Spec],
    y: Spec,
    labels: list[Spec],
) -> Spec:
    (x,), stretches = grid.axes.values(), grid.stretches()
    limits = (x[0], x[-1])
    shapes = [parts.band(start, end, REGIMES[regime][1]) for regime, start, end in stretches]
    if now is not None:
        shapes.append(parts.rule(x=now, width=1.5))
    widest = {r: (REGIMES[r][0], a, b) for r, a, b in sorted(stretches, key=lambda s: s[2] - s[1])}
    bands = band_labels([band for r, band in widest.items() if r != "profit_only"], limits)
    return figure(
        title,
        f"{title}, as {label} goes from {number(x[0])} to {number(x[-1])}.",
        data,
        axis(label, limits, zeroline=False),
        y,
        height=_HEIGHT,
        lanes=2 if any(band["yshift"] for band in bands) else 1,
        shapes=shapes,
        annotations=[*labels, *bands],
    )


def _limits(values: Array) -> list[float]:
    return padded(Axes().hold("", float(np.nanmin(values)), float(np.nanmax(values))))
