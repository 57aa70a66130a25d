"""Choosing the files: the example, uploads or pasted cells."""

import streamlit as st
from streamlit.typing import UploadedFile

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, quote
from newsboy.shop.limits import MOST_BYTES_TOGETHER
from newsboy.shop.orders.example import PRICES, example_csv
from newsboy.ui import internals
from newsboy.ui.pages.data.state import Answers, File, Upload, upload_of
from newsboy.ui.pages.data.upload_budget import SERVER_IS_FULL, TOO_MANY_BYTES, UPLOAD_BUDGET
from newsboy.ui.shell import show, widgets
from newsboy.ui.state.visit import Visit

_SOURCES = {"example": "Made-up bakery", "upload": "Upload files", "paste": "Paste cells"}
_WHAT_TO_UPLOAD = (
    "Your till's export or a spreadsheet of sales. If you have last week's workbook or a price "
    "list, add it too. Only you can see them."
)
_WHAT_TO_ADD = "Last week's workbook or a price list, if you have one"

internals.divert_uploads(UPLOAD_BUDGET.admit)


def choose_files(visit: Visit) -> tuple[File, ...]:
    """Until there are some, the page ends with what is needed."""
    upload = upload_of(visit)
    source = widgets.choice(
        visit, "source", "Your sales", upload.source, _SOURCES, label_visibility="collapsed"
    )
    if source != upload.source:
        # A choice that arrives with no edit is one that the browser kept and the server forgot.
        upload.is_lost = source == "upload" and not visit.is_edited
        upload.source = source
    UPLOAD_BUDGET.note_use(upload)
    if source == "example":
        files = visit.cached("example", None, _example)
        return files[:1] if visit.state.data.prices == "link" else files
    if source == "upload":
        files = _uploaded(upload, _WHAT_TO_UPLOAD)
    else:
        left, right = st.columns([3, 2], gap="medium")
        with left:
            pasted = _pasted(visit)
        with right:
            files = (*_uploaded(upload, _WHAT_TO_ADD), *pasted)
    if not files:
        upload.forget_results()
        raise show.StopPage
    return files


def _example() -> tuple[File, ...]:
    return File("the example", example_csv()), File("its prices", PRICES)


def _uploaded(upload: Upload, label: str) -> tuple[File, ...]:
    if upload.box not in st.session_state:
        upload.kept, upload.in_box = [*upload.kept, *upload.in_box.values()], {}
    sent = st.file_uploader(label, key=upload.box, accept_multiple_files=True)
    before = [*upload.kept, *upload.in_box.values()]
    upload.in_box = {
        x.file_id: upload.in_box[x.file_id] for x in sent if x.file_id in upload.in_box
    }
    for each in sent:
        upload.in_box[each.file_id] = _file_of(each, upload)
    UPLOAD_BUDGET.note_use(upload)
    if upload.kept:
        with st.container(horizontal=True, vertical_alignment="center"):
            names = listed(show.literal(file.name) for file in upload.kept)
            st.caption(f"Still using {names}.", width="content")
            st.button("Remove", on_click=upload.kept.clear, type="tertiary")
    files = (*upload.kept, *upload.in_box.values())
    if upload.source == "upload" and set(files).isdisjoint(before) and (files or before):
        upload.answers_by_source["upload"] = Answers()
    upload.is_lost = upload.is_lost and not files
    if upload.is_lost:
        st.warning("The server restarted or you were away for long, so upload your files again.")
    if refused := next((file for file in files if file.refusal), None):
        raise InputError(f"{quote(refused.name)} was not kept, so remove it. {refused.refusal}")
    return files


def _file_of(sent: UploadedFile, upload: Upload) -> File:
    """Streamlit has only the file's name. Its bytes wait in the budget, if there was room."""
    arrival = UPLOAD_BUDGET.arrival(sent.file_id)
    if known := upload.in_box.get(sent.file_id):
        return known
    if arrival is None:
        return File(sent.name, b"", "The page took too long to ask for it. Upload it again.")
    others = sum(len(file.data) for file in (*upload.kept, *upload.in_box.values()))
    if others + len(arrival.data) > MOST_BYTES_TOGETHER:
        return File(sent.name, b"", TOO_MANY_BYTES)
    return File(sent.name, arrival.data, arrival.refusal)


def _pasted(visit: Visit) -> tuple[File, ...]:
    upload = upload_of(visit)
    label, before = "Copy cells from your spreadsheet and paste them here", upload.pasted_text
    text = widgets.synced(visit, "paste_box", before, st.text_area, label, before, height=110)
    if text != before:
        if not UPLOAD_BUDGET.has_room_for_file(len(text)):
            st.button("Try again")
            raise InputError(SERVER_IS_FULL)
        upload.pasted_text = text
        upload.pasted = (
            File("the pasted cells", text.encode(errors="replace")) if text.strip() else None
        )
        is_an_edit = set(text.splitlines()) & set(before.splitlines()) - {""}
        if not is_an_edit:
            upload.answers_by_source["paste"] = Answers()
    if upload.pasted is None:
        st.button("Read the cells")  # Leaving the box sends it; a phone needs somewhere to tap.
        return ()
    return (upload.pasted,)
