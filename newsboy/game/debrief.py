"""What a finished game says about its player."""

from dataclasses import dataclass
from math import isclose
from typing import Self

import numpy as np

from newsboy.game.habits import Habits, Lean
from newsboy.game.rounds import Game, Score
from newsboy.inputs import InputError
from newsboy.solver import solve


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

    @classmethod
    def of(cls, game: Game) -> Self:
        if not game.finished:
            raise InputError(f"Only {len(game.orders)} of {game.rounds} rounds have been played.")
        policies = {role: order.quantity for role, order in solve(game.problem).orders.items()}
        scores = {"own": game.score} | {
            role: Score.of(game, np.full(game.rounds, quantity))
            for role, quantity in policies.items()
        }
        demand = game.problem.demand
        habits = Habits.of(np.array(game.orders), game.demands, demand, policies.values())
        best, own = scores["profit"].expected_total, game.score.expected_total
        return cls(
            scores,
            decision_cost=0.0 if isclose(best, own, rel_tol=1e-6) else max(best - own, 0.0),
            mean_demand=float(demand.average),
            **habits._asdict(),
        )
