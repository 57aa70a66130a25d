"""The demands of a class game, and the class's orders against them."""

from collections.abc import Mapping
from html import escape

import numpy as np

from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import corner_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, ROLES, Money, tagged, translucent
from newsboy.model.demand import Demand
from newsboy.teaching.game.habits import anchor
from newsboy.teaching.game.room import Room
from newsboy.teaching.game.standings import Standings
from newsboy.ui.pages.play.figures import demand_bars, round_axis
from newsboy.ui.pages.play.wording import anchor_name, bars_name

CLASS_COLOUR = "#b4569a"
_MEDIAN_LEGEND = f'<span style="color:{CLASS_COLOUR}">◆</span> Median order'
# More dots than this are slow to draw, and only hide each other.
_MOST_DOTS = 1500
# An order is an outlier if it is more than this many times the highest ordinary quantity.
_OUTLIER_FACTOR = 3


def demands_figure(room: Room, demand: Demand) -> Spec:
    return figure(
        "The demands so far",
        f"Demand in each of the {len(room.demands)} rounds played, against its mean.",
        [demand_bars(np.array(room.demands)) | {"marker": {"color": NEUTRAL}}],
        round_axis(room.rounds, [0.4, room.rounds + 0.6]),
        axis("Units", rangemode="tozero"),
        height=290,
        lanes=1,
        annotations=[corner_label("┈ Mean demand", 0)],
        shapes=[parts.reference_line(y=demand.average, width=1.5)],
    )


def orders_figure(standings: Standings, names: Mapping[int, str], money: Money) -> Spec:
    solution, demands = standings.solution, standings.demands
    rounds = np.arange(1.0, demands.size + 1)
    orders = np.array(list(standings.placed.values()))  # A row for each player.
    mean_demand, mean_name = anchor(solution.problem), anchor_name(solution.problem)
    best_order = solution.best_profit.quantity

    # The axis leaves outliers out, or they would squeeze all the other orders into a flat line.
    ordinary = max(mean_demand, best_order, demands.max(), solution.problem.demand.percentile(0.75))
    highest = max(ordinary, orders[orders <= _OUTLIER_FACTOR * ordinary].max(initial=0))

    data = [demand_bars(demands, solution.problem)]
    dots_legend = ""
    if orders.size <= _MOST_DOTS:
        data.append(_order_dots(rounds, orders, [names[player] for player in standings.placed]))
        dots_legend = " · Dots: players"
    hover = "Round %{x}<br>Median %{y:,.4~f}"
    medians = parts.line(rounds, standings.medians, CLASS_COLOUR, hover)
    data.append(medians | {"mode": "lines+markers", "marker": {"symbol": "diamond", "size": 10}})
    legend = [
        f"{_MEDIAN_LEGEND}{dots_legend} · Bars: {bars_name(solution.problem)}",
        f"{tagged(money.best_role, ROLES[money.best_role].name)} · ┈ {mean_name.capitalize()}",
    ]
    return figure(
        "The class's orders, round by round",
        "The median order and the demand of each round, against mean demand and the best order.",
        data,
        round_axis(demands.size, [0.4, demands.size + 0.6]),
        axis("Units", [0, 1.05 * highest]),
        lanes=len(legend),
        annotations=[corner_label(text, lane) for lane, text in enumerate(reversed(legend))],
        shapes=[
            parts.reference_line(
                y=best_order, colour=ROLES["profit"].colour, dash="solid", width=2
            ),
            parts.reference_line(y=mean_demand, width=1.5),
        ],
    )


def _order_dots(rounds: Array, orders: Array, names: list[str]) -> Spec:
    """A dot for each order. `orders` has a row for each name, and a column for each round."""
    # Each player has their own offset from the middle of a bar, so equal orders show side by side.
    offsets = np.linspace(-0.3, 0.3, len(orders) + 2)[1:-1, np.newaxis]
    hover = "%{text}<br>Round %{x:.0f}: ordered %{y:,.4~f}"
    x = (rounds + offsets).ravel()
    dots = parts.dots(x, orders.ravel(), CLASS_COLOUR, hover, size=5, opacity=0.5)
    dots["text"] = [escape(name, quote=False) for name in names for _ in rounds]
    return dots


def chasing_figure(standings: Standings) -> Spec:
    has_orders = ~np.isnan(standings.medians[1:])
    previous_demands = standings.demands[:-1][has_orders]
    medians = standings.medians[1:][has_orders]
    hover = "After a demand of %{x:,.2~f}<br>the median order was %{y:,.4~f}"
    return figure(
        "If it chased, the line rises",
        "Each round's median order, against the demand of the round before.",
        [
            *_trend_line(previous_demands, medians),
            parts.dots(previous_demands, medians, CLASS_COLOUR, hover, size=11, symbol="diamond"),
        ],
        axis("Demand in the round before"),
        axis("Median order", padded((0, medians.max(initial=0) * 1.2 or 1))),
    )


def _trend_line(x: Array, y: Array) -> list[Spec]:
    """The least-squares line as a list of one trace, or an empty list if `x` does not vary."""
    if x.size < 2 or not np.ptp(x):
        return []
    ends = np.array([x.min(), x.max()])
    fitted = np.polynomial.Polynomial.fit(x, y, 1)(ends)
    return [parts.line(ends, fitted, translucent(NEUTRAL, 0.8), width=2)]
