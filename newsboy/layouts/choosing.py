"""Choosing the layout that accounts for a sheet. If none does, or two do, the user is asked."""

from collections.abc import Callable, Iterator
from functools import partial

from newsboy.formatting import listed
from newsboy.inputs import InputError
from newsboy.layouts import (
    date_sections,
    period_rows,
    periods_across,
    pivot,
    product_columns,
    sale_rows,
    single_series,
)
from newsboy.layouts.choices import LAYOUTS, Choices, Question
from newsboy.layouts.columns import Columns
from newsboy.layouts.demand_table import refuse_demand_table
from newsboy.layouts.numbered_items import with_a_row_for_each_item
from newsboy.layouts.product_column import find_product
from newsboy.layouts.reading import Misfit, Reading, names_of
from newsboy.tables.finding import find_table
from newsboy.tables.sheets import Sheet

_PLAIN_LAYOUTS = {
    "sale_rows": sale_rows.fit,
    "period_rows": period_rows.fit,
    "product_columns": product_columns.fit,
    "single_series": single_series.fit,
}


def read_layout(sheet: Sheet, choices: Choices) -> Reading:
    """The layouts that rearrange a sheet come first, as the others would misread its headings."""
    misfits: dict[str, str] = {}

    def fitting(layouts: dict[str, Callable[[], Reading]]) -> Iterator[Reading]:
        for name, fit in layouts.items():
            if choices.layout in (None, name):
                try:
                    yield fit()
                except Misfit as misfit:
                    misfits[name] = str(misfit)

    by_sheet = {"periods_across": periods_across.fit, "date_sections": date_sections.fit}
    for reading in fitting({name: partial(fit, sheet, choices) for name, fit in by_sheet.items()}):
        return reading
    table = find_table(sheet)
    for reading in fitting({"pivot": partial(pivot.fit, table, choices)}):
        return reading
    columns = Columns(with_a_row_for_each_item(table, choices), choices)
    if not (columns.periods or choices.quantity):
        refuse_demand_table(table)
    readings = list(fitting({name: partial(fit, columns) for name, fit in _PLAIN_LAYOUTS.items()}))
    if len(readings) == 1:
        return readings[0]
    reading = readings[0] if readings else columns.reading("")
    reading.question = _which_layout(readings) if readings else _why_none(columns, misfits)
    return reading


def _which_layout(readings: list[Reading]) -> Question:
    ways = []
    for reading in readings:
        source = reading.products or reading.quantities
        label = "products from " if reading.products else ""
        ways.append(LAYOUTS[reading.layout] + (f" ({label}{names_of(source)})" if source else ""))
    text = f"The file could have {', or '.join(ways)}. Which is it?"
    return Question(text, "layout", (reading.layout for reading in readings))


def _why_none(columns: Columns, misfits: dict[str, str]) -> Question:
    if layout := columns.choices.layout:
        raise InputError(f"The file does not have {LAYOUTS[layout]}, as {misfits[layout]}.")
    if columns.periods or columns.choices.date is not None:
        reasons = listed(dict.fromkeys(misfits[name] for name in _PLAIN_LAYOUTS))
        return Question(f"No layout fits the file, as {reasons}.", "layout", LAYOUTS)
    if products := find_product(columns).columns:
        text = (
            f"The file has products in {names_of(products)}, but no column says when they were "
            "sold. A summary of items is no history, so export the sales by date. Or does a column "
            "hold the date?"
        )
    else:
        text = f"No date was found: {misfits['single_series']}. Which column holds the date?"
    return Question(text, "date")
