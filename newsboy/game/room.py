"""A class room as anyone in it may know it: no demand to come, and nobody's order."""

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
    """The `number` stands in for a hidden name. Unlike the id, it does not tell who joined when."""

    id: int
    number: int
    name: str
    has_ordered: bool


@dataclass(frozen=True)
class Room:
    """Hosts and players are known by their devices. `terms` is the problem, as text."""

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
        return len(self.demands) + 1 if self.phase == "playing" else None

    def game(self, problem: Problem, as_cost: bool, placed: Placed) -> Game:
        """One player's revealed rounds. A missing order repeats the last one, or is 0."""
        orders = [0.0]
        for played in range(1, len(self.demands) + 1):
            orders.append(placed.get(played, orders[-1]))
        return Game(problem, 0, self.rounds, tuple(orders[1:]), as_cost, self.demands)


def check_order(problem: Problem, order: float) -> None:
    """The model's orders keep to the problem's limits, so their rivals do too."""
    Game.check_order(problem, order)
    least, most = problem.limits
    if not least <= order <= most:
        bound = f"at least {number(least, 12)}" if order < least else f"at most {number(most, 12)}"
        raise refusal("order", order, bound)
