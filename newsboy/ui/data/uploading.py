"""Choosing the files: the example, uploads or pasted cells."""

import streamlit as st

from newsboy.formatting import listed
from newsboy.inputs import InputError
from newsboy.limits import MOST_BYTES_TOGETHER
from newsboy.shop.example import PRICES, example_csv
from newsboy.ui.shell import show, widgets
from newsboy.ui.state.upload import Answers, File, Upload
from newsboy.ui.state.visit import Visit

_SOURCES = {"example": "Made-up bakery", "upload": "Upload files", "paste": "Paste cells"}
_WHAT_TO_UPLOAD = (
    "Your till's export or a spreadsheet of sales. If you have last week's workbook or a price "
    "list, add it too. Only you can see them."
)


def choose_files(visit: Visit) -> tuple[File, ...]:
    """Until there are some, the page ends with what is needed."""
    upload = visit.upload
    source = widgets.choice(
        visit, "source", "Your sales", upload.source, _SOURCES, label_visibility="collapsed"
    )
    if source != upload.source:
        # A choice that arrives with no edit is one that the browser kept and the server forgot.
        upload.is_lost = source == "upload" and not visit.is_edited
        upload.source = source
    if source == "example":
        files = visit.cached("example", None, _example)
        return files[:1] if visit.state.data.prices == "link" else files
    files = _uploaded(upload) if source == "upload" else _pasted(visit)
    if not files:
        raise show.StopPage
    return files


def _example() -> tuple[File, ...]:
    return File("the example", example_csv()), File("its prices", PRICES)


def _uploaded(upload: Upload) -> tuple[File, ...]:
    if upload.box not in st.session_state:
        upload.kept, upload.in_box = [*upload.kept, *upload.in_box.values()], {}
    sent = st.file_uploader(_WHAT_TO_UPLOAD, key=upload.box, accept_multiple_files=True)
    before = [*upload.kept, *upload.in_box.values()]
    upload.in_box = {
        each.file_id: upload.in_box.get(each.file_id) or File(each.name, each.getvalue())
        for each in sent
    }
    if upload.kept:
        with st.container(horizontal=True, vertical_alignment="center"):
            names = listed(show.literal(file.name) for file in upload.kept)
            st.caption(f"Still using {names}.", width="content")
            st.button("Remove", on_click=upload.kept.clear, type="tertiary")
    files = (*upload.kept, *upload.in_box.values())
    if set(files).isdisjoint(before) and (files or before):
        upload.answers_by_source["upload"] = Answers()
    upload.is_lost = upload.is_lost and not files
    if upload.is_lost:
        st.warning("The server restarted or the connection lapsed, so upload your files again.")
    if sum(len(file.data) for file in files) > MOST_BYTES_TOGETHER:
        raise InputError(
            f"The files have more than {MOST_BYTES_TOGETHER // 10**6} MB together, which is the "
            "limit. Make a workbook from the older ones first, and use that in their place."
        )
    return files


def _pasted(visit: Visit) -> tuple[File, ...]:
    upload = visit.upload
    label, before = "Copy cells from your spreadsheet and paste them here", upload.pasted_text
    text = widgets.synced(visit, "paste_box", before, st.text_area, label, before, height=110)
    if text != before:
        upload.pasted_text = text
        upload.pasted = (
            File("the pasted cells", text.encode(errors="replace")) if text.strip() else None
        )
        upload.answers_by_source["paste"] = Answers()
    if upload.pasted is None:
        st.button("Read the cells")  # Leaving the box sends it; a phone needs somewhere to tap.
        return ()
    return (upload.pasted,)
