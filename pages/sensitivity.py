"""Sensitivity: how the answer moves with one input, with two, and as an animation."""

import streamlit as st

from newsboy.figures import sensitivity
from newsboy.figures.style import RESULTS
from newsboy.ui import answer, show, sweeping, widgets
from newsboy.ui.frame import open_page

visit, problem, _ = open_page("sensitivity")

with st.container(horizontal=True, vertical_alignment="bottom"):
    views = {"one": "One input", "two": "Two inputs", "animation": "Animation"}
    view = widgets.choice(visit, "view", "What if an input were different?", views)
    x = sweeping.choose_span(visit, problem, "x", "Vary")
    if view != "two":
        size = sweeping.choose_size(visit, problem, x)

if view == "animation":
    with show.refusals():
        show.chart(sweeping.animate(visit, problem, size, x), "animation")
    st.caption("Press Play or drag the slider, and watch where the top of the shaded set goes.")
    st.stop()

if view == "two":
    with st.container(horizontal=True, vertical_alignment="bottom"):
        results = {key: result.name for key, result in RESULTS.items()}
        result = widgets.menu(visit, "result", "Show", results, width=283)
        y = sweeping.choose_span(visit, problem, "y", "And vary", but=x.name)
        size = sweeping.choose_size(visit, problem, x, y)
    with show.refusals():
        grid = sweeping.sweep_over(visit, problem, size, x, y)
    show.chart(sensitivity.heat_map(grid, result, [x.label, y.label], [x.now, y.now]), "heat-map")
    st.caption(
        "Blank cells are invalid problems, such as those with a cost above the price. A sharp edge "
        "is where compromises end and the best-profit order takes over, or a cliff in θ."
    )
else:
    with show.refusals():
        grid = sweeping.sweep_over(visit, problem, size, x)
    st.markdown(sweeping.summary(grid))
    left, right = st.columns(2)
    with left:
        show.chart(sensitivity.orders_figure(grid, x.label, x.now), "orders")
        show.chart(sensitivity.result_figure(grid, "expected_profit", x.label, x.now), "profit")
    with right:
        show.chart(sensitivity.result_figure(grid, "alpha", x.label, x.now), "alpha")
        show.chart(
            sensitivity.result_figure(grid, "target_probability", x.label, x.now), "probability"
        )
    st.caption(
        "The dotted upright line is the current problem. At a crossing the memberships meet; at a "
        "corner the order is the smallest that can reach the target; with no conflict one order is "
        "best on every aim. Without a compromise, the best-profit order is recommended. α is "
        "scaled afresh for each problem, so it does not say which is the better business."
    )

answer.negative_demand(visit, problem, grid.fill_rate.flat)
show.download("Sweep", "newsboy-sweep.csv", lambda: sweeping.sweep_csv(grid))
