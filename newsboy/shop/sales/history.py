"""Reading a demand history from a spreadsheet file."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import listed, quote
from newsboy.common.numeric import Array
from newsboy.shop.days import WEEKDAYS, Dates, days_of, weekday_of
from newsboy.shop.reading.doubts import Doubt, refuse_unanswered, texts_of
from newsboy.shop.reading.headings import names_demand, names_something_else, purpose_of
from newsboy.shop.reading.layouts.demand_table import refuse_demand_table
from newsboy.shop.reading.rows.row_dates import date_rows
from newsboy.shop.reading.tables.amounts import (
    Amounts,
    check_formulas,
    read_amounts,
    without_questions,
)
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.finding import find_table
from newsboy.shop.reading.tables.sheets import Sheet, Sheets, Source, contents_of
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.words import plain
from newsboy.shop.sales.sold_out import sold_out_note, with_lost_sales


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
        sold_out: How many of the periods are known to have sold out.
        is_sold_out: For each period, whether it sold out. None if that is not known.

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
    doubts: tuple[str, ...] = field(default=(), repr=False)
    sold_out: int = field(default=0, repr=False)
    is_sold_out: NDArray[np.bool_] | None = field(default=None, repr=False)

    @property
    def demands(self) -> Array:
        """The values, each raised by the sales that were probably lost if it sold out."""
        if self.is_sold_out is None or self.is_sold_out.shape != self.values.shape:
            return self.values
        return with_lost_sales(self.values, self.is_sold_out)

    @property
    def remarks(self) -> list[str]:
        """The notes that are only for information: all those that are not `doubts`."""
        return [note for note in self.notes if note not in self.doubts]

    def on_weekdays(self, weekdays: tuple[str, ...]) -> Self:
        """Keep only the periods that fall on some days of the week.

        Args:
            weekdays: Their names, from "Mon" to "Sun".

        Returns:
            A history with only those values and dates. Its notes are unchanged.

        Raises:
            InputError: The history has no dates, or a name is not one of those seven.

        Example:
            >>> history = read_demand(b"date,sold\\n2024-03-01,12\\n2024-03-02,18")
            >>> history.on_weekdays(("Sat", "Sun")).values.tolist()
            [18.0]
        """
        if self.dates is None or not set(weekdays) <= set(WEEKDAYS):
            raise refusal("weekdays", weekdays, f"some of {WEEKDAYS}, for a history with dates")
        wanted = [WEEKDAYS.index(day) for day in weekdays]
        kept = np.isin(weekday_of(days_of(self.dates)), wanted) & ~np.isnat(self.dates)
        return self._take(np.flatnonzero(kept), self.dates)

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
        return self._take(order, self.dates)

    def _take(self, periods: NDArray[np.intp], dates: Dates) -> Self:
        taken = replace(self, values=self.values[periods], dates=dates[periods])
        if self.is_sold_out is None or self.is_sold_out.shape != self.values.shape:
            return taken
        marks = self.is_sold_out[periods]
        return replace(taken, is_sold_out=marks, sold_out=int(marks.sum()))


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
        path_or_bytes: A path, the file's bytes, a file that is open for binary reading, or a
            DataFrame or Series.
        column: A name, or a position from 0 among the columns that hold anything. It is needed
            only if several columns could be demand.
        sheet: The name of a workbook's sheet. By default, it is the first sheet with a column that
            looks like demand.
        decimal: The decimal mark, "." or ",". It is needed only if no cell shows how to read
            a number such as 316.307.
        day_first: Whether 01/02/2024 is 1 February. It is needed only if no other date shows this.
        encoding: The Python codec name for a text file, if the detected encoding is wrong.

    Returns:
        The values in file order. Totals, text and negative values are skipped, and the history's
        `notes` say so. Show them to the user.

    Raises:
        InputError: The file cannot be read or is too large, no column or several could be demand,
            the decimal mark is unclear, or an argument is not valid.

    Example:
        >>> history = read_demand(b"day;loaves\\n1;12,5\\n2;N/A\\n3;9\\nTotal;21,5")
        >>> history.column, history.values.tolist()
        ('loaves', [12.5, 9.0])
    """
    found, table = _table_with_demand(Sheets(contents_of(path_or_bytes), decimal, encoding), sheet)
    if column is None:
        refuse_demand_table(table)
    chosen = _choose_column(table, column)
    amounts = read_amounts(table, [chosen], decimal)
    if amounts.is_mark_by_size:
        amounts.doubts = without_questions(amounts.doubts)
    refuse_unanswered(amounts.doubts)
    if found.commas_doubt and decimal is None:
        amounts.doubts.append(Doubt(found.commas_doubt))
    if column is None:
        _note_the_choice(amounts, table, chosen)
    return _history(found, table, chosen.name, amounts, day_first)


