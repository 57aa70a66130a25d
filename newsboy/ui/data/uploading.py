"""Choosing the file: the example, an upload or pasted cells."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from newsboy.history.example import example_csv
from newsboy.ui.shell import show, widgets
from newsboy.ui.state.upload import Answers, File
from newsboy.ui.state.visit import Visit

_SOURCES = {"example": "Made-up example", "upload": "Upload a file", "paste": "Paste cells"}


def choose_file(visit: Visit, row: DeltaGenerator) -> File:
    """Until there is one, the page ends with what is needed."""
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
        upload.lost = source == "upload" and not visit.is_edited
        upload.source, upload.answers = source, Answers()
    if source == "example":
        return visit.cached("example", None, lambda: File("the example", example_csv()))
    if source == "upload":
        label = "A till export or a spreadsheet: CSV, .xlsx, .xls or .ods. Only you can see it."
        shown = st.file_uploader(label, key=upload.box, on_change=take_upload)
        if upload.lost:
            st.warning("The server restarted or the connection lapsed, so upload your file again.")
        if (kept := upload.files.get(source)) and not shown:
            st.caption(f"Still using {show.literal(kept.name)}.")
    else:
        label, before = "Copy cells from your spreadsheet and paste them here", upload.pasted_text
        text = widgets.synced(visit, "paste_box", before, st.text_area, label, before, height=110)
        if text != before:
            upload.pasted_text = text
            take(File("the pasted cells", text.encode(errors="replace")) if text.strip() else None)
    file = upload.files.get(source)
    if file is None:
        if source == "paste":
            st.button("Read the cells")  # Leaving the box sends it; a phone needs somewhere to tap.
        raise show.StopPage
    return file
