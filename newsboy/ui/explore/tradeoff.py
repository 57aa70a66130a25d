"""What each order gains and gives up: the trade-off curve, and the table beside it."""

from collections.abc import Callable

import numpy as np

from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import lane_label
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, PROFIT, RESULTS, ROLES, tagged
from newsboy.formatting import amount, order_text, percent
from newsboy.numeric import Array
from newsboy.solution import Order
from newsboy.ui.explore.scene import Scene
from newsboy.ui.shell import wording


def tradeoff_figure(scene: Scene) -> Spec:
    curves, green = scene.curves, ROLES["compromise"].colour
    (measure, chance), profit, money = _rival_of_profit(scene), scene.amounts, scene.money
    # Rival orders lie close together; service is shown over a wide stretch.
    name, close = RESULTS[measure].name, measure == "target_probability"
    hover = f"Order %{{customdata:,.4~f}}<br>{name} %{{x:.2%}}<br>{money.label} %{{y:,.2f}}"
    jumps = parts.jumps_in(chance, curves.hairline)
    efficient = curves.efficient(chance)
    # Efficient orders that have no efficient neighbour are dots; the others join into a line.
    joined = efficient[:-1] & efficient[1:] & ~jumps & ~curves.hairline
    on_line = np.append(joined, False) | np.append(False, joined)
    alone = efficient & ~on_line
    least, most = scene.solution.problem.limits
    reachable = np.where((curves.orders >= least) & (curves.orders <= most), chance, np.nan)
    *risers, curve = parts.broken_line(reachable, profit, jumps, NEUTRAL, hover, width=1.5)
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
    points = {role: (getattr(o, measure), money.of(o)) for role, o in scene.orders.items()}
    quantities = [order.quantity for order in scene.orders.values()]
    data.append(parts.marks(points, hover) | {"customdata": quantities})

    chances, profits = zip(*points.values(), strict=True)
    x_spare = max(np.ptp(chances), 0.02 if close else 0.3)
    y_spare = max(np.ptp(profits), np.ptp(scene.profit_limits) / (50 if close else 4))
    low, high = scene.axes.hold(
        measure,
        max(min(chances) - 1.3 * x_spare, 0),
        min(max(chances) + x_spare / (3 if close else 1), 1),
        room=0,
    )
    x_limits = padded((low, min(high, 1)))
    below, above = (y_spare / 2, y_spare / 8)[:: money.sign]
    y_limits = padded(scene.axes.hold("frontier", min(profits) - below, max(profits) + above))
    labels = [
        lane_label(tagged(role, ROLES[role].name), x, x_limits, lane)
        for lane, (role, (x, _)) in enumerate(points.items())
    ]
    if not efficient.any() or np.ptp(chance[efficient]) == 0:
        title = "No other order does better on either aim"
    elif np.isin(curves.orders[efficient], quantities).all():
        title = "Only marked orders are efficient"
    else:
        gain = "chance" if close else "service"
        title = f"In green, more {gain} costs {'some profit' if money is PROFIT else 'more'}"
    return figure(
        title,
        f"{money.label} against {name.lower()}. {title}.",
        data,
        share_axis(name, x_limits),
        axis(money.label, y_limits),
        height=326 + parts.LINE_HEIGHT * max(len(labels), 3),
        lanes=len(labels),
        annotations=labels,
        shapes=[parts.rule(x=x, colour=ROLES[role].colour) for role, (x, _) in points.items()],
    )


def comparison(scene: Scene) -> list[list[str]]:
    """The rows of a table with one column for each order."""
    problem, money = scene.solution.problem, scene.money
    measures: dict[str, Callable[[Order], str]] = {
        "Order": lambda o: order_text(problem.objectives, o.quantity),
        money.label: lambda o: amount(money.of(o)),
        "Target probability": lambda o: percent(o.target_probability),
        "In-stock probability": lambda o: percent(o.in_stock_probability),
        "Fill rate": lambda o: percent(o.fill_rate),
        "Expected sales": lambda o: amount(o.expected_sales),
        "Expected leftovers": lambda o: amount(o.expected_leftover),
        "Expected lost sales": lambda o: amount(o.expected_lost_sales),
    }
    if problem.target is None:
        del measures["Target probability"]
    return wording.rows(measures, scene.orders.values())


def _rival_of_profit(scene: Scene) -> tuple[str, Array]:
    problem, values = scene.solution.problem, scene.curves.values
    if problem.target is not None:
        return "target_probability", values["probability"]
    if problem.fill_rate_goal:
        return "fill_rate", values["fill_rate"]
    return "in_stock_probability", scene.in_stock
