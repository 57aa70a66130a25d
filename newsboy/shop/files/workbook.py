"""Reading a shop's workbook, which its owner may have edited and saved in a spreadsheet.

Each change is taken in, or named in a doubt or a refusal.
"""

import json
import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, number, quote
from newsboy.common.numeric import Array
from newsboy.shop.days import date_of
from newsboy.shop.files import workbook_format as form
from newsboy.shop.files.names import matches
from newsboy.shop.files.price_list import EXPORTED, find_price_list, read_price_list, unread_terms
from newsboy.shop.files.workbook_cells import (
    SAYS_NONE,
    bad_cell,
    find_heading,
    read_names,
    read_periods,
    read_quantities,
    unread_columns,
)
from newsboy.shop.files.workbook_forecast import Written, read_written
from newsboy.shop.files.workbook_orders import PrintedOrders
from newsboy.shop.files.workbook_sheets import find_sheets
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import QuantitiesByProduct, Records, merged
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.sheets import Sheet, Sheets
from newsboy.shop.reading.words import plain
from newsboy.shop.sales.memory import Memory

_LONGEST_RANGE = 366


class SavedShop(NamedTuple):
    records: Records
    memory: Memory


class _ByPeriod(NamedTuple):
    """A table with a row for each period and a column for each product. Blank cells are NaN."""

    names: list[str]
    periods: list[int]
    values: Array
    # The cells such as "50+".
    is_marked: np.typing.NDArray[np.bool_]
    dated: bool
    doubts: list[str]

    def by_product(self, only_marked: bool = False) -> QuantitiesByProduct:
        periods = np.array(self.periods, dtype=int)
        known = ~np.isnan(self.values.T) & (self.is_marked.T | (not only_marked))
        return {
            name: dict(zip(periods[rows].tolist(), values[rows].tolist(), strict=True))
            for name, values, rows in zip(self.names, self.values.T, known, strict=True)
            if rows.any()
        }


def read_saved_shop(sheets: Sheets) -> SavedShop | None:
    """None for any other file."""
    if (found := find_sheets(sheets)) is None:
        return None
    names = found.names
    memory = _read_settings(sheets.read(names[form.ABOUT])) if form.ABOUT in names else Memory()
    sold = _by_period(sheets.read(names[form.SOLD]))
    records = _records_of(sold)
    records.doubts += [*found.doubts, *map(Doubt, sold.doubts)]
    _read_made(sheets, names, records)
    records.facts.made = merged(records.facts.made, sold.by_product(only_marked=True))
    _read_products(sheets.read(names[form.PRODUCTS]), records, memory)
    if form.CALENDAR in names:
        _read_calendar(sheets.read(names[form.CALENDAR]), records, memory)
    return SavedShop(records, memory)


def _read_settings(sheet: Sheet) -> Memory:
    rows = (sheet.grid.texts.take(row[row > 0]) for row in sheet.grid.codes)
    settings = {label: value for row in rows for label, value in pairwise(row)}
    version, title = settings.get(form.FORMAT_VERSION, ""), quote(sheet.name or "")
    if not (version.isascii() and version.isdigit() and len(version) < 10):
        raise InputError(
            f"The workbook's format version is {quote(version)}. Set it back to {form.VERSION}, on "
            f"the sheet {title}."
        )
    if int(version) > form.VERSION:
        raise InputError(
            f"The workbook has format version {version}, so it is from a newer Newsboy. This one "
            f"reads up to version {form.VERSION}. Update Newsboy, or open it where it was made."
        )
    try:
        answers = Choices.checked(**json.loads(settings.get(form.ANSWERS, "{}")))
    except (ValueError, TypeError, RecursionError):
        raise InputError(
            f"{quote(form.ANSWERS)} on the sheet {title} cannot be used. Empty that cell, and "
            "Newsboy will ask again."
        ) from None
    minute = re.fullmatch("[0-9]{1,10}", settings.get(form.LAST_MINUTE, ""))
    return Memory(
        answers,
        settings.get(form.REGION),
        store=settings.get(form.STORE, ""),
        last_minute=int(minute[0]) if minute else None,
    )


