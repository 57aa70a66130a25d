"""Every order of a class game, as CSV."""

from collections.abc import Iterator, Mapping

import numpy as np

from newsboy.game.room import Placed, Room
from newsboy.ui.room.results import game_of
from newsboy.ui.shell.exports import as_text, by_row

_HEAD = (
    *("player", "name", "round", "order", "placed", "demand"),
    *("profit", "target_reached", "mismatch_cost", "expected_profit"),
)


def orders_csv(room: Room, orders: Mapping[int, Placed]) -> str:
    rows = (
        [player.number, as_text(player.name), *row]
        for player in room.players.values()
        for row in _rounds(room, orders.get(player.id, {}))
    )
    return by_row(_HEAD, rows)


def _rounds(room: Room, placed: Placed) -> Iterator[tuple[object, ...]]:
    game = game_of(room, placed)
    problem, orders = game.problem, np.array(game.orders)
    numbers, blank = range(1, orders.size + 1), [None] * orders.size
    if game.orders:
        yield from zip(
            numbers,
            game.orders,
            (number in placed for number in numbers),
            room.demands,
            blank if game.as_cost else game.score.profits.tolist(),
            blank if problem.target is None else game.score.hits.tolist(),
            problem.objectives.mismatch_cost(orders, game.demands).tolist(),
            blank if game.as_cost else problem.objectives.expected_profit(orders).tolist(),
            strict=True,
        )
    # The host ended the game while this round was open.
    if (unplayed := orders.size + 1) in placed:
        yield unplayed, placed[unplayed], True, *[None] * 5
