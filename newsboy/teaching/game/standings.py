"""The results of a class: its players ranked with the model's orders, and their habits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import median
from typing import NamedTuple, Self

import numpy as np

from newsboy.common.numeric import Array
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import solve
from newsboy.teaching.game.habits import Habits
from newsboy.teaching.game.room import Placed, Room
from newsboy.teaching.game.rounds import Earnings, Game

# What each leaderboard ranks by. "decisions" uses expected profit, so luck has no effect on it.
MEASURES: dict[str, Callable[[Earnings], float]] = {
    "profit": lambda earned: earned.total,
    "targets": lambda earned: float(earned.hits.sum()),
    "decisions": lambda earned: earned.expected_total,
}


class LeaderboardRow(NamedTuple):
    """One line of a leaderboard.

    `who` is a player's id, or the role of one of the model's orders. Only players have a rank.
    """

    who: int | str
    rank: int | None
    earnings: Earnings


@dataclass(frozen=True)
class Standings:
    """The results of a room in which at least one round has been revealed.

    Attributes:
        solution: The model's answer to the room's problem.
        games: Each player's game, by id, with missing orders filled in.
        placed: What each player really ordered, with NaN for a round that they missed. Habits
            are judged on these. Players who never ordered are left out.
        rivals: For each of the model's orders, by role, a game that places it in every round.
    """

    solution: Solution
    games: dict[int, Game]
    placed: dict[int, Array]
    rivals: dict[str, Game]

    @classmethod
    def of(cls, room: Room, problem: Problem, as_cost: bool, orders: Mapping[int, Placed]) -> Self:
        # Solve the problem as it is played: a game clips a normal demand at zero.
        solution = solve(room.game(problem, as_cost, {}).problem)
        played = range(1, len(room.demands) + 1)
        by_player = {player.id: orders.get(player.id, {}) for player in room.players.values()}
        games = {who: room.game(problem, as_cost, placed) for who, placed in by_player.items()}
        really_placed = {
            who: np.array([placed.get(number, np.nan) for number in played])
            for who, placed in by_player.items()
            if not placed.keys().isdisjoint(played)
        }
        # A missing order repeats the previous one, so an order for round 1 fills every round.
        rivals = {
            role: room.game(problem, as_cost, {1: order.quantity})
            for role, order in solution.orders.items()
        }
        return cls(solution, games, really_placed, rivals)

    @property
    def demands(self) -> Array:
        return self.rivals["profit"].demands

    @cached_property
    def leaderboards(self) -> dict[str, list[LeaderboardRow]]:
        """The lines for each of the `MEASURES`, best first.

        Nobody may win by orders that they did not place, so a player ranks below all who missed
        fewer rounds. Players who tie share a rank. A player who ties with a model's order is
        listed above it.
        """
        return {name: self._ranked_by(measure) for name, measure in MEASURES.items()}

    @cached_property
    def missed(self) -> dict[int, int]:
        """How many rounds each player placed no order in, by id."""
        counts = {who: int(np.isnan(orders).sum()) for who, orders in self.placed.items()}
        return {who: counts.get(who, self.demands.size) for who in self.games}

    @property
    def class_order(self) -> float:
        """The average of the class's median orders. Somebody must have placed an order."""
        return float(np.nanmean(self.medians))

    def ranks(self, measure: str) -> dict[int, int]:
        """Each player's rank on one leaderboard, by id."""
        lines = self.leaderboards[measure]
        return {who: rank for who, rank, _ in lines if isinstance(who, int) and rank}

    @cached_property
    def medians(self) -> Array:
        """The class's median order in each round. One outlier could move a mean too far."""
        rounds = np.reshape(list(self.placed.values()), (-1, self.demands.size)).T
        placed = (orders[~np.isnan(orders)] for orders in rounds)
        return np.array([median(orders) if orders.size else np.nan for orders in placed])

    @property
    def can_show_chasing(self) -> bool:
        """Whether there are three points or more. Any two points are perfectly correlated."""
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

    def _ranked_by(self, measure: Callable[[Earnings], float]) -> list[LeaderboardRow]:
        earnings: dict[int | str, Earnings] = {
            who: game.earnings for who, game in self.games.items()
        }
        earnings.update((role, game.earnings) for role, game in self.rivals.items())
        # Round the totals so that ties are found. The same floats, added in another order, can give
        # a slightly different sum.
        values = {who: float(f"{measure(earned):.11g}") for who, earned in earnings.items()}
        # The model's orders stand among the players who missed the fewest rounds.
        fewest_missed = min(self.missed.values(), default=0)
        keys = {
            who: (self.missed[who] if isinstance(who, int) else fewest_missed, -value)
            for who, value in values.items()
        }
        player_keys = sorted(keys[who] for who in self.games)
        return [
            LeaderboardRow(
                who, player_keys.index(keys[who]) + 1 if who in self.games else None, earnings[who]
            )
            for who in sorted(earnings, key=keys.__getitem__)
        ]

    def _habits_in(self, orders: Array) -> Habits:
        # Compare with the best-profit order only. The model's three orders often lie on both sides
        # of mean demand, and then no order could lean toward it.
        best = [self.solution.best_profit.quantity]
        return Habits.of(orders, self.demands, self.solution.problem, best)
