"""The orders on a workbook's printed sheet, and which of them the owner has changed."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, number, quote
from newsboy.common.numeric import Array
from newsboy.shop.days import Day, date_of, days_of
from newsboy.shop.files import workbook_format as form
from newsboy.shop.files.names import matches
from newsboy.shop.files.workbook_cells import (
    SAYS_NONE,
    find_heading,
    read_names,
    read_quantities,
    unread_columns,
)
from newsboy.shop.files.workbook_forecast import Written
from newsboy.shop.files.workbook_packs import ROUNDING_OF_PACKS, owners_of, pack_size
from newsboy.shop.reading.records import QuantitiesByProduct
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import read_dates
from newsboy.shop.reading.tables.sheets import Sheet

_MOST_NAMED = 5

Places = NDArray[np.intp]


class PrintedOrders:
    """It goes by the products' names and the days, so columns and headings may have changed.

    Attributes:
        orders: In units, even where the owner changed only the packs.
        doubts: Whatever on the sheet was not taken in.
    """

    def __init__(
        self, sheet: Sheet, products: Collection[str], written: Written, dated: bool
    ) -> None:
        self.orders: QuantitiesByProduct = {}
        self.doubts: list[str] = []
        self._sheet, self._written, self._dated = sheet, written, dated
        self._title = quote(sheet.name or "")
        # These are the names that the sheet should have, unless the owner has deleted a row.
        expected = [
            name for name in products if any(written.printed(name, day) for day in written.days)
        ]
        if rows := self._product_rows(products):
            self._read(rows)
        if gone := [quote(name) for name in expected if name not in rows.values()]:
            self.doubts.append(
                f"The sheet {self._title} no longer has {listed(gone, most=_MOST_NAMED)}, so it is "
                "not known how many were made."
            )

    def _product_rows(self, products: Collection[str]) -> dict[int, str]:
        """From the column that names the most products."""
        grid = self._sheet.grid
        best: dict[int, str] = {}
        # The heading may be a product's name too.
        heading = find_heading(self._sheet, form.PRODUCT)
        first = heading[0] + 1 if heading else 0
        self._name_column = 0
        for column in range(grid.codes.shape[1]):
            names = read_names(self._sheet, grid.codes[first:, column])
            spelled = matches(names, products)
            names = [spelled.get(name, name) for name in names]
            rows = {row: name for row, name in enumerate(names, first) if name in products}
            if len(set(rows.values())) > len(set(best.values())):
                best, self._name_column = rows, column
        return best

    def _read(self, rows: dict[int, str]) -> None:
        day_columns = self._day_columns(list(rows))
        days, columns = list(day_columns.values()), np.array(list(day_columns), np.intp)
        printed = np.array(
            [[self._written.printed(name, day) for day in days] for name in rows.values()], float
        )
        units = dict(zip(rows, self._numbers(list(rows), columns, printed), strict=True))
        # Without the sheet Forecast, the units are all that is known of what was printed.
        known = dict(
            zip(rows, np.where(np.isnan(printed), list(units.values()), printed), strict=True)
        )
        others, grid = self._other_rows(rows, columns), self._sheet.grid
        packs = {
            row: (size, read_quantities(self._sheet, np.array([row]), columns)[0])
            for row in others
            if (size := pack_size(grid, row))
        }
        owners = owners_of(grid, packs, known)
        for row, owner in owners.items():
            size = packs[row][0]
            in_packs = (self._numbers([row], columns, known[owner])[0] * size).round(9)
            cells = zip(days, units[owner].tolist(), in_packs.tolist(), strict=True)
            units[owner] = np.array([self._units_or_packs(rows[owner], size, *x) for x in cells])
        for row, product in rows.items():
            own = self.orders.setdefault(product, {})
            for day, value in zip(days, units[row].tolist(), strict=True):
                if not np.isnan(value):  # A second row for a product adds to the first.
                    own[day] = own.get(day, 0) + value
        self._name_unread({row: name for row, name in others.items() if row not in owners})
        self._name_emptied(days)
        self._name_remarks(list(rows), columns)

    def _name_emptied(self, days: list[Day]) -> None:
        """To empty an own order takes it back, but here the owner may have meant none."""
        if emptied := [
            f"{quote(product)} on {self._label(day)}"
            for product, own in self.orders.items()
            for day in days
            if day not in own and day not in self._written.own.get(product, {})
            if self._written.printed(product, day)
        ]:
            self.doubts.append(
                f"The sheet {self._title} has an empty cell for "
                f"{listed(emptied, most=_MOST_NAMED)}. If you make none, write 0."
            )

    def _name_remarks(self, rows: list[int], day_columns: Places) -> None:
        grid = self._sheet.grid
        cells = np.delete(grid.codes[rows], [self._name_column, *day_columns], axis=1)
        texts = grid.texts.take(np.unique(cells[grid.kinds[cells] == CellKind.TEXT]))
        if remarks := [quote(text) for text in texts if text.casefold() != form.UNITS]:
            self.doubts.append(
                f"Did not read {listed(remarks, most=_MOST_NAMED)} on the sheet {self._title}. "
                "Only the numbers under the days count."
            )

    def _name_unread(self, names: dict[int, str]) -> None:
        if strangers := [quote(name) for name in names.values() if name]:
            self.doubts.append(
                f"The sheet {self._title} has numbers for {listed(strangers, most=_MOST_NAMED)}, "
                "but no sales have that name. Check the spelling."
            )
        if nameless := [f"row {row + 1}" for row, name in names.items() if not name]:
            self.doubts.append(
                f"Did not read {listed(nameless, most=_MOST_NAMED)} of {self._title}, as it is "
                "not clear which product or pack size is meant. Write any change in units."
            )

    def _numbers(self, rows: list[int], columns: Places, printed: Array) -> Array:
        """A dash that the owner wrote over an order is 0. One that was printed is no order."""
        grid = self._sheet.grid
        values = read_quantities(self._sheet, np.array(rows), columns)
        says_none = grid.texts.matching(SAYS_NONE)[grid.codes[rows][:, columns]]
        return np.where(says_none & (printed > 0), 0.0, values)

    def _other_rows(self, products: dict[int, str], columns: Places) -> dict[int, str]:
        """Those that have numbers and no known product, each with the name that it has."""
        grid = self._sheet.grid
        kinds = grid.kinds[grid.codes[:, columns]]
        has_numbers = np.isin(kinds, (CellKind.NUMBER, CellKind.MISSING)).any(axis=1)
        names = read_names(self._sheet, grid.codes[:, self._name_column])
        last_heading = (find_heading(self._sheet, form.PRODUCT) or (min(products) - 1,))[0]
        rows = np.flatnonzero(has_numbers).tolist()
        return {row: names[row] for row in rows if row > last_heading and row not in products}

    def _day_columns(self, rows: list[int]) -> dict[int, Day]:
        """A column whose date cannot be read takes the day that is missing at its place."""
        grid = self._sheet.grid
        dated: dict[int, Day] = {}
        for codes in grid.codes[: rows[0]] if self._dated else []:
            columns = np.flatnonzero(grid.texts.matching(r"^\d{4}-\d\d-\d\d")[codes])
            dates = np.asarray(read_dates(grid.texts.take(codes[columns]), day_first=True))
            is_date = ~np.isnat(dates)
            dated |= dict(
                zip(columns[is_date].tolist(), days_of(dates[is_date]).tolist(), strict=True)
            )
        kinds = grid.kinds[grid.codes[rows]]
        has_orders = ((kinds == CellKind.NUMBER) | (kinds == CellKind.MISSING)).any(axis=0)
        has_orders[self._name_column] = False
        undated = [column for column in np.flatnonzero(has_orders).tolist() if column not in dated]
        missing = [day for day in self._written.days if day not in dated.values()]
        filled = dict(sorted((dated | dict(zip(undated, missing, strict=False))).items()))
        is_in_order = list(filled.values()) == sorted(set(filled.values()))
        if missing and undated:
            if len(missing) == len(undated) and is_in_order:
                return filled
            raise InputError(
                f"On the sheet {self._title}, no column has the date {self._label(missing[0])}. "
                "Write it above that day's orders, just so."
            )
        self.doubts += unread_columns(self._sheet, undated, "as no date stands above it")
        if missing:
            self.doubts.append(
                f"The sheet {self._title} no longer has {listed(map(self._label, missing))}, so it "
                "is not known how many were made."
            )
        return dated

    def _units_or_packs(
        self, product: str, size: float, day: Day, units: float, in_packs: float
    ) -> float:
        """Whichever the owner changed."""
        printed = self._written.printed(product, day)
        if np.isnan(in_packs) or any(
            abs(in_packs - x) <= size * ROUNDING_OF_PACKS
            for x in (np.nan_to_num(units), printed or 0)
        ):
            return units
        if np.isnan(units) or units == printed:
            return in_packs
        self.doubts.append(
            f"On the sheet {self._title}, {quote(product)} has {number(units)} units for "
            f"{self._label(day)}, but packs for {number(in_packs)}. The units count."
        )
        return units

    def _label(self, day: Day) -> str:
        return str(date_of(day)) if self._dated else f"period {day}"
