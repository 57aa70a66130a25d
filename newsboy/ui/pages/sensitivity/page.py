"""The page, in the order of the screen."""

from functools import partial

import numpy as np
import streamlit as st

from newsboy.analysis.sweeps import Sweep
from newsboy.common.formatting import number
from newsboy.figures import by_input
from newsboy.figures.style import RESULTS
from newsboy.links.entry import Entry
from newsboy.model.solution import about_negative_demand
from newsboy.ui import components
from newsboy.ui.pages.sensitivity import regimes, sweeping
from newsboy.ui.pages.sensitivity.sizes import Size, choose_size
from newsboy.ui.pages.sensitivity.spans import Span, choose_span
from newsboy.ui.shell import answer, download, show, widgets
from newsboy.ui.shell.wording import problem_summary
from newsboy.ui.state.visit import Visit

_VIEWS = {"one": "One input", "two": "Two inputs", "animation": "Animation"}
_ABOUT_REGIMES = (
    "At a crossing the memberships meet. At a corner something stops the order before they do, "
    "such as the target or a discount. With no conflict, one order scores 1 on every aim. Without "
    "a compromise, the best-profit order is recommended. α is scaled afresh for each problem, so "
    "it does not say which is the better business."
)


def draw(visit: Visit) -> None:
    entry = answer.entry_to_show(visit)
    settings = visit.state.sensitivity
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    with controls:
        question = "What if an input were different?"
        settings.view = widgets.choice(visit, "view", question, settings.view, _VIEWS)
        x = choose_span(visit, entry, "x", "Vary")

    if settings.view == "two":
        _two_inputs(visit, entry, x)
        return
    with controls:
        size = choose_size(visit, entry.problem, x)
    if settings.view == "one":
        _one_input(visit, entry, size, x)
    else:
        _animation(visit, entry, size, x)


def _one_input(visit: Visit, entry: Entry, size: Size, x: Span) -> None:
    sweep = sweeping.sweep_over(visit, entry.problem, size, x)
    # There are four figures. The first shows the orders, and the others show one result each.
    results = [result for result in _relevant_results(entry, x) if result != "quantity"][:3]
    shows_regimes = "alpha" in results
    if shows_regimes:
        summary = partial(regimes.summary, entry.problem, sweep, x.prefers_whole)
        st.container(key="summary").markdown(visit.cached("regimes", sweep, summary))
    inputs = problem_summary(entry, without=[x.name])
    left, right = st.columns(2)
    with left:
        show.chart(by_input.orders_figure(sweep, x.label, x.current, entry.money), "orders", inputs)
    for column, result in zip((right, left, right), results, strict=True):
        with column:
            show.chart(by_input.result_figure(sweep, result, x.label, x.current), result, inputs)
    caption = "The dotted upright line is the current problem."
    if shows_regimes:
        caption += f" {_ABOUT_REGIMES}"
    st.caption(caption)
    _note_and_download(visit, entry, sweep)


def _two_inputs(visit: Visit, entry: Entry, x: Span) -> None:
    settings = visit.state.sensitivity
    names = {result: RESULTS[result].name for result in _relevant_results(entry, x)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        selected = settings.result if settings.result in names else "quantity"
        settings.result = widgets.menu(visit, "result", "Show", selected, names, width=283)
        y = choose_span(visit, entry, "y", "And vary", excluded=x.name)
        size = choose_size(visit, entry.problem, x, y)
    sweep = sweeping.sweep_over(visit, entry.problem, size, x, y)
    heat_map = by_input.heat_map(sweep, settings.result, [x.label, y.label], [x.current, y.current])
    show.chart(heat_map, "heat-map", problem_summary(entry, without=[x.name, y.name]))
    caption = "Blank cells are problems that cannot be solved as entered."
    if entry.target is not None:
        caption += " A sharp edge is where compromises end, or a cliff in θ."
    st.caption(caption)
    _note_and_download(visit, entry, sweep)


def _animation(visit: Visit, entry: Entry, size: Size, x: Span) -> None:
    frames = sweeping.frames_over(visit, entry, size, x)
    nearest_to_current = int(np.argmin([abs(value - (x.current or 0)) for value in frames]))
    texts = {value: number(value, 9) for value in frames}
    labelled = [
        (text, by_input.with_value(frames[value], f"{x.label} = {text}"))
        for value, text in texts.items()
    ]
    components.animation(
        labelled, x.label, nearest_to_current, problem_summary(entry, without=[x.name])
    )
    st.caption("Press Play or drag the slider, and watch where the marked order goes.")


def _note_and_download(visit: Visit, entry: Entry, sweep: Sweep) -> None:
    answer.negative_demand(visit, about_negative_demand(entry.problem.demand, sweep.fill_rate.flat))
    download.button(
        visit, "sweep", "Sweep", "newsboy-sweep.csv", lambda: sweeping.sweep_csv(sweep, entry.money)
    )


def _relevant_results(entry: Entry, x: Span) -> list[str]:
    """The keys of the results that apply to this problem, with the most useful first."""
    results = ["quantity"]
    if entry.has_rival_aims or x.name == "fill_rate_goal":
        results.append("alpha")
    results.append(entry.money.result)
    if entry.target is not None:
        results.append("target_probability")
    return [*results, "fill_rate", "in_stock_probability"]
