"""The page, in the order of the screen."""

from collections.abc import Callable, Mapping

import streamlit as st

from newsboy.formatting import amount, order_text, percent
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.ui.explore import downloads, figures
from newsboy.ui.shell import answer, show, wording
from newsboy.ui.state import link
from newsboy.ui.state.examples import story_of
from newsboy.ui.state.visit import Visit


def draw(visit: Visit, solution: Solution) -> None:
    problem = solution.problem
    answer.headline(wording.answer(solution), story_of(visit.entry) or wording.inputs(visit.entry))
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        _metrics(solution)
        own = answer.own_order(visit, problem)

    scene = figures.Scene.of(solution, own, visit.axes)
    left, middle, right = st.columns(3)
    with left:
        show.chart(figures.profit_figure(scene), "expected-profit")
    with middle:
        show.chart(figures.probability_figure(scene), "target-probability")
    with right:
        show.chart(figures.membership_figure(scene), "memberships")

    answer.explanation(visit, solution)
    answer.negative_demand(
        visit, problem, (order.expected_sales for order in scene.orders.values())
    )

    st.header("What each order gains and gives up", anchor=False)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        show.chart(figures.tradeoff_figure(scene), "trade-off")
        st.caption("An order is efficient if no other is better on both aims.")
    with right:
        show.table("The orders compared", ["", *scene.orders], _comparison(problem, scene.orders))

    with st.container(horizontal=True, vertical_alignment="center"):
        entry = visit.entry
        show.download(
            "Result",
            "newsboy-result.csv",
            lambda: downloads.result_csv(solution, scene.orders, link.write_problem(entry)),
        )
        show.download("Curves", "newsboy-curves.csv", lambda: downloads.curves_csv(scene.curves))
        st.caption(
            "The camera on each figure saves it for slides. The address bar holds this problem, "
            "ready to share."
        )


def _metrics(solution: Solution) -> None:
    order, target = solution.order, amount(solution.problem.target)
    shown = {
        "Order, Q": (order_text(solution.problem.objectives, order.quantity), None),
        "Compromise, α": (
            f"{solution.alpha:.4f}",
            "The lowest of the order's scores: 1 if it is best on every aim. It compares orders "
            "within one problem, not one problem with another.",
        ),
        "Expected profit": (amount(order.expected_profit), "The average over many such periods."),
        "Target probability": (
            percent(order.target_probability),
            f"The chance of earning {target} or more.",
        ),
    }
    for label, (value, help_text) in shown.items():
        st.metric(label, value, help=help_text, width=max(150, 17 * len(value)))


def _comparison(problem: Problem, orders: Mapping[str, Order]) -> list[list[str]]:
    """The rows of a table with one column for each order."""
    measures: dict[str, Callable[[Order], str]] = {
        "Order": lambda o: order_text(problem.objectives, o.quantity),
        "Expected profit": lambda o: amount(o.expected_profit),
        "Target probability": lambda o: percent(o.target_probability),
        "Fill rate": lambda o: percent(o.fill_rate),
        "Expected sales": lambda o: amount(o.expected_sales),
        "Expected leftovers": lambda o: amount(o.expected_leftover),
        "Expected lost sales": lambda o: amount(o.expected_lost_sales),
    }
    return wording.rows(measures, orders.values())
