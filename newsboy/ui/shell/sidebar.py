"""The problem's controls, the same on every page."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import streamlit as st

from newsboy.demand import Demand, Normal
from newsboy.formatting import percent
from newsboy.inputs import InputError
from newsboy.ui.shell import show
from newsboy.ui.shell.demand_figure import demand_figure
from newsboy.ui.shell.demand_table import demand_table
from newsboy.ui.shell.widgets import menu, sliders, switch, tied
from newsboy.ui.shell.wording import NEGATIVE_SHARE_TO_MENTION
from newsboy.ui.state.catalogue import MONEY, SHAPES
from newsboy.ui.state.examples import PAPER, STORIES, Example
from newsboy.ui.state.visit import Visit

_ABOUT_EXAMPLES = "The paper has one uniform demand, and an exponential one with two targets, T."
_OPTION_NAMES = {
    "whole_units": "whole units",
    "shortage_cost": "shortage cost",
    "fill_rate_goal": "fill-rate goal",
}


def sidebar(visit: Visit) -> None:
    """An edit can change any control, so each one is followed by a fresh start."""
    before = visit.entry
    for section in (_examples, _money, _demand, _options):
        section(visit)
        if visit.entry != before:
            st.rerun()


def _examples(visit: Visit) -> None:
    def row(label: str, examples: Mapping[str, Example], **extras: Any) -> None:
        loaded = next((name for name in examples if examples[name].entry == visit.entry), None)
        chosen = tied(
            visit, label, loaded, st.pills, label, list(examples), default=loaded, **extras
        )
        if chosen and chosen != loaded:
            visit.load(examples[chosen].entry)

    row("Examples: the paper's, and three shops", PAPER, help=_ABOUT_EXAMPLES)
    row("Three shops", STORIES, label_visibility="collapsed")


def _money(visit: Visit) -> None:
    sliders(visit, "money", MONEY)


def _demand(visit: Visit) -> None:
    entered, labels = visit.entry.demand, {key: shape.label for key, shape in SHAPES.items()}
    kind = menu(visit, "demand", "Demand, X", entered.kind, labels, help=entered.shape.help)
    if kind != entered.kind:
        visit.enter(visit.editor.switch_demand(visit.entry, kind))
        return
    demand: Demand | None = None
    with suppress(InputError):  # The page says what is wrong; the controls must still be there.
        demand = entered.distribution
    with st.container():
        if kind == "empirical":
            demand_table(visit)
        else:
            sliders(visit, "parameters", entered.shape.kind.numbers)
        if isinstance(demand, Normal):
            _clip_switch(visit, demand)
    if demand:
        picture = visit.remember("picture", demand, lambda: demand_figure(demand, visit.axes))
        show.chart(picture, "demand-picture")


def _clip_switch(visit: Visit, demand: Normal) -> None:
    if demand.negative_share > NEGATIVE_SHARE_TO_MENTION or demand.clip_negative:
        st.caption(f"This bell curve puts {percent(demand.negative_share)} of demand below zero.")
        help_text = "Textbooks leave it negative, so leave this off to match them."
        _flag(visit, "clip_negative", "Count negative demand as zero", help_text)


def _options(visit: Visit) -> None:
    editor, stated = visit.editor, visit.entry.stated
    in_use = [name for key, name in _OPTION_NAMES.items() if stated[key]]
    label = f"More options: {', '.join(in_use)}" if in_use else "More options"
    section = st.expander(label, editor.options_open, key="options", on_change=visit.touch)
    editor.options_open = bool(section.open)
    if not editor.options_open:
        return
    with section:
        _flag(visit, "whole_units", "Whole units", "Order 3 or 4, never 3.77.")
        sliders(visit, "shortage", ["shortage_cost"])
        has_goal = visit.entry.fill_rate_goal is not None
        help_text = "Serving a share of demand becomes a third aim, beside profit and the target."
        if switch(visit, "has_goal", "Aim for a fill rate", has_goal, help_text) != has_goal:
            visit.change("fill_rate_goal", None if has_goal else editor.last_goal)
        elif has_goal:
            sliders(visit, "goal", ["fill_rate_goal"])


def _flag(visit: Visit, key: str, label: str, help_text: str) -> None:
    on = visit.entry.stated[key]
    if switch(visit, key, label, on, help_text) != on:
        visit.change(key, not on)
