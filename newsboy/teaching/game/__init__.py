"""The newsvendor game, alone or as a class: order, see the demand, repeat, and compare.

One player's game is its `rounds`, on drawn `demands`. Its `debrief` looks for `habits`.

A class plays in one of the `rooms`, which are kept in a `store` and guarded by `identity` and a
`rate_limit`. Everyone in it may see its `room`, and the `standings` rank them. Between games,
its `polls` ask the class to guess an order.

In both, the player's rivals are the `orders` of the problem's solution.
"""

from newsboy.teaching.game.rounds import Game

__all__ = ["Game"]
