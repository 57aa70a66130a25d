"""A row with a date opens each section, and the rows under it have none.

Item, Qty
2024-03-01
Bread, 21
Tart,  4
"""

from dataclasses import replace

import numpy as np

from newsboy.common.checking import InputError
from newsboy.shop.reading import words
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.quantity import settle_quantity
from newsboy.shop.reading.columns.rearranged import start_reading
from newsboy.shop.reading.columns.unused import account_for_the_rest
from newsboy.shop.reading.headings import names_date
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import date_parts
from newsboy.shop.reading.tables.finding import find_table
from newsboy.shop.reading.tables.grid import Grid
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.labels import without_caption
from newsboy.shop.reading.tables.sheets import Sheet
from newsboy.shop.reading.tables.stacking import ALL_SHEETS
from newsboy.shop.reading.tables.table import Column
from newsboy.shop.reading.tables.yearless import read_yearless

# These are enough to rule this layout out, before the whole sheet is searched.
_FIRST_ROWS = 1000
_WITH_CAPTION = r"^[^0-9:]{1,30}: *[^:]*[0-9]"
_YEARLESS = r"^[^0-9]{0,22}[0-9]{1,2}([./][0-9]{1,2})?[^0-9]{0,22}$"
# Each date has a row or more under it, so about half of the rows are dates at most.
_MOST_DATED_SHARE = 0.6
# A closed day has a date and no rows, but most days are open.
_FILLED_SECTIONS_SHARE = 0.8
# Only so many different texts are looked at for captions, as each takes a call of Python.
_MOST_CAPTIONS = 5000


def fit(sheet: Sheet, choices: Choices) -> Interpretation:
    grid = sheet.grid
    has_date = (grid.kinds[grid.codes[:_FIRST_ROWS]] == CellKind.DATE).any(axis=1)
    if has_date.sum() > _MOST_DATED_SHARE * has_date.size:
        raise Misfit("most rows have a date of their own")
    is_date, is_name = _dates_and_names(grid)
    if sheet.name == ALL_SHEETS:  # The last heading is over the sheets' names, in every row.
        names = np.flatnonzero(grid.codes[0])[-1]
        is_date[:, names] = is_name[:, names] = False
    dated = np.flatnonzero(is_date.any(axis=1))
    # A report may give the date on which it was made, above its header.
    is_section = ~is_name[dated].any(axis=1)
    sections = dated[is_section]
    if not sections.size or (dated[~is_section] > sections[0]).any():
        raise Misfit("no row holds a date without a name")
    named = np.flatnonzero(is_name.any(axis=1))
    filled_sections = np.unique(sections.searchsorted(named[named > sections[0]]))
    if sections.size < 2 or filled_sections.size < _FILLED_SECTIONS_SHARE * sections.size:
        raise Misfit("there are no rows of names under the dates")
    try:
        table = find_table(sheet, upright=True, without=sections)
    except InputError as error:
        raise Misfit("there is no table under the dates") from error

    table = table.take(np.flatnonzero(table.row_numbers - 1 > sections[0]))
    section_of_row = sections.searchsorted(table.row_numbers - 1) - 1
    dates = grid.codes[sections, is_date[sections].argmax(axis=1)]
    period = Column("period", "dates", dates[section_of_row])
    table = replace(table, columns=[period, *table.columns], restarts=table.restarts[:0])
    if not table.row_numbers.size:
        raise Misfit("there is no table under the dates")

    columns, interpretation = start_reading("date_sections", table, {"date": period}, choices)
    if not interpretation.products and choices.product is None:
        raise Misfit("no column names products")
    interpretation.rows_are_sales = choices.count_rows or columns.are_sales(interpretation.products)
    settle_quantity(columns, interpretation)
    return account_for_the_rest(columns, interpretation)


def _dates_and_names(grid: Grid) -> tuple[Mask, Mask]:
    """For each cell, whether it is a date, and whether it is text that may name something."""
    is_date, is_name = grid.kinds == CellKind.DATE, grid.kinds == CellKind.TEXT
    short = np.flatnonzero(
        is_name & grid.texts.matching(rf"^[^0-9]{{3,14}}$|{_WITH_CAPTION}|{_YEARLESS}")
    )
    for code, text in zip(short, grid.texts.take(short[:_MOST_CAPTIONS]), strict=False):
        is_date[code] = bool(date_parts(bare := without_caption(text)) or read_yearless(bare))
        is_label = words.weekday(text) >= 0 or names_date(text) or words.is_total(text)
        is_name[code] = not (is_date[code] or is_label)
    return is_date[grid.codes], is_name[grid.codes]
