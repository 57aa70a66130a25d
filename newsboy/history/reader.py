"""Reading a demand history from a spreadsheet file."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Self, TypeAlias

import numpy as np

from newsboy.history.periods import date_rows
from newsboy.inputs import InputError, refusal
from newsboy.limits import MOST_BYTES, too_large
from newsboy.numeric import Array
from newsboy.tables import words
from newsboy.tables.amounts import read_amounts
from newsboy.tables.cells import Kind, quote
from newsboy.tables.dates import WEEKDAYS, Dates, weekday_of
from newsboy.tables.delimited import split_text
from newsboy.tables.encoding import decode
from newsboy.tables.grid import Grid
from newsboy.tables.table import Column, Table, find_table
from newsboy.tables.workbook import Workbook, is_workbook

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes]


@dataclass(frozen=True, eq=False)
class History:
    """Past demand, one value for each period.

    Attributes:
        values: the demands, in file order.
        notes: what was skipped or assumed, in words for the user.
        column: the name of the column that was read.
        dates: each value's date (NaT where it has none), or None without usable dates.
    """

    values: Array
    notes: tuple[str, ...]
    column: str
    dates: Dates | None = field(repr=False)
    # The notes that call for a look, and the questions that the user can answer.
    doubts: tuple[str, ...] = field(default=(), repr=False)
    decimal_unclear: bool = field(default=False, repr=False)
    day_first_unclear: bool = field(default=False, repr=False)

    @property
    def remarks(self) -> list[str]:
        """The notes that call for no look."""
        return [note for note in self.notes if note not in self.doubts]

    def on_weekdays(self, weekdays: tuple[str, ...]) -> Self:
        """Only the periods on these weekdays, named "Mon" to "Sun"."""
        if self.dates is None or not set(weekdays) <= set(WEEKDAYS):
            raise refusal("weekdays", weekdays, f"some of {WEEKDAYS}, for a history with dates")
        kept = np.isin(weekday_of(self.dates), [WEEKDAYS.index(day) for day in weekdays])
        return replace(self, values=self.values[kept], dates=self.dates[kept])

    def in_time_order(self) -> Self:
        """Sorted by date. A value without a date stays beside the one above it."""
        if self.dates is None:
            return self
        dated = np.where(
            np.isnat(self.dates), np.argmin(np.isnat(self.dates)), np.arange(self.dates.size)
        )
        order = np.argsort(self.dates[np.maximum.accumulate(dated)], kind="stable")
        return replace(self, values=self.values[order], dates=self.dates[order])


def read_demand(
    path_or_bytes: Source,
    column: str | int | None = None,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
) -> History:
    """Read one column of a CSV, TSV or .xlsx file, or of pasted cells.

    Args:
        path_or_bytes: a path, the file's bytes, or a file open for binary reading.
        column: a name, or a position from 0. Needed only where several could be demand.
        sheet: a workbook's sheet; by default the first that has a column of amounts.
        decimal: "." or ",", for numbers such as 316.307 that read both ways.
        day_first: whether 01/02/2024 is 1 February, where the other dates do not tell.

    >>> history = read_demand(b"day;loaves\\n1;12,5\\n2;N/A\\n3;9\\nTotal;21,5")
    >>> history.column, history.values.tolist()
    ('loaves', [12.5, 9.0])
    """
    return Spreadsheet(_read_bytes(path_or_bytes), sheet, decimal).history(column, day_first)


class Spreadsheet:
    """A file, read once, from which any column can be taken."""

    def __init__(self, data: bytes, sheet: str | None = None, decimal: str | None = None) -> None:
        if decimal not in (None, ".", ","):
            raise refusal("decimal", decimal, '"." or ","')
        if len(data) > MOST_BYTES:
            raise too_large("is larger than 20 MB")
        self._decimal, self._notes = decimal, list[str]()
        self._delimiter: str | None = None
        self._doubt: str | None = None
        self.sheet = sheet
        if is_workbook(data):
            self._table = self._read_workbook(Workbook(data))
        elif sheet is not None:
            raise refusal("sheet", sheet, "left out, as the file is not a workbook")
        else:
            rows, self._delimiter, self._doubt = split_text(decode(data, self._notes), decimal)
            self._table = find_table(Grid(rows), delimited=True)

    @property
    def candidates(self) -> list[str]:
        """The names of the columns that could be demand."""
        return _candidates(self._table)

    def history(self, column: str | int | None = None, day_first: bool | None = None) -> History:
        table, chosen = self._table, self._choose(column)
        values, notes, doubts, unclear = read_amounts(table, chosen, self._delimiter, self._decimal)
        kept = ~np.isnan(values)
        if not kept.any():
            said = " ".join([*notes, *doubts])
            raise InputError(f"{quote(chosen.name)} holds no number from 0 to 1e12. {said}")
        if self._doubt and self._decimal is None:
            doubts.append(self._doubt)
        if column is None:
            counters = [quote(c.name) for c in table.columns if c.role == "counter"]
            notes += [f"Passed over {name}, which only numbers the rows." for name in counters]
            if words.names_something_else(chosen.name):
                doubts.append(
                    f"{quote(chosen.name)} is the only column of numbers. Is it really demand?"
                )

        dating = date_rows(table, kept, day_first)
        doubts += dating.doubts
        values = values[kept]
        values.flags.writeable = False
        return History(
            values,
            notes=(*doubts, *self._notes, *table.notes, *notes, *dating.notes),
            column=chosen.name,
            dates=dating.dates,
            doubts=tuple(doubts),
            decimal_unclear=unclear or self._doubt is not None,
            day_first_unclear=dating.day_first_unclear,
        )

    def _read_workbook(self, book: Workbook) -> Table:
        sheets = ", ".join(map(quote, book.names))
        if self.sheet is not None:
            if self.sheet not in book.names:
                raise refusal("sheet", self.sheet, f"one of {sheets}")
            return find_table(Grid(book.rows(self.sheet)), delimited=False)
        if len(book.names) == 1:
            return find_table(Grid(book.rows(book.names[0])), delimited=False)
        tables = {}
        for name in book.names:
            grid = Grid(book.rows(name))
            if (grid.kinds == Kind.NUMBER).any() and _candidates(
                table := find_table(grid, delimited=False)
            ):
                tables[name] = table
                if not all(map(words.names_something_else, _candidates(table))):
                    break
        if not tables:
            raise InputError(
                f"None of the sheets ({sheets}) has a column of sales as plain numbers."
            )
        self.sheet, table = tables.popitem()
        self._notes.append(f"Read the sheet {quote(self.sheet)}, of {sheets}.")
        return table

    def _choose(self, column: str | int | None) -> Column:
        columns, candidates = self._table.columns, self.candidates
        listed = ", ".join(map(quote, candidates or [c.name for c in columns]))
        if column is None and len(candidates) > 1:
            raise InputError(
                f"Several columns could be demand: {listed}. Choose one as the column."
            )
        if column is None and not candidates:
            raise InputError(
                "No column looks like demand: there are only dates, row numbers or text in "
                f"{listed}. Add a column of sales as plain numbers, headed “sales”."
            )
        if type(column) is int and 0 <= column < len(columns):
            matches = [columns[column]]
        else:
            name = candidates[0] if column is None else str(column)
            matches = [c for c in columns if c.name == name]
            matches = matches or [c for c in columns if words.plain(c.name) == words.plain(name)]
        if len(matches) != 1 or matches[0].role == "date":
            raise refusal("column", column, f"one that holds demand: {listed}")
        return matches[0]


def sheet_names(data: bytes) -> list[str]:
    """A workbook's sheets; none for a text file."""
    return Workbook(data).names if is_workbook(data) else []


def _candidates(table: Table) -> list[str]:
    return [column.name for column in table.columns if column.role == "amount"]


def _read_bytes(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str | os.PathLike):
        try:
            with Path(source).open("rb") as file:
                return file.read(MOST_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            requirement = f"a readable file ({reason}). Pass pasted text as text.encode()"
            raise InputError(
                f"The path is {quote(str(source))}, but it must be {requirement}."
            ) from None
    data = source.read(MOST_BYTES + 1) if hasattr(source, "read") else None
    if not isinstance(data, bytes):
        raise refusal("path_or_bytes", source, "a path, bytes, or a file open for binary reading")
    return data
