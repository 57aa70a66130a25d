"""What everyone in a class room may know. That leaves out future demands and all orders."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from newsboy.formatting import number
from newsboy.game.rounds import Game
from newsboy.inputs import refusal
from newsboy.problem import Problem

Phase: TypeAlias = Literal["lobby", "playing", "over"]
# The orders that one player placed, by round.
Placed: TypeAlias = Mapping[int, float]


class Player(NamedTuple):
    """One player in a room.

    Attributes:
        id: The player's id in the database.
        number: A random number that is shown when names are hidden. The id is not shown, because it
            would reveal the order in which the players joined.
        name: The name that the player chose.
        has_ordered: Whether the player has ordered in the open round.
    """

    id: int
    number: int
    name: str
    has_ordered: bool


@dataclass(frozen=True)
class Room:
    """The state of a room at one moment.

    Attributes:
        code: What players type to join.
        terms: The problem, written as text.
        rounds: How many rounds the whole game has.
        phase: Whether the game has yet to start, is being played, or is over.
        demands: The demands that have been revealed so far.
        hides_names: Whether players are shown by number.
        hosts: The devices of the hosts.
        players: The players, by device.
    """

    code: str
    terms: str
    rounds: int
    phase: Phase
    demands: tuple[float, ...]
    hides_names: bool
    hosts: frozenset[str]
    players: Mapping[str, Player] = field(hash=False)

    @property
    def open_round(self) -> int | None:
        """The round that is taking orders, counted from 1. None before and after the game."""
        return len(self.demands) + 1 if self.phase == "playing" else None

    def game(self, problem: Problem, as_cost: bool, placed: Placed) -> Game:
        """One player's game, up to the last revealed round.

        In a round that they missed, their previous order is repeated. Before any order, it is 0.
        """
        orders = [0.0]
        for played in range(1, len(self.demands) + 1):
            orders.append(placed.get(played, orders[-1]))
        return Game(problem, 0, self.rounds, tuple(orders[1:]), as_cost, self.demands)


def check_order(problem: Problem, order: float) -> None:
    """Refuse an order that is not allowed in a room.

    Players compete with the model's orders, so they must keep to the same order limits.
    """
    Game.check_order(problem, order)
    least, most = problem.allowed_orders.least, problem.allowed_orders.most
    if not least <= order <= most:
        bound = f"at least {number(least, 12)}" if order < least else f"at most {number(most, 12)}"
        raise refusal("order", order, bound)
