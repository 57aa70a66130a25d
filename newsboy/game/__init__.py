"""The newsvendor game: order, see the demand, repeat; then compare with the model's orders."""

from newsboy.game.rounds import Game

__all__ = ["Game"]
