"""The page, in the order of the screen."""

import streamlit as st

from newsboy.figures.style import RESULTS
from newsboy.problem import Problem
from newsboy.sweeps import Sweep
from newsboy.ui.sensitivity import figures, sweeping
from newsboy.ui.sensitivity.sweeping import Span
from newsboy.ui.shell import answer, show, widgets
from newsboy.ui.state.visit import Visit

_VIEWS = {"one": "One input", "two": "Two inputs", "animation": "Animation"}


def draw(visit: Visit) -> None:
    solution = answer.solved(visit)
    problem, settings = solution.problem, visit.state.sensitivity
    with st.container(horizontal=True, vertical_alignment="bottom"):
        question = "What if an input were different?"
        settings.view = widgets.choice(visit, "view", question, settings.view, _VIEWS)
        x = sweeping.choose_span(visit, problem, "x", "Vary")
        size = None if settings.view == "two" else sweeping.choose_size(visit, problem, x)

    if size is None:
        grid = _heat_map(visit, problem, x)
    elif settings.view == "one":
        grid = sweeping.sweep_over(visit, problem, size, x)
        _lines(grid, x)
    else:
        sweeping.animate(visit, problem, size, x)
        st.caption("Press Play or drag the slider, and watch where the top of the shaded set goes.")
        return
    answer.negative_demand(visit, problem, grid.fill_rate.flat)
    show.download("Sweep", "newsboy-sweep.csv", lambda: sweeping.sweep_csv(grid))


def _lines(grid: Sweep, x: Span) -> None:
    st.markdown(sweeping.summary(grid))
    left, right = st.columns(2)
    with left:
        show.chart(figures.orders_figure(grid, x.label, x.now), "orders")
        show.chart(figures.result_figure(grid, "expected_profit", x.label, x.now), "profit")
    with right:
        show.chart(figures.result_figure(grid, "alpha", x.label, x.now), "alpha")
        show.chart(figures.result_figure(grid, "target_probability", x.label, x.now), "probability")
    st.caption(
        "The dotted upright line is the current problem. At a crossing the memberships meet; at a "
        "corner the order is the smallest that can reach the target; with no conflict one order is "
        "best on every aim. Without a compromise, the best-profit order is recommended. α is "
        "scaled afresh for each problem, so it does not say which is the better business."
    )


def _heat_map(visit: Visit, problem: Problem, x: Span) -> Sweep:
    settings, results = visit.state.sensitivity, {key: r.name for key, r in RESULTS.items()}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        settings.result = widgets.menu(visit, "result", "Show", settings.result, results, width=283)
        y = sweeping.choose_span(visit, problem, "y", "And vary", but=x.name)
        size = sweeping.choose_size(visit, problem, x, y)
    grid = sweeping.sweep_over(visit, problem, size, x, y)
    show.chart(
        figures.heat_map(grid, settings.result, [x.label, y.label], [x.now, y.now]), "heat-map"
    )
    st.caption(
        "Blank cells are invalid problems, such as those with a cost above the price. A sharp edge "
        "is where compromises end and the best-profit order takes over, or a cliff in θ."
    )
    return grid
