"""Deciding on the earlier part of a history, and scoring on the later."""

from dataclasses import dataclass, replace

import numpy as np

from newsboy.demand import Demand
from newsboy.history.fit import fit
from newsboy.inputs import InputError
from newsboy.numeric import Array
from newsboy.problem import Problem
from newsboy.solution import Order
from newsboy.solver import solve

FEWEST_PERIODS = 8


@dataclass(frozen=True)
class Trial:
    """An order with what the model predicted for it, and what it then earned per period."""

    order: Order
    profit: float
    hit_rate: float
    mismatch_cost: float


@dataclass(frozen=True)
class Backtest:
    problem: Problem
    earlier: int
    later: int
    trials: dict[str, Trial]


def backtest(problem: Problem, kind: type[Demand], values: Array, share: float = 0.7) -> Backtest:
    """Fit `kind` to the first `share` of `values`, and score its orders on the rest."""
    if values.size < FEWEST_PERIODS:
        raise InputError(
            f"A back-test takes at least {FEWEST_PERIODS} periods, and there are {values.size}."
        )
    earlier, later = np.split(values, [min(max(round(share * values.size), 1), values.size - 1)])
    problem = replace(problem, demand=fit(kind, earlier))
    average = round(earlier.mean()) if problem.whole_units else earlier.mean()
    average = min(max(average, problem.limits[0]), problem.limits[1])
    orders = solve(problem).orders | {"average": Order.of(problem, average)}
    trials = {
        role: Trial(
            order,
            profit=float(problem.objectives.profit(order.quantity, later).mean()),
            hit_rate=float(problem.objectives.reaches_target(order.quantity, later).mean()),
            mismatch_cost=float(problem.objectives.mismatch_cost(order.quantity, later).mean()),
        )
        for role, order in orders.items()
    }
    return Backtest(problem, earlier.size, later.size, trials)
