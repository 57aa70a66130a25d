"""A room's games side by side: each class order against its optimum and mean demand."""

from typing import NamedTuple, Self

import streamlit as st

from newsboy.common.formatting import amount, percent
from newsboy.figures import parts
from newsboy.figures.axes import padded, round_range
from newsboy.figures.labels import corner_label
from newsboy.figures.parts import Spec, axis, figure
from newsboy.figures.style import NEUTRAL, ROLES, tagged
from newsboy.teaching.game.habits import Lean, anchor
from newsboy.teaching.game.room import Room
from newsboy.ui.pages.play.wording import anchor_name
from newsboy.ui.pages.room import results
from newsboy.ui.pages.room.figures import CLASS_COLOUR
from newsboy.ui.shell import show

_ROW_HEIGHT = 44


class Outcome(NamedTuple):
    """What the class ordered in one game."""

    name: str
    critical_ratio: float
    optimum: float
    class_order: float
    mean_demand: float
    lean: Lean

    @classmethod
    def of(cls, room: Room) -> Self:
        standings = results.standings_of(room)
        problem, optimum = standings.solution.problem, standings.solution.best_profit.quantity
        return cls(
            f"Game {room.game_number}",
            problem.objectives.at(optimum).critical_ratio,
            optimum,
            standings.class_order,
            anchor(problem),
            standings.class_habits.lean,
        )


def draw(games: list[Room]) -> None:
    if len(games) < 2:
        return
    outcomes = [Outcome.of(game) for game in games]
    mean_name = anchor_name(*(results.standings_of(game).solution.problem for game in games))
    st.header("The games side by side", anchor=False)
    st.markdown(verdict(outcomes))
    left, right = st.columns(2, gap="large")
    with left:
        show.chart(comparison_figure(outcomes, mean_name), "games-compared")
    with right:
        head = ["", "Critical ratio", "Best order", "Class's order", mean_name.capitalize()]
        rows = [
            [
                o.name,
                percent(o.critical_ratio),
                *map(amount, (o.optimum, o.class_order, o.mean_demand)),
            ]
            for o in outcomes
        ]
        show.table("The games compared", head, rows, marks=False)


def verdict(outcomes: list[Outcome]) -> str:
    leaning = [o for o in outcomes if o.lean in ("toward_mean", "past_mean")]
    sides = {o.optimum > o.mean_demand for o in leaning}
    if len(sides) == 2:
        return (
            "**The class leaned toward mean demand from both sides:** it ordered too few where the "
            "best order was high, and too many where it was low. Caution alone would not do that."
        )
    return f"The class leaned toward mean demand in **{len(leaning)} of {len(outcomes)}** games."


def comparison_figure(outcomes: list[Outcome], mean_name: str = "mean demand") -> Spec:
    """A row for each game, with a line from its best order to its mean demand."""
    rows = list(range(len(outcomes)))
    optima = [o.optimum for o in outcomes]
    means = [o.mean_demand for o in outcomes]
    orders = [o.class_order for o in outcomes]
    traces = [
        parts.line([o.optimum, o.mean_demand], [row, row], NEUTRAL, width=1.5)
        for row, o in enumerate(outcomes)
    ]
    traces += [
        parts.dots(
            means, rows, NEUTRAL, mean_name.capitalize() + " %{x:,.2~f}", size=12, symbol="x"
        ),
        parts.dots(
            optima, rows, ROLES["profit"].colour, "Best %{x:,.4~f}", size=13, symbol="square"
        ),
        parts.dots(orders, rows, CLASS_COLOUR, "Class %{x:,.2~f}", size=15, symbol="diamond"),
    ]
    diamond = f'<span style="color:{CLASS_COLOUR}">◆</span>'
    key = [
        tagged("average", mean_name.capitalize()),
        f"{tagged('profit', 'Best order')} · {diamond} Class's order",
    ]
    names = {"tickvals": rows, "ticktext": [o.name for o in outcomes], "zeroline": False}
    return figure(
        "Leaning puts the diamond on the line",
        "Each game's class order, best order and mean demand. The table beside it has the figures.",
        traces,
        axis("Order", padded(round_range(0, max(*optima, *means, *orders)))),
        axis("", [len(outcomes) - 0.5, -0.5], **names),
        height=parts.top_margin(len(key)) + parts.BOTTOM_MARGIN + _ROW_HEIGHT * len(outcomes),
        lanes=len(key),
        annotations=[corner_label(text, lane) for lane, text in enumerate(key)],
    )
