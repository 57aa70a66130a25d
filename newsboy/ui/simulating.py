"""The Simulate page's work and words."""

from collections.abc import Callable, Iterator, Mapping

from newsboy.formatting import amount, order_text, percent
from newsboy.problem import Problem
from newsboy.simulation import Run, Simulation, simulate
from newsboy.solution import Order
from newsboy.ui.jobs import long_job
from newsboy.ui.visit import Visit


def run(
    visit: Visit, problem: Problem, orders: Mapping[str, Order], periods: int, seed: int
) -> Simulation:
    def compute() -> Simulation:
        with long_job("Simulating"):
            return simulate(problem, orders, periods, seed)

    return visit.remember("simulation", (problem, orders, periods, seed), compute)


def result_rows(simulation: Simulation) -> list[list[str]]:
    objectives = simulation.problem.objectives
    measures: dict[str, Callable[[Run], str]] = {
        "Order": lambda run: order_text(objectives, run.order.quantity),
        "Average profit": lambda run: amount(run.profit.final),
        "Exact, EP": lambda run: amount(run.profit.exact),
        "Periods on target": lambda run: percent(run.hit_rate.final),
        "Exact, θ": lambda run: percent(run.hit_rate.exact),
        "Chance of a loss": lambda run: percent(run.loss_chance),
        "Mean of the worst 5%": lambda run: amount(run.worst_mean),
    }
    return [[name, *map(text, simulation.runs.values())] for name, text in measures.items()]


def least_sales(simulation: Simulation) -> Iterator[float]:
    """For each order, its expected sales, and the sales that its worst periods stand for."""
    objectives = simulation.problem.objectives
    for run in simulation.runs.values():
        yield run.order.expected_sales
        outlay = objectives.overage * run.order.quantity
        yield (run.worst_mean + outlay) / (objectives.margin + objectives.overage)
