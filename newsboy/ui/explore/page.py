"""The page, in the order of the screen."""

from collections.abc import Callable, Mapping

import streamlit as st

from newsboy.formatting import amount, order_text, percent
from newsboy.problem import Problem
from newsboy.solution import Order
from newsboy.ui import components
from newsboy.ui.explore import downloads, figures, top
from newsboy.ui.shell import answer, show, wording
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    top.draw(visit)
    if (scene := top.scene_of(visit)) is None:
        return
    solution, problem = scene.solution, scene.solution.problem

    answer.explanation(visit, solution)
    answer.negative_demand(
        visit, problem, (order.expected_sales for order in scene.orders.values())
    )

    st.header("What each order gains and gives up", anchor=False)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        tradeoff = {"trade-off": figures.tradeoff_figure(scene)}
        components.figures("trade-off", tradeoff, pointing="points", step=scene.step)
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
