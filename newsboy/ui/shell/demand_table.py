"""The editable table of an empirical demand."""

import streamlit as st

from newsboy.common.limits import MOST_TABLE_ROWS
from newsboy.links.query import fits
from newsboy.model.inputs import INPUTS
from newsboy.ui import components
from newsboy.ui.shell import show, wording
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit

_HEADINGS = (INPUTS["values"].label, INPUTS["weights"].label)
_MOST_NOTES = 3


def demand_table(visit: Visit) -> None:
    demand = visit.entry.demand
    if len(demand.values) > MOST_TABLE_ROWS:
        st.caption(f"A history of {len(demand.values):,} different demands, too many to edit here.")
    else:
        components.demand_table(_HEADINGS, visit.table)
        # The notes go under the table. Above it, a new note would move the cell being edited.
        st.caption(show.literal(_note(visit)))
    if not fits(demand):
        st.warning(link.TOO_LONG)


def _note(visit: Visit) -> str:
    weights = visit.entry.demand.weights
    if faults := visit.table_faults:
        return " ".join(fault.text for fault in faults[:_MOST_NOTES])
    if weights is None:
        return "With no probabilities, all rows are equally likely."
    if total := wording.unusual_sum(weights):
        return f"The probabilities sum to {total}, not 1, so each counts as its share."
    return ""
