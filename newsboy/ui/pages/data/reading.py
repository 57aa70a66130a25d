"""From the files to the sales. While anything is in doubt, the page ends with its check."""

import zlib
from collections.abc import Callable
from dataclasses import replace
from typing import NoReturn, TypeVar

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.links.entry import DemandEntry
from newsboy.shop.files.shop_files import InterpretedExport, JoinedSales, NamedFile, ShopFiles
from newsboy.shop.orders.example import PRODUCTS
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.doubts import questions_among
from newsboy.shop.reading.layouts.demand_table import DemandTableError
from newsboy.ui.pages.data import checking, columns, controls, heavy_work, questions
from newsboy.ui.pages.data.read_summary import ReadSales, totals
from newsboy.ui.pages.data.sections import folded
from newsboy.ui.pages.data.state import File, upload_of
from newsboy.ui.shell import show
from newsboy.ui.state.visit import Visit

T = TypeVar("T")
_MOST_DOUBTS = 6


def read_files(visit: Visit, files: tuple[File, ...]) -> ReadSales:
    shop = _opened(visit, files)
    choices = upload_of(visit).answers.choices
    exports = _once(
        visit, "exports", (shop, choices), lambda: shop.interpret(choices, is_draft=True)
    )
    if isinstance(exports, DemandTableError):
        _offer_as_demand(visit, exports)
    if isinstance(exports, InputError):
        _refuse(visit, exports)
    outcome = _joined(visit, shop, exports, choices)
    export = checking.export_to_check(visit, exports)
    if isinstance(outcome, InputError) and not exports:
        _refuse(visit, outcome)
    if export or isinstance(outcome, InputError):
        checking.screen(visit, export or exports[-1], outcome)
        raise show.StopPage
    if unanswered := questions_among(outcome.doubts):
        for doubt in unanswered:
            questions.ask(visit, doubt)
        totals(outcome.sales)
        controls.ways_back(visit)
        raise show.StopPage
    if shown := outcome.sales.doubts[:_MOST_DOUBTS]:
        st.warning("\n\n".join(map(show.literal, shown)), icon=":material/rule:")
    return ReadSales(outcome.sales, exports)


def controls_section(visit: Visit, read: ReadSales) -> None:
    if read.exports and (section := folded(visit, "reading", "Change how the export is read")):
        with section:
            columns.menus(visit, read.exports[-1])
            controls.form(visit, read.exports[-1], read.sales)


def _refuse(visit: Visit, error: InputError) -> NoReturn:
    st.error(show.sentence(error))
    controls.ways_back(visit)
    raise show.StopPage


def _opened(visit: Visit, files: tuple[File, ...]) -> ShopFiles:
    answers = upload_of(visit).answers
    choices = answers.choices
    opening = Choices(sheet=choices.sheet, decimal=choices.decimal, encoding=choices.encoding)
    named = [NamedFile(file.name, file.data) for file in files]
    shop = _once(visit, "files", (files, opening), lambda: ShopFiles(named, opening))
    if isinstance(shop, InputError):
        _refuse(visit, shop)
    _follow_workbooks(visit, shop)
    if upload_of(visit).source == "example":  # Its columns are known to be its products.
        answers.choices = replace(answers.choices, confirmed=PRODUCTS)
    if shop.memory.choices != answers.remembered:
        answers.remembered = shop.memory.choices
        answers.choices = answers.choices.over(answers.remembered)
        answers.being_checked = None  # The workbook may have settled it.
    return shop


def _follow_workbooks(visit: Visit, shop: ShopFiles) -> None:
    """A workbook that has just arrived is newer than what was said on this page before."""
    upload = upload_of(visit)
    digests = upload.results.get("digests", shop, lambda: _digests(shop))
    if digests != upload.workbook_digests:
        if set(digests.values()) - set(upload.workbook_digests.values()):
            upload.answers.forget_saved_marks()
            upload.answers.choices = replace(upload.answers.choices, year=None)
        upload.workbook_digests = digests
        if shop.memory.region:
            upload.answers.region = None
        for day in shop.memory.closed | shop.memory.opened:
            upload.answers.is_open.pop(day, None)


def _digests(shop: ShopFiles) -> dict[str, str]:
    return {
        product: digest
        for file, records in shop.saved.items()
        if isinstance(file.data, bytes)
        for digest in [f" {zlib.crc32(file.data):x} "]
        for product in records.names
    }


def _joined(
    visit: Visit, shop: ShopFiles, exports: list[InterpretedExport], choices: Choices
) -> JoinedSales | InputError:
    # An upload box lists its files in no useful order.
    return _once(visit, "sales", (shop, choices), lambda: shop.join(exports, choices, by_date=True))


def _once(visit: Visit, name: str, inputs: object, compute: Callable[[], T]) -> T | InputError:
    return heavy_work.result_of(upload_of(visit), name, inputs, compute, "Reading your sales")


def _offer_as_demand(visit: Visit, table: DemandTableError) -> None:
    st.info("This file lists demands with how likely each is, so it is no sales history.")
    if st.button("Use it as the demand table", type="primary"):
        demand = DemandEntry.table(table.values, table.weights)
        visit.load(visit.entry.changed(demand=demand), visit.state.story)
        st.switch_page("app.py", query_params=visit.query("explore"))
    raise show.StopPage
