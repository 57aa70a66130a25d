"""All that stands under the three figures: why, the trade-off, the table and the downloads."""

from functools import partial
from html import escape

import streamlit as st

from newsboy.figures.scene import Scene
from newsboy.figures.tradeoff import tradeoff_figure
from newsboy.links.entry import Entry
from newsboy.links.query import write_problem
from newsboy.model.solution import about_negative_demand
from newsboy.teaching.in_words import in_words
from newsboy.ui import components
from newsboy.ui.components import Pointing
from newsboy.ui.pages.explore import downloads, headline, pinning, top
from newsboy.ui.pages.explore.comparison import comparison_table
from newsboy.ui.pages.explore.view import View
from newsboy.ui.shell import answer, download, rules, show, wording
from newsboy.ui.shell.following import follows_edits, watched
from newsboy.ui.state.examples import example_of
from newsboy.ui.state.visit import Visit

_ABOUT_THE_TABLE = (
    "The in-stock probability is the share of periods in which you never run out. The fill rate "
    "is the share of all demand that you serve, so a near miss hardly lowers it."
)


def draw(visit: Visit) -> None:
    if (entry := visit.last_valid_entry) is None:
        return
    _explanation(visit)
    with st.container():
        if visit.is_valid:
            answer.negative_demand(visit, watched(lambda: _about_negative_demand(visit)))
    _outcomes(visit)

    st.header("What each order gains and gives up", anchor=False)
    rules.choose_rules(visit, entry)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        _tradeoff_curve(visit)
        caption = "An order is efficient if no other is better on both aims."
        if watched(lambda: len(_shown(visit).problem.aims)) > 2:
            caption += " The compromise also weighs the fill rate, so it can leave this curve."
        st.caption(caption)
    with right:
        _table(visit)
    _downloads(visit, entry, _with_chosen_rules(visit))


def _shown(visit: Visit) -> Entry:
    assert visit.last_valid_entry
    return visit.last_valid_entry


def _about_negative_demand(visit: Visit) -> str:
    orders = View.of(visit).scene.orders.values()
    return about_negative_demand(visit.entry.problem.demand, (x.fill_rate for x in orders))


@follows_edits
def _explanation(visit: Visit) -> None:
    entry = _shown(visit)
    text = visit.cached("explanation", entry, lambda: wording.explanation(entry.solution))
    has_failed = entry.solution.status in ("no_compromise", "unreachable")
    html = show.paragraph_html(text, "flagged" if has_failed else "")
    story = in_words(entry.problem, entry.has_prices, visit.state.story).story
    story = story if len(story) > headline.LONGEST_IN_FULL else ""
    in_small = story, wording.problem_summary(entry), example_of(entry).source
    html += f'<p class="small">{escape(" ".join(in_small).strip())}</p>'
    components.markup("explanation", html if visit.is_valid else "")


@follows_edits
def _outcomes(visit: Visit) -> None:
    entry, figures = _shown(visit), dict(list(View.of(visit).figures.items())[top.IN_A_ROW :])
    components.figures(
        "outcomes",
        figures,
        pinning.caption(visit, entry),
        tabs=[top.TABS[name] for name in figures] if len(figures) > 1 else (),
        pointing=Pointing.along_axis(entry.problem),
    )


def _with_chosen_rules(visit: Visit) -> Scene:
    entry = _shown(visit)
    scene = View.of(visit).scene
    if not (rule_orders := visit.state.rules.orders(entry)):
        return scene
    own = {role: order for role, order in scene.orders.items() if role in ("own", "class")}
    compute = partial(Scene.of, entry.solution, own | rule_orders, None, entry.money, scene.pinned)
    return visit.cached("rules", (entry, own, rule_orders, scene.pinned), compute)


@follows_edits
def _tradeoff_curve(visit: Visit) -> None:
    scene, caption = _with_chosen_rules(visit), pinning.caption(visit, _shown(visit))
    pointing = Pointing("points")
    figures = {"trade-off": tradeoff_figure(scene)}
    components.figures("trade-off", figures, caption, pointing=pointing)


@follows_edits
def _table(visit: Visit) -> None:
    scene, is_about_sales = _with_chosen_rules(visit), View.of(visit).is_about_sales
    table = show.table_html("The orders compared", *comparison_table(scene, is_about_sales))
    about = wording.perfect_information(scene.solution, scene.money)
    about = f"{_ABOUT_THE_TABLE} {about}" if is_about_sales else about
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
