"""The editable table of an empirical demand."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, TypeAlias

import numpy as np
import streamlit as st

from newsboy.formatting import plural
from newsboy.limits import MOST_TABLE_ROWS
from newsboy.ui.shell import wording
from newsboy.ui.state import link
from newsboy.ui.state.visit import Visit

Row: TypeAlias = dict[str, float | None]
COLUMNS = ("Demand", "Probability")


@dataclass
class Editing:
    """Streamlit's editor reports all its edits against the rows that it began with."""

    key: str
    rows: list[Row]
    result: object
    unfinished: int = 0


def demand_table(visit: Visit) -> None:
    values, weights = visit.entry.demand.values, visit.entry.demand.weights
    if len(values) > MOST_TABLE_ROWS:
        st.caption(f"A history of {len(values):,} different demands, too many to edit here.")
    else:
        notes = st.container()  # Above the editor, where a small screen still shows them.
        editing = _editor(visit)
        if editing.unfinished:
            notes.caption(
                f"Fill in both cells to make {plural(editing.unfinished, 'more row')} count."
            )
        if total := wording.unusual_sum(weights):
            notes.caption(f"The probabilities sum to {total}, not 1, so each counts as its share.")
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
        rows: list[Row] = [dict(zip(COLUMNS, pair, strict=True)) for pair in pairs]
        key = f"table_{int(editing.key.removeprefix('table_')) + 1 if editing else 0}"
        editing = Editing(key, rows or [dict.fromkeys(COLUMNS)], table)
        st.session_state["editing"] = editing

    def store() -> None:
        rows = apply_edits(editing.rows, st.session_state[editing.key])
        whole = [row for row in rows if all(row[name] is not None for name in COLUMNS)]
        values, weights = (tuple(float(row[name] or 0) for row in whole) for name in COLUMNS)
        visit.enter(visit.entry.changed("values", values).changed("weights", weights))
        editing.result, editing.unfinished = (values, weights), len(rows) - len(whole)

    st.data_editor(
        {name: np.array([row[name] for row in editing.rows], dtype=float) for name in COLUMNS},
        key=editing.key,
        on_change=store,
        num_rows="dynamic",
        height="auto" if len(editing.rows) < 8 else 280,
        column_config=dict.fromkeys(
            COLUMNS, st.column_config.NumberColumn(min_value=0, format="plain")
        ),
        alt="The possible demands and their probabilities",
    )
    return editing
