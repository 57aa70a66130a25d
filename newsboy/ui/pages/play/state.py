"""The solo game's moves. Its seed and its orders are in the link, and so in `visit.state.game`."""

import random

from newsboy.teaching.game import Game
from newsboy.teaching.game.room import check_order
from newsboy.ui.state.edits import Edit, number_in
from newsboy.ui.state.settings import SoloGame, rounding_for
from newsboy.ui.state.visit import Visit

# The key of the order box.
ORDER = "game_order"
# Short enough to read out to a class.
_LARGEST_NEW_SEED = 99_999


def solo_game(visit: Visit) -> Game:
    entry, game = visit.state.game_entry, visit.state.game
    as_cost = not entry.has_prices
    return Game(entry.problem, game.seed, game.rounds, game.orders, as_cost, rounded=game.rounded)


def apply_edit(visit: Visit, edit: Edit) -> None:
    """Play a round."""
    game, so_far = visit.state.game, solo_game(visit)
    order = number_in(visit, edit, so_far.problem.allowed_orders.are_whole)
    check_order(so_far.problem, order)
    so_far.play(order)  # This refuses an order after the last round.
    game.first_entry = visit.state.game_entry
    game.orders = (*game.orders, order)


def start_new_game(visit: Visit) -> None:
    """With another seed, as the demands of the last game are known."""
    game = visit.state.game
    seed = game.seed
    while seed == game.seed:
        seed = random.randint(1, _LARGEST_NEW_SEED)
    visit.state.game = SoloGame(seed, game.rounds, rounded=rounding_for(visit.state.story))
    visit.refused_texts.pop(ORDER, None)
    visit.mark_edited()
