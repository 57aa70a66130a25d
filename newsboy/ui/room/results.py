"""A room's problem and standings, worked out once for everybody in it."""

from dataclasses import replace
from functools import lru_cache

from newsboy.figures.style import COST, Money
from newsboy.game import Game
from newsboy.game.room import Placed, Room
from newsboy.game.standings import Standings
from newsboy.ui.shell.classroom import ROOMS
from newsboy.ui.state.terms import read_terms


def money_of(room: Room) -> Money:
    return read_terms(room.terms).money


def game_of(room: Room, placed: Placed) -> Game:
    return room.game(read_terms(room.terms).problem, money_of(room) is COST, placed)


def standings_of(room: Room) -> Standings:
    # The room is the cache key. Orders in the open round do not affect the standings, so clear
    # `has_ordered`, or each new order would miss the cache.
    players = {device: p._replace(has_ordered=False) for device, p in room.players.items()}
    return _cached_standings(replace(room, players=players))


@lru_cache(maxsize=8)
def _cached_standings(room: Room) -> Standings:
    problem = read_terms(room.terms).problem
    return Standings.of(room, problem, money_of(room) is COST, ROOMS.orders(room.code))
