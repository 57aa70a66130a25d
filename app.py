"""Explore: the answer, the paper's three figures, and the trade-off behind them."""

import streamlit as st

from newsboy.figures import explore
from newsboy.ui import answer, exports, show, wording
from newsboy.ui.examples import story_of
from newsboy.ui.frame import open_page

visit, problem, solution = open_page("explore")

answer.headline(wording.answer(solution), story_of(visit.values) or wording.inputs(visit.values))
with st.container(horizontal=True, horizontal_alignment="distribute"):
    answer.metrics(solution)
    own = answer.own_order(visit, problem)

scene = explore.Scene.of(solution, own, visit.axes)
left, middle, right = st.columns(3)
with left:
    show.chart(explore.profit_figure(scene), "expected-profit")
with middle:
    show.chart(explore.probability_figure(scene), "target-probability")
with right:
    show.chart(explore.membership_figure(scene), "memberships")

answer.explanation(visit, solution)
answer.negative_demand(visit, problem, (order.expected_sales for order in scene.orders.values()))

st.header("What each order gains and gives up", anchor=False)
left, right = st.columns([4, 5], gap="medium")
with left:
    show.chart(explore.tradeoff_figure(scene), "trade-off")
    st.caption("An order is efficient if no other is better on both aims.")
with right:
    show.table(
        "The orders compared", ["", *scene.orders], wording.comparison(problem, scene.orders)
    )

with st.container(horizontal=True, vertical_alignment="center"):
    inputs = visit.problem_query()
    show.download(
        "Result", "newsboy-result.csv", lambda: exports.result_csv(solution, scene.orders, inputs)
    )
    show.download("Curves", "newsboy-curves.csv", lambda: exports.curves_csv(scene.curves))
    st.caption(
        "The camera on each figure saves it for slides. The address bar holds this problem, "
        "ready to share."
    )
