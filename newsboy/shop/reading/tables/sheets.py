"""A file as sheets of cells, whatever its format."""

import os
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple, TypeAlias

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import listed, plural, quote
from newsboy.shop.allowance import CHARACTERS, reserve
from newsboy.shop.limits import MOST_BYTES, too_large
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.delimited import split_text
from newsboy.shop.reading.tables.encoding import decode
from newsboy.shop.reading.tables.frames import frame_cells, is_frame
from newsboy.shop.reading.tables.grid import Batch, Grid, in_batches
from newsboy.shop.reading.tables.markup import is_markup, markup_rows
from newsboy.shop.reading.tables.stacking import ALL_SHEETS, SHEET_COLUMN, find_stack, stacked_rows
from newsboy.shop.reading.tables.workbook import Workbook, is_workbook

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | os.PathLike[str] | bytes | IO[bytes] | pd.DataFrame | pd.Series"
# A file's bytes, or a DataFrame's cells.
Contents: TypeAlias = bytes | Batch
_TOP_ROWS = 12


class Sheet(NamedTuple):
    name: str | None
    grid: Grid
    notes: list[str]
    doubts: list[Doubt]
    # What separates the cells of a text file.
    delimiter: str | None = None
    # Set where its commas may be decimal marks.
    commas_doubt: str | None = None
    starts_with_header: bool = False


class Sheets:
    """A text file has one sheet, named None."""

    def __init__(
        self, data: Contents, decimal: str | None = None, encoding: str | None = None
    ) -> None:
        if decimal not in (None, ".", ","):
            raise refusal("decimal", decimal, '"." or ","')
        if isinstance(data, bytes) and len(data) > MOST_BYTES:
            raise too_large("is larger than 20 MB")
        self._data = data
        self._decimal = decimal
        self._encoding = encoding
        self._book = Workbook(data) if isinstance(data, bytes) and is_workbook(data) else None
        self.names: list[str] = self._book.names if self._book else []
        self.visible: list[str] = self._book.visible if self._book else []

    def read(self, name: str | None = None) -> Sheet:
        if self._book is None:
            if name is not None:
                raise refusal("sheet", name, "left out, as the file is not a workbook")
            return self._read_text()
        if name == ALL_SHEETS:
            return _read_stack(self._book)
        name = next(iter(self.names), None) if name is None else name
        if name not in self.names:
            raise refusal("sheet", name, f"one of {', '.join(map(quote, self.names))}")
        grid = Grid(in_batches(self._book.rows(name)))
        return Sheet(name, grid, [], _about_hidden_rows(self._book, [name]))

    def top_texts(self, name: str) -> list[str]:
        """The cells in the first rows of a workbook's sheet. Empty if it is too large to read."""
        with suppress(InputError):
            rows = islice(self._book.rows(name), _TOP_ROWS) if self._book else ()
            return [text.strip() for row in rows for text in row if text]
        return []

    def may_be_within(self, name: str, cells: int) -> bool:
        """False if the sheet is known to have more cells, without reading it."""
        size = self._book.size_of(name) if self._book else None
        return size is None or size <= cells

    def _read_text(self) -> Sheet:
        if isinstance(self._data, Batch):
            return Sheet(None, Grid([self._data]), [], [], ",", starts_with_header=True)
        reserve((len(self._data), CHARACTERS))
        text, note = decode(self._data, self._encoding)
        notes = [note] if note else []
        if is_markup(text):
            return Sheet(None, Grid(in_batches(markup_rows(text))), notes, [])
        batches, delimiter, doubt = split_text(text, self._decimal)
        return Sheet(None, Grid(batches), notes, [], delimiter, doubt)


def _read_stack(book: Workbook) -> Sheet:
    stack = find_stack(book)
    names = list(stack.heading_rows)
    notes = [
        f"Read {plural(len(names), 'sheet')} as one table, with their names in a column "
        f"{quote(SHEET_COLUMN)}. Row numbers run on through all the sheets."
    ]
    doubts = _about_hidden_rows(book, names)
    if others := [quote(name) for name in book.visible if name not in names]:
        doubts.append(Doubt(f"Did not read {listed(others)}, whose headings differ."))
    return Sheet(ALL_SHEETS, Grid(in_batches(stacked_rows(book, stack))), notes, doubts)


def _about_hidden_rows(book: Workbook, names: list[str]) -> list[Doubt]:
    if hidden := book.hidden_rows(names):
        return [Doubt(f"Read {plural(hidden, 'hidden row')} too. Delete any that are wrong.")]
    return []


def contents_of(source: Source) -> Contents:
    if is_frame(source):
        return frame_cells(source)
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
        raise refusal(
            "path_or_bytes", source, "a path, bytes, a file open for binary reading, or a DataFrame"
        )
    return data
