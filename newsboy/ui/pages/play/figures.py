"""The rounds of a game, and the totals at its end."""

import numpy as np

from newsboy.common.formatting import nice_step
from newsboy.common.numeric import Array
from newsboy.figures import parts
from newsboy.figures.axes import padded, round_range
from newsboy.figures.labels import corner_label, point_labels
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, ROLES, tagged, translucent
from newsboy.model.problem import Problem
from newsboy.teaching.game import Game
from newsboy.teaching.game.debrief import Debrief
from newsboy.teaching.game.habits import anchor
from newsboy.ui.pages.play.wording import anchor_name, bars_name, money_of


def rounds_figure(game: Game, debrief: Debrief | None) -> Spec:
    """Orders against demands. The best-profit order appears only with the debrief."""
    rounds = np.arange(1.0, len(game.orders) + 1)
    own = ROLES["own"]
    hover = "Round %{x}<br>Your order %{y:,.4~f}"
    orders = parts.line(rounds, np.array(game.orders), own.colour, hover, width=2)
    data = [
        demand_bars(game.demands, game.problem),
        orders | {"mode": "lines+markers", "marker": {"symbol": own.marker, "size": 10}},
    ]
    legend = [f"Bars: {bars_name(game.problem)}  {tagged('own', own.name)}"]
    reference_lines = []
    if debrief:
        name = "Lowest-cost order" if game.as_cost else "Best-profit order"
        legend.append(f"{tagged('profit', name)}  ┈ {anchor_name(game.problem).capitalize()}")
        best_order = debrief.earnings["profit"].average_order
        reference_lines = [
            parts.reference_line(
                y=best_order, colour=ROLES["profit"].colour, dash="solid", width=2
            ),
            parts.reference_line(y=anchor(game.problem), width=1.5),
        ]
    return figure(
        "Your orders against the demands",
        "Each round's order and demand. The table of rounds has the figures.",
        data,
        round_axis(game.rounds, [0.4, game.rounds + 0.6]),
        axis("Units", rangemode="tozero"),
        lanes=len(legend),
        annotations=[corner_label(text, lane) for lane, text in enumerate(reversed(legend))],
        shapes=reference_lines,
    )


def totals_figure(game: Game, debrief: Debrief) -> Spec:
    """The running total of the player, and of each of the model's orders."""
    rounds = np.arange(game.rounds + 1.0)
    money = money_of(game)
    earnings = money.rename_best_role(debrief.earnings)
    totals = {
        role: money.sign * np.cumsum([0, *earned.profits]) for role, earned in earnings.items()
    }
    all_totals = np.concatenate(list(totals.values()))
    x_limits = padded((0, game.rounds))
    y_limits = padded(round_range(all_totals.min(), all_totals.max()))
    data = []
    line_ends = {}
    for role, total in totals.items():
        style = ROLES[role]
        name = "You" if role == "own" else style.name
        width = 5 if role == "own" else 2.5
        hover = f"{name}<br>After round %{{x}}: %{{y:,.2f}}"
        data.append(parts.line(rounds, total, style.colour, hover, dash=style.dash, width=width))
        line_ends[tagged(role, name)] = (game.rounds, float(total[-1]))
    labels = point_labels(line_ends, x_limits, y_limits, parts.plot_height(), in_margin=True)
    return figure(
        f"Total {money.noun} on the same demands",
        f"Total {money.noun}, round by round, for you and for the model's orders.",
        data,
        round_axis(game.rounds, x_limits),
        axis(f"Total {money.noun}", y_limits),
        annotations=labels,
        right=128,
    )


def demand_bars(demands: Array, problem: Problem | None = None) -> Spec:
    """Beside a problem's orders, a bar is only what its stock on hand leaves to order."""
    rounds, hover = np.arange(1.0, demands.size + 1), "Round %{x}<br>Demand %{y:,.2~f}"
    if problem and problem.profit.on_hand:
        demands = np.maximum(problem.objectives.order_for(demands), 0)
        hover += " over the stock"
    return parts.bars(rounds, demands, translucent(NEUTRAL, 0.3), hover)


def round_axis(rounds: int, limits: list[float]) -> Spec:
    """An axis of round numbers, with about ten ticks at most."""
    return axis("Round", limits, dtick=max(1, nice_step(rounds / 10)))
