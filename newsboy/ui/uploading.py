"""From an upload or a paste to a history, asking only what the file leaves open."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.formatting import plural
from newsboy.history.dates import WEEKDAYS
from newsboy.history.example import example_csv
from newsboy.history.reader import History, Spreadsheet, sheet_names
from newsboy.inputs import InputError
from newsboy.ui import show, widgets
from newsboy.ui.jobs import long_job
from newsboy.ui.visit import Visit

_SOURCES = {"example": "Made-up example", "upload": "Upload a file", "paste": "Paste cells"}
_ANSWERS = ("sheet", "column", "decimal", "day_first", "weekdays", "fit")


@dataclass(frozen=True, eq=False)
class File:
    """Compared by identity, so that a rerun need not look at its bytes."""

    name: str
    data: bytes


def choose_history(visit: Visit) -> History:
    """Draw the controls. Until they give a history, the page ends with what is needed."""
    row = st.container(horizontal=True, vertical_alignment="bottom")
    file = _choose_file(visit, row)
    values = visit.values
    with show.refusals():
        sheets = visit.remember("sheets", file, lambda: sheet_names(file.data))
        sheet_asked = values.get("sheet"), values.get("decimal")
        spreadsheet = visit.remember("file", (file, sheet_asked), lambda: _read(file, *sheet_asked))
        if len(sheets) > 1:
            shown = values.get("sheet") or getattr(spreadsheet, "sheet", None)
            row.selectbox(
                "Sheet",
                sheets,
                None,
                width=180,
                **widgets.tie("sheet", shown, partial(_set_sheet, visit)),
            )
        if isinstance(spreadsheet, InputError):
            raise InputError(str(spreadsheet))
        column = _choose_column(visit, spreadsheet.candidates, row)
        asked = column, values.get("day_first")
        history = visit.remember(
            "history", (spreadsheet, asked), lambda: spreadsheet.history(*asked).in_time_order()
        )
    _ask(visit, history)
    return _choose_weekdays(visit, history, row)


def _choose_file(visit: Visit, row: DeltaGenerator) -> File:
    def take(key: str, value: object) -> None:
        """Answers about one file do not hold for the next."""
        visit.set(key, value)
        visit.values |= dict.fromkeys(_ANSWERS) | {"take_offer": True}

    def take_upload() -> None:
        upload = st.session_state["upload_box"]
        take("upload", upload and File(upload.name, upload.getvalue()))

    def take_paste(text: str) -> None:
        visit.values["pasted_text"] = text
        take(
            "paste",
            File("the pasted cells", text.encode(errors="replace")) if text.strip() else None,
        )

    with row:
        source = widgets.choice(
            visit, "source", "Your sales history", _SOURCES, store=partial(take, "source")
        )
    if source == "example":
        return visit.remember("example", None, lambda: File("the example", example_csv()))
    if source == "upload":
        label = "CSV, TSV or .xlsx, with a row for each period. It stays in memory, for you alone."
        shown = st.file_uploader(label, key="upload_box", on_change=take_upload)
        if visit.values.get("upload") and not shown:
            st.caption(f"Still using {show.literal(visit.values['upload'].name)}.")
    else:
        box = widgets.tie("paste_box", visit.values.get("pasted_text", ""), take_paste)
        st.text_area("Copy cells from your spreadsheet and paste them here", height=110, **box)
    file: File | None = visit.values.get(source)
    if file is None:
        if source == "paste":
            st.button("Read the cells")  # Leaving the box sends it; a phone needs somewhere to tap.
        st.stop()
    return file


def _read(file: File, sheet: str | None, decimal: str | None) -> Spreadsheet | InputError:
    """A refusal is a result too, so that a slider move does not read a bad file again."""
    with long_job("Reading the file"):
        try:
            return Spreadsheet(file.data, sheet, decimal)
        except InputError as error:
            return InputError(str(error))


def _set_sheet(visit: Visit, sheet: str) -> None:
    visit.values |= dict.fromkeys(_ANSWERS) | {"sheet": sheet}


def _choose_column(visit: Visit, candidates: list[str], row: DeltaGenerator) -> str | None:
    if len(candidates) < 2:
        return None
    column: str | None = (
        visit.values.get("column") if visit.values.get("column") in candidates else None
    )
    box = widgets.tie("column", column, partial(visit.set, "column"))
    row.selectbox("Demand column", candidates, None, placeholder="Choose one", width=200, **box)
    if column is None:
        st.info(f"{plural(len(candidates), 'column')} could be demand. Choose one above.")
        st.stop()
    return column


def _ask(visit: Visit, history: History) -> None:
    if history.doubts:
        st.warning("\n\n".join(map(show.literal, history.doubts)), icon=":material/rule:")
    questions: dict[str, tuple[str, dict[Any, str]]] = {}
    if history.decimal_unclear or visit.values.get("decimal"):
        questions["decimal"] = (
            "Which is the decimal mark?",
            {".": "Dot: 1,234.5", ",": "Comma: 1.234,5"},
        )
    if history.day_first_unclear:
        questions["day_first"] = "Which date is 01/02?", {True: "1 February", False: "January 2"}
    for key, (question, options) in questions.items():
        st.segmented_control(
            question, list(options), format_func=options.__getitem__, **widgets.tied(visit, key)
        )


def _choose_weekdays(visit: Visit, history: History, row: DeltaGenerator) -> History:
    if history.dates is None:
        return history
    days = visit.values.get("weekdays") or []
    row.pills(
        "Keep only these weekdays",
        WEEKDAYS,
        selection_mode="multi",
        help="A Saturday is not a Tuesday. With none chosen, every day counts.",
        **widgets.tie("weekdays", days, partial(visit.set, "weekdays")),
    )
    if days:
        history = visit.remember(
            "weekdays", (history, days), partial(history.on_weekdays, tuple(days))
        )
    if not history.values.size:
        st.info("No date in the history falls on those weekdays. Choose others.")
        st.stop()
    return history
