"""The table in which an owner types prices, and what those cells mean."""

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.formatting import exact, listed, quote
from newsboy.shop.files.price_list import TERMS
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.notes import in_shop_words
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.orders.terms import OwnTerms, with_cost_share
from newsboy.shop.sales.by_period import Sales
from newsboy.ui.components import InputCell, InputRow
from newsboy.ui.pages.data.cells import input_table
from newsboy.ui.pages.data.state import Upload, upload_of
from newsboy.ui.shell import show, widgets
from newsboy.ui.state.typed import AmbiguousError, read_typed
from newsboy.ui.state.visit import Visit

# About so many fit before a table scrolls.
ROWS_IN_VIEW = 8
_FIRST_TERMS = ("price", "cost")
_MORE_TERMS = ("pack_size", "min_order", "max_order", "surplus_cost", "target")
_ABOUT_MORE_TERMS = (
    "Leftover cost is what a leftover costs you on top of its cost, or minus what it brings back. "
    "A target is the profit that you want from the product each day."
)


def typed_number(visit: Visit, key: str, unit: str = "") -> tuple[float | None, str]:
    """The number in a cell, or None and what is wrong with it. An empty cell is not wrong."""
    text = upload_of(visit).typed.get(key, "").strip().removesuffix(unit).strip()
    try:
        return read_typed(text, decimal_comma=visit.uses_decimal_comma) if text else None, ""
    except AmbiguousError as error:
        return None, f"{error} Type {error.spellings}."
    except InputError as error:
        return None, str(error)


def own_terms(visit: Visit, sales: Sales, products: tuple[str, ...]) -> dict[str, OwnTerms]:
    upload, share = upload_of(visit), _cost_share(visit)[0]
    terms: dict[str, OwnTerms] = {}
    for product in products:
        keys = {term: _key(upload, sales, term, product) for term in TERMS}
        own = {
            term: typed_number(visit, key)[0] for term, key in keys.items() if key in upload.typed
        }
        terms[product] = with_cost_share(sales, product, own, share) if share else own
    return terms


def table(visit: Visit, sheet: OrderSheet) -> None:
    upload = upload_of(visit)
    key, fault = upload.cell_key("cost_share"), _cost_share(visit)[1]
    label, text = "Cost as a percentage of the price", upload.typed.get(key, "")
    cell = InputCell(key, label, text, key in upload.typed, "%", bool(fault))
    share = InputRow("Fill empty costs with a share of the price", [cell], fault)
    input_table(visit, "cost_share", "A quick way to fill in costs", [], [share], width=520)

    terms = (*_FIRST_TERMS, *_MORE_TERMS) if upload.shows_all_terms else _FIRST_TERMS
    head = ["Product", *(TERMS[term] for term in terms), "Include"]
    rows = [_row(visit, sheet.week.sales, line, terms) for line in sheet.lines]
    input_table(visit, "prices", "Your prices", head, rows)
    if len(rows) > ROWS_IN_VIEW:
        st.caption(f"Scroll the table for all {len(rows):,} products.")

    if overridden := _overridden(visit, sheet.week.sales):
        st.warning(
            "Your files are newer than what you typed here before, so they count: "
            f"{show.literal(listed(overridden, most=5))}.",
            icon=":material/flag:",
        )

    label = "Packs, limits, leftovers and targets"
    shown = widgets.switch(visit, "all_terms", label, upload.shows_all_terms)
    if shown != upload.shows_all_terms:
        upload.shows_all_terms = shown
        st.rerun()
    if shown:
        st.caption(_ABOUT_MORE_TERMS)


def _key(upload: Upload, sales: Sales, term: str, product: str) -> str:
    return upload.cell_key(term, product, sales.prices.get(product, {}).get(term))


def _overridden(visit: Visit, sales: Sales) -> list[str]:
    """The numbers that were last typed for earlier files, where today's files differ."""
    upload, changes = upload_of(visit), []
    last_keys = {(term, product): key for key, term, product in upload.own_cells() if term in TERMS}
    for (term, product), key in last_keys.items():
        value = sales.prices.get(product, {}).get(term)
        if value is None and product not in upload.workbook_digests:  # The files say nothing of it.
            continue
        is_retyped = _key(upload, sales, term, product) in upload.typed
        if term == "on_sheet":
            value = 1 if value is None else value
        if product in sales.products and not is_retyped and typed_number(visit, key)[0] != value:
            words = {0: "no", 1: "yes"} if term == "on_sheet" else {}
            now = "none" if value is None else words.get(int(value), exact(value))
            changes.append(f"“{TERMS[term]}” of {quote(product)} is now {now}")
    return changes


def _cost_share(visit: Visit) -> tuple[float | None, str]:
    percent, fault = typed_number(visit, upload_of(visit).cell_key("cost_share"), unit="%")
    if percent is None or 1 <= percent < 100:
        return percent and percent / 100, fault
    return None, "Type a percentage from 1 to 99, such as 35."


def _as_text(term: str, value: float) -> str:
    is_money = term in ("price", "cost", "surplus_cost") and round(value, 2) == value
    return f"{value:.2f}" if is_money else exact(value)


def _row(visit: Visit, sales: Sales, line: Line, terms: tuple[str, ...]) -> InputRow:
    upload, cells, faults = upload_of(visit), [], []
    for term in terms:
        key = _key(upload, sales, term, line.product)
        fault = typed_number(visit, key)[1]
        known = _as_text(term, line.terms[term]) if term in line.terms else ""
        label = f"{TERMS[term]} of {line.product}"
        text, is_typed = upload.typed.get(key) or known, key in upload.typed
        cells.append(
            InputCell(
                key,
                label,
                text,
                is_typed,
                is_wrong=bool(fault),
                is_signed=term in ("surplus_cost", "target"),
            )
        )
        faults.append(fault)
    key = _key(upload, sales, "on_sheet", line.product)
    is_ordered = line.status not in ("left out", "stopped")
    cells.append(
        InputCell(
            key, f"Include {line.product}", str(int(is_ordered)), key in upload.typed, is_tick=True
        )
    )
    remark = in_shop_words(line.fault) or (
        "It has stopped selling." if line.status == "stopped" else ""
    )
    note = next(filter(None, faults), remark)
    return InputRow(line.product, cells, note[:1].upper() + note[1:])
