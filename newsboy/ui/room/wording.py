"""A class game in words and tables."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf

import numpy as np

from newsboy.figures.style import COST, ROLES
from newsboy.formatting import amount, listed, number, plural
from newsboy.game import Game
from newsboy.game.identity import RIVAL
from newsboy.game.room import Placed, Player, Room
from newsboy.game.standings import Line, Standings
from newsboy.limits import FEWEST_ROUNDS
from newsboy.ui.play import wording as solo
from newsboy.ui.room.results import money_of
from newsboy.ui.shell.show import literal
from newsboy.ui.state.terms import read_terms

_LEANS = {
    "none": "**The class did not lean toward mean demand.**",
    "toward_mean": "**The class leaned toward mean demand.**",
    "past_mean": "**The class leaned toward mean demand, and went past it.**",
    "away_from_mean": "**The class strayed, but away from mean demand.**",
}
_REASON = " The model's other orders lie that way too, so it may have been a choice."
_PARTS = {1: ("Decision quality", "Luck"), -1: ("Expected cost", "Added by luck")}
_MOST_WINNERS = 3


@lru_cache(maxsize=32)
def rules(terms: str) -> str:
    entry = read_terms(terms)
    problem, (least, most) = entry.problem, map(float, entry.problem.limits)
    allowed = [
        *["whole units"] * problem.allowed_orders.has_step,
        *[f"at least {number(least, 12)}"] * (least > 0),
        *[f"at most {number(most, 12)}"] * (most < inf),
    ]
    said = solo.rules(Game(problem, 0, FEWEST_ROUNDS, as_cost=entry.money is COST))
    return f"{said} Order {listed(allowed)}." if allowed else said


def last_result(game: Game, placed: Placed) -> str:
    order, money = number(game.orders[-1], 12), solo.money_of(game)
    ordered = f"You ordered {order}"
    if len(game.orders) not in placed:
        repeated = any(earlier < len(game.orders) for earlier in placed)
        ordered = f"You placed no order, so {'it stayed at' if repeated else 'it was'} {order}"
    verdict = ": on target" if game.score.hits[-1] else ": below the target"
    return (
        f"<b>In round {len(game.orders)}, demand was {amount(game.demands[-1])}.</b> {ordered}, "
        f"and your {money.noun} was {amount(money.sign * game.score.profits[-1])}"
        f"{verdict * (game.problem.target is not None)}."
    )


def alias(player: Player) -> str:
    return f"Player {player.number}"


def names(room: Room) -> dict[int, str]:
    """What the projector calls each player, by id."""
    return {p.id: alias(p) if room.hides_names else p.name for p in room.players.values()}


def winner(room: Room, standings: Standings) -> str:
    money, called = money_of(room), names(room)
    first = [who for who, rank in standings.ranks("profit").items() if rank == 1]
    wisest = [who for who, rank in standings.ranks("decisions").items() if rank == 1]

    def named(players: list[int]) -> str:
        few = len(players) <= _MOST_WINNERS
        return listed(literal(called[who]) for who in players) if few else f"{len(players)} players"

    optimum = solo.best_order(standings.rivals["profit"])
    total = amount(money.sign * standings.games[first[0]].score.total)
    best = amount(money.sign * standings.rivals["profit"].score.total)
    return (
        f"**{named(first)} won, with a total {money.noun} of {total}** in "
        f"{plural(len(room.demands), 'round')}. The {optimum} would have had {best}. "
        f"With luck taken out, the best decisions came from {named(wisest)}."
    )


def leaderboard(room: Room, lines: list[Line], full: bool) -> tuple[list[str], list[list[str]]]:
    """The head and the rows. Until the debrief is `full`, nothing hints at the best order."""
    money, called = money_of(room), names(room)
    has_target = read_terms(room.terms).target is not None

    def cells(line: Line) -> Iterator[tuple[str, str]]:
        score = line.score
        if isinstance(line.who, int):
            yield from (("Rank", str(line.rank)), ("Player", called[line.who]))
        else:
            role = ROLES[money.best_role if line.who == "profit" else line.who]
            yield from (("Rank", role.glyph), ("Player", f"{RIVAL} {role.name.lower()}"))
        yield money.noun.capitalize(), _cell(money.sign * score.total)
        if has_target:
            yield "Targets hit", str(score.hits.sum())
        if full:
            expected, luck = _PARTS[money.sign]
            yield expected, _cell(money.sign * score.expected_total)
            yield luck, _cell(money.sign * score.luck)
            yield "Average order", _cell(score.average_order)

    rows = [dict(cells(line)) for line in lines]
    return list(rows[0]), [list(row.values()) for row in rows]


def lean(standings: Standings) -> str:
    solution, habits = standings.solution, standings.habits.values()
    leaning = sum(own.lean in ("toward_mean", "past_mean") for own in habits)
    average, verdict = float(np.nanmean(standings.medians)), standings.class_habits.lean
    models = [order.quantity for order in solution.orders.values()]
    optimum = solo.best_order(standings.rivals["profit"])
    has_reason = verdict != "none" and min(models) <= average <= max(models)
    return (
        f"{_LEANS[verdict]} Its median order averaged {amount(average)}. The {optimum} is "
        f"{amount(solution.best_profit.quantity)}, and mean demand is "
        f"{amount(solution.problem.demand.average)}. Of {plural(len(habits), 'player')}, "
        f"{leaning} leaned toward it.{_REASON * has_reason}"
    )


def chasing(standings: Standings) -> str:
    whole, habits = standings.class_habits, standings.habits.values()
    if whole.chasing is None or not standings.can_show_chasing:
        return "**No chasing can be seen:** the rounds are too few, or the orders held still."
    verdict = "There is no clear sign that the class chased the last demand."
    if whole.chasing > 0.3:
        verdict = "The class may have chased the last demand, but so few rounds cannot tell."
    return (
        f"**{'The class chased the last demand.' if whole.chased else verdict}** Its correlation "
        f"with the next median order was {number(round(whole.chasing, 2))}, and "
        f"{sum(own.chased for own in habits)} of {len(habits)} clearly chased it. Rounds are "
        "independent, so one demand says nothing about the next."
    )


def _cell(value: float) -> str:
    """One joker's billions would push everybody's columns off the screen."""
    return amount(value, aligned=True) if abs(value) < 1e9 else f"{value:.1e}".replace("-", "−")
