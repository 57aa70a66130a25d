"""The page, in the order of the screen."""

from collections.abc import Callable, Iterator

import streamlit as st

from newsboy.analysis.simulation import WORST_SHARE, Run, Simulation, simulate
from newsboy.analysis.sweeps import Progress
from newsboy.common.formatting import amount, percent
from newsboy.common.limits import MOST_PERIODS
from newsboy.figures.style import COST, ROLES, Money
from newsboy.links.entry import Entry
from newsboy.model.order_text import order_text
from newsboy.model.solution import Order, about_negative_demand
from newsboy.ui.components import NumberBox
from newsboy.ui.pages.simulate.figures import convergence_figure, profit_histograms
from newsboy.ui.shell import answer, rules, show, widgets, wording
from newsboy.ui.shell.slow_work import slow_result
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    entry = answer.entry_to_show(visit)
    answer.headline(
        "An average hides the bad days. Here every order faces the same random demands."
    )
    _controls(visit)
    orders = _choose_orders(visit, entry)
    simulation = _simulation_of(visit, entry, orders)
    _single_periods(simulation, entry.money, wording.problem_summary(entry))
    note = about_negative_demand(entry.problem.demand, _fill_rates_to_check(simulation))
    answer.negative_demand(visit, note)

    st.header("Luck evens out", anchor=False)
    role = _choose_order_to_follow(visit, simulation, entry.money)
    _running_averages(
        simulation, simulation.runs[role], entry.money, wording.problem_summary(entry)
    )


def _controls(visit: Visit) -> None:
    settings = visit.state.simulation
    seed_help = "The same seed gives the same demands."
    boxes = [
        NumberBox("periods", "Periods", settings.periods, f"Up to {MOST_PERIODS:,}.", step=1000),
        NumberBox("simulation_seed", "Seed", settings.simulation_seed, seed_help),
    ]
    with st.container(horizontal=True):
        widgets.number_boxes(visit, "run", boxes, width=316)
        box = answer.own_order_box(visit, "Enter a quantity to see it beside the model's orders.")
        widgets.number_boxes(visit, "own_order", [box], width=150)


def _choose_orders(visit: Visit, entry: Entry) -> dict[str, Order]:
    """Offer the other ordering rules, and return all the orders to simulate, by their roles."""
    orders = entry.money.rename_best_role(entry.solution.orders)
    if own := answer.own_order(visit, entry.problem):
        orders["own"] = own
    rules.choose_rules(visit, entry)
    return orders | visit.state.rules.orders(entry)


def _simulation_of(visit: Visit, entry: Entry, orders: dict[str, Order]) -> Simulation:
    periods = visit.state.simulation.periods
    seed = visit.state.simulation.simulation_seed

    def compute(_: Progress) -> Simulation:
        return simulate(entry.problem, orders, periods, seed, as_cost=entry.money is COST)

    inputs = entry, orders, periods, seed
    return slow_result(visit.cache, "simulation", inputs, "Simulating", compute)


def _single_periods(simulation: Simulation, money: Money, inputs: str) -> None:
    left, right = st.columns([4, 5], gap="medium")
    with left:
        show.chart(profit_histograms(simulation, money), "profit-distribution", inputs)
        caption = "Bar heights are square roots, so rare outcomes show."
        if simulation.problem.target is not None:
            caption = f"The upright line is the target. {caption}"
        st.caption(caption)
    with right:
        show.table("Simulated results", ["", *simulation.runs], _result_rows(simulation, money))


def _choose_order_to_follow(visit: Visit, simulation: Simulation, money: Money) -> str:
    """Draw the menu of orders, and return the role of the chosen one."""
    settings = visit.state.simulation
    names = {role: ROLES[role].name for role in simulation.runs}
    selected = settings.follow if settings.follow in names else money.best_role
    chosen = widgets.menu(visit, "follow", "Follow", selected, names, width=200)
    # Save only the visitor's own choice. An order that is missing from this problem may come back.
    if chosen != selected:
        settings.follow = chosen
    return chosen


def _running_averages(simulation: Simulation, run: Run, money: Money, inputs: str) -> None:
    figures = {"average-profit": convergence_figure(simulation, run.profit, money)}
    if run.hit_rate:
        figures["hit-rate"] = convergence_figure(simulation, run.hit_rate, money=None)
    columns = st.columns(len(figures), gap="medium")
    for column, (key, figure) in zip(columns, figures.items(), strict=True):
        with column:
            show.chart(figure, key, inputs)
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
    measures[f"Mean of the worst {WORST_SHARE:.0%}"] = lambda run: amount(run.worst_mean)
    return wording.rows(measures, simulation.runs.values())


def _fill_rates_to_check(simulation: Simulation) -> Iterator[float]:
    """Each order's own, and the one that would give the mean profit of its worst periods."""
    objectives = simulation.problem.objectives
    for run in simulation.runs.values():
        yield run.order.fill_rate
        quantity = run.order.quantity
        piece = objectives.at(quantity)
        sales = piece.demands_losing(quantity, piece.peak(quantity) - run.worst_mean)[0]
        yield sales / objectives.average
