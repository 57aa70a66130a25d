"""A room's problem and standings, worked out once for everybody in it."""

from dataclasses import replace
from functools import lru_cache

from newsboy.common.limits import MOST_GAMES
from newsboy.figures.style import COST, Money
from newsboy.teaching.game import Game
from newsboy.teaching.game.room import Placed, Player, Room
from newsboy.teaching.game.standings import Standings
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.classroom.problem_json import entry_from_json, played_problem
from newsboy.ui.state.examples import CLASSIC_PAIR


def money_of(room: Room) -> Money:
    return entry_from_json(room.problem_json).money


def game_of(room: Room, placed: Placed) -> Game:
    return room.game(played_problem(room.problem_json), money_of(room) is COST, placed)


def standings_of(room: Room) -> Standings:
    # The room is the cache key. Orders in the open round do not affect the standings, so clear
    # `has_ordered`, or each new order would miss the cache.
    players = {device: p._replace(has_ordered=False) for device, p in room.players.items()}
    return _cached_standings(replace(room, players=players, deadline=None))


@lru_cache(maxsize=24)
def _cached_standings(room: Room) -> Standings:
    problem = played_problem(room.problem_json)
    return Standings.of(
        room, problem, money_of(room) is COST, ROOMS.orders(room.code, room.game_number)
    )


def has_results(room: Room) -> bool:
    """Whether any order was placed in a round that has been revealed."""
    return bool(room.demands and standings_of(room).placed)


def has_played(room: Room, player: Player) -> bool:
    """Whether this player placed an order in a round that has been revealed."""
    return bool(room.demands) and player.id in standings_of(room).placed


def classic_still_to_play(room: Room) -> str | None:
    """The name of the other classic product, if the room's latest games have played only one."""
    played = [entry_from_json(game.problem_json) for game in room.each_game if _is_finished(game)]
    unplayed = [name for name, entry in CLASSIC_PAIR.items() if entry not in played]
    has_moved_on = entry_from_json(room.problem_json) not in CLASSIC_PAIR.values()
    is_last_game = room.game_number == MOST_GAMES and room.phase == "over"
    return unplayed[0] if len(unplayed) == 1 and not (has_moved_on or is_last_game) else None


def gives_away_the_pair(game: Room, room: Room) -> bool:
    """Whether this game's best order would spoil a game of the classic pair that is yet to come."""
    return entry_from_json(game.problem_json) in CLASSIC_PAIR.values() and bool(
        classic_still_to_play(room)
    )


def _is_finished(game: Room) -> bool:
    return game.phase == "over" and has_results(game)
