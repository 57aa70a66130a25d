"""Every order of a room's games, as CSV."""

from collections.abc import Iterator

import numpy as np

from newsboy.common.csv_text import by_row, escape_formula
from newsboy.teaching.game.room import Placed, Room
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.pages.room.results import game_of

_ORDER_COLUMNS = ("player", "name", "round", "order", "placed")
_RESULT_COLUMNS = ("demand", "profit", "target_reached", "mismatch_cost", "expected_profit")


def orders_csv(room: Room) -> str:
    """A row for each game, player and round."""
    rows = []
    for played in room.each_game:
        orders = ROOMS.orders(room.code, played.game_number)
        for player in played.players.values():
            for row in _player_rows(played, orders.get(player.id, {})):
                rows.append([player.number, escape_formula(player.name), *row, played.game_number])
    return by_row((*_ORDER_COLUMNS, *_RESULT_COLUMNS, "game"), rows)


def _player_rows(room: Room, placed: Placed) -> Iterator[tuple[object, ...]]:
    """One player's row for each round, from the "round" column on."""
    game = game_of(room, placed)
    problem = game.problem
    orders = np.array(game.orders)
    round_numbers = range(1, orders.size + 1)
    blank = [None] * orders.size
    if game.orders:
        yield from zip(
            round_numbers,
            game.orders,
            (number in placed for number in round_numbers),
            room.demands,
            blank if game.as_cost else game.earnings.profits.tolist(),
            blank if problem.target is None else game.earnings.hits.tolist(),
            problem.objectives.mismatch_cost(orders, game.demands).tolist(),
            blank if game.as_cost else problem.objectives.expected_profit(orders).tolist(),
            strict=True,
        )
    # If the host ended the game while a round was open, an order in it has no results.
    unplayed_round = orders.size + 1
    if unplayed_round in placed:
        no_results = [None] * len(_RESULT_COLUMNS)
        yield unplayed_round, placed[unplayed_round], True, *no_results
