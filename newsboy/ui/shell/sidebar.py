"""The problem's controls, the same on every page."""

from contextlib import suppress

import streamlit as st

from newsboy.demand import Demand, Normal
from newsboy.figures.style import PROFIT
from newsboy.formatting import percent
from newsboy.inputs import InputError
from newsboy.ui.components import Field
from newsboy.ui.shell.demand_picture import demand_picture
from newsboy.ui.shell.demand_table import demand_table
from newsboy.ui.shell.widgets import choice, menu, numbers, sliders, switch, tied
from newsboy.ui.shell.wording import NEGATIVE_SHARE_TO_MENTION
from newsboy.ui.state.catalogue import COSTS, FIELDS, SHAPES
from newsboy.ui.state.entry import OPTIONS
from newsboy.ui.state.examples import PAPER, STORIES, TEXTBOOK
from newsboy.ui.state.visit import Visit

_ABOUT_EXAMPLES = (
    "The paper has one uniform demand, and an exponential one with two targets, T. Then come a "
    "textbook exercise and three made-up shops."
)
_COSTS = {"surplus": "Surplus cost", "salvage": "Salvage", "mismatch": "Under/over"}
_OPTION_NAMES = {
    "whole_units": "whole units",
    "shortage_cost": "shortage cost",
    "fill_rate_goal": "fill-rate goal",
    "scale": "zero scale",
    "profit_weight": "weight",
    "min_order": "limits",
    "max_order": "limits",
}
_ABOUT_SCALE = (
    "Off, the lowest and highest demand set the scores, as in the paper. On, one odd day in a "
    "history hardly moves the order."
)


def sidebar(visit: Visit) -> None:
    """An edit can change any control, so each one is followed by a fresh start."""
    before = visit.entry
    # The data page brings its own demand.
    from_data = visit.page == "data"
    for section in (_money, _options) if from_data else (_examples, _money, _demand, _options):
        section(visit)
        if visit.entry != before:
            st.rerun()


def _examples(visit: Visit) -> None:
    examples = PAPER | TEXTBOOK | STORIES
    loaded = next((name for name in examples if examples[name].entry == visit.entry), None)
    # Required, or the second click of a double-click would take the choice back.
    look = {"default": loaded, "required": True, "help": _ABOUT_EXAMPLES}
    chosen = tied(visit, "example", loaded, st.pills, "Examples", list(examples), **look)
    if chosen and chosen != loaded:
        visit.load(examples[chosen].entry)


def _money(visit: Visit) -> None:
    entry, look = visit.entry, {"label_visibility": "collapsed", "width": "stretch"}
    costs = choice(visit, "costs", "How the costs are stated", entry.costs, _COSTS, **look)
    if costs != entry.costs:
        visit.enter(visit.editor.switch_costs(entry, costs))
        return
    has_target = entry.target is not None
    sliders(visit, "money", [*COSTS[costs], *["target"] * has_target])
    help_text = "Without a target, the answer is the classic one: the highest expected profit."
    if "target" in entry.stated and (
        switch(visit, "has_target", "Aim for a target profit", has_target, help_text) != has_target
    ):
        visit.change("target", None if has_target else visit.editor.target_for(entry))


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
        st.html(visit.remember("picture", demand, lambda: demand_picture(demand, visit.axes)))


def _clip_switch(visit: Visit, demand: Normal) -> None:
    if demand.negative_share > NEGATIVE_SHARE_TO_MENTION or demand.clip_negative:
        st.caption(f"This bell curve puts {percent(demand.negative_share)} of demand below zero.")
        help_text = "Textbooks leave it negative, so leave this off to match them."
        _flag(visit, "clip_negative", "Count negative demand as zero", help_text)


def _options(visit: Visit) -> None:
    editor, stated = visit.editor, visit.entry.stated
    used = (key for key in OPTIONS if stated.get(key, OPTIONS[key]) != OPTIONS[key])
    in_use = dict.fromkeys(_OPTION_NAMES[key] for key in used)
    label = f"More options: {', '.join(in_use)}" if in_use else "More options"
    section = st.expander(label, editor.options_open, key="options", on_change=visit.touch)
    editor.options_open = bool(section.open)
    if not editor.options_open:
        return
    with section:
        if visit.page != "data":
            _flag(visit, "whole_units", "Whole units", "Order 3 or 4, never 3.77.")
        limits = (
            Field(
                key,
                FIELDS[key].label,
                None if stated[key] == OPTIONS[key] else stated[key],
                FIELDS[key].help,
                placeholder="No limit",
            )
            for key in ("min_order", "max_order")
        )
        numbers(visit, "limits", limits)
        if visit.entry.money is PROFIT:
            _aims(visit)


def _aims(visit: Visit) -> None:
    entry = visit.entry
    sliders(visit, "shortage", ["shortage_cost"])
    has_goal = entry.fill_rate_goal is not None
    help_text = "Serving a share of demand becomes an aim beside profit. It is not a guarantee."
    if switch(visit, "has_goal", "Aim for a fill rate", has_goal, help_text) != has_goal:
        visit.change("fill_rate_goal", None if has_goal else visit.editor.last_goal)
    elif entry.has_rival_aims:
        sliders(visit, "aims", [*["fill_rate_goal"] * has_goal, "profit_weight"])
        if visit.page == "data":
            return
        from_zero = entry.scale == "zero"
        if switch(visit, "scale", "Score each aim from zero", from_zero) != from_zero:
            visit.change("scale", "range" if from_zero else "zero")
        st.caption(_ABOUT_SCALE)


def _flag(visit: Visit, key: str, label: str, help_text: str) -> None:
    on = visit.entry.stated[key]
    if switch(visit, key, label, on, help_text) != on:
        visit.change(key, not on)
