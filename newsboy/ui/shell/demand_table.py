"""The editable table of an empirical demand."""

from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any, TypeAlias
from uuid import uuid4

import streamlit as st

from newsboy.formatting import exact
from newsboy.inputs import InputError
from newsboy.limits import MOST_TABLE_ROWS
from newsboy.ui.shell import show, wording
from newsboy.ui.state import link
from newsboy.ui.state.declarations import INPUTS
from newsboy.ui.state.typed import AmbiguousError, read_typed
from newsboy.ui.state.visit import Visit

Row: TypeAlias = dict[str, str | None]
COLUMNS = (INPUTS["values"].label, INPUTS["weights"].label)


@dataclass
class Editing:
    """Streamlit's editor reports all its edits against the rows that it began with."""

    key: str
    rows: list[Row]
    result: object
    notes: list[str] = field(default_factory=list)


def demand_table(visit: Visit) -> None:
    values, weights = visit.entry.demand.values, visit.entry.demand.weights
    if len(values) > MOST_TABLE_ROWS:
        st.caption(f"A history of {len(values):,} different demands, too many to edit here.")
    else:
        # Under the grid, so that a note that comes or goes never moves the cell being edited.
        notes = list(_editor(visit).notes)
        if total := wording.unusual_sum(weights):
            notes.append(f"The probabilities sum to {total}, not 1, so each counts as its share.")
        st.caption(show.literal(" ".join(notes)))
    if not link.fits(visit.entry.demand):
        st.warning(link.TOO_LONG)


def apply_edits(rows: list[Row], edits: dict[str, Any]) -> list[Row]:
    changed = (row | edits["edited_rows"].get(place, {}) for place, row in enumerate(rows))
    kept = [row for place, row in enumerate(changed) if place not in edits["deleted_rows"]]
    return [dict.fromkeys(COLUMNS) | row for row in (*kept, *edits["added_rows"])]


def _editor(visit: Visit) -> Editing:
    values, weights = table = visit.entry.demand.values, visit.entry.demand.weights
    editing: Editing | None = st.session_state.get("editing")
    if editing is None or editing.result != table or editing.key not in st.session_state:
        pairs = zip_longest(values, (1.0,) * len(values) if weights is None else weights)
        rows: list[Row] = [
            {name: None if x is None else exact(x) for name, x in zip(COLUMNS, pair, strict=True)}
            for pair in pairs
        ]
        # Streamlit keeps a record of every key, so only another table gets a new one.
        key = editing.key if editing and editing.result == table else f"table_{uuid4().hex}"
        editing = Editing(key, rows or [dict.fromkeys(COLUMNS)], table)
        st.session_state["editing"] = editing

    def store() -> None:
        if editing.key not in st.session_state:  # A page switch has dropped it.
            return
        rows = apply_edits(editing.rows, st.session_state[editing.key])
        read, editing.notes = _read_rows(rows, visit.uses_decimal_comma)
        values, weights = editing.result = tuple(x for x, _ in read), tuple(p for _, p in read)
        visit.enter(visit.entry.changed(values=values, weights=weights))

    st.data_editor(
        {name: [row[name] or "" for row in editing.rows] for name in COLUMNS},
        key=editing.key,
        on_change=store,
        num_rows="dynamic",
        height="auto" if len(editing.rows) < 8 else 280,
        # A number column would drop the comma of 0,25.
        column_config=dict.fromkeys(COLUMNS, st.column_config.TextColumn(alignment="right")),
        alt="The possible demands and their probabilities",
    )
    return editing


def _read_rows(rows: list[Row], comma: bool) -> tuple[list[tuple[float, float]], list[str]]:
    """The rows that count, and why the others do not."""
    read, notes = [], []
    for place, row in enumerate(rows, start=1):
        try:
            demand, share = (read_typed(row[name] or "", decimal_comma=comma) for name in COLUMNS)
            read.append((demand, share))
        except AmbiguousError as error:
            notes.append(f"Row {place} does not count yet. {error} Type {error.spellings}.")
        except InputError as error:
            notes.append(f"Row {place} does not count yet. {error}")
    return read, notes[:3]
