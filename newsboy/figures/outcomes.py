"""The figures that have demand on their x axis: what an order earns at each, and demand alone."""

import numpy as np

from newsboy.analysis.curves import Window
from newsboy.common.formatting import amount, number, percent
from newsboy.common.numeric import Array
from newsboy.figures import parts, pinned
from newsboy.figures.axes import Axes, padded, share_along
from newsboy.figures.demand_shares import demand_range, demand_shares
from newsboy.figures.guesses import NO_GUESSES, Guesses, guess_dots
from newsboy.figures.labels import lane_label, level_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.scene import Scene
from newsboy.figures.style import NEUTRAL, PROFIT, ROLES, Money, tagged, translucent
from newsboy.figures.ticks import with_fixed_axes
from newsboy.model.demand import Demand
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.model.solution import Order

# The shares of the plot's height for the profit line, and for the distribution under it.
_ABOVE, _BELOW = [0.3, 1], [0, 0.23]
_GREY = translucent(NEUTRAL, 0.4)
_ORANGE = ROLES["probability"].colour


def outcomes_figure(scene: Scene) -> Spec:
    """Profit against demand [1], for the own order or else the recommended one."""
    problem, money = scene.solution.problem, scene.money
    objectives = problem.objectives
    recommended = "compromise" if "compromise" in scene.orders else money.best_role
    role = "own" if "own" in scene.orders else recommended
    order = scene.orders[role]
    lines = {each: scene.orders[each].quantity for each in (recommended, role)}
    stocks = [objectives.stock(quantity) for quantity in lines.values()]
    window = _demand_window(problem.demand, scene.axes, stocks)
    x_limits = padded(window)

    before = scene.pinned.solution if scene.pinned and scene.pinned_amounts.size else None
    bends = [*stocks, *([before.problem.objectives.stock(before.order.quantity)] if before else [])]
    demands = np.unique(np.clip([*np.linspace(*window, 41), *bends], *window))
    amounts = {each: _outcomes(problem, money, x, demands) for each, x in lines.items()}
    grey = [_outcomes(before.problem, money, before.order.quantity, demands)] if before else []
    y_limits = _amount_limits(scene, np.concatenate([*amounts.values(), *grey]))
    hover = f"Demand %{{x:,.4~f}}<br>{money.noun.capitalize()} %{{y:,.2f}}"
    traces = [
        parts.line(demands, values, ROLES[each].colour, hover, width=4 if each == role else 1.5)
        for each, values in amounts.items()
    ]
    labels = [
        lane_label(tagged(each, _order_label(problem, each, lines[each])), x, x_limits, lane)
        for lane, (each, x) in enumerate(zip(lines, stocks, strict=True))
    ]
    shapes = [parts.reference_line(x=stocks[-1], colour=ROLES[role].colour)]
    for values in grey:
        # Dotted and named, as the own order's line is grey too.
        traces.insert(0, pinned.line(demands, values, "dot"))
        up = min(max(share_along(y_limits, values[-1]), 0.15), 0.85)
        labels.append(level_label("··· Pinned", _ABOVE[0] + (1 - _ABOVE[0]) * up, side="right"))

    reaching = []
    if objectives.has_target:
        reaching = objectives.at(order.quantity).demands_reaching(order.quantity)
        shapes += _target_shapes(problem.profit.target, reaching, x_limits)
        up = _ABOVE[0] + (1 - _ABOVE[0]) * share_along(y_limits, problem.profit.target)
        labels.append(level_label(f"Target {number(problem.profit.target, 12)}", up))
        text = f'<span style="color:{_ORANGE}">█</span> {_about_reaching(problem, reaching)}'
        labels.append(level_label(text, _BELOW[1], side="right"))
    title, distribution = _title(scene, order), _distribution(problem.demand, window, reaching)
    spec = figure(
        title,
        f"{money.noun.capitalize()} by demand, over the distribution of demand. {title}.",
        [*traces, *(x | {"yaxis": "y2"} for x in distribution)],
        axis("Demand, X", x_limits, anchor="y2"),
        axis("Profit, Y" if money is PROFIT else "Mismatch cost", y_limits, domain=_ABOVE),
        lanes=len(lines),
        yaxis2=_likelihood_axis(distribution, domain=_BELOW, automargin=False),
        annotations=labels,
        shapes=shapes,
    )
    return with_fixed_axes(spec)


