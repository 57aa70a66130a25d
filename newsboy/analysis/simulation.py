"""Many periods of seeded demand, faced by several orders alike."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from newsboy.inputs import as_count
from newsboy.limits import LARGEST_SEED, MOST_PERIODS
from newsboy.numeric import Array
from newsboy.objectives import ROUNDING
from newsboy.problem import Problem
from newsboy.solution import Order

WORST_SHARE = 0.05
BINS = 60
Z_95 = 1.959964


@dataclass(frozen=True)
class Convergence:
    """A running average at the checkpoints, and the exact value that it should approach."""

    running: Array
    exact: float
    margin: Array  # Half the width of the 95% band around `exact`.

    @property
    def final(self) -> float:
        return float(self.running[-1])


@dataclass(frozen=True)
class Run:
    """What one order earned over all the periods."""

    order: Order
    profit: Convergence
    hit_rate: Convergence
    loss_chance: float
    worst_mean: float
    histogram: Array


@dataclass(frozen=True)
class Simulation:
    """Summaries only, so that a million periods weigh no more than a hundred."""

    problem: Problem
    checkpoints: Array
    edges: Array
    runs: dict[str, Run]


def simulate(problem: Problem, orders: Mapping[str, Order], periods: int, seed: int) -> Simulation:
    periods = as_count("periods", periods, 1, MOST_PERIODS)
    generator = np.random.default_rng(as_count("seed", seed, 0, LARGEST_SEED))
    demands = problem.demand.sample(generator, periods)
    checkpoints = np.unique(np.geomspace(min(10, periods), periods, 150).round())
    edges = _bin_edges(problem, [order.quantity for order in orders.values()], demands)
    runs = {
        name: _run(problem, order, demands, checkpoints, edges) for name, order in orders.items()
    }
    return Simulation(problem, checkpoints, edges, runs)


def _run(problem: Problem, order: Order, demands: Array, checkpoints: Array, edges: Array) -> Run:
    objectives, quantity, chance = problem.objectives, order.quantity, order.target_probability
    profits = objectives.profit(quantity, demands)
    hits = objectives.reaches_target(quantity, demands)

    def convergence(values: Array, exact: float, sd: float) -> Convergence:
        running = np.cumsum(values)[checkpoints.astype(int) - 1] / checkpoints
        return Convergence(running, exact, Z_95 * sd / np.sqrt(checkpoints))

    # Breaking even is no loss, and meeting the target belongs in the bin above it.
    nudged = profits + ROUNDING * (objectives.underage + objectives.overage) * quantity
    worst = math.ceil(WORST_SHARE * demands.size)
    return Run(
        order,
        profit=convergence(profits, order.expected_profit, profits.std()),
        hit_rate=convergence(hits, chance, math.sqrt(max(chance * (1 - chance), 0))),
        loss_chance=float(np.mean(nudged < 0)),
        worst_mean=float(np.partition(profits, worst - 1)[:worst].mean()),
        histogram=np.histogram(nudged.clip(edges[0], edges[-1]), edges)[0] / demands.size,
    )


def _bin_edges(problem: Problem, quantities: list[float], demands: Array) -> Array:
    """Shared bins with an edge on the target. The rarest extremes fall into the end bins."""
    low, high = np.quantile(demands, [0.002, 0.998])
    profits = [
        problem.objectives.profit(q, x)
        for q in quantities
        for x in (low, high, np.clip(q, low, high))
    ]
    least, most = min(profits), max(profits)
    width = (
        max((most - least) / BINS, abs(most) * 1e-9) if most > least else abs(most) / BINS or 1.0
    )
    start = least - (least - problem.target) % width
    return np.asarray(start + width * np.arange(math.floor((most - start) / width + 1e-9) + 2))
