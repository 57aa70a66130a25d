"""A room's problem and standings, worked out once for everybody in it."""

from dataclasses import replace
from functools import lru_cache

from newsboy.figures.style import COST, Money
from newsboy.game import Game
from newsboy.game.room import Placed, Room
from newsboy.game.standings import Standings
from newsboy.ui.shell.classroom import ROOMS
from newsboy.ui.state.examples import CLASSIC_PAIR
from newsboy.ui.state.terms import played_problem, read_terms


def money_of(room: Room) -> Money:
    return read_terms(room.terms).money


def game_of(room: Room, placed: Placed) -> Game:
    return room.game(played_problem(room.terms), money_of(room) is COST, placed)


def standings_of(room: Room) -> Standings:
    # The room is the cache key. Orders in the open round do not affect the standings, so clear
    # `has_ordered`, or each new order would miss the cache.
    players = {device: p._replace(has_ordered=False) for device, p in room.players.items()}
    return _cached_standings(replace(room, players=players, deadline=None))


@lru_cache(maxsize=24)
def _cached_standings(room: Room) -> Standings:
    problem = played_problem(room.terms)
    return Standings.of(
        room, problem, money_of(room) is COST, ROOMS.orders(room.code, room.game_number)
    )


def has_results(room: Room) -> bool:
    """Whether any order was placed in a round that has been revealed."""
    return bool(room.demands and standings_of(room).placed)


def is_half_time(room: Room) -> bool:
    """Whether only the first of the classic pair is played. The best order would spoil the next."""
    is_first_of_pair = read_terms(room.terms) == CLASSIC_PAIR["high margin"]
    return room.game_number == 1 and is_first_of_pair and has_results(room)
