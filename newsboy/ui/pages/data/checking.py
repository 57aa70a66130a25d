"""The one screen on which an owner checks how a file was read, before there is any order."""

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.shop.files.shop_files import InterpretedExport, JoinedSales
from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.doubts import about, questions_among
from newsboy.ui.pages.data import columns, controls, questions, read_summary, roles
from newsboy.ui.pages.data.sections import folded
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

_HOW = (
    "Change a column's role in the menu above it. To add up columns such as AM and PM, make each a "
    "“Quantity sold”. Then check the totals below, and confirm."
)


def export_to_check(visit: Visit, exports: list[InterpretedExport]) -> InterpretedExport | None:
    """Once its screen is open, it stays until the owner confirms, even if nothing is in doubt."""
    answers = upload_of(visit).answers
    open_one = next((export for export in exports if export.name == answers.being_checked), None)
    # Until each file can be read there are no totals, and so nothing to confirm.
    unread = next((export for export in exports if not export.interpretation.can_be_read), None)
    export = unread or open_one or next(filter(_doubts_on_columns, exports), None)
    answers.being_checked = export.name if export else None
    return export


def screen(visit: Visit, export: InterpretedExport, outcome: JoinedSales | InputError) -> None:
    st.header(show.literal(f"Check the columns of {quote(export.name)}"), anchor=False)
    with st.container():
        if doubts := _doubts_on_columns(export):
            questions.say(*doubts)
        st.caption(_HOW)
    with st.container():
        columns.menus(visit, export)
    with st.container():
        if isinstance(outcome, JoinedSales):
            _totals_and_confirmation(visit, export, outcome)
        elif not isinstance(outcome, UnansweredError):
            st.error(show.sentence(outcome))
    with st.container():
        _offer_other_answers(visit, export)
    if section := folded(visit, "settings", controls.TITLE):
        with section:
            controls.form(visit, export, None)


def _doubts_on_columns(export: InterpretedExport) -> list[str]:
    """The first question on each matter."""
    interpretation = export.interpretation
    asked: dict[tuple[str, str], str] = {}
    for question in interpretation.questions:
        asked.setdefault((question.topic, question.column), question.text)
    return list(asked.values()) or [guess.text for guess in about("guess", interpretation.doubts)]


def _offer_other_answers(visit: Visit, export: InterpretedExport) -> None:
    """Those that no column's menu can give."""
    topics = {question.topic for question in export.interpretation.questions}
    if "date" in topics and not export.interpretation.periods:
        questions.offer_no_dates(visit)
    if "quantity" in topics:
        questions.offer_to_count_rows(visit)


def _totals_and_confirmation(visit: Visit, export: InterpretedExport, read: JoinedSales) -> None:
    read_summary.totals(read.sales)
    unanswered = questions_among(read.doubts)
    for doubt in unanswered:
        questions.ask(visit, doubt)

    def confirm() -> None:
        answers = upload_of(visit).answers
        own = roles.for_this_file(answers.choices, export.named_elsewhere)
        confirmed = roles.confirmed(own, export.interpretation)
        questions.answer(visit, roles.for_all_files(confirmed, export.named_elsewhere))
        answers.being_checked = None

    st.button("Confirm the columns", type="primary", on_click=confirm, disabled=bool(unanswered))
