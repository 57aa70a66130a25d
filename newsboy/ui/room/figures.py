"""The demands of a class game, and the class's orders against them."""

from collections.abc import Mapping
from html import escape

import numpy as np

from newsboy.demand import Demand
from newsboy.figures import parts
from newsboy.figures.axes import padded
from newsboy.figures.labels import corner_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, ROLES, Money, tagged, translucent
from newsboy.game.room import Room
from newsboy.game.standings import Standings
from newsboy.numeric import Array
from newsboy.ui.play.figures import demand_bars, round_axis

CLASS = "#b4569a"
_MEDIAN = f'<span style="color:{CLASS}">◆</span> Median order'
# A browser draws each dot apart, and past this many they only hide each other.
_MOST_DOTS = 1500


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
        shapes=[parts.rule(y=demand.average, width=1.5)],
    )


def orders_figure(standings: Standings, names: Mapping[int, str], money: Money) -> Spec:
    solution, demands = standings.solution, standings.demands
    rounds, placed = np.arange(1.0, demands.size + 1), np.array(list(standings.placed.values()))
    mean, best = solution.problem.demand.average, solution.best_profit.quantity
    # A joker's order stays off the top, or it would flatten everybody else's.
    top = max(mean, best, demands.max(), solution.problem.demand.percentile(0.75))
    top = max(top, placed[placed <= 3 * top].max(initial=0))
    hover = "%{text}<br>Round %{x:.0f}: ordered %{y:,.4~f}"
    # Each player keeps one place across the bar, so that equal orders show side by side.
    across = np.linspace(-0.3, 0.3, len(placed) + 2)[1:-1, np.newaxis]
    dots = parts.dots((rounds + across).ravel(), placed.ravel(), CLASS, hover, size=5, opacity=0.5)
    dots["text"] = [escape(names[who], quote=False) for who in standings.placed for _ in rounds]
    medians = parts.line(rounds, standings.medians, CLASS, "Round %{x}<br>Median %{y:,.4~f}")
    marked = {"mode": "lines+markers", "marker": {"symbol": "diamond", "size": 10}}
    shown = [dots] * (placed.size <= _MOST_DOTS)
    key = [
        f"{_MEDIAN}{' · Dots: players' * len(shown)} · Bars: demand",
        f"{tagged(money.best_role, ROLES[money.best_role].name)} · ┈ Mean demand",
    ]
    return figure(
        "The class's orders, round by round",
        "The median order and the demand of each round, against mean demand and the best order.",
        [demand_bars(demands), *shown, medians | marked],
        round_axis(demands.size, [0.4, demands.size + 0.6]),
        axis("Units", [0, 1.05 * top]),
        lanes=len(key),
        annotations=[corner_label(text, lane) for lane, text in enumerate(key[::-1])],
        shapes=[
            parts.rule(y=best, colour=ROLES["profit"].colour, dash="solid", width=2),
            parts.rule(y=mean, width=1.5),
        ],
    )


def chasing_figure(standings: Standings) -> Spec:
    placed = ~np.isnan(standings.medians[1:])
    before, after = standings.demands[:-1][placed], standings.medians[1:][placed]
    hover = "After a demand of %{x:,.2~f}<br>the median order was %{y:,.4~f}"
    return figure(
        "If it chased, the line rises",
        "Each round's median order, against the demand of the round before.",
        [
            *_trend(before, after),
            parts.dots(before, after, CLASS, hover, size=11, symbol="diamond"),
        ],
        axis("Demand in the round before"),
        axis("Median order", padded((0, after.max(initial=0) * 1.2 or 1))),
    )


def _trend(x: Array, y: Array) -> list[Spec]:
    if x.size < 2 or not np.ptp(x):
        return []
    ends = np.array([x.min(), x.max()])
    fitted = np.polynomial.Polynomial.fit(x, y, 1)(ends)
    return [parts.line(ends, fitted, translucent(NEUTRAL, 0.8), width=2)]
