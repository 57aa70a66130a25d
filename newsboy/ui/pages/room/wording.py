"""A class game in words and tables."""

from collections.abc import Iterator
from functools import lru_cache
from html import escape

import numpy as np

from newsboy.common.formatting import amount, demand_text, listed, number, plural
from newsboy.figures.style import COST, ROLES
from newsboy.teaching.game import Game
from newsboy.teaching.game.habits import anchor
from newsboy.teaching.game.identity import RIVAL_PREFIX
from newsboy.teaching.game.room import Placed, Player, Room
from newsboy.teaching.game.standings import LeaderboardRow, Standings
from newsboy.ui.classroom.problem_json import entry_from_json, played_problem, story_of
from newsboy.ui.pages.play import wording as solo
from newsboy.ui.pages.room.results import money_of, standings_of
from newsboy.ui.shell.show import literal

_LEAN_SENTENCES = {
    "none": "**The class did not lean toward mean demand.**",
    "toward_mean": "**The class leaned toward mean demand.**",
    "past_mean": "**The class leaned toward mean demand, and went past it.**",
    "away_from_mean": "**The class strayed, but away from mean demand.**",
}
_MOST_WINNERS_NAMED = 3
_SCIENTIFIC_NOTATION_FROM = 1e9


@lru_cache(maxsize=32)
def rules(problem_json: str) -> str:
    """As HTML."""
    entry, story = entry_from_json(problem_json), story_of(problem_json)
    return escape(solo.rules(entry, story, played_problem(problem_json).demand), quote=False)


def progress(room: Room) -> str:
    """The game, from the second one on, and the open round. In the first lobby it is empty."""
    parts = [f"Game {room.game_number}"] if room.earlier_games else []
    if room.open_round:
        parts.append(f"Round {room.open_round} of {room.rounds}")
    return " · ".join(parts)


def last_result(game: Game, placed: Placed) -> str:
    """How the last round went for one player, as HTML."""
    order = number(game.orders[-1], 12)
    money = solo.money_of(game)
    ordered = f"You ordered {order}"
    if len(game.orders) not in placed:
        repeated = any(earlier < len(game.orders) for earlier in placed)
        ordered = f"You placed no order, so {'it stayed at' if repeated else 'it was'} {order}"
    demand = demand_text(game.demands[-1])
    return (
        f"<b>In round {len(game.orders)}, demand was {demand}.</b> {ordered}, "
        f"and your {money.noun} was {amount(money.sign * game.earnings.profits[-1])}"
        f"{solo.target_verdict(game)}."
    )


def alias(player: Player) -> str:
    """What a player is called while the names are hidden."""
    return f"Player {player.number}"


def names(room: Room) -> dict[int, str]:
    """What the projector calls each player, by id."""
    return {p.id: alias(p) if room.hides_names else p.name for p in room.players.values()}


def winner(room: Room, standings: Standings) -> str:
    money = money_of(room)
    name_of = names(room)
    winners = [player for player, rank in standings.ranks("profit").items() if rank == 1]
    best_deciders = [player for player, rank in standings.ranks("decisions").items() if rank == 1]

    def named(players: list[int]) -> str:
        if len(players) > _MOST_WINNERS_NAMED:
            return f"{len(players)} players"
        return listed(literal(name_of[player]) for player in players)

    best_order_name = solo.best_order_name(standings.rivals["profit"])
    total = amount(money.sign * standings.games[winners[0]].earnings.total)
    model_total = amount(money.sign * standings.rivals["profit"].earnings.total)
    totals = {player: game.earnings.total for player, game in standings.games.items()}
    is_outdone = max(totals.values()) > totals[winners[0]]
    among = ", among those who missed the fewest" if is_outdone else ""
    return (
        f"**{named(winners)} won, with a total {money.noun} of {total}** in "
        f"{plural(len(room.demands), 'round')}{among}. The {best_order_name} would have had "
        f"{model_total}. With luck taken out, the best decisions came from {named(best_deciders)}."
    )


