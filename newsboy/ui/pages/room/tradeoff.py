"""Each player as a point beside the trade-off curve."""

from collections.abc import Mapping
from html import escape
from statistics import median_low
from typing import TypeAlias
from unicodedata import east_asian_width

import numpy as np

from newsboy.analysis.curves import trace_curves
from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import corner_label, point_labels
from newsboy.figures.parts import Spec, axis, figure, share_axis
from newsboy.figures.style import NEUTRAL, PROFIT, RESULTS, ROLES, Money, tagged
from newsboy.model.profit import Formula
from newsboy.teaching.game.standings import Standings
from newsboy.ui.pages.room.figures import CLASS_COLOUR

# A chance and an amount of money, by player id.
Points: TypeAlias = Mapping[int, tuple[float, float]]

_HEIGHT_PX = 480
# The margin for the names has room for their leader lines, and this much for each letter.
_LEADER_PX, _LETTER_PX = 26, 6.6
# In a class up to this size, every player's dot is labelled.
_MOST_LABELS = 8
# In a larger class, this many of the best players on each axis are labelled.
_LABELS_PER_AXIS = 3


def tradeoff_figure(standings: Standings, names: Mapping[int, str], money: Money) -> Spec:
    """Expected money against the chance of the target or, without one, of being in stock."""
    solution = standings.solution
    problem, objectives = solution.problem, solution.problem.objectives
    chance_of: Formula[Array]
    if problem.target is None:
        measure = "in_stock_probability"
        chance_of = objectives.in_stock_probability
        title = "Further right is in stock more often"
    else:
        measure = "target_probability"
        chance_of = objectives.target_probability
        title = "Up for profit, right for the target"
    amount_of = objectives.expected_profit if money is PROFIT else objectives.expected_mismatch_cost
    orders = money.rename_best_role(solution.orders)
    marks = {role: (getattr(order, measure), money.of(order)) for role, order in orders.items()}

    past_model_orders = [1.2 * order.quantity for order in orders.values()]
    largest_order = max(problem.demand.percentile(0.995), *past_model_orders, 1)
    curves = trace_curves(solution, (0.0, largest_order), points=800)
    curve_chances, curve_amounts = chance_of(curves.orders), amount_of(curves.orders)
    jumps = parts.jumps_in(curve_chances, curves.may_jump)

    chances, amounts = standings.averages(chance_of), standings.averages(amount_of)
    points = {player: (chances[player], amounts[player]) for player in chances}
    drawn = _clip_outliers(points, money.of(solution.best_profit), curve_amounts)
    x_limits, y_limits = _axis_limits([*drawn.values(), *marks.values()], curve_amounts)

    name = RESULTS[measure].name
    hover = f"{name} %{{x:.1%}}<br>{money.label} %{{customdata:,.2f}}"
    legend = [
        corner_label(tagged(role, ROLES[role].name), lane)
        for lane, role in enumerate(reversed(marks))
    ]
    labelled = {player: drawn[player] for player in _players_to_label(points, money)}
    return figure(
        title,
        f"{money.label} against {name.lower()}, for each player and for the model's orders.",
        [
            *parts.broken_line(curve_chances, curve_amounts, jumps, NEUTRAL, None, width=1.5),
            _player_dots(points, drawn, names, hover),
            parts.marks(marks, hover) | {"customdata": [y for _, y in marks.values()]},
        ],
        share_axis(name, x_limits),
        axis(f"{money.label} a round", y_limits),
        height=_HEIGHT_PX,
        lanes=len(legend),
        right=round(_LEADER_PX + max(map(_width_px, (names[who] for who in labelled)), default=0)),
        annotations=[*legend, *_name_labels(labelled, names, x_limits, y_limits, len(legend))],
    )


