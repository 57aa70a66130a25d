"""The newsvendor game, alone or as a class: order, see the demand, repeat, and compare."""

from newsboy.teaching.game.rounds import Game

__all__ = ["Game"]
