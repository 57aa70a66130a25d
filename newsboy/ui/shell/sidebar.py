"""The problem's controls, which are the same on each page. model/inputs.py lists them."""

from contextlib import suppress

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.formatting import percent
from newsboy.figures.axes import Axes
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.model.demand import Demand, Normal
from newsboy.model.inputs import INPUTS, Input, Section, inputs_in
from newsboy.model.solution import NEGATIVE_SHARE_TO_MENTION
from newsboy.ui import components
from newsboy.ui.shell import input_controls, widgets
from newsboy.ui.shell.demand_picture import demand_picture
from newsboy.ui.shell.demand_table import demand_table
from newsboy.ui.shell.following import follows_edits, watched
from newsboy.ui.state.examples import EXAMPLES
from newsboy.ui.state.visit import Visit

_COST_FORM_LABELS = {"surplus": "Surplus cost", "salvage": "Salvage", "mismatch": "Under/over"}
_MORE_OPTIONS = {
    Section.BUYING: "Buying",
    Section.SHORTAGES: "Shortages",
    Section.COMPROMISE: "The compromise",
}


def sidebar(visit: Visit) -> None:
    before = visit.entry
    for draw in (_examples, _money, _demand, _more_options):
        draw(visit)
        if visit.entry != before:  # An edit can change any control, also one that is drawn already.
            st.rerun()


def _examples(visit: Visit) -> None:
    """If the menu showed which is loaded, each first edit would have to run the whole page."""
    chosen = st.menu_button(
        "Examples",
        list(EXAMPLES),
        key="example",
        on_click=visit.mark_edited,
        width="stretch",
        format_func=lambda key: EXAMPLES[key].name,
    )
    if chosen:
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
    labels["fit"] = "Fit a distribution…"
    kind = widgets.menu(
        visit, "demand", "Demand, X", entered.kind, labels, help=entered.family.help
    )
    if kind == "fit":
        _go_to_fitting(visit)
    if kind != entered.kind:
        visit.enter(visit.editor.switch_demand(visit.entry, kind))
        return
    with st.container():
        if kind == "empirical":
            demand_table(visit)
        else:
            _parameters(visit)
        if about := watched(lambda: _about_negative_demand(visit)):
            st.caption(about)
            input_controls.switches(visit, [INPUTS["clip_negative"]])
    _picture(visit)


def _go_to_fitting(visit: Visit) -> None:
    visit.asks_for_fit = True
    st.switch_page("pages/data.py", query_params=visit.query("data"))


def _parameters(visit: Visit) -> None:
    inputs = [INPUTS[key] for key in visit.entry.demand.arguments]
    input_controls.numbers(visit, "parameters", inputs)


def _valid_demand(visit: Visit) -> Demand | None:
    with suppress(InputError):  # The page says what is wrong, and the controls must still be there.
        return visit.entry.demand.distribution
    return None


@follows_edits
def _picture(visit: Visit) -> None:
    if (demand := _valid_demand(visit)) and not visit.table_faults:
        html = visit.cached(
            "picture", demand, lambda: demand_picture(demand, visit.page_state(Axes))
        )
        components.markup("demand_picture", html)


def _about_negative_demand(visit: Visit) -> str:
    demand = _valid_demand(visit)
    if not isinstance(demand, Normal):
        return ""
    if demand.negative_share <= NEGATIVE_SHARE_TO_MENTION and not demand.clip_negative:
        return ""
    return f"This bell curve puts {percent(demand.negative_share)} of demand below zero."


def _more_options(visit: Visit) -> None:
    editor = visit.editor
    is_open = st.session_state.setdefault("options", editor.options_are_open)
    # Any new argument rebuilds the expander, which would take the focus from a box inside it.
    if not (is_open and editor.options_heading):
        editor.options_heading = watched(lambda: _options_heading(visit))
    expander = st.expander(editor.options_heading, key="options", on_change=visit.mark_edited)
    editor.options_are_open = bool(expander.open)
    if not editor.options_are_open:
        return
    with expander:
        for section, heading in _MORE_OPTIONS.items():
            if not (inputs := _shown_in(visit, section)):
                continue
            st.markdown(f"**{heading}**")
            input_controls.switches(visit, inputs)
            input_controls.numbers(visit, section.name.lower(), inputs)


def _options_heading(visit: Visit) -> str:
    """It names the options that are in use, as they change the answer even while it is closed."""
    in_use = [INPUTS[key] for key in visit.entry.given if INPUTS[key].section in _MORE_OPTIONS]
    names = dict.fromkeys(i.short_name or i.key.replace("_", " ") for i in in_use)
    return f"More options: {', '.join(names)}" if names else "More options"


def _shown_in(visit: Visit, section: Section) -> list[Input]:
    inputs = inputs_in(section, visit.entry.cost_form)
    if not watched(lambda: visit.entry.has_rival_aims):
        inputs = [i for i in inputs if not i.needs_rival_aims]
    return inputs
