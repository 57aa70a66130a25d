"""What everyone in a class room may know. That leaves out future demands and all orders."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from newsboy.common.checking import refusal
from newsboy.common.formatting import number
from newsboy.common.limits import MOST_GAMES
from newsboy.model.problem import Problem
from newsboy.teaching.game.rounds import Game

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
        first_game: The number of the game in which the player joined.
    """

    id: int
    number: int
    name: str
    has_ordered: bool
    first_game: int = 1


class EarlierGame(NamedTuple):
    """A game that the room has finished, with the demands that were revealed in it."""

    problem_json: str
    rounds: int
    demands: tuple[float, ...]


class Question(NamedTuple):
    """A problem for which the class guesses the order. Its number counts from 1."""

    number: int
    problem_json: str
    is_revealed: bool
    answer_count: int


@dataclass(frozen=True)
class Room:
    """The state of a room at one moment.

    Attributes:
        code: What players type to join.
        problem_json: The problem, written as text.
        rounds: How many rounds the whole game has.
        phase: Whether the game has yet to start, is being played, or is over.
        demands: The demands that have been revealed so far.
        hides_names: Whether players are shown by number.
        hosts: The devices of the hosts.
        players: The players, by device.
        earlier_games: The games before the current one, which the attributes above describe.
        round_seconds: The time allowed for each round, if the host has set one.
        deadline: When the open round closes, in seconds since 1970.
        question: What the phones show in place of the game, if anything.
    """

    code: str
    problem_json: str
    rounds: int
    phase: Phase
    demands: tuple[float, ...]
    hides_names: bool
    hosts: frozenset[str]
    players: Mapping[str, Player] = field(hash=False)
    earlier_games: tuple[EarlierGame, ...] = ()
    round_seconds: int | None = None
    deadline: float | None = None
    question: Question | None = None

    @property
    def takes_a_new_game(self) -> bool:
        """After a game, or after a question in a lobby."""
        if self.phase == "over":
            return self.game_number < MOST_GAMES
        return self.question is not None

    @property
    def game_number(self) -> int:
        """The number of the current game, counted from 1."""
        return len(self.earlier_games) + 1

    @property
    def each_game(self) -> list["Room"]:
        """The room as it was at the end of each earlier game, and then as it is."""
        rooms = []
        for index, earlier in enumerate(self.earlier_games):
            players = {d: p for d, p in self.players.items() if p.first_game <= index + 1}
            before = self.earlier_games[:index]
            rooms.append(
                replace(
                    self, **earlier._asdict(), phase="over", players=players, earlier_games=before
                )
            )
        return [*rooms, self]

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
    """Refuse a new order that is not allowed, alone or in a room.

    Players compete with the model's orders, so they must keep to the same order limits.
    """
    Game.check_order(problem, order)
    least, most = problem.allowed_orders.least, problem.allowed_orders.most
    if not least <= order <= most:
        bound = f"at least {number(least, 12)}" if order < least else f"at most {number(most, 12)}"
        raise refusal("order", order, bound)
