"""From the text of a CSV file, or of pasted cells, to its rows."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.shop.limits import MOST_ROWS, check_rows
from newsboy.shop.reading.tables.cells import CellKind, read_cell
from newsboy.shop.reading.tables.grid import Batch, in_batches
from newsboy.shop.reading.tables.texts import has_simple_quotes, pack_lines

# Control characters have been replaced by now, so this one splits nothing.
ONE_COLUMN = "\x01"
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_LINE = re.compile(r".*\n|.+")
_BLOCK = 400_000


class Delimited(NamedTuple):
    batches: Iterator[Batch]
    delimiter: str
    # Set where commas may be decimal marks or may separate columns.
    doubt: str | None


def split_text(text: str, decimal: str | None) -> Delimited:
    text = text.rstrip("\n\t ,;")  # Spreadsheets pad the end with empty rows.
    _check_length(text)
    if (declared := _DECLARATION.match(text)) and declared[1] != '"':
        # Spreadsheets hide this line, so it does not count as a row.
        return Delimited(_batches(text[declared.end() + 1 :], declared[1]), declared[1], None)
    sample = list(islice(filter(None, (line.strip()[:5000] for line in _lines(text))), 200))
    delimiter, doubt = _find_delimiter(sample, decimal)
    return Delimited(_batches(text, delimiter), delimiter, doubt)


def _check_length(text: str) -> None:
    """Refuse too many rows before reading any. Titles and the header do not count."""
    lines = text.count("\n") + 1
    if lines > MOST_ROWS:
        heads = (re.split("[,;\t|]", line.strip()[:5000]) for line in islice(_lines(text), 100))
        titles = sum(all(read_cell(cell)[0] != CellKind.NUMBER for cell in head) for head in heads)
        check_rows(lines - titles, MOST_ROWS)


def _find_delimiter(lines: list[str], decimal: str | None) -> tuple[str, str | None]:
    numbers = [line for line in lines if read_cell(line)[0] == CellKind.NUMBER]
    with_digits = [line for line in lines if re.match(r"\W*\d|.*[,;\t|]\W*\d", line)]
    one_list = len(lines) == 1 and len(re.findall("[, ]", lines[0])) > 1
    if one_list and not re.search(r"[^\d. ]", lines[0]):
        return " ", None
    if numbers and len(numbers) * 2 > len(with_digits) and not one_list:
        return _one_column_or_two(lines, numbers, decimal)
    # The right delimiter leaves the most numbers and dates; a tie goes to the rarer character.
    present = [mark for mark in "\t;|," if any(mark in line for line in lines)]
    if len(present) == 1:
        return present[0], None
    best = max(present, key=lambda mark: _typed_cells(lines, mark), default=",")
    words = [line.split() for line in lines]
    spaced = not present and not _typed_cells(lines, best) and len(set(map(len, words))) == 1
    return " " if spaced else best, None


def _one_column_or_two(
    lines: list[str], numbers: list[str], decimal: str | None
) -> tuple[str, str | None]:
    """Each line reads as one number, but a line such as 12,5 also reads as two."""
    above = lines[: lines.index(numbers[0])]
    header = _split(above[-1:], ",")[0] if above else []
    if mark := next((mark for mark in "\t;" if above and mark in above[-1]), None):
        return mark, None
    if sum("," in line for line in numbers) < 0.9 * len(numbers):
        return ("," if any(line.startswith('"') for line in numbers) else ONE_COLUMN), None
    if numbers[0].startswith('"') or lines[0] == ",0" or len(header) > 1:
        return ",", None
    if header:
        return ONE_COLUMN, None
    firsts = [read_cell(line.partition(",")[0])[1] for line in numbers]
    numbered = len(firsts) > 2 and firsts[0] <= 1 and all(b == a + 1 for a, b in pairwise(firsts))
    grouped = all(read_cell(line)[1] >= 0 for line in numbers)
    two = decimal != "," and (numbered or (decimal == "." and not grouped))
    reading, other = ("two columns", "one number") if two else ("one number", "two columns")
    doubt = (
        f"With no header, a line like {quote(numbers[0])} was read as {reading}. "
        f"If it is {other}, say which mark is the decimal one, or add a header row."
    )
    return "," if two else ONE_COLUMN, doubt


def _typed_cells(lines: list[str], delimiter: str) -> int:
    cells = Counter(cell.strip() for row in _split(lines, delimiter) for cell in row[:50])
    typed = (CellKind.NUMBER, CellKind.DATE)
    return sum(count for cell, count in cells.items() if read_cell(cell)[0] in typed)


def _split(lines: Iterable[str], delimiter: str) -> list[list[str]]:
    return [next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in lines]


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in _LINE.finditer(text))


def _batches(text: str, delimiter: str) -> Iterator[Batch]:
    """Arrow splits regular blocks of lines many times faster. `csv` takes all that is unusual."""
    start = lines = 0
    while delimiter in "\t;|," and (end := text.rfind("\n", start + 1, start + _BLOCK) + 1):
        block = text[start:end]
        if not has_simple_quotes(block, delimiter):
            break
        width = len(_split([block[:5000].partition("\n")[0]], delimiter)[0])
        if 0 < width < 100 and (cells := pack_lines(block, delimiter, width)):
            yield Batch(np.full(cells.places.size // width, width, np.int32), cells)
        else:
            yield from in_batches(_rows(block, delimiter, lines))
        start, lines = end, lines + block.count("\n")
    yield from in_batches(_rows(text[start:], delimiter, lines))


def _rows(text: str, delimiter: str, lines_before: int) -> Iterator[list[str]]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True)
    line = 0
    try:
        for row in reader:
            if reader.line_num > line + 1 and any(_swallows_rows(cell, delimiter) for cell in row):
                raise csv.Error
            line = reader.line_num
            yield row
    except csv.Error:
        raise InputError(
            f"Line {lines_before + line + 1:,} has a quotation mark that is never closed, or a "
            f"cell of over {csv.field_size_limit():,} characters. Fix that line."
        ) from None


def _swallows_rows(cell: str, delimiter: str) -> bool:
    """Whether a cell of several lines is no note, but rows caught by a stray quotation mark."""
    later = cell.splitlines()[1:]
    rows = [line for line in later if delimiter in line or delimiter == ONE_COLUMN]
    return len(rows) == len(later) and _typed_cells(rows[:20], delimiter) > 0
