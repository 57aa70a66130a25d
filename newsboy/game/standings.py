"""How a class did: each player beside the model's orders, and the habits of the whole."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import median
from typing import NamedTuple, Self

import numpy as np

from newsboy.game.habits import Habits
from newsboy.game.room import Placed, Room
from newsboy.game.rounds import Game, Score
from newsboy.numeric import Array
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve

# Decision quality is what the orders could expect, so no demand that came has a part in it.
MEASURES: dict[str, Callable[[Score], float]] = {
    "profit": lambda score: score.total,
    "targets": lambda score: float(score.hits.sum()),
    "decisions": lambda score: score.expected_total,
}


class Line(NamedTuple):
    """A player by id, or one of the model's orders by role. Only players have a rank."""

    who: int | str
    rank: int | None
    score: Score


@dataclass(frozen=True)
class Standings:
    """After at least one round.

    Attributes:
        games: each player's, by id, with missing orders filled in.
        placed: what each player really ordered, with NaN for a round that they missed. Habits
            are judged on these, and those who never ordered are left out.
        rivals: the games of the model's orders, by role.
    """

    solution: Solution
    games: dict[int, Game]
    placed: dict[int, Array]
    rivals: dict[str, Game]

    @classmethod
    def of(cls, room: Room, problem: Problem, as_cost: bool, orders: Mapping[int, Placed]) -> Self:
        solution = solve(room.game(problem, as_cost, {}).problem)
        played = range(1, len(room.demands) + 1)
        own = {player.id: orders.get(player.id, {}) for player in room.players.values()}
        return cls(
            solution,
            {who: room.game(problem, as_cost, placed) for who, placed in own.items()},
            {
                who: np.array([placed.get(number, np.nan) for number in played])
                for who, placed in own.items()
                if not placed.keys().isdisjoint(played)
            },
            {
                role: room.game(problem, as_cost, {1: order.quantity})
                for role, order in solution.orders.items()
            },
        )

    @property
    def demands(self) -> Array:
        return self.rivals["profit"].demands

    @cached_property
    def leaderboards(self) -> dict[str, list[Line]]:
        """Best first. Players who tie share a rank, and stand above a rival that they tie with."""
        return {name: self._ranked_by(measure) for name, measure in MEASURES.items()}

    def ranks(self, measure: str) -> dict[int, int]:
        lines = self.leaderboards[measure]
        return {who: rank for who, rank, _ in lines if isinstance(who, int) and rank}

    @cached_property
    def medians(self) -> Array:
        """The class's order in each round. One joker's million would carry a mean away."""
        rounds = np.reshape(list(self.placed.values()), (-1, self.demands.size)).T
        placed = (orders[~np.isnan(orders)] for orders in rounds)
        return np.array([median(orders) if orders.size else np.nan for orders in placed])

    @property
    def can_show_chasing(self) -> bool:
        """Any two points lie on a line."""
        return bool(np.sum(~np.isnan(self.medians[1:])) > 2)

    @cached_property
    def class_habits(self) -> Habits:
        return self._habits_in(self.medians)

    @cached_property
    def habits(self) -> dict[int, Habits]:
        return {who: self._habits_in(orders) for who, orders in self.placed.items()}

    def averages(self, measure: Callable[[Array], Array]) -> dict[int, float]:
        """For each player, the average of a measure over the orders that they placed."""
        return {
            who: float(np.mean(measure(orders[~np.isnan(orders)])))
            for who, orders in self.placed.items()
        }

    def _ranked_by(self, measure: Callable[[Score], float]) -> list[Line]:
        scores: dict[int | str, Score] = {who: game.score for who, game in self.games.items()}
        scores.update((role, game.score) for role, game in self.rivals.items())
        # Rounded, as the same profits added up in another order need not be equal.
        values = {who: float(f"{measure(score):.11g}") for who, score in scores.items()}
        of_players = sorted((values[who] for who in self.games), reverse=True)
        return [
            Line(who, of_players.index(values[who]) + 1 if who in self.games else None, scores[who])
            for who in sorted(scores, key=lambda who: -values[who])
        ]

    def _habits_in(self, orders: Array) -> Habits:
        # Against the best-profit order alone: the model's three may well span mean demand.
        best = [self.solution.best_profit.quantity]
        return Habits.of(orders, self.demands, self.solution.problem.demand, best)
