"""The rounds of one player's game, and what they earned."""

import random
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from newsboy.common.checking import as_count, as_number, refusal, set_frozen
from newsboy.common.formatting import step_requirement
from newsboy.common.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_ROUNDS
from newsboy.common.numeric import Array
from newsboy.model.problem import Problem
from newsboy.teaching.game.demands import Rounding, as_played, draw_demands


@dataclass(frozen=True)
class Earnings:
    """What a series of orders earned, and what it could expect before the demands were known.

    Attributes:
        average_order: The mean of the orders.
        profits: The profit of each round.
        hits: Whether each round reached the target.
        expected_total: The sum of the orders' expected profits.
        expected_hits: The expected number of rounds that reach the target.
    """

    average_order: float
    profits: Array
    hits: Array
    expected_total: float
    expected_hits: float

    @classmethod
    def of(cls, game: "Game", orders: Array) -> Self:
        """For one order in each round played. With `as_cost`, profit is minus mismatch cost."""
        objectives = game.problem.objectives
        demands = game.demands
        profits = objectives.profit(orders, demands)
        expected = objectives.expected_profit(orders)
        if game.as_cost:
            profits = -objectives.mismatch_cost(orders, demands)
            expected = -objectives.expected_mismatch_cost(orders)
        return cls(
            # The mean of equal orders could differ from them by a rounding error.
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
    """One player's game so far.

    Attributes:
        problem: The prices, and the demand as it is really drawn.
        seed: The same problem and seed give the same demands, in every release.
        rounds: How many rounds the whole game has.
        orders: The orders placed so far.
        as_cost: Whether the game is scored by mismatch cost and not by profit.
        revealed: The demands so far, to use in place of the seed. A class room gives these, because
            a player could work out a seed and so learn the demands to come.
        rounded: Whether the demands are rounded, as demands.py describes.
    """

    problem: Problem
    seed: int
    rounds: int
    orders: tuple[float, ...] = ()
    as_cost: bool = False
    revealed: tuple[float, ...] | None = None
    rounded: Rounding = False

    def __post_init__(self) -> None:
        as_count("seed", self.seed, 0, LARGEST_SEED)
        as_count("rounds", self.rounds, FEWEST_ROUNDS, MOST_ROUNDS)
        if len(self.orders) > self.rounds:
            raise refusal("the number of orders", len(self.orders), f"at most {self.rounds}")
        for order in self.orders:
            self.check_order(self.problem, order)
        set_frozen(self, problem=as_played(self.problem, self.rounded))

    @staticmethod
    def check_order(problem: Problem, order: float) -> None:
        if as_number("order", order) < 0:
            raise refusal("order", order, "0 or more")
        allowed = problem.allowed_orders
        if allowed.step and not allowed.is_on_step(order):
            raise refusal("order", order, step_requirement(allowed.step))

    @property
    def finished(self) -> bool:
        return len(self.orders) == self.rounds

    @cached_property
    def demands(self) -> Array:
        """The demands of the rounds played."""
        if self.revealed is not None:
            return np.array(self.revealed, dtype=float)
        # Python promises the same random numbers for a seed in every version. NumPy does not.
        return draw_demands(self.problem, len(self.orders), random.Random(self.seed), self.rounded)

    @cached_property
    def earnings(self) -> Earnings:
        return Earnings.of(self, np.array(self.orders, dtype=float))

    def play(self, order: float) -> Self:
        """A copy of the game with one more round played."""
        return replace(self, orders=(*self.orders, order))
