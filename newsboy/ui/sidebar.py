"""The problem's controls, the same on every page."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import streamlit as st

from newsboy.demand import Demand, Normal
from newsboy.figures.demand import demand_figure
from newsboy.formatting import percent
from newsboy.inputs import InputError
from newsboy.ui import show
from newsboy.ui.catalogue import MONEY, SHAPES, problem_values
from newsboy.ui.demand_table import demand_table
from newsboy.ui.examples import PAPER, STORIES, Example
from newsboy.ui.visit import Visit
from newsboy.ui.widgets import menu, number_slider, switch, tie
from newsboy.ui.wording import NEGATIVE_SHARE_TO_MENTION

_ABOUT_EXAMPLES = "The paper has one uniform demand, and an exponential one with two targets, T."
_OPTION_NAMES = {
    "whole_units": "whole units",
    "shortage_cost": "shortage cost",
    "fill_rate_goal": "fill-rate goal",
}


def sidebar(visit: Visit) -> None:
    demand: Demand | None = None
    with suppress(InputError):  # The page says what is wrong; the controls must still be there.
        demand = visit.demand()
    shape = SHAPES[visit.values["demand"]]

    _examples(visit, "Examples: the paper's, and three shops", PAPER, help=_ABOUT_EXAMPLES)
    _examples(visit, "Three shops", STORIES, label_visibility="collapsed")
    for key in MONEY:
        number_slider(visit, key)
    labels = {key: option.label for key, option in SHAPES.items()}
    menu(visit, "demand", "Demand, X", labels, help=shape.help, store=visit.choose_demand)
    with st.container():
        for key in shape.kind.numbers:
            number_slider(visit, key)
        if "values" in shape.arguments:
            demand_table(visit)
        if isinstance(demand, Normal):
            _clip_switch(visit, demand)
    if demand:
        picture = visit.remember("picture", demand, lambda: demand_figure(demand, visit.axes))
        show.chart(picture, "demand-picture", tools=False)
    _options(visit)


def _examples(visit: Visit, label: str, examples: Mapping[str, Example], **extras: Any) -> None:
    stated = problem_values(visit.values)
    loaded = next((name for name, example in examples.items() if example.values == stated), None)

    def load(name: str | None) -> None:
        if name:
            visit.load(examples[name].values)

    st.pills(label, list(examples), default=loaded, **tie(visit, label, loaded, load), **extras)


def _clip_switch(visit: Visit, demand: Normal) -> None:
    if demand.negative_share > NEGATIVE_SHARE_TO_MENTION or demand.clip_negative:
        st.caption(f"This bell curve puts {percent(demand.negative_share)} of demand below zero.")
        help_text = "Textbooks leave it negative, so leave this off to match them."
        switch(visit, "clip_negative", "Count negative demand as zero", help_text)


def _options(visit: Visit) -> None:
    in_use = [name for key, name in _OPTION_NAMES.items() if visit.values[key]]
    label = f"More options: {', '.join(in_use)}" if in_use else "More options"
    is_open = visit.values.get("options_open", False)
    with st.expander(label, expanded=is_open, **tie(visit, "options_open", is_open)):
        if not is_open:
            return
        switch(visit, "whole_units", "Whole units", "Order 3 or 4, never 3.77.")
        number_slider(visit, "shortage_cost")
        goal = visit.values["fill_rate_goal"]

        def switch_goal(on: bool) -> None:
            visit.set("fill_rate_goal", visit.values.get("last_goal", 0.95) if on else None)
            visit.values["last_goal"] = goal or 0.95

        help_text = "Serving a share of demand becomes a third aim, beside profit and the target."
        ties = tie(visit, "has_goal", goal is not None, switch_goal)
        st.toggle("Aim for a fill rate", goal is not None, help=help_text, **ties)
        if goal is not None:
            number_slider(visit, "fill_rate_goal")
