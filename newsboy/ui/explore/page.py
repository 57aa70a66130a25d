"""The page, in the order of the screen."""

import streamlit as st

from newsboy.figures import tradeoff
from newsboy.figures.scene import Scene
from newsboy.ui import components
from newsboy.ui.explore import downloads, top
from newsboy.ui.explore.comparison import comparison_rows
from newsboy.ui.shell import answer, download, rules, show, wording
from newsboy.ui.state import link
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    top.draw(visit)
    entry = visit.last_valid_entry
    if entry is None:
        return
    scene = top.scene_of(visit, entry)
    _explanation(visit, entry, scene)

    st.header("What each order gains and gives up", anchor=False)
    scene = _add_chosen_rules(visit, entry, scene)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        _tradeoff_curve(entry, scene)
    with right:
        _comparison_table(scene)
    _downloads(visit, entry, scene)


def _explanation(visit: Visit, entry: Entry, scene: Scene) -> None:
    with st.container():
        if visit.is_valid:
            answer.explanation(visit, entry.solution)
            sales = (order.expected_sales for order in scene.orders.values())
            answer.negative_demand(visit, entry.problem, sales)


def _add_chosen_rules(visit: Visit, entry: Entry, scene: Scene) -> Scene:
    """Offer the other ordering rules, and return a scene that also marks the chosen ones."""
    rule_orders = rules.choose_rules(visit, entry)
    if not rule_orders:
        return scene
    own = {"own": scene.orders["own"]} if "own" in scene.orders else {}
    return Scene.of(entry.solution, own | rule_orders, money=entry.money)


def _tradeoff_curve(entry: Entry, scene: Scene) -> None:
    figures = {"trade-off": tradeoff.tradeoff_figure(scene)}
    components.figures("trade-off", figures, pointing="points", step=scene.pointer_step)
    caption = "An order is efficient if no other is better on both aims."
    if entry.target is not None and entry.problem.fill_rate_goal is not None:
        caption += " The compromise also weighs the fill rate, so it can leave this curve."
    st.caption(caption)


def _comparison_table(scene: Scene) -> None:
    show.table("The orders compared", ["", *scene.orders], comparison_rows(scene))
    st.caption(
        "The in-stock probability is the share of periods in which you never run out. The fill "
        "rate is the share of all demand that you serve, so a near miss hardly lowers it. "
        + wording.perfect_information(scene.solution, scene.money)
    )


def _downloads(visit: Visit, entry: Entry, scene: Scene) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        download.button(
            visit,
            "result",
            "Result",
            "newsboy-result.csv",
            lambda: downloads.result_csv(scene, link.write_problem(entry)),
        )
        download.button(
            visit, "curves", "Curves", "newsboy-curves.csv", lambda: downloads.curves_csv(scene)
        )
        st.caption(
            "The camera on each figure saves it for slides. The address bar holds this problem, "
            "ready to share."
        )
