"""Many periods of seeded demand, faced by several orders alike."""

import math
from collections.abc import Callable, Mapping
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
    """What one order earned over all the periods or, `as_cost`, what its mismatches cost."""

    order: Order
    profit: Convergence
    hit_rate: Convergence | None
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


def simulate(
    problem: Problem, orders: Mapping[str, Order], periods: int, seed: int, as_cost: bool = False
) -> Simulation:
    periods = as_count("periods", periods, 1, MOST_PERIODS)
    generator = np.random.default_rng(as_count("seed", seed, 0, LARGEST_SEED))
    demands = problem.demand.sample(generator, periods)
    checkpoints = np.unique(np.geomspace(min(10, periods), periods, 150).round())
    outcome = problem.objectives.mismatch_cost if as_cost else problem.objectives.profit
    edges = _bin_edges(problem, outcome, [order.quantity for order in orders.values()], demands)
    runs = {
        name: _run(problem, order, demands, checkpoints, edges, as_cost)
        for name, order in orders.items()
    }
    return Simulation(problem, checkpoints, edges, runs)


def _run(
    problem: Problem, order: Order, demands: Array, checkpoints: Array, edges: Array, as_cost: bool
) -> Run:
    objectives, quantity, chance = problem.objectives, order.quantity, order.target_probability
    profits = (objectives.mismatch_cost if as_cost else objectives.profit)(quantity, demands)

    def convergence(values: Array, exact: float, sd: float) -> Convergence:
        running = np.cumsum(values)[checkpoints.astype(int) - 1] / checkpoints
        return Convergence(running, exact, Z_95 * sd / np.sqrt(checkpoints))

    # Breaking even is no loss, and meeting the target belongs in the bin above it.
    nudged = profits + ROUNDING * (objectives.underage + objectives.overage) * quantity
    worst, sign, hit_rate = math.ceil(WORST_SHARE * demands.size), -1 if as_cost else 1, None
    if chance is not None:
        hits = objectives.reaches_target(quantity, demands)
        hit_rate = convergence(hits, chance, math.sqrt(max(chance * (1 - chance), 0)))
    exact = order.expected_mismatch_cost if as_cost else order.expected_profit
    return Run(
        order,
        profit=convergence(profits, exact, profits.std()),
        hit_rate=hit_rate,
        loss_chance=float(np.mean(nudged < 0)),
        worst_mean=sign * float(np.partition(sign * profits, worst - 1)[:worst].mean()),
        histogram=np.histogram(nudged.clip(edges[0], edges[-1]), edges)[0] / demands.size,
    )


def _bin_edges(
    problem: Problem,
    outcome: Callable[[float, float], float],
    quantities: list[float],
    demands: Array,
) -> Array:
    """Shared bins with an edge on the target. The rarest extremes fall into the end bins."""
    low, high = np.quantile(demands, [0.002, 0.998])
    profits = [outcome(q, x) for q in quantities for x in (low, high, np.clip(q, low, high))]
    least, most = min(profits), max(profits)
    width = (
        max((most - least) / BINS, abs(most) * 1e-9) if most > least else abs(most) / BINS or 1.0
    )
    start = least - (least - problem.objectives.target) % width
    return np.asarray(start + width * np.arange(math.floor((most - start) / width + 1e-9) + 2))
