"""Each player as a point beside the trade-off curve."""

from collections.abc import Mapping
from html import escape
from statistics import median_low
from typing import TypeAlias

import numpy as np

from newsboy.analysis.curves import trace_curves
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import corner_label, point_labels
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, PROFIT, RESULTS, ROLES, Money, tagged
from newsboy.game.standings import Standings
from newsboy.numeric import Array
from newsboy.objectives import Formula
from newsboy.ui.room.figures import CLASS

# A chance and an amount of money, by player id.
Points: TypeAlias = Mapping[int, tuple[float, float]]

_HEIGHT, _NAMES_WIDTH = 480, 104
_MOST_NAMED, _LONGEST_LABEL = 8, 11


def tradeoff_figure(standings: Standings, names: Mapping[int, str], money: Money) -> Spec:
    solution = standings.solution
    problem, objectives = solution.problem, solution.problem.objectives
    chance_of: Formula[Array]
    if problem.target is None:
        measure, chance_of = "in_stock_probability", problem.demand.cdf
        title = "Further right is in stock more often"
    else:
        measure, chance_of = "target_probability", objectives.target_probability
        title = "Up for profit, right for the target"
    amount_of = objectives.expected_profit if money is PROFIT else objectives.expected_mismatch_cost
    orders = money.by_role(solution.orders)
    marks = {role: (getattr(order, measure), money.of(order)) for role, order in orders.items()}

    reach = max(problem.demand.percentile(0.995), *(1.2 * o.quantity for o in orders.values()), 1)
    curves = trace_curves(solution, (0.0, reach), points=800)
    along, curve = chance_of(curves.orders), amount_of(curves.orders)
    chances, amounts = standings.averages(chance_of), standings.averages(amount_of)
    points = {who: (x, amounts[who]) for who, x in chances.items()}
    drawn = _reined_in(points, money.of(solution.best_profit), curve)

    xs, ys = zip(*drawn.values(), *marks.values(), strict=True)
    spare = max(np.ptp(ys), np.ptp(curve) / 20, 1e-9) / 10
    x_limits = padded((max(min(xs) - 0.05, 0), min(max(xs) + 0.02, 1)))
    y_limits = [min(ys) - spare, max(ys) + spare]
    name = RESULTS[measure].name
    hover = f"{name} %{{x:.1%}}<br>{money.label} %{{customdata:,.2f}}"
    key = [
        corner_label(tagged(role, ROLES[role].name), n) for n, role in enumerate(reversed(marks))
    ]
    named = {who: drawn[who] for who in _most_telling(points, money)}
    return figure(
        title,
        f"{money.label} against {name.lower()}, for each player and for the model's orders.",
        [
            *parts.broken_line(
                along, curve, parts.jumps_in(along, curves.hairline), NEUTRAL, None, width=1.5
            ),
            _dots(points, drawn, names, hover),
            parts.marks(marks, hover) | {"customdata": [y for _, y in marks.values()]},
        ],
        share_axis(name, x_limits),
        axis(f"{money.label} a round", y_limits),
        height=_HEIGHT,
        lanes=len(key),
        right=_NAMES_WIDTH,
        annotations=[*key, *_name_labels(named, names, x_limits, y_limits, len(key))],
    )


def _reined_in(points: Points, best: float, curve: Array) -> Points:
    """A joker is drawn just past the others, who would else be squeezed into a line."""
    gaps, least = [abs(y - best) for _, y in points.values()], float(np.ptp(curve)) / 50
    sensible = min(max(4 * median_low(gaps), 5 * least), abs(curve - best).max())
    far = 1.2 * max([least, *(gap for gap in gaps if gap <= sensible)])
    return {who: (x, min(max(y, best - far), best + far)) for who, (x, y) in points.items()}


def _dots(points: Points, drawn: Points, names: Mapping[int, str], hover: str) -> Spec:
    """Whoever is off the scale gets an arrow, and their true figure on hover."""
    x, y = ([point[axis] for point in drawn.values()] for axis in (0, 1))
    true = [amount for _, amount in points.values()]
    symbols = [
        "circle" if at == real else f"arrow-{'down' if real < at else 'up'}"
        for at, real in zip(y, true, strict=True)
    ]
    dots = parts.dots(x, y, CLASS, f"%{{text}}<br>{hover}", size=10, symbol=symbols)
    return dots | {"customdata": true, "text": [escape(names[who], quote=False) for who in points]}


def _most_telling(points: Points, money: Money) -> list[int]:
    """All of a small class. Of a large one, those who went furthest for each aim."""
    if len(points) <= _MOST_NAMED:
        return list(points)
    safest = sorted(points, key=lambda who: -points[who][0])
    richest = sorted(points, key=lambda who: -money.sign * points[who][1])
    return list(dict.fromkeys(safest[:3] + richest[:3]))


def _name_labels(
    points: Points,
    names: Mapping[int, str],
    x_limits: list[float],
    y_limits: list[float],
    lanes: int,
) -> list[Spec]:
    """In the margin, where they hide no dot."""
    height, by_id = parts.plot_height(lanes, _HEIGHT), {str(who): p for who, p in points.items()}
    labels = point_labels(by_id, x_limits, y_limits, height, in_margin=True)
    for label, name in zip(labels, map(names.__getitem__, points), strict=True):
        short = name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…"
        label |= {"text": escape(short, quote=False), "axref": "x", "ax": x_limits[1]}
    return labels