def leaderboard(
    room: Room, lines: list[LeaderboardRow], full: bool
) -> tuple[list[str], list[list[str]]]:
    """The column headings and the rows.

    `full` adds the columns for the debrief. During the game they would hint at the best order.
    """
    money = money_of(room)
    name_of = names(room)
    missed = standings_of(room).missed
    anyone_missed = any(missed[line.who] for line in lines if isinstance(line.who, int))
    has_target = entry_from_json(room.problem_json).target is not None
    expected_heading = "Expected cost" if money is COST else "Decision quality"
    luck_heading = "Added by luck" if money is COST else "Luck"

    def cells(line: LeaderboardRow) -> Iterator[tuple[str, str]]:
        earned = line.earnings
        if isinstance(line.who, int):
            yield "Rank", str(line.rank)
            yield "Player", name_of[line.who]
        else:
            role = ROLES[money.best_role if line.who == "profit" else line.who]
            yield "Rank", role.glyph
            yield "Player", f"{RIVAL_PREFIX} {role.name.lower()}"
        if anyone_missed:
            yield "Missed", str(missed[line.who] if isinstance(line.who, int) else 0)
        yield money.noun.capitalize(), _amount_cell(money.sign * earned.total)
        if has_target:
            yield "Targets hit", str(earned.hits.sum())
        if full:
            yield expected_heading, _amount_cell(money.sign * earned.expected_total)
            yield luck_heading, _amount_cell(money.sign * earned.luck)
            yield "Average order", _average_order_cell(room, line)

    rows = [dict(cells(line)) for line in lines]
    totals = money.noun.capitalize()
    if all(line.earnings.total % 1 == 0 for line in lines):
        for row in rows:
            row[totals] = row[totals].removesuffix(".00")
    return list(rows[0]), [list(row.values()) for row in rows]


def lean(standings: Standings) -> str:
    """Whether the class's orders lay nearer to mean demand than the best order does."""
    solution = standings.solution
    habits = standings.habits.values()
    leaning = [habit for habit in habits if habit.lean in ("toward_mean", "past_mean")]
    average = standings.class_order
    class_lean = standings.class_habits.lean
    best_order_name = solo.best_order_name(standings.rivals["profit"])
    text = (
        f"{_LEAN_SENTENCES[class_lean]} Its median order averaged {amount(average)}. "
        f"The {best_order_name} is {amount(solution.best_profit.quantity)}, and "
        f"{solo.anchor_name(solution.problem)} is {amount(anchor(solution.problem))}. "
        f"Of {plural(len(habits), 'player')}, {len(leaning)} leaned toward it."
    )
    model_orders = [order.quantity for order in solution.orders.values()]
    if class_lean != "none" and min(model_orders) <= average <= max(model_orders):
        text += " The model's other orders lie that way too, so it may have been a choice."
    return text


def chasing(standings: Standings) -> str:
    """Whether the class's orders followed the demand of the round before."""
    habits = standings.habits.values()
    chasers = sum(habit.chased for habit in habits)
    counted = f"Of {plural(len(habits), 'player')}, {chasers or 'none'} clearly chased it."
    correlation = standings.class_habits.chasing
    if correlation is None or not standings.can_show_chasing:
        reason = "the rounds are too few, or it held still"
        text = f"**The class's median order shows no chasing of the last demand:** {reason}."
        return f"{text} {counted}" if chasers else text
    if standings.class_habits.chased and 2 * chasers >= len(habits):
        verdict = "The class chased the last demand."
    elif standings.class_habits.chased:
        verdict = "The median order followed the last demand, though most players did not clearly."
    elif correlation > solo.POSSIBLE_CHASING_CORRELATION:
        verdict = "The median order may have chased the last demand, but so few rounds cannot tell."
    else:
        verdict = "There is no clear sign that the median order chased the last demand."
    return (
        f"**{verdict}** That demand's correlation with the next median order was "
        f"{number(round(correlation, 2))}. {counted} Rounds are independent, so one demand says "
        "nothing about the next."
    )


def _average_order_cell(room: Room, line: LeaderboardRow) -> str:
    """A player's average covers the orders that they placed, as on their phone."""
    if not isinstance(line.who, int):
        return _amount_cell(line.earnings.average_order)
    placed = standings_of(room).placed.get(line.who)
    return "–" if placed is None else _amount_cell(float(np.nanmean(placed)))


def _amount_cell(value: float) -> str:
    """A huge amount is shortened, or one outlier would push the other columns off the screen."""
    if abs(value) < _SCIENTIFIC_NOTATION_FROM:
        return amount(value, aligned=True)
    return f"{value:.1e}".replace("-", "−")
