"""Reading sales from a file: a till roll, a table of products, or a pivot table."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Literal, NamedTuple

import numpy as np

from newsboy.formatting import quote
from newsboy.history.entries import Entries, joined, read_entries
from newsboy.history.layout import Layout, find_layout
from newsboy.history.sales import Sales
from newsboy.inputs import InputError, as_flag, refusal
from newsboy.tables.labels import read_label
from newsboy.tables.reshaping import periods_across, unnested
from newsboy.tables.sheets import Sheet, Sheets, Source, read_bytes
from newsboy.tables.table import Table, find_table


class Choices(NamedTuple):
    """How to understand a file's table. None leaves it to be found."""

    date: str | None = None
    product: str | None = None
    quantity: str | None = None
    count_rows: bool = False
    where: tuple[tuple[str, object], ...] = ()
    missing: Literal["closed", "zero"] = "closed"
    day_first: bool | None = None


def read_sales(
    path_or_bytes: Source,
    *,
    date: str | None = None,
    product: str | None = None,
    quantity: str | None = None,
    count_rows: bool = False,
    where: Mapping[str, object] | None = None,
    missing: Literal["closed", "zero"] = "closed",
    sheet: str | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
) -> Sales:
    """Read sales by product and period from a till export, a table or a pivot table.

    Rows for the same product and period are added up. A column that is not named is detected.

    Args:
        path_or_bytes: A path, the file's bytes, or a file that is open for binary reading.
        date: The name of the column of dates, or "" if there is none.
        product: The name of the column of products, or "" if there is none.
        quantity: The name of the column of units sold.
        count_rows: Whether each row is one unit sold.
        where: Keep only the rows with these values, such as {"store": "3"}.
        missing: What a period with no row at all means. With "closed" it is left out, and with
            "zero" it sold nothing.
        sheet: The name of a workbook's sheet. By default it is detected, and sheets that continue
            each other, such as one for each month, are read as one.
        decimal: As for `read_demand`, like `day_first` and `encoding`.

    Returns:
        The sales. Show their `notes` to the user.

    Raises:
        InputError: The file cannot be read or is too large, an argument is not valid, or it is
            unclear which column to use. In that case, the message says which argument to give.

    Example:
        >>> sales = read_sales(b"date,item,qty\\n2024-03-01,bun,5\\n2024-03-02,tart,1")
        >>> sales.products, sales.history("bun").values.tolist()
        (('bun', 'tart'), [5.0, 0.0])
    """
    if not isinstance(where, Mapping | None):
        raise refusal("where", where, 'a dict such as {"store": "3"}')
    filters, counted = tuple((where or {}).items()), as_flag("count_rows", count_rows)
    choices = Choices(date, product, quantity, counted, filters, missing, day_first)
    return SalesFile(read_bytes(path_or_bytes), sheet, decimal, encoding).sales(choices)


class SalesFile:
    """A file, read once, which can then be understood in several ways."""

    def __init__(
        self,
        data: bytes,
        sheet: str | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
    ) -> None:
        sheets, self._decimal = Sheets(data, decimal, encoding), decimal
        self.sheet_names = sheets.names
        self._parts: list[tuple[Sheet, Table]] = []
        if sheet is None and len(sheets.visible) > 1:
            for each in map(sheets.read, sheets.visible):
                with suppress(InputError):
                    self._parts.append(_with_table(each))
        # A cover sheet or a price list has no periods, and stands back.
        self._parts.sort(key=lambda part: -_promise(part[1]))
        self._parts = self._parts or [_with_table(sheets.read(sheet))]
        first, self.table = self._parts[0]
        self.is_legacy_text = first.name is None and bool(first.notes)

    def layout(self, choices: Choices) -> Layout:
        return find_layout(self.table, *choices[:4])

    def sales(self, choices: Choices) -> Sales:
        (sheet, table), *others = self._parts
        found = {sheet.name: self._entries(sheet, table, choices)}
        for other, its_table in others:
            with suppress(InputError):
                entries = self._entries(other, its_table, choices)
                if _continues(list(found.values()), entries, other):
                    found[other.name] = entries
        entries = joined(list(found.values())) if len(found) > 1 else found[sheet.name]
        if unread := [name for name in self.sheet_names if name not in found]:
            read, left = (", ".join(quote(name or "") for name in some) for some in (found, unread))
            (entries.doubts if len(self._parts) > len(found) else entries.notes).append(
                f"Read {read}, and not {left}."
            )
        elif len(found) > 1:
            entries.notes.append(f"Read all {len(found)} sheets as one.")
        return Sales(entries, choices.missing)

    def _entries(self, sheet: Sheet, table: Table, choices: Choices) -> Entries:
        layout = find_layout(table, *choices[:4])
        if layout.question:
            raise InputError(layout.question)
        where = dict(choices.where)
        return read_entries(sheet, table, layout, where, self._decimal, choices.day_first)


def _with_table(sheet: Sheet) -> tuple[Sheet, Table]:
    across = periods_across(sheet.grid)
    return sheet, across or unnested(find_table(sheet.grid, delimited=sheet.name is None))


def _promise(table: Table) -> int:
    try:
        layout = find_layout(table, None, None, None, False)
    except InputError:
        return 0
    return 2 * bool(layout.periods) + (layout.question is None)


def _continues(earlier: list[Entries], entries: Entries, sheet: Sheet) -> bool:
    """Whether a sheet holds other periods of the same products, as a sheet for each month does."""
    first = earlier[0]
    comparable = entries.dated == first.dated and (entries.dated or read_label(sheet.name or ""))
    apart = not any(np.isin(entries.periods, part.periods).any() for part in earlier)
    return bool(comparable and apart and set(entries.names) & set(first.names))
