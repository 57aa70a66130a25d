"""An export's first rows, with a menu above each column that says what it is taken for."""

import html
import re

import streamlit as st

from newsboy.common.formatting import quote
from newsboy.shop.files.shop_files import InterpretedExport
from newsboy.shop.reading.columns.status import few_texts
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.table import Column
from newsboy.ui.pages.data import roles
from newsboy.ui.pages.data.questions import answer
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

_ROWS = 4
_COLUMNS_AT_ONCE = 24
_WIDTH = 150
_MAIN_ROLES = ("date", "product", "quantity")


def menus(visit: Visit, export: InterpretedExport) -> None:
    columns = export.interpretation.table.columns
    first = 0
    if len(columns) > _COLUMNS_AT_ONCE:
        first = st.selectbox(
            "Columns",
            range(0, len(columns), _COLUMNS_AT_ONCE),
            format_func=lambda n: f"{n + 1:,} to {min(n + _COLUMNS_AT_ONCE, len(columns)):,}",
            width=_WIDTH,
        )
    with st.container(horizontal=True, gap="xsmall", key="column_roles"):
        for column in columns[first : first + _COLUMNS_AT_ONCE]:
            with st.container(width=_WIDTH, gap="xxsmall"):
                _menu_and_cells(visit, export, column)
    for column in filter(lambda column: _has_marks_to_choose(export, column), columns):
        _marks(visit, export, column)


def _menu_and_cells(visit: Visit, export: InterpretedExport, column: Column) -> None:
    interpretation = export.interpretation
    role = roles.role_of(column, interpretation, export.choices)
    key = f"role of {column.name}"

    def change() -> None:
        choices = roles.for_this_file(upload_of(visit).answers.choices, export.named_elsewhere)
        changed = roles.with_role(choices, interpretation, column, st.session_state[key])
        answer(visit, roles.for_all_files(changed, export.named_elsewhere))

    # A change to one column may change another's role, so each menu follows the reading.
    st.session_state[key] = role
    st.selectbox(
        # A label is Markdown, but a screen reader would read escapes out.
        "Role of " + re.sub(r"\W+", " ", column.name),
        list(roles.LABELS),
        format_func=roles.LABELS.__getitem__,
        key=key,
        on_change=change,
        label_visibility="collapsed",
        filter_mode=None,
    )
    style = "main" if role in _MAIN_ROLES else "unused" if role == ColumnRole.UNUSED else ""
    heading, *cells = (
        html.escape(text[:40]) or "&nbsp;"
        for text in (
            f"{column.heading} {column.name}".strip(),
            *interpretation.table.grid.texts.take(column.codes[:_ROWS]),
        )
    )
    rows = "".join(f"<div>{cell}</div>" for cell in cells)
    st.html(f'<div class="newsboy-column {style}"><b title="{heading}">{heading}</b>{rows}</div>')


def _has_marks_to_choose(export: InterpretedExport, column: Column) -> bool:
    interpretation = export.interpretation
    is_asked = any(
        q.topic == "column" and q.column == column.name for q in interpretation.questions
    )
    is_status = roles.role_of(column, interpretation, export.choices) == ColumnRole.STATUS
    return (is_asked or is_status) and bool(few_texts(interpretation.table, column))


def _marks(visit: Visit, export: InterpretedExport, column: Column) -> None:
    """Usual words for voids and refunds count by themselves. These are the shop's own."""
    values = few_texts(export.interpretation.table, column)

    def change(kind: str, key: str) -> None:
        marks = getattr(upload_of(visit).answers.choices, kind)
        answer(visit, {kind: marks | {column.name: tuple(st.session_state[key])}})

    with st.container(horizontal=True):
        for kind, label in (("voids", "Leave out"), ("returns", "Count as returns")):
            key = f"{kind} in {column.name}"
            chosen = getattr(export.choices, kind).get(column.name, ())
            st.session_state[key] = [value for value in values if value in chosen]
            st.multiselect(
                show.literal(f"{label} the rows whose {quote(column.name)} is"),
                values,
                key=key,
                on_change=change,
                args=(kind, key),
                placeholder="Only the usual words",
                width=2 * _WIDTH,
            )
