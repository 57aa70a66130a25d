"""The page, in the order of the screen."""

import streamlit as st

from newsboy.ui import components
from newsboy.ui.explore import downloads, top, tradeoff
from newsboy.ui.explore.scene import Scene
from newsboy.ui.shell import answer, rules, show
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    top.draw(visit)
    if (entry := visit.last_valid_entry) is None:
        return
    scene, problem = top.scene_of(visit, entry), entry.problem
    with st.container():
        if entry is visit.entry:
            answer.explanation(visit, entry.solution)
            answer.negative_demand(
                visit, problem, (o.expected_sales for o in scene.orders.values())
            )

    st.header("What each order gains and gives up", anchor=False)
    if rivals := rules.choose_rules(visit, entry):
        own = {role: order for role, order in scene.orders.items() if role == "own"}
        scene = Scene.of(entry.solution, own | rivals, None, entry.money)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        curve = {"trade-off": tradeoff.tradeoff_figure(scene)}
        components.figures("trade-off", curve, pointing="points", step=scene.step)
        third = " The compromise also weighs the fill rate, so it can leave this curve."
        three_aims = entry.target is not None and problem.fill_rate_goal is not None
        st.caption(f"An order is efficient if no other is better on both aims.{third * three_aims}")
    with right:
        show.table("The orders compared", ["", *scene.orders], tradeoff.comparison(scene))
        st.caption(
            "The in-stock probability is the share of periods in which you never run out. The fill "
            "rate is the share of all demand that you serve, so a near miss hardly lowers it."
        )

    with st.container(horizontal=True, vertical_alignment="center"):
        show.download(
            "Result",
            "newsboy-result.csv",
            lambda: downloads.result_csv(scene, link.write_problem(entry)),
        )
        show.download("Curves", "newsboy-curves.csv", lambda: downloads.curves_csv(scene))
        st.caption(
            "The camera on each figure saves it for slides. The address bar holds this problem, "
            "ready to share."
        )
