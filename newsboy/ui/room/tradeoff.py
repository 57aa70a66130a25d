"""Each player as a point beside the trade-off curve."""

from collections.abc import Mapping
from html import escape

import numpy as np

from newsboy.analysis.curves import trace_curves
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import corner_label, point_labels
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, PROFIT, RESULTS, ROLES, Money, tagged
from newsboy.game.standings import Standings
from newsboy.ui.room.figures import CLASS

_HEIGHT = 480
_MOST_NAMED, _LONGEST_LABEL = 8, 14


def tradeoff_figure(standings: Standings, names: Mapping[int, str], money: Money) -> Spec:
    solution = standings.solution
    problem, objectives = solution.problem, solution.problem.objectives
    has_target = problem.target is not None
    measure = "target_probability" if has_target else "in_stock_probability"
    chance_of = objectives.target_probability if has_target else problem.demand.cdf
    amount_of = objectives.expected_profit if money is PROFIT else objectives.expected_mismatch_cost
    chances, amounts = standings.averages(chance_of), standings.averages(amount_of)
    marks = {
        role: (getattr(order, measure), money.of(order))
        for role, order in money.by_role(solution.orders).items()
    }

    # The curve reaches as far as any sensible order, and a joker's dot stays on its edge.
    largest = max(order.quantity for order in solution.orders.values())
    window = 0.0, max(problem.demand.percentile(0.99), 1.2 * largest, 1.0)
    curves = trace_curves(solution, window, points=800)
    along, curve = chance_of(curves.orders), amount_of(curves.orders)
    ends = [curve.min(), curve.max(), *(y for _, y in marks.values())]
    points = {
        who: (chances[who], float(np.clip(amounts[who], min(ends), max(ends)))) for who in chances
    }
    xs, ys = zip(*points.values(), *marks.values(), strict=True)
    x_limits = padded((max(min(xs) - 0.05, 0), min(max(xs) + 0.05, 1)), 0.05)
    spare = max(np.ptp(ys), np.ptp(curve) / 20, 1e-9) / 8
    y_limits = [min(ys) - spare, max(ys) + spare]

    name = RESULTS[measure].name
    hover = f"{name} %{{x:.1%}}<br>{money.label} %{{customdata:,.2f}}"
    dots = parts.dots(xs[: len(points)], ys[: len(points)], CLASS, f"%{{text}}<br>{hover}", size=10)
    dots["text"] = [escape(names[who], quote=False) for who in points]
    jumps = parts.jumps_in(along, curves.hairline)
    key = [tagged(role, ROLES[role].name) for role in marks]
    key = [text for text in ("\u2003".join(key[:2]), "".join(key[2:])) if text]
    named = _most_telling(points, money)
    labels = point_labels(
        {str(who): points[who] for who in named},
        x_limits,
        y_limits,
        parts.plot_height(len(key), _HEIGHT),
    )
    for label, who in zip(labels, named, strict=True):
        short = names[who] if len(names[who]) <= _LONGEST_LABEL else f"{names[who][:12]}…"
        label["text"] = escape(short, quote=False)
    return figure(
        "Up for profit, right for the target"
        if has_target
        else "Further right is in stock more often",
        f"{money.label} against {name.lower()}, for each player and for the model's orders.",
        [
            *parts.broken_line(along, curve, jumps, NEUTRAL, None, width=1.5),
            dots | {"customdata": list(amounts.values())},
            parts.marks(marks, hover) | {"customdata": [y for _, y in marks.values()]},
        ],
        share_axis(name, x_limits),
        axis(f"{money.label} a round", y_limits),
        height=_HEIGHT,
        lanes=len(key),
        annotations=[*labels, *(corner_label(text, n) for n, text in enumerate(key[::-1]))],
    )


def _most_telling(points: Mapping[int, tuple[float, float]], money: Money) -> list[int]:
    """All of a small class. Of a large one, those who went furthest for each aim."""
    if len(points) <= _MOST_NAMED:
        return list(points)
    safest = sorted(points, key=lambda who: -points[who][0])
    richest = sorted(points, key=lambda who: -money.sign * points[who][1])
    return list(dict.fromkeys(safest[: _MOST_NAMED // 2] + richest[: _MOST_NAMED // 2]))
