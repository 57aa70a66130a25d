"""Reading a shop's workbook, which its owner may have edited and saved in a spreadsheet."""

import json
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.days import days_of
from newsboy.formatting import listed, quote
from newsboy.history.files import workbook_format as form
from newsboy.history.files.price_list import EXPORTED, find_price_list, read_price_list
from newsboy.history.memory import Memory
from newsboy.inputs import LARGEST, InputError
from newsboy.numeric import Array
from newsboy.reading.choices import Choices
from newsboy.reading.entries import Entries, merged
from newsboy.reading.tables.cells import CellKind, cell_name
from newsboy.reading.tables.dates import read_dates
from newsboy.reading.tables.grid import Codes
from newsboy.reading.tables.sheets import Sheet, Sheets
from newsboy.reading.words import plain

_LONGEST_RANGE = 366


class SavedShop(NamedTuple):
    entries: Entries
    memory: Memory


class _ByPeriod(NamedTuple):
    """A table with a row for each period and a column for each product. Blank cells are NaN."""

    names: list[str]
    periods: list[int]
    values: Array
    dated: bool

    def by_product(self) -> dict[str, dict[int, float]]:
        periods, known = np.array(self.periods, dtype=int), ~np.isnan(self.values.T)
        return {
            name: dict(zip(periods[rows].tolist(), values[rows].tolist(), strict=True))
            for name, values, rows in zip(self.names, self.values.T, known, strict=True)
            if rows.any()
        }


def read_saved_shop(sheets: Sheets) -> SavedShop | None:
    """None for any other file."""
    if form.ABOUT not in sheets.names:
        return None
    settings = {row[0]: row[1] for row in _rows(sheets.read(form.ABOUT), width=2)}
    if form.FORMAT_VERSION not in settings:
        return None
    _check_version(settings[form.FORMAT_VERSION])
    if lacking := [name for name in (form.PRODUCTS, form.SOLD) if name not in sheets.names]:
        raise InputError(
            f"The workbook has no sheet called {listed(map(quote, lacking))}. If it was renamed, "
            "give it that name again."
        )
    memory = Memory(_answers(settings.get(form.ANSWERS, "")), settings.get(form.REGION) or None)
    entries = _history(sheets)
    _read_products(sheets.read(form.PRODUCTS), entries, memory)
    if form.CALENDAR in sheets.names:
        _read_calendar(sheets.read(form.CALENDAR), entries, memory)
    return SavedShop(entries, memory)


def _check_version(text: str) -> None:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(
            f"The workbook's format version is {quote(text)}. Set it back to {form.VERSION}, on "
            f"the sheet {quote(form.ABOUT)}."
        )
    if int(text) > form.VERSION:
        raise InputError(
            f"The workbook has format version {text}, so it is from a newer Newsboy. This one "
            f"reads up to version {form.VERSION}. Update Newsboy, or open it where it was made."
        )


def _answers(text: str) -> Choices:
    try:
        return Choices.checked(**json.loads(text or "{}"))
    except (ValueError, TypeError, RecursionError):
        raise InputError(
            f"{quote(form.ANSWERS)} on the sheet {quote(form.ABOUT)} cannot be used. Empty that "
            "cell, and Newsboy will ask again."
        ) from None


def _history(sheets: Sheets) -> Entries:
    sold_sheet = sheets.read(form.SOLD)
    sold = _by_period(sold_sheet)
    rows, products = np.nonzero(~np.isnan(sold.values))
    periods = np.array(sold.periods, dtype=np.int64)[rows]
    names = list(dict.fromkeys(sold.names))  # Two columns under one name add up.
    places = np.array([names.index(name) for name in sold.names], np.intp)
    entries = Entries(names, places[products], periods, sold.values[rows, products], sold.dated)
    entries.last_day_ends_early = False  # A day that did is in the calendar.
    if form.ORDERS in sheets.names:
        entries.facts.made = _orders(sheets.read(form.ORDERS), sold)
    if form.MADE in sheets.names:
        entries.facts.made = merged(
            entries.facts.made, _by_period(sheets.read(form.MADE)).by_product()
        )
    marked = _by_period(sold_sheet, only=r"\+$")
    entries.facts.made = merged(entries.facts.made, marked.by_product())
    return entries


def _by_period(sheet: Sheet, only: str = "") -> _ByPeriod:
    """With `only`, just the cells that match that pattern."""
    grid, header = sheet.grid, _header_row(sheet, (form.DATE, form.STEP))
    if header is None:
        raise InputError(
            f"The sheet {quote(sheet.name or '')} has lost its row of headings, which starts with "
            f"{quote(form.DATE)} and goes on with the products. Put it back."
        )
    columns = 1 + np.flatnonzero(grid.codes[header, 1:])
    rows = header + 1 + np.flatnonzero(grid.codes[header + 1 :].any(axis=1))
    dated = grid.texts[grid.codes[header, 0]] == form.DATE
    periods = _periods(sheet, rows, 0, dated)
    if len(set(periods)) < len(periods):
        twice = next(
            row for row, period in zip(rows, periods, strict=True) if periods.count(period) > 1
        )
        raise _bad_cell(sheet, int(twice), 0, "in just one row")
    values = _quantities(sheet, rows, columns)
    if only:
        values[~grid.texts.matching(only)[grid.codes[np.ix_(rows, columns)]]] = np.nan
    return _ByPeriod(_names(sheet, grid.codes[header, columns]), periods, values, dated)