def demand_figure(
    problem: Problem, axes: Axes, own: float | None, guesses: Guesses = NO_GUESSES
) -> Spec:
    """Demand, with the own order. Nothing in it depends on the solution, not even its axes."""
    demand, objectives = problem.demand, problem.objectives
    marks = {f"Mean demand = {amount(demand.average)}": demand.average}
    if own is not None:
        marks[tagged("own", _order_label(problem, "own", own))] = objectives.stock(own)
    low, high = demand_range(demand)[0], demand.percentile(0.99)
    window = axes.hold("demand alone", min(low, *marks.values()), max(high, *marks.values()), 0.03)
    x_limits = padded(window)
    traces = _distribution(demand, window, [])
    y_axis = _likelihood_axis(traces)
    stocks = Guesses((), tuple(map(objectives.stock, guesses.earlier)))
    traces += guess_dots(stocks, window, lambda x: np.full(x.size, 0.05 * y_axis["range"][1]))
    if demand.discrete:
        y_axis |= {"showticklabels": True, "showgrid": True, "tickformat": ".1~%"}
    spec = figure(
        "Demand could be any of these",
        f"The distribution of demand, which averages {amount(demand.average)}.",
        traces,
        axis("Demand, X", x_limits),
        y_axis,
        lanes=2,
        annotations=[lane_label(*mark, x_limits, lane) for lane, mark in enumerate(marks.items())],
        shapes=[parts.reference_line(x=x, width=1.5) for x in marks.values()],
    )
    return with_fixed_axes(spec)


def _outcomes(problem: Problem, money: Money, quantity: float, demands: Array) -> Array:
    objectives = problem.objectives
    return (objectives.profit if money is PROFIT else objectives.mismatch_cost)(quantity, demands)


def _order_label(problem: Problem, role: str, quantity: float) -> str:
    """It stands at the stock, which is what demand is set against."""
    text = f"{ROLES[role].label} = {order_text(problem.objectives, quantity)}"
    stock = problem.starting_stock
    return f"{text}, plus {number(stock)} in stock" if stock else text


def _demand_window(demand: Demand, axes: Axes, stocks: list[float]) -> Window:
    """A long tail is cut, or it would squeeze the bend of the profit line against the left edge."""
    low, high = min(demand_range(demand)[0], *stocks), demand.percentile(0.998)
    enough = max(demand.percentile(0.85), low + 2.5 * (max(stocks) - low))
    return axes.hold("outcome demands", low, max(min(high, enough), *stocks), padding=0.04)


def _amount_limits(scene: Scene, amounts: Array) -> list[float]:
    target = scene.solution.problem.target
    shown = amounts if target is None else np.append(amounts, target)
    return padded(scene.axes.hold("outcomes", float(shown.min()), float(shown.max()), 0.15))


def _likelihood_axis(distribution: list[Spec], **extras: object) -> Spec:
    limits = [0, 1.08 * float(distribution[0]["y"].max()) or 1]
    return axis("How likely", limits, showticklabels=False, showgrid=False, zeroline=False) | extras


def _distribution(demand: Demand, window: Window, shaded: list[Window]) -> list[Spec]:
    values, shares = demand_shares(demand, window)
    if demand.discrete:
        colours = [
            _ORANGE if any(low <= value <= high for low, high in shaded) else _GREY
            for value in values.tolist()
        ]
        return [parts.stems(values, shares, colours, "Demand %{x:,.4~g}: %{y:.1%}", window)]
    traces = [parts.area(values, shares, _GREY)]
    for low, high in shaded:
        inside = np.unique(values.clip(low, high).clip(values[0], values[-1]))
        traces.append(
            parts.area(inside, np.interp(inside, values, shares), translucent(_ORANGE, 0.7))
        )
    return traces


def _target_shapes(target: float, reaching: list[Window], x_limits: list[float]) -> list[Spec]:
    bands = [np.clip(ends, x_limits[0], x_limits[1]).tolist() for ends in reaching]
    return [
        *(parts.band(start, end, translucent(_ORANGE, 0.1)) for start, end in bands),
        parts.reference_line(y=target, colour=_ORANGE, width=2, dash="dash"),
    ]


def _about_reaching(problem: Problem, reaching: list[Window]) -> str:
    least, most = problem.demand.support
    spans = []
    for low, high in (ends for ends in reaching if ends[0] <= most and ends[1] >= least):
        start = f"from {number(problem.demand.next_possible(low), 4)}" if low > least else ""
        end = f"up to {number(high, 4)}" if high < most else ""
        spans.append(f"{start} {end}".strip())
    if not spans:
        return "No demand reaches the target"
    return f"On target: demand {' or '.join(spans)}" if all(spans) else "Any demand is on target"


def _title(scene: Scene, order: Order) -> str:
    if order.target_probability is not None:
        return f"Why the chance of the target is {percent(order.target_probability)}"
    if scene.money is not PROFIT:
        return "Too many and too few both cost"
    return "Profit bends where the stock sells out"
