"""Choosing the layout that accounts for a sheet. If none does, or two do, the user is asked."""

from collections.abc import Callable, Iterator, Mapping

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed
from newsboy.shop.reading.choices import LAYOUTS, Choices, UnansweredError
from newsboy.shop.reading.columns.guesses import guesses_in
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.product import find_product
from newsboy.shop.reading.layouts import (
    column_per_period,
    column_per_product,
    date_sections,
    known_till,
    pivot,
    row_per_period,
    row_per_sale,
    single_series,
)
from newsboy.shop.reading.layouts.demand_table import refuse_demand_table
from newsboy.shop.reading.layouts.numbered_items import with_a_row_for_each_item
from newsboy.shop.reading.tables.finding import find_table
from newsboy.shop.reading.tables.sheets import Sheet
from newsboy.shop.reading.tables.table import names_of

_SHEET_LAYOUTS = {"periods_across": column_per_period.fit, "date_sections": date_sections.fit}
_TABLE_LAYOUTS = {"sale_rows": known_till.fit, "pivot": pivot.fit}
_PLAIN_LAYOUTS = {
    "sale_rows": row_per_sale.fit,
    "period_rows": row_per_period.fit,
    "product_columns": column_per_product.fit,
    "single_series": single_series.fit,
}


def read_layout(sheet: Sheet, choices: Choices) -> Interpretation:
    interpretation = _best_fit(sheet, choices)
    interpretation.doubts[:0] = guesses_in(interpretation, choices)
    return interpretation


def _best_fit(sheet: Sheet, choices: Choices) -> Interpretation:
    """The layouts that rearrange a sheet come first, as the others would misread its headings."""
    misfits: dict[str, str] = {}

    def fits(
        layouts: Mapping[str, Callable[..., Interpretation]], *arguments: object
    ) -> Iterator[Interpretation]:
        for name, fit in layouts.items():
            if choices.layout in (None, name):
                try:
                    yield fit(*arguments)
                except Misfit as misfit:
                    misfits[name] = str(misfit)

    if first := next(fits(_SHEET_LAYOUTS, sheet, choices), None):
        return first
    table = find_table(sheet)
    if first := next(fits(_TABLE_LAYOUTS, table, choices), None):
        return first
    columns = KnownColumns(with_a_row_for_each_item(table, choices), choices)
    if not (columns.periods or choices.quantity):
        refuse_demand_table(table)
    interpretations = list(fits(_PLAIN_LAYOUTS, columns))
    if len(interpretations) == 1:
        return interpretations[0]
    if interpretations:
        interpretation, question = interpretations[0], _which_layout(interpretations)
    else:
        interpretation, question = columns.interpretation(""), _why_none(columns, misfits)
        interpretation.products = find_product(columns).columns
    interpretation.questions.insert(0, question)
    return interpretation


def _which_layout(interpretations: list[Interpretation]) -> UnansweredError:
    ways = []
    for interpretation in interpretations:
        source = interpretation.products or interpretation.quantities
        label = "products from " if interpretation.products else ""
        ways.append(
            LAYOUTS[interpretation.layout] + (f" ({label}{names_of(source)})" if source else "")
        )
    text = f"The file could have {', or '.join(ways)}. Which is it?"
    return UnansweredError(
        text, "layout", (interpretation.layout for interpretation in interpretations)
    )


def _why_none(columns: KnownColumns, misfits: dict[str, str]) -> UnansweredError:
    if layout := columns.choices.layout:
        raise InputError(f"The file does not have {LAYOUTS[layout]}, as {misfits[layout]}.")
    if columns.periods or columns.choices.date is not None:
        reasons = listed(dict.fromkeys(misfits[name] for name in _PLAIN_LAYOUTS))
        return UnansweredError(f"No layout fits the file, as {reasons}.", "layout", LAYOUTS)
    if products := find_product(columns).columns:
        text = (
            f"The file has products in {names_of(products)}, but no column says when they were "
            "sold. A summary of items is no history, so export the sales by date. Or does a column "
            "hold the date?"
        )
    else:
        text = f"No date was found: {misfits['single_series']}. Which column holds the date?"
    return UnansweredError(text, "date")
