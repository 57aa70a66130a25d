"""From an upload or a paste to a history, asking only what the file leaves open."""

from dataclasses import dataclass
from functools import partial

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
    with row:
        spreadsheet = _choose_sheet(visit, file)
    if isinstance(spreadsheet, InputError):
        st.error(show.literal(str(spreadsheet)))
        st.stop()
    asked = _choose_column(visit, spreadsheet.candidates, row), visit.values.get("day_first")
    with show.refusals():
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
        text = visit.values.get("pasted_text", "")
        box = widgets.tie(visit, "paste_box", text, take_paste)
        st.text_area(
            "Copy cells from your spreadsheet and paste them here", text, height=110, **box
        )
    file: File | None = visit.values.get(source)
    if file is None:
        if source == "paste":
            st.button("Read the cells")  # Leaving the box sends it; a phone needs somewhere to tap.
        st.stop()
    return file


def _choose_sheet(visit: Visit, file: File) -> Spreadsheet | InputError:
    """A refusal is a result too, so that a slider move does not read a bad file again."""
    asked = visit.values.get("sheet"), visit.values.get("decimal")

    def read() -> tuple[list[str], Spreadsheet | InputError]:
        sheets: list[str] = []
        with long_job("Reading the file"):
            try:
                sheets = sheet_names(file.data)
                return sheets, Spreadsheet(file.data, *asked)
            except InputError as error:
                return sheets, InputError(
                    str(error)
                )  # Without the traceback, which holds the cells.

    def take(sheet: str) -> None:
        visit.values |= dict.fromkeys(_ANSWERS) | {"sheet": sheet}

    sheets, spreadsheet = visit.remember("file", (file, asked), read)
    if len(sheets) > 1:
        visit.values["shown_sheet"] = asked[0] or getattr(spreadsheet, "sheet", None)
        options = dict(zip(sheets, sheets, strict=True))
        widgets.menu(visit, "shown_sheet", "Sheet", options, optional=True, store=take, width=180)
    return spreadsheet


def _choose_column(visit: Visit, candidates: list[str], row: DeltaGenerator) -> str | None:
    if len(candidates) < 2:
        return None
    options = dict(zip(candidates, candidates, strict=True))
    with row:
        column: str | None = widgets.menu(
            visit, "column", "Demand column", options, optional=True, width=200
        )
    if column is None:
        st.info(f"{plural(len(candidates), 'column')} could be demand. Choose one above.")
        st.stop()
    return column


def _ask(visit: Visit, history: History) -> None:
    if history.doubts:
        st.warning("\n\n".join(map(show.literal, history.doubts)), icon=":material/rule:")
    if history.decimal_unclear or visit.values.get("decimal"):
        marks = {".": "Dot: 1,234.5", ",": "Comma: 1.234,5"}
        widgets.choice(visit, "decimal", "Which is the decimal mark?", marks, optional=True)
    if history.day_first_unclear:
        orders = {True: "1 February", False: "January 2"}
        widgets.choice(visit, "day_first", "Which date is 01/02?", orders, optional=True)


def _choose_weekdays(visit: Visit, history: History, row: DeltaGenerator) -> History:
    if history.dates is None:
        return history
    days = visit.values.get("weekdays") or []
    row.pills(
        "Keep only these weekdays",
        WEEKDAYS,
        selection_mode="multi",
        help="A Saturday is not a Tuesday. With none chosen, every day counts.",
        default=days,
        **widgets.tie(visit, "weekdays", days),
    )
    if days:
        history = visit.remember(
            "weekdays", (history, days), partial(history.on_weekdays, tuple(days))
        )
    if not history.values.size:
        st.info("No date in the history falls on those weekdays. Choose others.")
        st.stop()
    return history
