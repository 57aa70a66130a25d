"""The page, in the order of the screen."""

from collections.abc import Callable, Iterator

import streamlit as st

from newsboy.analysis.simulation import Run, Simulation, simulate
from newsboy.figures.style import COST, ROLES, Money
from newsboy.formatting import amount, order_text, percent
from newsboy.ui.components import NumberBox
from newsboy.ui.shell import answer, rules, show, widgets, wording
from newsboy.ui.shell.slow_work import slow_work
from newsboy.ui.simulate.figures import convergence_figure, profit_histograms
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    entry = answer.entry_to_show(visit)
    problem, money, settings = entry.problem, entry.money, visit.state.simulation
    periods, seed = settings.periods, settings.simulation_seed
    answer.headline(
        "An average hides the bad days. Here every order faces the same random demands."
    )
    with st.container(horizontal=True):
        boxes = [
            NumberBox("periods", "Periods", periods, "Up to a million.", step=1000),
            NumberBox("simulation_seed", "Seed", seed, "The same seed gives the same demands."),
        ]
        widgets.number_boxes(visit, "run", boxes, width=316)
        answer.own_order_box(visit, "Enter a quantity to see it beside the model's orders.")
    own = answer.own_order(visit, problem)
    orders = money.by_role(entry.solution.orders) | ({"own": own} if own else {})
    orders |= rules.choose_rules(visit, entry)

    def compute() -> Simulation:
        with slow_work("Simulating"):
            return simulate(problem, orders, periods, seed, money is COST)

    simulation = visit.cached("simulation", (entry, orders, periods, seed), compute)

    left, right = st.columns([4, 5], gap="medium")
    with left:
        show.chart(profit_histograms(simulation, money), "profit-distribution")
        line = "The upright line is the target. " * (problem.target is not None)
        st.caption(f"{line}Bar heights are square roots, so rare outcomes show.")
    with right:
        show.table("Simulated results", ["", *simulation.runs], _result_rows(simulation, money))
    answer.negative_demand(visit, problem, _least_sales(simulation))

    st.header("Luck evens out", anchor=False)
    shown = settings.follow if settings.follow in orders else money.best_role
    role = widgets.menu(
        visit, "follow", "Follow", shown, {r: ROLES[r].name for r in orders}, width=200
    )
    settings.follow = settings.follow if role == shown else role
    run = simulation.runs[role]
    settling = {"average-profit": convergence_figure(simulation, run.profit, money)}
    if run.hit_rate:
        settling["hit-rate"] = convergence_figure(simulation, run.hit_rate, None)
    for column, (key, figure) in zip(
        st.columns(len(settling), gap="medium"), settling.items(), strict=True
    ):
        with column:
            show.chart(figure, key)
    st.caption(
        "At any one point, about 95 runs in 100 lie inside the grey band. Change the seed, and "
        "watch how far the first hundred periods can mislead."
    )


def _result_rows(simulation: Simulation, money: Money) -> list[list[str]]:
    objectives = simulation.problem.objectives
    measures: dict[str, Callable[[Run], str]] = {
        "Order": lambda run: order_text(objectives, run.order.quantity),
        f"Average {money.noun}": lambda run: amount(run.profit.final),
        "Exact average": lambda run: amount(run.profit.exact),
    }
    if objectives.has_target:
        measures["Periods on target"] = lambda run: percent(
            run.hit_rate.final if run.hit_rate else None
        )
        measures["Exact, θ"] = lambda run: percent(run.order.target_probability)
    if money is not COST:
        measures["Chance of a loss"] = lambda run: percent(run.loss_chance)
    measures["Mean of the worst 5%"] = lambda run: amount(run.worst_mean)
    return wording.rows(measures, simulation.runs.values())


def _least_sales(simulation: Simulation) -> Iterator[float]:
    """For each order, its expected sales, and the sales that its worst periods stand for."""
    objectives = simulation.problem.objectives
    for run in simulation.runs.values():
        yield run.order.expected_sales
        outlay = objectives.overage * run.order.quantity
        yield (run.worst_mean + outlay) / (objectives.margin + objectives.overage)
