"""A workbook's sheet Forecast, which records the orders as Newsboy wrote them."""

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.shop.days import Day
from newsboy.shop.files import workbook_format as form
from newsboy.shop.files.names import matches
from newsboy.shop.files.workbook_cells import (
    SAYS_NONE,
    find_heading,
    read_names,
    read_periods,
    read_quantities,
)
from newsboy.shop.reading.records import QuantitiesByProduct
from newsboy.shop.reading.tables.sheets import Sheet


@dataclass
class Written:
    days: list[Day]
    suggested: QuantitiesByProduct = field(default_factory=dict)
    # Those that the owner had changed in an earlier workbook. They were printed instead.
    own: QuantitiesByProduct = field(default_factory=dict)
    # Those that the owner has changed since, on this very sheet.
    typed: QuantitiesByProduct = field(default_factory=dict)

    def printed(self, product: str, day: Day) -> float | None:
        return self.own.get(product, {}).get(day, self.suggested.get(product, {}).get(day))


def read_written(sheet: Sheet, products: Collection[str], dated: bool) -> Written:
    product, date, order = (find_heading(sheet, x) for x in (form.PRODUCT, form.DATE, form.ORDER))
    if not (product and date and order):
        raise InputError(
            f"The sheet {quote(sheet.name or '')} needs its headings {form.PRODUCT}, {form.DATE} "
            f"and {form.ORDER}. Put them back, or delete that sheet."
        )
    rows = product[0] + 1 + np.flatnonzero(sheet.grid.codes[product[0] + 1 :, product[1]])
    names = read_names(sheet, sheet.grid.codes[rows, product[1]])
    spelled = matches(names, products)
    days = read_periods(sheet, rows, date[1], dated)

    def column(heading: str) -> list[float | None]:
        if not (place := find_heading(sheet, heading)):
            return [None] * rows.size
        values = read_quantities(sheet, rows, np.array(place[1:]))[:, 0]
        values[sheet.grid.texts.matching(SAYS_NONE)[sheet.grid.codes[rows, place[1]]]] = 0
        return [None if np.isnan(value) else value for value in values.tolist()]

    # Workbooks of earlier releases do not say what was printed.
    has_printed = find_heading(sheet, form.PRINTED) is not None
    written, printed_days = Written([]), set()
    cells = map(column, (form.ORDER, form.OWN_ORDER, form.PRINTED))
    for name, day, suggested, own, printed in zip(names, days, *cells, strict=True):
        wanted, typed = suggested if own is None else own, None
        if has_printed and wanted != printed:
            suggested, own, typed = printed, None, wanted
        for orders, value in (
            (written.suggested, suggested),
            (written.own, own),
            (written.typed, typed),
        ):
            if value is not None:
                orders.setdefault(spelled.get(name, name), {})[day] = value
        if typed is None or printed is not None:  # Otherwise the owner has added the row.
            printed_days.add(day)
    written.days = sorted(printed_days)
    return written
