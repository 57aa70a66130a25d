"""Simulating many periods. Every order faces the same random demands, drawn from a seed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from newsboy.common.checking import as_count
from newsboy.common.limits import LARGEST_SEED, MOST_PERIODS
from newsboy.common.numeric import ROUNDING, Array
from newsboy.model.problem import Problem
from newsboy.model.solution import Order

# The share of periods that `Run.worst_mean` averages over.
WORST_SHARE = 0.05
BINS = 60
# A 95% band reaches this many standard errors to each side.
Z_95 = 1.959964
_FIRST_CHECKPOINT_PERIOD = 10
_MOST_CHECKPOINTS = 150
# The bins cover the demands between these two quantiles.
_BINNED_QUANTILES = (0.002, 0.998)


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
    """How one order did over all the periods.

    In a simulation with `as_cost`, every amount is a mismatch cost instead of a profit.

    Attributes:
        hit_rate: the share of periods that reached the target. None without a target.
        loss_chance: the share of periods with an amount below zero.
        worst_mean: the average amount in the worst `WORST_SHARE` of the periods.
        histogram: the share of periods in each bin of `Simulation.edges`.
    """

    order: Order
    profit: Convergence
    hit_rate: Convergence | None
    loss_chance: float
    worst_mean: float
    histogram: Array


@dataclass(frozen=True)
class Simulation:
    """It holds only summaries, so a million periods take about as much memory as a hundred.

    Attributes:
        checkpoints: the numbers of periods after which the running averages are recorded.
        edges: the edges of the histogram bins, which all the runs share.
        runs: the result of each order, under the name that the caller gave it.
    """

    problem: Problem
    checkpoints: Array
    edges: Array
    runs: dict[str, Run]


def simulate(
    problem: Problem, orders: Mapping[str, Order], periods: int, seed: int, as_cost: bool = False
) -> Simulation:
    """Try each order on the same demands. With `as_cost`, measure mismatch cost, not profit."""
    periods = as_count("periods", periods, 1, MOST_PERIODS)
    generator = np.random.default_rng(as_count("seed", seed, 0, LARGEST_SEED))
    demands = problem.demand.sample(generator, periods)
    first_checkpoint = min(_FIRST_CHECKPOINT_PERIOD, math.ceil(periods / 10))
    checkpoints = np.unique(np.geomspace(first_checkpoint, periods, _MOST_CHECKPOINTS).round())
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
    objectives = problem.objectives
    quantity = order.quantity
    outcome = objectives.mismatch_cost if as_cost else objectives.profit
    amounts = outcome(quantity, demands)

    def convergence(values: Array, exact: float, sd: float) -> Convergence:
        running = np.cumsum(values)[checkpoints.astype(int) - 1] / checkpoints
        return Convergence(running, exact, Z_95 * sd / np.sqrt(checkpoints))

    # A rounding error must not turn breaking even into a loss, or put an amount that equals the
    # target into the bin below the target. So raise every amount by the size of such an error.
    piece = objectives.at(quantity)
    nudged = amounts + ROUNDING * (piece.underage + piece.overage) * piece.stock(quantity)
    chance = order.target_probability
    hit_rate = None
    if chance is not None:
        hits = objectives.reaches_target(quantity, demands)
        hit_rate = convergence(hits, chance, math.sqrt(max(chance * (1 - chance), 0)))
    exact = order.expected_mismatch_cost if as_cost else order.expected_profit
    return Run(
        order,
        profit=convergence(amounts, exact, amounts.std()),
        hit_rate=hit_rate,
        loss_chance=float(np.mean(nudged < 0)),
        worst_mean=_worst_mean(amounts, as_cost),
        histogram=np.histogram(nudged.clip(edges[0], edges[-1]), edges)[0] / demands.size,
    )


def _worst_mean(amounts: Array, as_cost: bool) -> float:
    """The average of the lowest profits or, with `as_cost`, of the highest costs."""
    count = math.ceil(WORST_SHARE * amounts.size)
    sign = -1 if as_cost else 1
    return sign * float(np.partition(sign * amounts, count - 1)[:count].mean())


def _bin_edges(
    problem: Problem,
    outcome: Callable[[float, float], float],
    quantities: list[float],
    demands: Array,
) -> Array:
    """Bins for all the orders, with one edge exactly on the target.

    The rarest extremes lie outside them, and are counted in the first and the last bin.
    """
    low, high = np.quantile(demands, _BINNED_QUANTILES)
    # An outcome is most extreme at either end of demand, or where demand equals the stock.
    at_stock = {q: np.clip(problem.objectives.stock(q), low, high) for q in quantities}
    amounts = [outcome(q, x) for q in quantities for x in (low, high, at_stock[q])]
    least, most = min(amounts), max(amounts)
    width = _bin_width(least, most)
    start = least - (least - problem.profit.target) % width
    edge_count = math.floor((most - start) / width + 1e-9) + 2
    return np.asarray(start + width * np.arange(edge_count))


def _bin_width(least: float, most: float) -> float:
    if most > least:
        # Bins that are any narrower would be lost in rounding errors.
        return max((most - least) / BINS, abs(most) * 1e-9)
    # Every period has the same amount, which may be zero.
    return abs(most) / BINS or 1.0
