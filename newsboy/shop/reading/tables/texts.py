"""A sheet's distinct texts, held compactly and understood all at once."""

import re
from csv import field_size_limit
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

from newsboy.common.numeric import Array, numbered
from newsboy.shop.reading.tables.cells import CellKind, read_cell

_TIME = r"(^|,?[T ])[0-9][0-9]?:[0-9][0-9].*"
# Receipt codes and the like, of which a till roll has one a row.
_CODE = r"^[A-Za-z#]+[-_]?[0-9]{3,}(-[0-9]{3,})*$|^[0-9A-Za-z_-]{20,}$|^.{61}"
# Exports put an apostrophe before whatever a spreadsheet would take for a formula.
_FORMULA_GUARD = r"^'\s*([=+@-])"
_CODED = pa.dictionary(pa.int32(), pa.string())


class Texts:
    def __init__(self, texts: Any) -> None:
        self._texts = texts
        self._are_digits = _matching(texts, "^[0-9]{1,15}$")
        self._others = texts.filter(~self._are_digits)
        self._matches: dict[str, NDArray[np.bool_]] = {}

    def __len__(self) -> int:
        return len(self._texts)

    def __getitem__(self, code: int | np.integer) -> str:
        return self._texts[int(code)].as_py()

    def take(self, codes: NDArray[np.integer]) -> list[str]:
        return self._texts.take(codes).to_pylist()

    def matching(self, pattern: str) -> NDArray[np.bool_]:
        """For each code, whether its text holds this RE2 pattern. Plain digits never do.

        They are passed over because a till roll's receipt numbers are most of its texts.
        """
        if pattern not in self._matches:  # Each column of a wide table asks the same.
            found = self._matches[pattern] = ~self._are_digits
            found[found] = _matching(self._others, pattern)
        return self._matches[pattern]

    def without_times(self, codes: NDArray[np.integer]) -> tuple[list[str], NDArray[np.intp]]:
        """The distinct texts once times of day are cut off, and each code's place among them."""
        used, place = numbered(codes)
        days = pc.replace_substring_regex(self._texts.take(used), _TIME, "").dictionary_encode()
        return days.dictionary.to_pylist(), days.indices.to_numpy()[place]

    def captured(
        self, codes: NDArray[np.integer], pattern: str
    ) -> tuple[list[list[str]], NDArray[np.intp]]:
        """The distinct sets of an RE2 pattern's named groups, and each code's place among them."""
        used, place = numbered(codes)
        groups = pc.extract_regex(self._texts.take(used), pattern).flatten()
        joined = pc.binary_join_element_wise(*groups, "\n", null_handling="replace")
        found = joined.dictionary_encode()
        return [x.split("\n") for x in found.dictionary.to_pylist()], found.indices.to_numpy()[
            place
        ]

    def understood(self) -> tuple[NDArray[np.int8], Array, Array]:
        """What `read_cell` says of each. It is asked only about those that are not plain."""
        whole = self._are_digits
        kinds, values = np.full(len(self), CellKind.NUMBER, dtype=np.int8), np.zeros((2, len(self)))
        values[:, whole] = self._texts.filter(whole).cast(pa.float64()).to_numpy()
        kinds[~whole], *values[:, ~whole] = Texts(self._others)._with_marks()
        return kinds, values[0], values[1]

    def _with_marks(self) -> tuple[NDArray[np.int8], Array, Array]:
        kinds = np.full(len(self), CellKind.TEXT, dtype=np.int8)
        readings = {".": np.full(len(self), np.nan), ",": np.full(len(self), np.nan)}
        for mark, other in (".,", ",."):
            plain = self.matching(rf"^[0-9]{{1,15}}({re.escape(mark)}[0-9]{{1,15}})?$")
            grouped = self.matching(rf"^[1-9][0-9]{{0,2}}{re.escape(mark)}[0-9]{{3}}$")
            kinds[plain] = CellKind.NUMBER
            readings[mark][plain] = self._numbers(plain, mark, ".")
            readings[other][grouped] = self._numbers(grouped, mark, "")
        rest = np.flatnonzero((kinds == CellKind.TEXT) & ~self.matching(_CODE))
        alike = pc.replace_substring_regex(self._texts.take(rest), _TIME, r"\10:00")
        alike = alike.dictionary_encode()
        cells = np.fromiter((read_cell(text.as_py()) for text in alike.dictionary), "i1,f8,f8")
        cells = cells[alike.indices.to_numpy()]
        kinds[rest], readings["."][rest], readings[","][rest] = (cells[f"f{n}"] for n in range(3))
        return kinds, readings["."], readings[","]

    def _numbers(self, chosen: NDArray[np.bool_], mark: str, standing_for: str) -> Array:
        spelt = pc.replace_substring(self._texts.filter(chosen), mark, standing_for)
        return spelt.cast(pa.float64()).to_numpy()


def _matching(texts: Any, pattern: str) -> NDArray[np.bool_]:
    return pc.match_substring_regex(texts, pattern).to_numpy(zero_copy_only=False)


class Packed(NamedTuple):
    """Cells in reading order, as places in a list of texts."""

    texts: Any
    places: NDArray[np.int32]


def encode(parts: list[Packed]) -> tuple[Any, NDArray[np.int32]]:
    """The distinct texts, and each cell's code in order. Code 0 is the empty text."""
    parts = [pack([""]), *(part for part in parts if part.places.size)]
    texts = pc.utf8_trim_whitespace(pa.concat_arrays([p.texts for p in parts]))
    if pc.any(pc.starts_with(texts, "'")).as_py():
        texts = pc.replace_substring_regex(texts, _FORMULA_GUARD, r"\1")
    coded = texts.dictionary_encode()
    del texts
    own_codes = np.split(coded.indices.to_numpy(), np.cumsum([len(p.texts) for p in parts[:-1]]))
    codes = [own.take(part.places) for own, part in zip(own_codes, parts, strict=True)]
    return coded.dictionary, np.concatenate(codes)[1:]


def pack(cells: list[str]) -> Packed:
    coded = pa.array(cells, pa.string()).dictionary_encode()
    return Packed(coded.dictionary, coded.indices.to_numpy())


def release_memory() -> None:
    pa.default_memory_pool().release_unused()


def has_simple_quotes(block: str, delimiter: str) -> bool:
    """Whether each quotation mark wraps a whole cell on one line, or stands inside a bare one."""
    if '"' not in block:
        return True
    cell = rf'(?:"(?:[^"\n]|"")*"|[^"\n{delimiter}]*|[^" \n{delimiter}][^\n{delimiter}]*)'
    return pc.match_substring_regex(block, rf"^(?:{cell}[\n{delimiter}])*$").as_py()


def pack_lines(block: str, delimiter: str, width: int) -> Packed | None:
    """The cells of CSV lines in reading order, if each line has `width` and none is too long."""
    names = list(map(str, range(width)))
    try:
        table = csv.read_csv(
            pa.py_buffer(block.encode()),
            csv.ReadOptions(column_names=names, use_threads=False),
            csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=dict.fromkeys(names, _CODED)),
        )
    except pa.ArrowInvalid:
        return None
    columns = [column.combine_chunks() for column in table.columns]
    texts = pa.concat_arrays([column.dictionary for column in columns])
    if pc.max(pc.binary_length(texts)).as_py() > field_size_limit():
        return None
    starts = np.cumsum([0, *(len(column.dictionary) for column in columns[:-1])], dtype=np.int32)
    places = np.column_stack([column.indices.to_numpy() for column in columns]) + starts
    return Packed(texts, places.ravel())
