"""The page, in the order of the screen."""

import streamlit as st

from newsboy.figures.style import RESULTS
from newsboy.sweeps import Sweep
from newsboy.ui.sensitivity import figures, sweeping
from newsboy.ui.sensitivity.sweeping import Span
from newsboy.ui.shell import answer, show, widgets
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.visit import Visit

_VIEWS = {"one": "One input", "two": "Two inputs", "animation": "Animation"}


def draw(visit: Visit) -> None:
    entry = answer.entry_to_show(visit)
    problem, settings = entry.problem, visit.state.sensitivity
    with st.container(horizontal=True, vertical_alignment="bottom"):
        question = "What if an input were different?"
        settings.view = widgets.choice(visit, "view", question, settings.view, _VIEWS)
        x = sweeping.choose_span(visit, entry, "x", "Vary")
        size = None if settings.view == "two" else sweeping.choose_size(visit, problem, x)

    if size is None:
        grid = _heat_map(visit, entry, x)
    elif settings.view == "one":
        grid = sweeping.sweep_over(visit, problem, size, x)
        _lines(grid, entry, x)
    else:
        sweeping.animate(visit, entry, size, x)
        st.caption("Press Play or drag the slider, and watch where the marked order goes.")
        return
    answer.negative_demand(visit, problem, grid.fill_rate.flat)
    show.download("Sweep", "newsboy-sweep.csv", lambda: sweeping.sweep_csv(grid, entry.money))


def _results(entry: Entry, *spans: Span) -> list[str]:
    """The results that mean something for this problem, the most telling first."""
    rivals = entry.has_rival_aims or any(span.name == "fill_rate_goal" for span in spans)
    chance = ["target_probability"] * (entry.target is not None)
    return [
        "quantity",
        *["alpha"] * rivals,
        entry.money.result,
        *chance,
        "fill_rate",
        "in_stock_probability",
    ]


def _lines(grid: Sweep, entry: Entry, x: Span) -> None:
    _, *results = _results(entry, x)[:4]
    if "alpha" in results:
        st.container(key="summary").markdown(sweeping.summary(grid))
    left, right = st.columns(2)
    with left:
        show.chart(figures.orders_figure(grid, x.label, x.now, entry.money), "orders")
    for column, result in zip((right, left, right), results, strict=True):
        with column:
            show.chart(figures.result_figure(grid, result, x.label, x.now), result)
    if "alpha" not in results:
        st.caption("The dotted upright line is the current problem.")
        return
    corner = "at a corner the order is the smallest that can reach the target; "
    st.caption(
        "The dotted upright line is the current problem. At a crossing the memberships meet; "
        f"{corner * (entry.target is not None)}with no conflict one order is "
        "best on every aim. Without a compromise, the best-profit order is recommended. α is "
        "scaled afresh for each problem, so it does not say which is the better business."
    )


def _heat_map(visit: Visit, entry: Entry, x: Span) -> Sweep:
    settings, problem = visit.state.sensitivity, entry.problem
    results = {key: RESULTS[key].name for key in _results(entry, x)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        shown = settings.result if settings.result in results else "quantity"
        settings.result = widgets.menu(visit, "result", "Show", shown, results, width=283)
        y = sweeping.choose_span(visit, entry, "y", "And vary", but=x.name)
        size = sweeping.choose_size(visit, problem, x, y)
    grid = sweeping.sweep_over(visit, problem, size, x, y)
    show.chart(
        figures.heat_map(grid, settings.result, [x.label, y.label], [x.now, y.now]), "heat-map"
    )
    edges = " A sharp edge is where compromises end, or a cliff in θ." * (entry.target is not None)
    st.caption(f"Blank cells are problems that cannot be solved as entered.{edges}")
    return grid