def _clip_outliers(points: Points, best_amount: float, curve_amounts: Array) -> Points:
    """Move each outlier to just beyond the other players.

    At its true amount, an outlier would stretch the axis and squeeze the others into a line.
    """
    gaps = [abs(amount - best_amount) for _, amount in points.values()]
    small_gap = float(np.ptp(curve_amounts)) / 50
    widest_gap_on_curve = abs(curve_amounts - best_amount).max()
    usual_gap = median_low(gaps) if len(gaps) > 2 else max(gaps)  # Of two, neither is the odd one.
    outlier_threshold = min(max(4 * usual_gap, 5 * small_gap), widest_gap_on_curve)
    ordinary_gaps = [gap for gap in gaps if gap <= outlier_threshold]
    widest_gap_drawn = 1.2 * max([small_gap, *ordinary_gaps])
    lowest, highest = best_amount - widest_gap_drawn, best_amount + widest_gap_drawn
    return {
        player: (chance, min(max(amount, lowest), highest))
        for player, (chance, amount) in points.items()
    }


def _axis_limits(
    points: list[tuple[float, float]], curve_amounts: Array
) -> tuple[list[float], list[float]]:
    """The limits of the x axis and of the y axis, with some space around these points."""
    chances, amounts = zip(*points, strict=True)
    y_padding = max(np.ptp(amounts), np.ptp(curve_amounts) / 20, 1e-9) / 10
    x_limits = padded((max(min(chances) - 0.05, 0), min(max(chances) + 0.02, 1)))
    y_limits = [min(amounts) - y_padding, max(amounts) + y_padding]
    return x_limits, y_limits


def _player_dots(points: Points, drawn: Points, names: Mapping[int, str], hover: str) -> Spec:
    """A dot for each player. An outlier is an arrow, and shows its true amount on hover."""
    chances = [chance for chance, _ in drawn.values()]
    drawn_amounts = [amount for _, amount in drawn.values()]
    true_amounts = [amount for _, amount in points.values()]
    symbols = [_symbol(*pair) for pair in zip(drawn_amounts, true_amounts, strict=True)]
    hover = f"%{{text}}<br>{hover}"
    dots = parts.dots(chances, drawn_amounts, CLASS_COLOUR, hover, size=10, symbol=symbols)
    texts = [escape(names[player], quote=False) for player in points]
    return dots | {"customdata": true_amounts, "text": texts}


def _symbol(drawn_amount: float, true_amount: float) -> str:
    if true_amount == drawn_amount:
        return "circle"
    return "arrow-down" if true_amount < drawn_amount else "arrow-up"


def _players_to_label(points: Points, money: Money) -> list[int]:
    """Everybody in a small class. In a large class, the best few players on each axis."""
    if len(points) <= _MOST_LABELS:
        return list(points)
    by_chance = sorted(points, key=lambda player: -points[player][0])
    by_amount = sorted(points, key=lambda player: -money.sign * points[player][1])
    return list(dict.fromkeys(by_chance[:_LABELS_PER_AXIS] + by_amount[:_LABELS_PER_AXIS]))


def _width_px(name: str) -> float:
    """About how wide a name is drawn. Capitals, m, w and East Asian letters take more room."""

    def letters(character: str) -> float:
        if east_asian_width(character) in "WF":
            return 2.3
        return 1.6 if character.isupper() or character in "mw" else 1

    return _LETTER_PX * sum(map(letters, name))


def _name_labels(
    points: Points,
    names: Mapping[int, str],
    x_limits: list[float],
    y_limits: list[float],
    lanes: int,
) -> list[Spec]:
    """The players' names. They go in the margin, so that they hide no dot."""
    height = parts.plot_height(lanes, _HEIGHT_PX)
    # A name is escaped, so lay the labels out by id and then set their text.
    by_id = {str(player): point for player, point in points.items()}
    labels = point_labels(by_id, x_limits, y_limits, height, in_margin=True)
    for label, player in zip(labels, points, strict=True):
        label |= {"text": escape(names[player], quote=False), "axref": "x", "ax": x_limits[1]}
    return labels
