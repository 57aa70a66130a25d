"""Mending what was really made, which decides the days that count as sold out."""

import numpy as np
import streamlit as st

from newsboy.common.formatting import exact, number
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.periods import label_of
from newsboy.ui.components import InputCell, InputRow
from newsboy.ui.pages.data.cells import input_table
from newsboy.ui.pages.data.prices import typed_number
from newsboy.ui.pages.data.sections import folded
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.state.visit import Visit

_PERIODS = 14


def typed_made(visit: Visit) -> dict[str, dict[int, float | None]]:
    """By product and period. None is a cell that was emptied."""
    made: dict[str, dict[int, float | None]] = {}
    for key, what, product in upload_of(visit).own_cells():
        period = what.removeprefix("made ")
        if period.lstrip("-").isdecimal() and key == upload_of(visit).cell_key(what, product):
            value = typed_number(visit, key)[0]
            made.setdefault(product, {})[int(period)] = (
                None if value is None or value < 0 else value
            )
    return made


def section(visit: Visit, sales: Sales, product: str) -> None:
    if not (place := folded(visit, "mending", "Did it sell out? Fix what was really made")):
        return
    sold, made, rows = sales.history(product).values, sales.made_of(product), []
    for back in range(1, min(_PERIODS, sold.size) + 1):
        period = int(sales.periods[-back])
        label = (
            f"Period {sales.periods.size - back + 1:,}"
            if sales.dates is None
            else label_of(period, sales.unit)
        )
        key = upload_of(visit).cell_key(f"made {period}", product)
        fault = typed_number(visit, key)[1]
        if made[-back] < sold[-back]:
            fault = "More were sold than this. How many were there?"
        text = upload_of(visit).typed.get(key, "" if np.isnan(made[-back]) else exact(made[-back]))
        cell = InputCell(
            key, f"Made on {label}", text, key in upload_of(visit).typed, is_wrong=bool(fault)
        )
        outcome = "sold out at" if made[-back] == sold[-back] else "sold"
        rows.append(InputRow(f"{label}: {outcome} {number(sold[-back], 8)}", [cell], fault))
    with place:
        st.caption(
            "A day sold out if all that was made was sold. The workbook has the earlier days."
        )
        input_table(visit, "made", "What was made", ["Day", "Made"], rows, width=420)
