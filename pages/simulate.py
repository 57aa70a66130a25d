"""Simulate: what the orders earn over many periods of the same demands."""

import streamlit as st

from newsboy.figures.simulation import convergence_figure, profit_histograms
from newsboy.figures.style import ROLES
from newsboy.limits import LARGEST_SEED, MOST_PERIODS
from newsboy.ui import answer, show, simulating, widgets
from newsboy.ui.frame import open_page

visit, problem, solution = open_page("simulate")

answer.headline("An average hides the bad days. Here every order faces the same random demands.")
with st.container(horizontal=True):
    periods = widgets.count_box(
        visit, "periods", "Periods", 10, MOST_PERIODS, step=1000, help="Up to a million."
    )
    seed = widgets.count_box(
        visit,
        "simulation_seed",
        "Seed",
        0,
        LARGEST_SEED,
        help="The same seed gives the same demands.",
    )
    own = answer.own_order(visit, problem)
orders = solution.orders | ({"own": own} if own else {})

simulation = simulating.run(visit, problem, orders, periods, seed)

left, right = st.columns([4, 5], gap="medium")
with left:
    show.chart(profit_histograms(simulation), "profit-distribution")
    st.caption("The upright line is the target. Bar heights are square roots, so rare losses show.")
with right:
    show.table("Simulated results", ["", *simulation.runs], simulating.result_rows(simulation))
answer.negative_demand(visit, problem, simulating.least_sales(simulation))

st.header("Luck evens out", anchor=False)
role = widgets.menu(
    visit, "follow", "Follow", {role: ROLES[role].name for role in orders}, width=200
)
left, right = st.columns(2, gap="medium")
with left:
    show.chart(convergence_figure(simulation, role, hit_rate=False), "average-profit")
with right:
    show.chart(convergence_figure(simulation, role, hit_rate=True), "hit-rate")
st.caption(
    "At any one point, about 95 runs in 100 lie inside the grey band. Change the seed, and watch "
    "how far the first hundred periods can mislead."
)
