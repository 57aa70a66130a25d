"""What a finished game says about its player."""

from dataclasses import dataclass
from math import isclose
from statistics import fmean
from typing import Literal, Self, TypeAlias

import numpy as np

from newsboy.game.rounds import Game, Score
from newsboy.inputs import InputError
from newsboy.numeric import Array
from newsboy.solver import solve

Lean: TypeAlias = Literal["none", "toward_mean", "past_mean", "away_from_mean"]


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
        chasing = _correlation(np.array(game.orders[1:]), game.demands[:-1])
        best, own = scores["profit"].expected_total, game.score.expected_total
        return cls(
            scores,
            decision_cost=0.0 if isclose(best, own, rel_tol=1e-6) else max(best - own, 0.0),
            mean_demand=float(game.problem.demand.average),
            lean=_lean(game, min(policies.values()), max(policies.values())),
            chasing=chasing,
            chased=chasing is not None and chasing > 1.645 / (game.rounds - 2) ** 0.5,
        )


def _lean(game: Game, lowest: float, highest: float) -> Lean:
    demand, average = game.problem.demand, fmean(game.orders)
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
