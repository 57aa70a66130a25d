"""A file as sheets of cells, whatever its format."""

import os
from pathlib import Path
from typing import IO, NamedTuple, TypeAlias

from newsboy.formatting import plural, quote
from newsboy.inputs import InputError, refusal
from newsboy.limits import MOST_BYTES, too_large
from newsboy.tables.delimited import split_text
from newsboy.tables.encoding import decode
from newsboy.tables.grid import Grid, in_batches
from newsboy.tables.workbook import Workbook, is_workbook

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes]


class Sheet(NamedTuple):
    """`doubts` call for a look, and `commas_doubt` is set where they may be decimal marks."""

    name: str | None
    grid: Grid
    notes: list[str]
    doubts: list[str]
    delimiter: str | None = None
    commas_doubt: str | None = None


class Sheets:
    """A text file has one sheet, named None."""

    def __init__(
        self, data: bytes, decimal: str | None = None, encoding: str | None = None
    ) -> None:
        if decimal not in (None, ".", ","):
            raise refusal("decimal", decimal, '"." or ","')
        if len(data) > MOST_BYTES:
            raise too_large("is larger than 20 MB")
        self._data, self._decimal, self._encoding = data, decimal, encoding
        self._book = Workbook(data) if is_workbook(data) else None
        self.names: list[str] = self._book.names if self._book else []
        self.visible: list[str] = self._book.visible if self._book else []

    def read(self, name: str | None = None) -> Sheet:
        if self._book is None:
            if name is not None:
                raise refusal("sheet", name, "left out, as the file is not a workbook")
            notes: list[str] = []
            cells, mark, doubt = split_text(
                decode(self._data, notes, self._encoding), self._decimal
            )
            return Sheet(None, Grid(cells), notes, [], mark, doubt)
        name = next(iter(self.names), None) if name is None else name
        if name not in self.names:
            raise refusal("sheet", name, f"one of {', '.join(map(quote, self.names))}")
        findings, doubts = self._book.findings(name), []
        if findings.hidden_rows:
            doubts.append(
                f"Read {plural(findings.hidden_rows, 'hidden row')} too. Delete any that are wrong."
            )
        return Sheet(name, Grid(in_batches(self._book.rows(name))), [], doubts)


def read_bytes(source: Source) -> bytes:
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
