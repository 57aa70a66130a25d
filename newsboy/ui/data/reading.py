"""From the files to the sales. While anything is in doubt, the page ends with the question."""

import zlib
from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from newsboy.history.files.shop_files import InterpretedExport, JoinedSales, NamedFile, ShopFiles
from newsboy.inputs import InputError
from newsboy.reading.choices import Choices, Question
from newsboy.reading.layouts.demand_table import DemandTableError
from newsboy.ui.data import controls, heavy_work, questions, read_summary
from newsboy.ui.data.read_summary import ReadSales
from newsboy.ui.data.sections import folded
from newsboy.ui.shell import show
from newsboy.ui.state.entry import DemandEntry
from newsboy.ui.state.upload import File
from newsboy.ui.state.visit import Visit

T = TypeVar("T")
_MOST_DOUBTS = 6


def read_files(visit: Visit, files: tuple[File, ...]) -> ReadSales:
    shop = _opened(visit, files)
    choices = visit.upload.answers.choices
    exports = _once(visit, "exports", (shop, choices), lambda: shop.interpret(choices))
    if isinstance(exports, DemandTableError):
        _offer_as_demand(visit, exports)
    found = [] if isinstance(exports, InputError) else exports
    outcome = exports if isinstance(exports, InputError) else _joined(visit, shop, found, choices)
    if isinstance(outcome, JoinedSales) and not questions.must_settle(visit, outcome.doubts):
        if shown := outcome.sales.doubts[:_MOST_DOUBTS]:
            st.warning("\n\n".join(map(show.literal, shown)), icon=":material/rule:")
            questions.offer_to_settle(visit, outcome.doubts)
        return ReadSales(outcome.sales, found)

    if isinstance(outcome, Question):
        questions.ask(visit, outcome)
    elif isinstance(outcome, InputError):
        st.error(show.sentence(outcome))
    # The question is about the first export that has one.
    export = next(
        (each for each in found if each.interpretation.question), found[-1] if found else None
    )
    if export:
        read_summary.first_rows(export.interpretation.table)
    needs_controls = isinstance(outcome, InputError) and not (
        isinstance(outcome, Question) and outcome.options
    )
    is_about_days = isinstance(outcome, Question) and outcome.topic in ("day_first", "repeats")
    if needs_controls and not is_about_days:
        controls.form(visit, export, None)
    elif section := folded(visit, "reading", controls.TITLE):
        with section:
            controls.form(visit, export, None)
    raise show.StopPage


def controls_section(visit: Visit, read: ReadSales) -> None:
    if read.exports and (section := folded(visit, "reading", controls.TITLE)):
        with section:
            controls.form(visit, read.exports[-1], read.sales)


def _opened(visit: Visit, files: tuple[File, ...]) -> ShopFiles:
    answers = visit.upload.answers
    choices = answers.choices
    opening = Choices(sheet=choices.sheet, decimal=choices.decimal, encoding=choices.encoding)
    named = [NamedFile(file.name, file.data) for file in files]
    shop = _once(visit, "files", (files, opening), lambda: ShopFiles(named, opening))
    if isinstance(shop, InputError):
        st.error(show.sentence(shop))
        controls.forget_button(visit)
        raise show.StopPage
    _follow_workbooks(visit, shop)
    if shop.memory.choices != answers.remembered:
        answers.remembered = shop.memory.choices
        answers.choices = answers.choices.over(answers.remembered)
    return shop


def _follow_workbooks(visit: Visit, shop: ShopFiles) -> None:
    """A workbook that has just arrived is newer than what was said on this page before."""
    upload = visit.upload
    digests = upload.results.get("digests", shop, lambda: _digests(shop))
    if digests != upload.workbook_digests:
        upload.workbook_digests = digests
        if shop.memory.region:
            upload.answers.region = None
        for day in shop.memory.closed | shop.memory.opened:
            upload.answers.is_open.pop(day, None)


def _digests(shop: ShopFiles) -> dict[str, str]:
    return {
        product: digest
        for file, entries in shop.saved.items()
        for digest in [f" {zlib.crc32(file.data):x} "]
        for product in entries.names
    }


def _joined(
    visit: Visit, shop: ShopFiles, exports: list[InterpretedExport], choices: Choices
) -> JoinedSales | InputError:
    # An upload box lists its files in no useful order.
    return _once(visit, "sales", (shop, choices), lambda: shop.join(exports, choices, by_date=True))


def _once(visit: Visit, name: str, inputs: object, compute: Callable[[], T]) -> T | InputError:
    return heavy_work.result_of(visit.upload, name, inputs, compute, "Reading your sales")


def _offer_as_demand(visit: Visit, table: DemandTableError) -> None:
    st.info("This file lists demands with how likely each is, so it is no sales history.")
    if st.button("Use it as the demand table", type="primary"):
        demand = DemandEntry.table(table.values, table.weights)
        visit.load(visit.entry.changed(demand=demand))
        st.switch_page("app.py", query_params=visit.query("explore"))
    raise show.StopPage
