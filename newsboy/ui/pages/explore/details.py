"""All that stands under the three figures: why, the trade-off, the table and the downloads."""

import streamlit as st

from newsboy.figures import tradeoff
from newsboy.figures.outcomes import outcomes_figure
from newsboy.figures.scene import Scene
from newsboy.links.entry import Entry
from newsboy.links.query import write_problem
from newsboy.model.solution import about_negative_demand
from newsboy.ui import components
from newsboy.ui.pages.explore import downloads, pinning, top
from newsboy.ui.pages.explore.comparison import comparison_table
from newsboy.ui.shell import answer, download, rules, show, wording
from newsboy.ui.state.visit import Visit

_ABOUT_THE_TABLE = (
    "The in-stock probability is the share of periods in which you never run out. The fill rate "
    "is the share of all demand that you serve, so a near miss hardly lowers it."
)


def draw(visit: Visit) -> None:
    if (entry := visit.last_valid_entry) is None:
        return
    scene = top.scene_of(visit, entry)
    _explanation(visit, entry)
    with st.container():
        if visit.is_valid:
            answer.negative_demand(visit, entry.problem, _fill_rates(scene))
    _outcomes(visit, entry, scene)

    st.header("What each order gains and gives up", anchor=False)
    rules.choose_rules(visit, entry)
    scene = _with_chosen_rules(visit, entry, scene)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        _tradeoff_curve(visit, entry, scene)
        caption = "An order is efficient if no other is better on both aims."
        if entry.target is not None and entry.problem.fill_rate_goal is not None:
            caption += " The compromise also weighs the fill rate, so it can leave this curve."
        st.caption(caption)
    with right:
        _table(scene)
    _downloads(visit, entry, scene)


def update(visit: Visit, is_preview: bool) -> None:
    """The components of `draw`, for a valid entry. Only an own order's drag moves any of them."""
    entry = visit.entry
    if is_preview and visit.last_edited != "order":
        return
    scene = top.scene_of(visit, entry, is_preview)
    _outcomes(visit, entry, scene)
    if not is_preview:
        _explanation(visit, entry)
        rules.share_boxes(visit)
        scene = _with_chosen_rules(visit, entry, scene)
        _tradeoff_curve(visit, entry, scene)
        _table(scene)


def outline(visit: Visit) -> object:
    """What the other elements of `draw` depend on, beyond which inputs are in use."""
    scene = top.scene_of(visit, visit.entry)
    return about_negative_demand(visit.entry.problem.demand, _fill_rates(scene))


def _fill_rates(scene: Scene) -> list[float]:
    return [order.fill_rate for order in scene.orders.values()]


def _explanation(visit: Visit, entry: Entry) -> None:
    solution = entry.solution
    text = visit.cached("explanation", entry, lambda: wording.explanation(solution))
    has_failed = solution.status in ("no_compromise", "unreachable")
    html = show.paragraph_html(text, "flagged" if has_failed else "")
    components.markup("explanation", html if visit.is_valid else "")


def _outcomes(visit: Visit, entry: Entry, scene: Scene) -> None:
    figures, caption = {"outcomes": outcomes_figure(scene)}, pinning.caption(visit, entry)
    stocks = {"outcomes": entry["starting_stock"]}
    components.figures(
        "outcomes", figures, caption, pointing="axis", step=scene.pointer_step, stocks=stocks
    )


def _with_chosen_rules(visit: Visit, entry: Entry, scene: Scene) -> Scene:
    if not (rule_orders := visit.state.rules.orders(entry)):
        return scene
    own = {"own": scene.orders["own"]} if "own" in scene.orders else {}
    return Scene.of(entry.solution, own | rule_orders, money=entry.money, pinned=scene.pinned)


def _tradeoff_curve(visit: Visit, entry: Entry, scene: Scene) -> None:
    figures, caption = {"trade-off": tradeoff.tradeoff_figure(scene)}, pinning.caption(visit, entry)
    components.figures("trade-off", figures, caption, pointing="points", step=scene.pointer_step)


def _table(scene: Scene) -> None:
    table = show.table_html("The orders compared", *comparison_table(scene))
    about = f"{_ABOUT_THE_TABLE} {wording.perfect_information(scene.solution, scene.money)}"
    components.markup("comparison", table + show.paragraph_html(about, "small"))


def _downloads(visit: Visit, entry: Entry, scene: Scene) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        download.button(
            visit,
            "result",
            "Result",
            "newsboy-result.csv",
            lambda: downloads.result_csv(scene, write_problem(entry)),
        )
        download.button(
            visit, "curves", "Curves", "newsboy-curves.csv", lambda: downloads.curves_csv(scene)
        )
        st.caption(
            "The buttons on each figure save it as PNG or SVG. The address bar holds this problem, "
            "ready to share."
        )
