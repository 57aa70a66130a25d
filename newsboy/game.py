"""The newsvendor game: order, see the demand, repeat; then compare with the model's orders."""

import random
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose
from statistics import fmean
from typing import Literal, Self, TypeAlias

import numpy as np

from newsboy.demand import Normal
from newsboy.inputs import InputError, as_count, as_number, refusal
from newsboy.limits import FEWEST_ROUNDS, LARGEST_SEED, MOST_ROUNDS
from newsboy.numeric import Array
from newsboy.problem import Problem
from newsboy.solver import solve

Lean: TypeAlias = Literal["none", "toward_mean", "past_mean", "away_from_mean"]


@dataclass(frozen=True)
class Score:
    """What a series of orders earned on some demands, and what it could expect beforehand."""

    average_order: float
    profits: Array
    hits: Array
    expected_total: float
    expected_hits: float

    @classmethod
    def of(cls, problem: Problem, orders: Array, demands: Array) -> Self:
        objectives = problem.objectives
        return cls(
            float(orders.mean()) if np.ptp(orders) else float(orders[0]),
            objectives.profit(orders, demands),
            objectives.reaches_target(orders, demands),
            float(objectives.expected_profit(orders).sum()),
            float(objectives.target_probability(orders).sum()),
        )

    @property
    def total(self) -> float:
        return float(self.profits.sum())

    @property
    def luck(self) -> float:
        return self.total - self.expected_total


@dataclass(frozen=True)
class Debrief:
    """The player beside the model's orders, and two habits that players are known for.

    Attributes:
        scores: by role; the player's is "own".
        decision_cost: the expected profit given up, against the best-profit order.
        lean: where the average order lies, seen from the model's orders.
        chasing: the correlation of each order with the demand before it; None if either is level.
        chased: whether that correlation is more than chance would give 1 time in 20.
    """

    scores: dict[str, Score]
    decision_cost: float
    mean_demand: float
    lean: Lean
    chasing: float | None
    chased: bool


@dataclass(frozen=True)
class Game:
    """A game so far. The same problem and seed give the same demands, in every release."""

    problem: Problem
    seed: int
    rounds: int
    orders: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        as_count("seed", self.seed, 0, LARGEST_SEED)
        as_count("rounds", self.rounds, FEWEST_ROUNDS, MOST_ROUNDS)
        if len(self.orders) > self.rounds:
            raise refusal("the number of orders", len(self.orders), f"at most {self.rounds}")
        for order in self.orders:
            if as_number("order", order) < 0:
                raise refusal("order", order, "0 or more")
            if self.problem.whole_units and order % 1:
                raise refusal("order", order, "a whole number, as this problem has whole units")
        if isinstance(demand := self.problem.demand, Normal):
            # Nobody meets a negative demand, so the expected values must not count one either.
            vars(self)["problem"] = replace(
                self.problem, demand=replace(demand, clip_negative=True)
            )

    @property
    def finished(self) -> bool:
        return len(self.orders) == self.rounds

    @cached_property
    def demands(self) -> Array:
        """The demands of the rounds played."""
        # Python promises this stream for good; NumPy's samplers may change.
        generator = random.Random(self.seed)
        shares = np.array([max(generator.random(), 1e-17) for _ in self.orders])
        return np.asarray(self.problem.demand.quantile(shares, 1 - shares)).clip(0)

    @cached_property
    def score(self) -> Score:
        return Score.of(self.problem, np.array(self.orders, dtype=float), self.demands)

    def play(self, order: float) -> Self:
        return replace(self, orders=(*self.orders, order))

    def debrief(self) -> Debrief:
        if not self.finished:
            raise InputError(f"Only {len(self.orders)} of {self.rounds} rounds have been played.")
        policies = {role: order.quantity for role, order in solve(self.problem).orders.items()}
        scores = {"own": self.score} | {
            role: Score.of(self.problem, np.full(self.rounds, quantity), self.demands)
            for role, quantity in policies.items()
        }
        chasing = _correlation(np.array(self.orders[1:]), self.demands[:-1])
        best, own = scores["profit"].expected_total, self.score.expected_total
        return Debrief(
            scores,
            decision_cost=0.0 if isclose(best, own, rel_tol=1e-6) else max(best - own, 0.0),
            mean_demand=float(self.problem.demand.average),
            lean=self._lean(min(policies.values()), max(policies.values())),
            chasing=chasing,
            chased=chasing is not None and chasing > 1.645 / (self.rounds - 2) ** 0.5,
        )

    def _lean(self, lowest: float, highest: float) -> Lean:
        demand, average = self.problem.demand, fmean(self.orders)
        nearest = min(max(average, lowest), highest)
        near = (demand.percentile(0.75) - demand.percentile(0.25)) / 20
        if abs(average - nearest) <= near:
            return "none"
        if (average - nearest) * (demand.average - nearest) <= 0:
            return "away_from_mean"
        beyond = abs(average - nearest) - abs(demand.average - nearest)
        return "past_mean" if beyond > near else "toward_mean"


def _correlation(a: Array, b: Array) -> float | None:
    return float(np.corrcoef(a, b)[0, 1]) if np.ptp(a) and np.ptp(b) else None
