"""A form with the choices on how an export is read, besides the roles of its columns."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import streamlit as st

from newsboy.common.formatting import plural
from newsboy.shop.files.shop_files import InterpretedExport
from newsboy.shop.reading.choices import LATEST_END_OF_DAY, LAYOUTS, Choices, Values
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.stacking import ALL_SHEETS
from newsboy.shop.reading.words import natural_order
from newsboy.shop.sales.by_period import Sales
from newsboy.ui.pages.data.questions import answer, time_zones
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

TITLE = "More settings"
_ENCODINGS = {
    "utf-8": "Unicode",
    "windows-1252": "Western",
    "windows-1250": "Central European",
    "windows-1254": "Turkish",
    "windows-1257": "Baltic",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "mac-roman": "Old Mac",
    "cp850": "Old DOS",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp949": "Korean",
}
_MOST_FILTERS = 6
_MOST_FILTER_VALUES = 500
_WIDTH = 250


def form(visit: Visit, export: InterpretedExport, sales: Sales | None) -> None:
    choices = upload_of(visit).answers.choices
    with st.form("reading_form", border=False):
        with st.container(horizontal=True):
            where = _filters(visit, export.interpretation, choices)
        with st.container(horizontal=True):
            changes = _the_rest(export, choices, sales)
        if st.form_submit_button("Read it this way"):
            answer(visit, changes | {"where": where})
            if changes.get("sheet", choices.sheet) != choices.sheet:  # It has other columns.
                upload_of(visit).answers.choices = Choices(sheet=changes["sheet"])
            st.rerun()
    ways_back(visit)


def ways_back(visit: Visit) -> None:
    answers = upload_of(visit).answers
    with st.container(horizontal=True):
        if answers.before not in (None, answers.choices):
            st.button("Undo the last change", on_click=answer, args=(visit, vars(answers.before)))
        if answers.choices != Choices():
            st.button("Forget my answers", on_click=answer, args=(visit, vars(Choices())))


def _filters(visit: Visit, interpretation: Interpretation, choices: Choices) -> Values:
    where = dict(choices.where)
    for name, values in (
        upload_of(visit)
        .results.get("filters", interpretation, lambda: _values_by_column(interpretation))
        .items()
    ):
        shown = [value for value in values if value in where.get(name, ())]
        label = show.literal(f"Only rows whose {name} is")
        where[name] = tuple(
            st.multiselect(label, values, shown, placeholder="Anything", width=_WIDTH)
        )
    return {name: values for name, values in where.items() if values}


def _values_by_column(interpretation: Interpretation) -> dict[str, list[str]]:
    """Stores first, then other columns with a few values each."""
    sorting = interpretation.having(ColumnRole.ANSWERED, ColumnRole.STORE, ColumnRole.VARIANT)
    others = [
        c for c in interpretation.having(ColumnRole.STATUS, ColumnRole.UNUSED) if c.holds == "text"
    ]
    found = {}
    for column in (*sorting, *others):
        codes = np.unique(column.codes[column.codes > 0])
        if (column in sorting or codes.size > 1) and 0 < codes.size <= _MOST_FILTER_VALUES:
            found[column.name] = sorted(
                interpretation.table.grid.texts.take(codes), key=natural_order
            )
    return dict(list(found.items())[:_MOST_FILTERS])


def _the_rest(export: InterpretedExport, choices: Choices, sales: Sales | None) -> dict[str, Any]:
    hours = {hour: f"{hour}:00" for hour in range(LATEST_END_OF_DAY + 1)}
    menus: dict[str, tuple[str, Mapping[Any, str]]] = {
        "layout": ("Layout", {name: text.capitalize() for name, text in LAYOUTS.items()}),
        "day_ends": ("The day ends at", hours),
        "time_zone": ("Move times in UTC to", {zone: zone for zone in time_zones()}),
        "day_first": ("01/02 is", {True: "1 February", False: "January 2"}),
        "decimal": ("Decimal mark", {".": "Dot, as in 1,234.5", ",": "Comma, as in 1.234,5"}),
        "repeats": ("A second row for a day", {"add": "Adds up", "last": "Replaces the first"}),
    }
    if len(export.export.sheet_names) > 1:
        each = {name: name for name in export.export.sheet_names}
        menus["sheet"] = "Sheet", {ALL_SHEETS: "All, as one table"} | each
    if choices.encoding or export.export.is_encoding_guessed:
        menus["encoding"] = "Letters", _ENCODINGS
    changes = {
        key: _menu(label, getattr(choices, key), options) for key, (label, options) in menus.items()
    }
    if sales and (sales.gaps or choices.missing == "zero"):
        label = f"The {plural(sales.gaps, sales.unit)} with no row"
        meanings = {"closed": "Were closed", "zero": "Sold nothing"}
        changes["missing"] = _menu(label, choices.missing, meanings) or "closed"
    return changes


def _menu(label: str, value: Any, options: Mapping[Any, str]) -> Any:
    """None leaves it to be found."""
    labels = {None: "As found", **options}
    labels.setdefault(value, str(value))  # A workbook from the command line may hold any value.
    return st.selectbox(
        label, list(labels), list(labels).index(value), labels.__getitem__, width=_WIDTH
    )
