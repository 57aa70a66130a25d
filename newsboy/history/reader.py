"""Reading a demand history from a spreadsheet file."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from newsboy.formatting import quote
from newsboy.history.row_dates import date_rows
from newsboy.inputs import InputError, refusal
from newsboy.numeric import Array
from newsboy.tables import words
from newsboy.tables.amounts import check_formulas, read_amounts, sold_out_note
from newsboy.tables.cells import Kind
from newsboy.tables.dates import WEEKDAYS, Dates, weekday_of
from newsboy.tables.sheets import Sheet, Sheets, Source, read_bytes
from newsboy.tables.table import Column, Table, find_table


@dataclass(frozen=True, eq=False)
class History:
    """Past demand, one value for each period. `read_demand` and `Sales.history` return one.

    Attributes:
        values: The demands. `read_demand` gives them in file order, and `Sales.history` gives
            the oldest first.
        notes: What was skipped or assumed. Show these to the user.
        column: The name of the column that was read, or of the product.
        dates: The date of each value (NaT where it has none), or None without usable dates.
        doubts: Those of the notes that the user should check.
        decimal_unclear: Whether the numbers could also be read with the other decimal mark.
        day_first_unclear: Whether the dates could be either day first or month first.
        sold_out: How many of the periods are known to have sold out.

    Example:
        >>> from newsboy import Empirical
        >>> history = read_demand(b"date,sold\\n2024-03-01,12\\n2024-03-02,18")
        >>> Empirical(history.values).average
        15.0
    """

    values: Array
    notes: tuple[str, ...]
    column: str
    dates: Dates | None = field(repr=False)
    # The notes that call for a look, and the questions that the user can answer.
    doubts: tuple[str, ...] = field(default=(), repr=False)
    decimal_unclear: bool = field(default=False, repr=False)
    day_first_unclear: bool = field(default=False, repr=False)
    sold_out: int = field(default=0, repr=False)

    @property
    def remarks(self) -> list[str]:
        """The notes that are only for information: all those that are not `doubts`."""
        return [note for note in self.notes if note not in self.doubts]

    def on_weekdays(self, weekdays: tuple[str, ...]) -> Self:
        """Keep only the periods that fall on some days of the week.

        Args:
            weekdays: Their names, from "Mon" to "Sun".

        Returns:
            A history with only those values and dates. Its notes and `sold_out` are unchanged.

        Raises:
            InputError: The history has no dates, or a name is not one of those seven.

        Example:
            >>> history = read_demand(b"date,sold\\n2024-03-01,12\\n2024-03-02,18")
            >>> history.on_weekdays(("Sat", "Sun")).values.tolist()
            [18.0]
        """
        if self.dates is None or not set(weekdays) <= set(WEEKDAYS):
            raise refusal("weekdays", weekdays, f"some of {WEEKDAYS}, for a history with dates")
        kept = np.isin(weekday_of(self.dates), [WEEKDAYS.index(day) for day in weekdays])
        return replace(self, values=self.values[kept], dates=self.dates[kept])

    def in_time_order(self) -> Self:
        """Sort the periods by date, oldest first.

        Returns:
            The sorted history, or the same one if it has no dates. A value without a date stays
            after the value that was above it in the file.

        Example:
            >>> history = read_demand(b"date,sold\\n2024-03-02,18\\n2024-03-01,12")
            >>> history.in_time_order().values.tolist()
            [12.0, 18.0]
        """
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
    encoding: str | None = None,
) -> History:
    """Read past demand from one column of a text file, a workbook or pasted cells.

    Each row is one period. To add up rows by date and product, use `read_sales`.

    Args:
        path_or_bytes: A path, the file's bytes, or a file that is open for binary reading.
        column: A name, or a position from 0 among the columns that hold anything. It is needed
            only if several columns could be demand.
        sheet: The name of a workbook's sheet. By default, it is the first sheet with a column that
            looks like demand.
        decimal: The decimal mark, "." or ",". It settles numbers such as 316.307, which can be read
            in two ways.
        day_first: Whether 01/02/2024 is 1 February. It is needed only if no other date shows this.
        encoding: The Python codec name for a text file, if the detected encoding is wrong.

    Returns:
        The values in file order. Totals, text and negative values are skipped, and the history's
        `notes` say so. Show them to the user.

    Raises:
        InputError: The file cannot be read or is too large, no column or several could be demand,
            or an argument is not valid.

    Example:
        >>> history = read_demand(b"day;loaves\\n1;12,5\\n2;N/A\\n3;9\\nTotal;21,5")
        >>> history.column, history.values.tolist()
        ('loaves', [12.5, 9.0])
    """
    return Spreadsheet(read_bytes(path_or_bytes), sheet, decimal, encoding).history(
        column, day_first
    )


class Spreadsheet:
    """A file, read once, from which any column can be taken."""

    def __init__(
        self,
        data: bytes,
        sheet: str | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
    ) -> None:
        self._decimal, sheets = decimal, Sheets(data, decimal, encoding)
        if sheet is None and len(sheets.names) > 1:
            self._sheet, self._table = _first_with_amounts(sheets)
        else:
            self._sheet = sheets.read(sheet)
            self._table = find_table(self._sheet.grid, delimited=not sheets.names)

    @property
    def candidates(self) -> list[str]:
        """The names of the columns that could be demand."""
        return _candidates(self._table)

    def history(self, column: str | int | None = None, day_first: bool | None = None) -> History:
        table, chosen = self._table, self._choose(column)
        values, notes, doubts, unclear, sold_out = read_amounts(
            table, chosen, self._sheet.delimiter, self._decimal
        )
        kept = ~np.isnan(values)
        if not kept.any():
            said = " ".join([*notes, *doubts])
            raise InputError(f"{quote(chosen.name)} holds no number from 0 to 1e12. {said}")
        if self._sheet.commas_doubt and self._decimal is None:
            doubts.append(self._sheet.commas_doubt)
        if column is None:
            counters = [quote(c.name) for c in table.columns if c.role == "counter"]
            notes += [f"Passed over {name}, which only numbers the rows." for name in counters]
            if words.names_something_else(chosen.name):
                doubts.append(
                    f"{quote(chosen.name)} is the only column of numbers. Is it really demand?"
                )

        dating = date_rows(table, kept, day_first)
        doubts += dating.doubts + self._sheet.doubts
        doubts += [sold_out_note(int(sold_out.sum()))] * bool(sold_out.any())
        values = values[kept]
        values.flags.writeable = False
        return History(
            values,
            notes=(*doubts, *self._sheet.notes, *table.notes, *notes, *dating.notes),
            column=chosen.name,
            dates=dating.dates,
            doubts=tuple(doubts),
            decimal_unclear=unclear or self._sheet.commas_doubt is not None,
            day_first_unclear=dating.day_first_unclear,
            sold_out=int(sold_out.sum()),
        )

    def _choose(self, column: str | int | None) -> Column:
        columns, candidates = self._table.columns, self.candidates
        for unread in (c for c in columns if column is None and c.role == "text"):
            if words.names_demand(unread.name):
                check_formulas(self._table, unread)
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


def _first_with_amounts(sheets: Sheets) -> tuple[Sheet, Table]:
    listed, found = ", ".join(map(quote, sheets.names)), None
    for sheet in map(sheets.read, sheets.names):
        if (sheet.grid.kinds == Kind.NUMBER).any() and _candidates(
            table := find_table(sheet.grid, delimited=False)
        ):
            found = sheet, table
            if not all(map(words.names_something_else, _candidates(table))):
                break
    if found is None:
        raise InputError(f"None of the sheets ({listed}) has a column of sales as plain numbers.")
    found[0].notes.append(f"Read the sheet {quote(found[0].name or '')}, of {listed}.")
    return found


def _candidates(table: Table) -> list[str]:
    return [column.name for column in table.columns if column.role == "amount"]