def _orders(sheet: Sheet, sold: _ByPeriod) -> dict[str, dict[int, float]]:
    """The printed sheet is the only record of its own days, so an edit there counts."""
    grid, header = sheet.grid, _header_row(sheet, (form.PRODUCT,))
    if header is None:
        return {}
    if sold.dated:
        columns = np.flatnonzero(grid.kinds[grid.codes[header]] == CellKind.DATE)
        dates = read_dates(grid.texts.take(grid.codes[header, columns]), day_first=True)
        periods = days_of(np.asarray(dates)).tolist() if columns.size else []
    else:
        columns, periods = (
            np.array([2])[: grid.codes.shape[1] > 2],
            [max(sold.periods, default=0) + 1],
        )
    names, known = _names(sheet, grid.codes[:, 0]), set(sold.names)
    rows = np.array([r for r in range(header + 1, len(names)) if names[r] in known], np.intp)
    # A dash stands for a day on which the product is not offered.
    values = _quantities(sheet, rows, columns).T
    return _ByPeriod(
        [names[row] for row in rows], periods[: columns.size], values, True
    ).by_product()


def _read_products(sheet: Sheet, entries: Entries, memory: Memory) -> None:
    if (table := find_price_list(sheet)) is None:
        raise InputError(
            f"The sheet {quote(form.PRODUCTS)} needs a row of headings with Product, Price and "
            "Cost, and the products under it. Put them back."
        )
    listing = read_price_list(table)
    entries.facts.prices, entries.facts.codes, entries.doubts = (
        listing.facts.prices,
        listing.facts.codes,
        listing.doubts,
    )
    for name, own in entries.facts.prices.items():
        exported = {key: own.pop(label) for key, label in EXPORTED.items() if label in own}
        memory.exported_prices[name] = exported


def _read_calendar(sheet: Sheet, entries: Entries, memory: Memory) -> None:
    header = _header_row(sheet, form.CALENDAR_HEADINGS[:1])
    kinds = {form.CLOSED: memory.closed, form.OPEN: memory.opened, form.PART_DAY: memory.part_days}
    for row, (what, _, last, product) in enumerate(_rows(sheet, width=4)):
        if header is None or row <= header or not sheet.grid.codes[row].any():
            continue
        if plain(what) == form.PROMOTION and not product:
            raise _bad_cell(sheet, row, 3, "the product that is promoted")
        if plain(what) not in (*kinds, form.PROMOTION):
            raise _bad_cell(sheet, row, 0, f"one of: {', '.join([*kinds, form.PROMOTION])}")
        start, end = (
            _periods(sheet, np.array([row]), column, entries.dated)[0]
            for column in (1, 2 if last else 1)
        )
        if not 0 <= end - start <= _LONGEST_RANGE:
            raise _bad_cell(sheet, row, 2, "within a year after the date before it")
        if plain(what) == form.PROMOTION:
            entries.facts.promoted.setdefault(product, set()).update(range(start, end + 1))
        else:
            kinds[plain(what)].update(range(start, end + 1))


def _rows(sheet: Sheet, width: int) -> list[list[str]]:
    """Only for the small sheets."""
    codes = sheet.grid.codes[:, :width]
    return [[*sheet.grid.texts.take(row), *[""] * (width - row.size)] for row in codes]


def _header_row(sheet: Sheet, first_headings: tuple[str, ...]) -> int | None:
    firsts = sheet.grid.texts.take(sheet.grid.codes[:20, 0])
    return next((row for row, text in enumerate(firsts) if text in first_headings), None)


def _names(sheet: Sheet, codes: Codes) -> list[str]:
    return [" ".join(name.split()) for name in sheet.grid.texts.take(codes)]


def _periods(sheet: Sheet, rows: NDArray[np.intp], column: int, dated: bool) -> list[int]:
    has_column = column < sheet.grid.codes.shape[1]
    codes = sheet.grid.codes[rows, column] if has_column else np.zeros(rows.size, np.int32)
    if not rows.size:
        return []
    if dated:
        dates = read_dates(sheet.grid.texts.take(codes), None)
        is_bad = np.ones(rows.size, dtype=bool) if dates is None else np.isnat(dates)
        if dates is None:  # Only a date that was typed as text can be in doubt.
            is_bad = ~sheet.grid.texts.matching(r"^\d{4}-")[codes]
        numbers = np.asarray(dates)
    else:
        numbers = sheet.grid.numbers(codes)
        is_bad = ~(abs(numbers) < LARGEST)
    if is_bad.any():
        raise _bad_cell(
            sheet, rows[is_bad][0], column, "a date such as 2025-03-31" if dated else "a number"
        )
    return numbers.astype(int).tolist()


def _quantities(sheet: Sheet, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> Array:
    codes = sheet.grid.codes[np.ix_(rows, columns)]
    values = sheet.grid.numbers(codes)
    is_bad = (sheet.grid.kinds[codes] > CellKind.NUMBER) | (values < 0) | (values > LARGEST)
    if is_bad.any():
        row, column = np.argwhere(is_bad)[0]
        raise _bad_cell(sheet, rows[row], columns[column], "a number from 0 to 1e12, or empty")
    return values


def _bad_cell(sheet: Sheet, row: int, column: int, requirement: str) -> InputError:
    codes = sheet.grid.codes[row]
    text = sheet.grid.texts[codes[column]] if column < codes.size else ""
    return InputError(
        f"On the sheet {quote(sheet.name or '')}, {cell_name(row, column)} is "
        f"{quote(text) if text else 'empty'}, but it must be {requirement}."
    )
