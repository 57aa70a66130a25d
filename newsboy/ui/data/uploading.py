"""From an upload or a paste to a history, asking only what the file leaves open."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.formatting import plural
from newsboy.history.example import example_csv
from newsboy.history.reader import History, Spreadsheet, sheet_names
from newsboy.inputs import InputError
from newsboy.tables.dates import WEEKDAYS
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.jobs import long_job
from newsboy.ui.state.upload import Answers, File
from newsboy.ui.state.visit import Visit

_SOURCES = {"example": "Made-up example", "upload": "Upload a file", "paste": "Paste cells"}


def choose_history(visit: Visit) -> History:
    """Draw the controls. Until they give a history, the page ends with what is needed."""
    row = st.container(horizontal=True, vertical_alignment="bottom")
    file = _choose_file(visit, row)
    with row:
        spreadsheet = _choose_sheet(visit, file)
    if isinstance(spreadsheet, InputError):
        raise InputError(str(spreadsheet))
    asked = _choose_column(visit, spreadsheet.candidates, row), visit.upload.answers.day_first
    history = visit.remember(
        "history", (spreadsheet, asked), lambda: spreadsheet.history(*asked).in_time_order()
    )
    _ask(visit, history)
    return _choose_weekdays(visit, history, row)


def _choose_file(visit: Visit, row: DeltaGenerator) -> File:
    upload = visit.upload

    def take(file: File | None) -> None:
        upload.files[upload.source], upload.answers, upload.lost = file, Answers(), False

    def take_upload() -> None:
        sent = st.session_state.get(upload.box)
        take(sent and File(sent.name, sent.getvalue()))

    with row:
        source = widgets.choice(visit, "source", "Your sales history", upload.source, _SOURCES)
    if source != upload.source:
        # A choice that arrives with no edit is one that the browser kept and the server forgot.
        upload.lost = source == "upload" and not visit.edited
        upload.source, upload.answers = source, Answers()
    if source == "example":
        return visit.remember("example", None, lambda: File("the example", example_csv()))
    if source == "upload":
        label = "CSV, TSV or .xlsx, with a row for each period. It stays in memory, for you alone."
        shown = st.file_uploader(label, key=upload.box, on_change=take_upload)
        if upload.lost:
            st.warning("The server restarted or the connection lapsed, so upload your file again.")
        if (kept := upload.files.get(source)) and not shown:
            st.caption(f"Still using {show.literal(kept.name)}.")
    else:
        label, before = "Copy cells from your spreadsheet and paste them here", upload.pasted_text
        text = widgets.tied(visit, "paste_box", before, st.text_area, label, before, height=110)
        if text != before:
            upload.pasted_text = text
            take(File("the pasted cells", text.encode(errors="replace")) if text.strip() else None)
    file = upload.files.get(source)
    if file is None:
        if source == "paste":
            st.button("Read the cells")  # Leaving the box sends it; a phone needs somewhere to tap.
        raise show.Halt
    return file


def _choose_sheet(visit: Visit, file: File) -> Spreadsheet | InputError:
    """A refusal is a result too, so that a slider move does not read a bad file again."""
    asked = visit.upload.answers.sheet, visit.upload.answers.decimal

    def read() -> tuple[list[str], Spreadsheet | InputError]:
        sheets: list[str] = []
        with long_job("Reading the file"):
            try:
                sheets = sheet_names(file.data)
                return sheets, Spreadsheet(file.data, *asked)
            except InputError as error:
                # Without the traceback, which holds the cells.
                return sheets, InputError(str(error))

    sheets, spreadsheet = visit.remember("file", (file, asked), read)
    if len(sheets) > 1:
        shown, options = asked[0] or getattr(spreadsheet, "sheet", None), {s: s for s in sheets}
        if (sheet := widgets.menu(visit, "sheet", "Sheet", shown, options, width=180)) != shown:
            visit.upload.answers = Answers(sheet)
            st.rerun()
    return spreadsheet


def _choose_column(visit: Visit, candidates: list[str], row: DeltaGenerator) -> str | None:
    if len(candidates) < 2:
        return None
    answers, options = visit.upload.answers, {name: name for name in candidates}
    with row:
        shown = answers.column if answers.column in options else None
        column = answers.column = widgets.menu(
            visit, "column", "Demand column", shown, options, width=200
        )
    if column is None:
        st.info(f"{plural(len(candidates), 'column')} could be demand. Choose one above.")
        raise show.Halt
    return column


def _ask(visit: Visit, history: History) -> None:
    if history.doubts:
        st.warning("\n\n".join(map(show.literal, history.doubts)), icon=":material/rule:")
    answers = visit.upload.answers
    before = decimal, day_first = answers.decimal, answers.day_first
    if history.decimal_unclear or decimal:
        marks = {".": "Dot: 1,234.5", ",": "Comma: 1.234,5"}
        decimal = widgets.choice(visit, "decimal", "Which is the decimal mark?", decimal, marks)
    if history.day_first_unclear:
        orders = {True: "1 February", False: "January 2"}
        day_first = widgets.choice(visit, "day_first", "Which date is 01/02?", day_first, orders)
    if (decimal, day_first) != before:
        answers.decimal, answers.day_first = decimal, day_first
        st.rerun()


def _choose_weekdays(visit: Visit, history: History, row: DeltaGenerator) -> History:
    if history.dates is None:
        return history
    answers, label = visit.upload.answers, "Keep only these weekdays"
    help_text = "A Saturday is not a Tuesday. With none chosen, every day counts."
    look = {"selection_mode": "multi", "default": answers.weekdays, "help": help_text}
    days = widgets.tied(visit, "weekdays", answers.weekdays, row.pills, label, WEEKDAYS, **look)
    answers.weekdays = days
    if days:
        history = visit.remember(
            "weekdays", (history, days), partial(history.on_weekdays, tuple(days))
        )
    if not history.values.size:
        st.info("No date in the history falls on those weekdays. Choose others.")
        raise show.Halt
    return history