def _records_of(sold: _ByPeriod) -> Records:
    rows, products = np.nonzero(~np.isnan(sold.values))
    periods = np.array(sold.periods, dtype=np.int64)[rows]
    names = list(dict.fromkeys(sold.names))  # Two columns under one name add up.
    places = np.array([names.index(name) for name in sold.names], np.intp)
    records = Records(names, places[products], periods, sold.values[rows, products], sold.dated)
    records.last_day_ends_early = False  # A day that did is in the calendar.
    return records


def _by_period(sheet: Sheet, last_sale: float = np.inf) -> _ByPeriod:
    """After the `last_sale` the numbers are orders, and a dash is an order of none."""
    grid = sheet.grid
    if (heading := find_heading(sheet, form.DATE, form.STEP)) is None:
        raise InputError(
            f"The sheet {quote(sheet.name or '')} has lost its row of headings, which starts with "
            f"{quote(form.DATE)} and goes on with the products. Put it back."
        )
    header, first = heading
    columns = first + 1 + np.flatnonzero(grid.codes[header, first + 1 :])
    rows = header + 1 + np.flatnonzero(grid.codes[header + 1 :, [first, *columns]].any(axis=1))
    dated = grid.texts[grid.codes[heading]] == form.DATE
    periods = read_periods(sheet, rows, first, dated)
    if len(set(periods)) < len(periods):
        twice = next(
            row for row, period in zip(rows, periods, strict=True) if periods.count(period) > 1
        )
        raise bad_cell(sheet, int(twice), first, "in just one row")
    has_numbers = (grid.kinds[grid.codes[header + 1 :]] == CellKind.NUMBER).any(axis=0)
    unread = np.setdiff1d(np.flatnonzero(has_numbers), [first, *columns]).tolist()
    cells, is_ahead = grid.codes[np.ix_(rows, columns)], np.array(periods) > last_sale
    says_none = grid.texts.matching(SAYS_NONE)[cells] & is_ahead[:, np.newaxis]
    return _ByPeriod(
        read_names(sheet, grid.codes[header, columns]),
        periods,
        np.where(says_none, 0.0, read_quantities(sheet, rows, columns)),
        grid.texts.matching(r"\+$")[cells],
        dated,
        unread_columns(sheet, unread, "as no product is named above it"),
    )


def _read_made(sheets: Sheets, names: dict[str, str], records: Records) -> None:
    """Three sheets may have the order for a coming day. Whichever was changed counts."""
    made: QuantitiesByProduct = {}
    last, coming = max(records.periods.tolist(), default=0), []
    if form.MADE in names:
        table = _by_period(sheets.read(names[form.MADE]), last)
        spelled = matches(table.names, records.names)
        made = table._replace(names=[spelled.get(x, x) for x in table.names]).by_product()
        coming = sorted(day for day in table.periods if day > last)
        records.doubts += map(Doubt, table.doubts)
    written = Written(coming)
    if form.FORECAST in names:
        written = read_written(sheets.read(names[form.FORECAST]), records.names, records.dated)
    printed: QuantitiesByProduct = {}
    if form.ORDERS in names:
        sheet = PrintedOrders(
            sheets.read(names[form.ORDERS]), records.names, written, records.dated
        )
        printed = sheet.orders
        records.doubts += map(Doubt, sheet.doubts)

    records.facts.made = merged(printed, made)
    if form.FORECAST not in names:
        return
    records.facts.own_orders = written.typed
    for title, orders in ((form.ORDERS, printed), (form.MADE, made)):
        _take_own_orders(records, _changed(orders, written, last), names.get(title, title))
    records.facts.made = merged(records.facts.made, records.facts.own_orders)


def _take_own_orders(records: Records, changed: QuantitiesByProduct, title: str) -> None:
    """They replace those that were taken from other sheets."""
    earlier = records.facts.own_orders
    records.facts.own_orders = merged(earlier, changed)
    if both := [
        f"{number(value)} of {quote(name)}{f' on {date_of(day)}' if records.dated else ''}"
        for name, own in changed.items()
        for day, value in own.items()
        if earlier.get(name, {}).get(day, value) != value
    ]:
        text = f"Two sheets were changed differently, and {quote(title)} counts"
        records.doubts.append(Doubt(f"{text}: {listed(both, most=5)}."))


