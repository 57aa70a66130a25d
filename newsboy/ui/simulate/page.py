"""The page, in the order of the screen."""

from collections.abc import Callable, Iterator

import streamlit as st

from newsboy.analysis.simulation import Run, Simulation, simulate
from newsboy.figures.style import ROLES
from newsboy.formatting import amount, order_text, percent
from newsboy.ui.components import Field
from newsboy.ui.shell import answer, show, widgets, wording
from newsboy.ui.shell.jobs import long_job
from newsboy.ui.simulate.figures import convergence_figure, profit_histograms
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    solution = answer.solved(visit)
    problem, settings = solution.problem, visit.state.simulation
    periods, seed = settings.periods, settings.simulation_seed
    answer.headline(
        "An average hides the bad days. Here every order faces the same random demands."
    )
    with st.container(horizontal=True):
        boxes = [
            Field("periods", "Periods", periods, "Up to a million.", step=1000),
            Field("simulation_seed", "Seed", seed, "The same seed gives the same demands."),
        ]
        widgets.numbers(visit, "run", boxes, width=316)
        answer.own_order_box(visit, "Enter a quantity to see it beside the model's orders.")
    own = answer.own_order(visit)
    orders = solution.orders | ({"own": own} if own else {})

    def compute() -> Simulation:
        with long_job("Simulating"):
            return simulate(problem, orders, periods, seed)

    simulation = visit.remember("simulation", (problem, orders, periods, seed), compute)

    left, right = st.columns([4, 5], gap="medium")
    with left:
        show.chart(profit_histograms(simulation), "profit-distribution")
        st.caption(
            "The upright line is the target. Bar heights are square roots, so rare losses show."
        )
    with right:
        show.table("Simulated results", ["", *simulation.runs], _result_rows(simulation))
    answer.negative_demand(visit, problem, _least_sales(simulation))

    st.header("Luck evens out", anchor=False)
    shown = settings.follow if settings.follow in orders else "profit"
    role = widgets.menu(
        visit, "follow", "Follow", shown, {r: ROLES[r].name for r in orders}, width=200
    )
    settings.follow = settings.follow if role == shown else role
    left, right = st.columns(2, gap="medium")
    with left:
        show.chart(convergence_figure(simulation, role, hit_rate=False), "average-profit")
    with right:
        show.chart(convergence_figure(simulation, role, hit_rate=True), "hit-rate")
    st.caption(
        "At any one point, about 95 runs in 100 lie inside the grey band. Change the seed, and "
        "watch how far the first hundred periods can mislead."
    )


def _result_rows(simulation: Simulation) -> list[list[str]]:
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
    return wording.rows(measures, simulation.runs.values())


def _least_sales(simulation: Simulation) -> Iterator[float]:
    """For each order, its expected sales, and the sales that its worst periods stand for."""
    objectives = simulation.problem.objectives
    for run in simulation.runs.values():
        yield run.order.expected_sales
        outlay = objectives.overage * run.order.quantity
        yield (run.worst_mean + outlay) / (objectives.margin + objectives.overage)
