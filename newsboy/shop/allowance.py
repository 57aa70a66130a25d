"""Letting a shared server stop the work on a file before it takes too much memory or time.

A file's size says little about that work: two bytes can be a day's sales, and ten kilobytes can be
millions of empty cells. So each large step first says how many things it is about to handle. By
default nobody listens, and the library has only the limits of limits.py.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, Protocol


class Weight(NamedTuple):
    """The bytes that one thing takes at the peak of its step, and those that stay taken after it.

    They are rounded up from what `make bench PARTS=heavy_files` measures.
    """

    name: str
    peak: float
    kept: float = 0


# Of a text file.
CHARACTERS = Weight("characters", peak=8)
# Of a workbook. Its reader holds the list of texts, and copies a text into each cell that has it.
LISTED_CHARACTERS = Weight("characters", peak=2, kept=2)
COPIED_CHARACTERS = Weight("characters", peak=1.5)
# Empty ones count too, up to a sheet's last row and column.
CELLS = Weight("cells", peak=17, kept=5)
WORKBOOK_CELLS = Weight("cells", peak=70)
# An .xls or .ods file is loaded whole, and stays so while it is open.
CELLS_HELD_OPEN = Weight("cells", peak=50, kept=32)
DIFFERENT_TEXTS = Weight("different texts", peak=200, kept=45)
# A text counts once for each batch of rows that has it, until the batches are joined.
BATCH_TEXTS = Weight("different texts", peak=90)
ROWS = Weight("rows", peak=130, kept=15)
# Each column is judged by a sample of its rows.
COLUMNS = Weight("columns", peak=40_000)
CELLS_OF_ROWS = Weight("cells", peak=16, kept=4)
# Of the different cells that name products, each of which may be split into a list of items.
PRODUCT_CHARACTERS = Weight("characters in the names of products", peak=60)
# One product's quantity in one row or period.
SALES = Weight("sales figures", peak=150, kept=35)
JOINED_SALES = Weight("sales figures", peak=100)
PRODUCT_DAYS = Weight("days of single products to forecast", peak=75, kept=60)
# A product's forecasts and orders for a week.
PRODUCTS = Weight("products", peak=40_000, kept=40_000)
WRITTEN_CELLS = Weight("cells to write", peak=220)


class Need(NamedTuple):
    """So many things of one weight."""

    number: int
    weight: Weight


class Allowance(Protocol):
    def grant(self, needs: list[Need], is_kept: bool) -> None:
        """Raise `AllowanceError` if the work must stop."""


class AllowanceError(Exception):
    """Not an `InputError`, because after one of those the reader tries the next sheet."""


_current: ContextVar[Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def within(allowance: Allowance) -> Iterator[None]:
    token = _current.set(allowance)
    try:
        yield
    finally:
        _current.reset(token)


def reserve(*needs: tuple[int, Weight], is_kept: bool = True) -> None:
    """Ask for the memory of the next step. Without `is_kept`, none counts as taken afterwards."""
    if allowance := _current.get():
        allowance.grant([Need(*need) for need in needs], is_kept)


def check_time() -> None:
    """Stop if the time is up. Call it in a loop that may run long."""
    reserve()
