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
_ROWS_THAT_NEED_SCROLLING = 8
_SCROLLING_HEIGHT_PX = 280
_MOST_NOTES = 3


@dataclass
class Editing:
    """The state of one table editor.

    Attributes:
        key: the key of Streamlit's widget.
        rows: the rows that the editor began with. Streamlit reports all edits relative to these.
        result: the values and weights after the edits so far.
        notes: why some rows do not count yet.
    """

    key: str
    rows: list[Row]
    result: object
    notes: list[str] = field(default_factory=list)


def demand_table(visit: Visit) -> None:
    values, weights = visit.entry.demand.values, visit.entry.demand.weights
    if len(values) > MOST_TABLE_ROWS:
        st.caption(f"A history of {len(values):,} different demands, too many to edit here.")
    else:
        # The notes go under the table. Above it, a new note would move the cell being edited.
        notes = list(_editor(visit).notes)
        if total := wording.unusual_sum(weights):
            notes.append(f"The probabilities sum to {total}, not 1, so each counts as its share.")
        st.caption(show.literal(" ".join(notes)))
    if not link.fits(visit.entry.demand):
        st.warning(link.TOO_LONG)


def apply_edits(rows: list[Row], edits: dict[str, Any]) -> list[Row]:
    """The rows after the changes, deletions and additions that `st.data_editor` reports."""
    changed = (row | edits["edited_rows"].get(index, {}) for index, row in enumerate(rows))
    kept = [row for index, row in enumerate(changed) if index not in edits["deleted_rows"]]
    return [dict.fromkeys(COLUMNS) | row for row in (*kept, *edits["added_rows"])]


def _current_editing(visit: Visit) -> Editing:
    """The editor's state. It starts again if the table changed elsewhere or the widget is gone."""
    values, weights = visit.entry.demand.values, visit.entry.demand.weights
    table = (values, weights)
    previous: Editing | None = st.session_state.get("editing")
    if previous and previous.result == table:
        if previous.key in st.session_state:
            return previous
        # Streamlit remembers every key that it has seen, so reuse the key for the same table.
        key = previous.key
    else:
        key = f"table_{uuid4().hex}"
    pairs = zip_longest(values, (1.0,) * len(values) if weights is None else weights)
    rows: list[Row] = [
        {name: None if x is None else exact(x) for name, x in zip(COLUMNS, pair, strict=True)}
        for pair in pairs
    ]
    editing = Editing(key, rows or [dict.fromkeys(COLUMNS)], table)
    st.session_state["editing"] = editing
    return editing


def _editor(visit: Visit) -> Editing:
    """Draw the editor, and return its state."""
    editing = _current_editing(visit)

    def store() -> None:
        if editing.key not in st.session_state:  # Streamlit drops the widget on a page switch.
            return
        rows = apply_edits(editing.rows, st.session_state[editing.key])
        pairs, editing.notes = _read_rows(rows, visit.uses_decimal_comma)
        values = tuple(value for value, _ in pairs)
        weights = tuple(weight for _, weight in pairs)
        editing.result = (values, weights)
        visit.enter(visit.entry.changed(values=values, weights=weights))

    st.data_editor(
        {name: [row[name] or "" for row in editing.rows] for name in COLUMNS},
        key=editing.key,
        on_change=store,
        num_rows="dynamic",
        height="auto" if len(editing.rows) < _ROWS_THAT_NEED_SCROLLING else _SCROLLING_HEIGHT_PX,
        # These are text columns, because a number column would drop the decimal comma of 0,25.
        column_config=dict.fromkeys(COLUMNS, st.column_config.TextColumn(alignment="right")),
        alt="The possible demands and their probabilities",
    )
    return editing


def _read_rows(rows: list[Row], decimal_comma: bool) -> tuple[list[tuple[float, float]], list[str]]:
    """The demand and weight of each row that can be read, and notes about the other rows."""
    pairs = []
    notes = []
    for row_number, row in enumerate(rows, start=1):
        cells = [row[name] or "" for name in COLUMNS]
        try:
            demand, weight = (read_typed(cell, decimal_comma=decimal_comma) for cell in cells)
            pairs.append((demand, weight))
        except AmbiguousError as error:
            notes.append(f"Row {row_number} does not count yet. {error} Type {error.spellings}.")
        except InputError as error:
            notes.append(f"Row {row_number} does not count yet. {error}")
    return pairs, notes[:_MOST_NOTES]
