"""What a finished game says about its player."""

from dataclasses import dataclass
from math import isclose
from typing import Self

import numpy as np

from newsboy.common.checking import InputError
from newsboy.model.solver import solve
from newsboy.teaching.game.habits import Habits, Lean, farthest_stray
from newsboy.teaching.game.rounds import Earnings, Game


@dataclass(frozen=True)
class Debrief:
    """A player's results compared with the model's orders, and two common habits of players.

    Attributes:
        earnings: What each role earned. The player's role is "own".
        decision_cost: How much less profit the player could expect than the best-profit order.
        mean_demand: The mean of the demand distribution.
        lean: Where the player's average order lies, relative to the model's orders and mean demand.
        chasing: The correlation between each order and the previous round's demand. It is None if
            the orders or the demands never change.
        chased: Whether that correlation is so high that chance would give it under 1 time in 20.
        strayed_by: How far the farthest order lay from the model's. It is 0 if all were near them.
    """

    earnings: dict[str, Earnings]
    decision_cost: float
    mean_demand: float
    lean: Lean
    chasing: float | None
    chased: bool
    strayed_by: float = 0.0

    @classmethod
    def of(cls, game: Game) -> Self:
        if not game.finished:
            raise InputError(f"Only {len(game.orders)} of {game.rounds} rounds have been played.")
        model_orders = {role: order.quantity for role, order in solve(game.problem).orders.items()}
        earnings = {"own": game.earnings} | {
            role: Earnings.of(game, np.full(game.rounds, quantity))
            for role, quantity in model_orders.items()
        }
        demand = game.problem.demand
        habits = Habits.of(np.array(game.orders), game.demands, game.problem, model_orders.values())
        best = earnings["profit"].expected_total
        own = game.earnings.expected_total
        return cls(
            earnings,
            decision_cost=0.0 if isclose(best, own, rel_tol=1e-6) else max(best - own, 0.0),
            mean_demand=float(demand.average),
            **habits._asdict(),
            strayed_by=farthest_stray(np.array(game.orders), demand, model_orders.values()),
        )
