"""A table of demands as it was typed, which need not be a valid one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple, Self

from newsboy.common.checking import InputError
from newsboy.common.formatting import exact
from newsboy.common.limits import MOST_TABLE_ROWS
from newsboy.links.entry import DemandEntry
from newsboy.ui.state.typed import AmbiguousError, read_typed

_DEMAND, _PROBABILITY = 0, 1


class Fault(NamedTuple):
    """Why a cell cannot be used. Rows and columns count from 0."""

    row: int
    column: int
    text: str


@dataclass(frozen=True)
class TypedTable:
    """Each row has the text of a demand and of its probability.

    An empty row does not count. With no probabilities at all, the demands are equally likely.
    """

    rows: Sequence[Sequence[str]]
    uses_decimal_comma: bool = False

    @classmethod
    def of(cls, demand: DemandEntry) -> Self:
        pairs = zip_longest(demand.values, demand.weights or ())
        return cls([["" if x is None else exact(x) for x in pair] for pair in pairs])

    @cached_property
    def faults(self) -> list[Fault]:
        if not self._filled_rows:
            return [Fault(0, _DEMAND, "The table is empty. Enter at least one demand.")]
        if len(self._filled_rows) > MOST_TABLE_ROWS:
            text = f"The table takes {MOST_TABLE_ROWS:,} rows. Load a longer history on Your data."
            return [Fault(self._filled_rows[-1], _DEMAND, text)]
        columns = (_DEMAND, _PROBABILITY) if self._has_probabilities else (_DEMAND,)
        return [
            Fault(row, column, f"Row {row + 1} of the table: {reason}")
            for row in self._filled_rows
            for column in columns
            if (reason := self._why_unusable(row, column))
        ]

    @property
    def demand(self) -> DemandEntry:
        """For a table without faults."""
        values = tuple(self._number(row, _DEMAND) for row in self._filled_rows)
        if not self._has_probabilities:
            return DemandEntry.table(values)
        weights = tuple(self._number(row, _PROBABILITY) for row in self._filled_rows)
        return DemandEntry.table(values, weights)

    @cached_property
    def _filled_rows(self) -> list[int]:
        return [row for row, cells in enumerate(self.rows) if "".join(cells).strip()]

    @property
    def _has_probabilities(self) -> bool:
        return any(cells[_PROBABILITY].strip() for cells in self.rows)

    def _number(self, row: int, column: int) -> float:
        text, is_share = self.rows[row][column], column == _PROBABILITY
        return read_typed(text, decimal_comma=self.uses_decimal_comma, share=is_share)

    def _why_unusable(self, row: int, column: int) -> str:
        if not self.rows[row][column].strip():
            return f"enter its {'demand' if column == _DEMAND else 'probability'}."
        try:
            return "enter 0 or more." if self._number(row, column) < 0 else ""
        except AmbiguousError as error:
            return f"{error} Type {error.spellings}."
        except InputError as error:
            return str(error)