def _changed(orders: QuantitiesByProduct, written: Written, last: int) -> QuantitiesByProduct:
    """The owner's own orders, for the days that were still ahead when the workbook was written."""
    first = min(written.days, default=last + 1)
    changed = {
        name: {
            day: value
            for day, value in own.items()
            if day >= first
            and (
                value != written.suggested.get(name, {}).get(day)
                or value == written.own.get(name, {}).get(day)
            )
        }
        for name, own in orders.items()
    }
    return {name: own for name, own in changed.items() if own}


def _read_products(sheet: Sheet, records: Records, memory: Memory) -> None:
    title = quote(sheet.name or "")
    if (table := find_price_list(sheet, is_newsboys=True)) is None:
        raise InputError(
            f"The sheet {title} needs a row of headings with Product, Price and Cost, and the "
            "products under it. Put them back."
        )
    variation_column = table.find(form.VARIATION)
    unread = [column for column in unread_terms(table) if column is not variation_column]
    listing = read_price_list(replace(table, columns=[c for c in table.columns if c not in unread]))
    records.facts.prices, records.facts.codes = listing.facts.prices, listing.facts.codes
    if variation_column:
        names, variations = (
            read_names(sheet, c.codes) for c in (table.columns[0], variation_column)
        )
        records.facts.variations = {x: own for x, own in zip(names, variations, strict=True) if own}
    records.doubts += listing.doubts
    if headings := [quote(column.name) for column in unread]:
        text = f"Did not read {listed(headings, most=5)} on the sheet {title}"
        records.doubts.append(Doubt(f"{text}. If you retyped a heading there, put it back."))
    for name, own in records.facts.prices.items():
        exported = {key: own.pop(label) for key, label in EXPORTED.items() if label in own}
        memory.exported_prices[name] = exported


def _read_calendar(sheet: Sheet, records: Records, memory: Memory) -> None:
    places = [place for x in form.CALENDAR_HEADINGS if (place := find_heading(sheet, x))]
    if len(places) < len(form.CALENDAR_HEADINGS):
        raise InputError(
            f"The sheet {quote(sheet.name or '')} needs its headings "
            f"{listed(form.CALENDAR_HEADINGS)}. Put them back."
        )
    what_column, from_column, to_column, product_column = columns = [c for _, c in places]
    kinds = {form.CLOSED: memory.closed, form.OPEN: memory.opened, form.PART_DAY: memory.part_days}
    for row in range(places[0][0] + 1, len(sheet.grid.codes)):
        what, _, last, product = cells = read_names(sheet, sheet.grid.codes[row, columns])
        if not any(cells):
            continue
        if plain(what) == form.PROMOTION and not product:
            raise bad_cell(sheet, row, product_column, "the product that is promoted")
        if plain(what) not in (*kinds, form.PROMOTION):
            raise bad_cell(
                sheet, row, what_column, f"one of: {', '.join([*kinds, form.PROMOTION])}"
            )
        if plain(what) != form.PROMOTION and product:
            raise bad_cell(
                sheet, row, product_column, f"empty, as {quote(what)} is for the whole shop"
            )
        start, end = (
            read_periods(sheet, np.array([row]), column, records.dated)[0]
            for column in (from_column, to_column if last else from_column)
        )
        if not 0 <= end - start <= _LONGEST_RANGE:
            raise bad_cell(sheet, row, to_column, "within a year after the date before it")
        if plain(what) == form.PROMOTION:
            records.facts.promoted.setdefault(product, set()).update(range(start, end + 1))
        else:
            kinds[plain(what)].update(range(start, end + 1))
    if both := sorted(memory.closed & memory.opened):
        days = listed((str(date_of(day) if records.dated else day) for day in both), most=5)
        text = f"The sheet {quote(sheet.name or '')} has {days} as both closed and open."
        records.doubts.append(Doubt(f"{text} Closed counts, until you change that row."))
