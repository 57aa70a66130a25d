"""The rounds of a game, and the totals at its end."""

import numpy as np

from newsboy.figures import parts
from newsboy.figures.axes import Axes, padded
from newsboy.figures.labels import corner_label, point_labels
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, ROLES, tagged, translucent
from newsboy.formatting import nice_step
from newsboy.game import Game
from newsboy.game.debrief import Debrief
from newsboy.numeric import Array
from newsboy.ui.play.wording import money_of


def rounds_figure(game: Game, debrief: Debrief | None) -> Spec:
    """Orders against demands. The best-profit order appears only with the debrief."""
    rounds, own = np.arange(1.0, len(game.orders) + 1), ROLES["own"]
    hover = "Round %{x}<br>Your order %{y:,.4~f}"
    orders = parts.line(rounds, np.array(game.orders), own.colour, hover, width=2)
    data = [
        demand_bars(game.demands),
        orders | {"mode": "lines+markers", "marker": {"symbol": own.marker, "size": 10}},
    ]
    key, rules = [f"Bars: demand  {tagged('own', own.name)}"], []
    if debrief:
        name = "Lowest-cost order" if game.as_cost else "Best-profit order"
        key.append(f"{tagged('profit', name)}  ┈ Mean demand")
        best = debrief.scores["profit"].average_order
        rules = [
            parts.rule(y=best, colour=ROLES["profit"].colour, dash="solid", width=2),
            parts.rule(y=debrief.mean_demand, width=1.5),
        ]
    return figure(
        "Your orders against the demands",
        "Each round's order and demand. The table of rounds has the figures.",
        data,
        round_axis(game.rounds, [0.4, game.rounds + 0.6]),
        axis("Units", rangemode="tozero"),
        lanes=len(key),
        annotations=[corner_label(text, lane) for lane, text in enumerate(key[::-1])],
        shapes=rules,
    )


def totals_figure(game: Game, debrief: Debrief) -> Spec:
    rounds = np.arange(game.rounds + 1.0)
    money = money_of(game)
    scores = money.by_role(debrief.scores)
    totals = {role: money.sign * np.cumsum([0, *score.profits]) for role, score in scores.items()}
    every = np.concatenate(list(totals.values()))
    x_limits, y_limits = padded((0, game.rounds)), padded(Axes().hold("", every.min(), every.max()))
    data, names = [], {}
    for role, total in totals.items():
        look = ROLES[role]
        name = "You" if role == "own" else look.name
        hover = f"{name}<br>After round %{{x}}: %{{y:,.2f}}"
        data.append(
            parts.line(
                rounds, total, look.colour, hover, dash=look.dash, width=5 if role == "own" else 2.5
            )
        )
        names[tagged(role, name)] = (game.rounds, float(total[-1]))
    return figure(
        f"Total {money.noun} on the same demands",
        f"Total {money.noun}, round by round, for you and for the model's orders.",
        data,
        round_axis(game.rounds, x_limits),
        axis(f"Total {money.noun}", y_limits),
        annotations=point_labels(names, x_limits, y_limits, parts.plot_height(), in_margin=True),
        right=128,
    )


def demand_bars(demands: Array) -> Spec:
    rounds, hover = np.arange(1.0, demands.size + 1), "Round %{x}<br>Demand %{y:,.2~f}"
    return parts.bars(rounds, demands, translucent(NEUTRAL, 0.3), hover)


def round_axis(rounds: int, limits: list[float]) -> Spec:
    return axis("Round", limits, dtick=max(1, nice_step(rounds / 10)))