def _table_with_demand(sheets: Sheets, name: str | None) -> tuple[Sheet, Table]:
    if name is not None or len(sheets.names) < 2:
        sheet = sheets.read(name)
        return sheet, find_table(sheet)
    names, found = ", ".join(map(quote, sheets.names)), None
    refusals = []
    for name in sheets.names:
        try:
            sheet = sheets.read(name)
            if (sheet.grid.kinds == CellKind.NUMBER).any() and _candidates(
                table := find_table(sheet)
            ):
                found = sheet, table
                if not all(map(names_something_else, _candidates(table))):
                    break
        except InputError as error:  # Another sheet may still hold the sales.
            refusals.append(str(error))
    if found is None:
        none = f"None of the sheets ({names}) has a column of sales as plain numbers."
        raise InputError(" ".join([none, *refusals[:1]]))
    found[0].notes.append(f"Read the sheet {quote(found[0].name or '')}, of {names}.")
    return found


def _choose_column(table: Table, column: str | int | None) -> Column:
    candidates = _candidates(table)
    names = ", ".join(map(quote, candidates or [c.name for c in table.columns]))
    if column is None:
        candidates = _by_heading(candidates)
        for unread in table.columns:
            if unread.holds == "text" and names_demand(unread.name):
                check_formulas(table, unread)
        if len(candidates) > 1:
            raise InputError(f"Several columns could be demand: {names}. Choose one as the column.")
        if not candidates:
            raise InputError(
                "No column looks like demand: there are only dates, row numbers or text in "
                f"{names}. Add a column of sales as plain numbers, headed “sales”."
            )
    if type(column) is int and 0 <= column < len(table.columns):
        chosen: Column | None = table.columns[column]
    else:
        chosen = table.find(candidates[0] if column is None else str(column))
    if chosen is None or chosen.holds == "dates":
        raise refusal("column", column, f"one that holds demand: {names}")
    return chosen


def _by_heading(candidates: list[str]) -> list[str]:
    """The one that is headed as demand, if that leaves no choice. Otherwise all of them."""
    exactly = [name for name in candidates if plain(name) == "demand"]
    headed = exactly or [name for name in candidates if purpose_of(name) in ("quantity", "sales")]
    return headed if len(headed) == 1 else candidates


def _note_the_choice(amounts: Amounts, table: Table, chosen: Column) -> None:
    for column in table.columns:
        if column.holds == "row numbers":
            amounts.notes.append(f"Passed over {quote(column.name)}, which only numbers the rows.")
    if others := [quote(name) for name in _candidates(table) if name != chosen.name]:
        amounts.notes.append(f"Read {quote(chosen.name)} as demand, and not {listed(others)}.")
    if names_something_else(chosen.name):
        amounts.doubts.append(
            Doubt(f"{quote(chosen.name)} is the only column of numbers. Is it really demand?")
        )


def _history(
    sheet: Sheet, table: Table, name: str, amounts: Amounts, day_first: bool | None
) -> History:
    kept = ~np.isnan(amounts.values[:, 0])
    if not kept.any():
        said = " ".join([*amounts.notes, *texts_of(amounts.doubts)])
        raise InputError(f"{quote(name)} holds no number from 0 to 1e12. {said}")
    values, sold_out = amounts.values[kept, 0], amounts.sold_out[kept, 0]
    values.flags.writeable = False
    dating = date_rows(table, kept, day_first)
    doubts = [*texts_of(amounts.doubts), *dating.doubts, *texts_of(sheet.doubts)]
    if sold_out.any():
        doubts.append(sold_out_note(int(sold_out.sum())))
    return History(
        values,
        notes=(*doubts, *sheet.notes, *table.notes, *amounts.notes, *dating.notes),
        column=name,
        dates=dating.dates,
        doubts=tuple(doubts),
        sold_out=int(sold_out.sum()),
        is_sold_out=sold_out,
    )


def _candidates(table: Table) -> list[str]:
    return [column.name for column in table.columns if column.holds == "amounts"]
