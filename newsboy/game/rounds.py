"""The rounds of one player's game, and their score."""

import random
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from newsboy.demand import Normal
from newsboy.inputs import as_count, as_number, refusal, set_frozen
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_ROUNDS
from newsboy.numeric import Array
from newsboy.problem import Problem


@dataclass(frozen=True)
class Score:
    """What a series of orders earned on some demands, and what it could expect beforehand."""

    average_order: float
    profits: Array
    hits: Array
    expected_total: float
    expected_hits: float

    @classmethod
    def of(cls, game: "Game", orders: Array) -> Self:
        """In a game played `as_cost`, a round's profit is minus the cost of its mismatch."""
        objectives, demands = game.problem.objectives, game.demands
        profits, expected = objectives.profit(orders, demands), objectives.expected_profit(orders)
        if game.as_cost:
            profits = -objectives.mismatch_cost(orders, demands)
            expected = -objectives.expected_mismatch_cost(orders)
        return cls(
            float(orders.mean()) if np.ptp(orders) else float(orders[0]),
            profits,
            objectives.reaches_target(orders, demands),
            float(expected.sum()),
            float(objectives.target_probability(orders).sum()),
        )

    @property
    def total(self) -> float:
        return float(self.profits.sum())

    @property
    def luck(self) -> float:
        return self.total - self.expected_total


@dataclass(frozen=True)
class Game:
    """A game so far. The same problem and seed give the same demands, in every release.

    A class room has no seed that could be worked out, and gives its `revealed` demands instead.
    """

    problem: Problem
    seed: int
    rounds: int
    orders: tuple[float, ...] = ()
    as_cost: bool = False
    revealed: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        as_count("seed", self.seed, 0, LARGEST_SEED)
        as_count("rounds", self.rounds, FEWEST_ROUNDS, MOST_ROUNDS)
        if len(self.orders) > self.rounds:
            raise refusal("the number of orders", len(self.orders), f"at most {self.rounds}")
        for order in self.orders:
            self.check_order(self.problem, order)
        if isinstance(demand := self.problem.demand, Normal):
            # Nobody meets a negative demand, so the expected values must not count one either.
            set_frozen(
                self, problem=replace(self.problem, demand=replace(demand, clip_negative=True))
            )

    @staticmethod
    def check_order(problem: Problem, order: float) -> None:
        if as_number("order", order) < 0:
            raise refusal("order", order, "0 or more")
        if not problem.allowed_orders.is_on_step(order):
            raise refusal("order", order, "a whole number, as this problem has whole units")

    @property
    def finished(self) -> bool:
        return len(self.orders) == self.rounds

    @cached_property
    def demands(self) -> Array:
        """The demands of the rounds played."""
        if self.revealed is not None:
            return np.array(self.revealed, dtype=float)
        # Python promises this stream for good; NumPy's samplers may change.
        return draw_demands(self.problem, len(self.orders), random.Random(self.seed))

    @cached_property
    def score(self) -> Score:
        return Score.of(self, np.array(self.orders, dtype=float))

    def play(self, order: float) -> Self:
        return replace(self, orders=(*self.orders, order))


def draw_demands(problem: Problem, count: int, generator: random.Random) -> Array:
    shares = np.array([max(generator.random(), 1e-17) for _ in range(count)])
    return np.asarray(problem.demand.quantile(shares, 1 - shares)).clip(0)
