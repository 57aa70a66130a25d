"""A table: its columns, and what each one holds."""

from dataclasses import dataclass, field, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import refusal
from newsboy.common.formatting import listed, quote
from newsboy.common.numeric import Array
from newsboy.shop.allowance import CELLS_OF_ROWS, ROWS, reserve
from newsboy.shop.days import Dates
from newsboy.shop.reading import words
from newsboy.shop.reading.headings import names_counter, names_date, names_demand
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import dates_from_numbers
from newsboy.shop.reading.tables.grid import Codes, Grid


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    holds: Literal["amounts", "row numbers", "dates", "text"]
    codes: Codes
    # Set where the dates were written as numbers.
    dates: Dates | None = None
    # Set where its title is also another column's: what the row above calls it.
    heading: str = ""

    def take(self, rows: NDArray[np.intp]) -> Self:
        dates = None if self.dates is None else self.dates[rows]
        return replace(self, codes=self.codes[rows], dates=dates)


@dataclass(frozen=True, eq=False)
class Table:
    grid: Grid
    columns: list[Column]
    # As a spreadsheet shows them.
    row_numbers: NDArray[np.intp]
    notes: list[str]
    delimiter: str | None = None
    # The rows that follow a repeat of the header, counted from 0.
    restarts: NDArray[np.intp] = field(default_factory=lambda: np.empty(0, np.intp))
    # The headings with nothing under them, which have no column.
    empty_headings: tuple[str, ...] = ()

    def named(self, name: object, argument: str) -> Column:
        if (column := self.find(name)) is None:
            names = ", ".join(quote(column.name) for column in self.columns[:30])
            raise refusal(argument, name, f"one of {names}")
        return column

    def find(self, name: object) -> Column | None:
        """Case, accents and punctuation do not matter, unless they tell two columns apart."""
        matches = [c for c in self.columns if c.name == name] or [
            c for c in self.columns if words.plain(c.name) == words.plain(str(name))
        ]
        return matches[0] if len(matches) == 1 else None

    def take(self, rows: NDArray[np.intp]) -> Self:
        """Only these rows, counted from 0. A row may be taken many times."""
        reserve((rows.size, ROWS), (rows.size * len(self.columns), CELLS_OF_ROWS))
        return replace(
            self,
            columns=[column.take(rows) for column in self.columns],
            row_numbers=self.row_numbers[rows],
            restarts=rows.searchsorted(self.restarts),
        )


def list_rows(numbers: NDArray[np.intp], details: list[str] | None = None) -> str:
    """The first few row numbers, each with its detail."""
    shown = [f"row {number:,}" for number in numbers[:5]]
    if details:
        shown = [f"{row} ({detail})" for row, detail in zip(shown, details, strict=True)]
    return listed(shown, total=numbers.size) if numbers.size > len(shown) else ", ".join(shown)


def make_column(grid: Grid, codes: Codes, title: str, name: str, alone: bool = False) -> Column:
    """`title` is its heading, which may be empty. It is `alone` if the table has no other."""
    _, _, numbers, dates, texts = np.bincount(grid.kinds[codes], minlength=len(CellKind))
    if dates > max(numbers, texts / 2):
        return Column(name, "dates", codes)
    named_demand = names_demand(title) and not names_date(title)
    if not numbers or (texts > numbers and not (alone or named_demand)):
        return Column(name, "text", codes)
    if named_demand:
        return Column(name, "amounts", codes)
    values = grid.numbers(codes)
    found = dates_from_numbers(values, names_date(title) or names_counter(title))
    if found is not None or names_date(title):
        return Column(name, "dates", codes, found)
    if names_counter(title) or (not (alone or title) and _counts_rows(values)):
        return Column(name, "row numbers", codes)
    return Column(name, "amounts", codes)


def _counts_rows(values: Array) -> bool:
    """As a spreadsheet's or a DataFrame's index does, which has no heading."""
    known = values[~np.isnan(values)]
    steps = np.diff(known)
    if known.size < 2 or (known % 1).any():
        return False
    is_unbroken = abs(steps.sum()) == steps.size and (abs(steps) == 1).all()
    # A filtered export keeps its old row numbers.
    return bool(is_unbroken or (known.size >= 8 and (steps > 0).all()))


def names_of(columns: list[Column]) -> str:
    """For a message."""
    return listed((quote(column.name) for column in columns), most=12)
