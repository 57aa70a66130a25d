"""The problem's controls, which are the same on each page. state/declarations.py lists them."""

from contextlib import suppress

import streamlit as st

from newsboy.demand import Demand, Normal
from newsboy.formatting import percent
from newsboy.inputs import InputError
from newsboy.ui.shell import input_controls, widgets
from newsboy.ui.shell.demand_picture import demand_picture
from newsboy.ui.shell.demand_table import demand_table
from newsboy.ui.shell.wording import NEGATIVE_SHARE_TO_MENTION
from newsboy.ui.state.declarations import INPUTS, Input, Section, inputs_in
from newsboy.ui.state.distributions import DISTRIBUTIONS
from newsboy.ui.state.examples import EXAMPLES
from newsboy.ui.state.visit import Visit

_ABOUT_EXAMPLES = (
    "The paper has one uniform demand, and an exponential one with two targets, T. Then come a "
    "textbook exercise and three made-up shops."
)
_COST_FORM_LABELS = {"surplus": "Surplus cost", "salvage": "Salvage", "mismatch": "Under/over"}
_MORE_OPTIONS = (Section.ORDERS, Section.OTHER_COSTS, Section.AIMS, Section.SCALE)


def sidebar(visit: Visit) -> None:
    before = visit.entry
    for draw in (_examples, _money, _demand, _more_options):
        draw(visit)
        if visit.entry != before:  # An edit can change any control, also one that is drawn already.
            st.rerun()


def _examples(visit: Visit) -> None:
    loaded = next((name for name in EXAMPLES if EXAMPLES[name].entry == visit.entry), None)
    # Required, or the second click of a double-click would take the choice back.
    look = {"default": loaded, "required": True, "help": _ABOUT_EXAMPLES}
    chosen = widgets.synced(visit, "example", loaded, st.pills, "Examples", list(EXAMPLES), **look)
    if chosen and chosen != loaded:
        visit.load(EXAMPLES[chosen].entry)


def _money(visit: Visit) -> None:
    entry = visit.entry
    cost_form = widgets.choice(
        visit,
        "costs",
        "How the costs are stated",
        entry.cost_form,
        _COST_FORM_LABELS,
        label_visibility="collapsed",
        width="stretch",
    )
    if cost_form != entry.cost_form:
        visit.switch_cost_form(cost_form)
        return
    inputs = _shown_in(visit, Section.MONEY)
    input_controls.numbers(visit, "money", inputs)
    input_controls.switches(visit, inputs)


def _demand(visit: Visit) -> None:
    entered = visit.entry.demand
    labels = {key: family.label for key, family in DISTRIBUTIONS.items()}
    kind = widgets.menu(
        visit, "demand", "Demand, X", entered.kind, labels, help=entered.family.help
    )
    if kind != entered.kind:
        visit.enter(visit.editor.switch_demand(visit.entry, kind))
        return
    demand: Demand | None = None
    with suppress(InputError):  # The page says what is wrong, and the controls must still be there.
        demand = entered.distribution
    with st.container():
        if kind == "empirical":
            demand_table(visit)
        else:
            input_controls.numbers(visit, "parameters", [INPUTS[key] for key in entered.arguments])
        if isinstance(demand, Normal):
            _negative_demand(visit, demand)
    if demand and not visit.table_faults:
        st.html(visit.cached("picture", demand, lambda: demand_picture(demand, visit.axes)))


def _negative_demand(visit: Visit, demand: Normal) -> None:
    if demand.negative_share > NEGATIVE_SHARE_TO_MENTION or demand.clip_negative:
        st.caption(f"This bell curve puts {percent(demand.negative_share)} of demand below zero.")
        input_controls.switches(visit, [INPUTS["clip_negative"]])


def _more_options(visit: Visit) -> None:
    editor = visit.editor
    is_open = st.session_state.setdefault("options", editor.options_are_open)
    # Any new argument rebuilds the expander, which would take the focus from a box inside it.
    if not (is_open and editor.options_heading):
        editor.options_heading = _options_heading(visit)
    expander = st.expander(editor.options_heading, key="options", on_change=visit.mark_edited)
    editor.options_are_open = bool(expander.open)
    if not editor.options_are_open:
        return
    with expander:
        for section in _MORE_OPTIONS:
            inputs = _shown_in(visit, section)
            input_controls.switches(visit, inputs)
            input_controls.numbers(visit, section.name.lower(), inputs)


def _options_heading(visit: Visit) -> str:
    """It names the options that are in use, as they change the answer even while it is closed."""
    in_use = [INPUTS[key] for key in visit.entry.given if INPUTS[key].section in _MORE_OPTIONS]
    names = dict.fromkeys(i.short_name or i.key.replace("_", " ") for i in in_use)
    return f"More options: {', '.join(names)}" if names else "More options"


def _shown_in(visit: Visit, section: Section) -> list[Input]:
    inputs = inputs_in(section, visit.entry.cost_form)
    if not visit.entry.has_rival_aims:
        inputs = [i for i in inputs if not i.needs_rival_aims]
    return inputs
