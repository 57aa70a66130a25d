"""What python-calamine does not tell of a workbook: its size, hidden rows, and cells in error.

It would allocate a sheet's whole rectangle, so the size must be known before a sheet is read.
"""

import html
import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from newsboy.shop.allowance import CELLS_HELD_OPEN, LISTED_CHARACTERS, check_time, reserve
from newsboy.shop.limits import MOST_LINES, MOST_SHEET_CELLS, MOST_UNPACKED, too_large
from newsboy.shop.reading.tables.cells import UNSAVED_FORMULA

ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"

_CELL = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d+)["'][^>]*(?<!/)>""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s[^>]*\bhidden=["'](?:1|true)""")
_FORMULA = rb"<f[^>]*(?:/>|>[^<]*</f>)"
_UNSAVED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*>' + _FORMULA + rb"(?:<v ?/>|<v></v>)?</c>"
)
_ERROR = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*t="e"[^>]*>(?:' + _FORMULA + rb")?<v>([^<]*)</v>")
_SHARED_TEXTS = "xl/sharedStrings.xml"
_SHARED_CELL = re.compile(rb't="s"[^>]*><v>(\d+)<')
# In bytes. A shorter text is within what every cell is reckoned to take.
_LONG_TEXT = 60
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ />][^>]*)")
_ODS_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated="(\d+)"')
_ODS_TABLE = re.compile(rb"(<table:table\s[^>]*>).*?(?=</table:table>)", re.DOTALL)
# In an .xls file: a sheet's DIMENSIONS record, and a ROW record with its flags.
_XLS_SIZE = re.compile(rb"\x00\x02\x0e\x00(.{12})\x00\x00", re.DOTALL)
_XLS_ROW = re.compile(rb"\x08\x02\x10\x00.{12}(.)", re.DOTALL)
_XLS_HIDDEN = 0x20


@dataclass
class Findings:
    """About one sheet."""

    height: int = 0
    width: int = 0
    hidden_rows: int = 0
    # In all its cells together, where a long text stands in many of them.
    characters: int = 0
    # The text to show for errors and for formulas with no value, by row and column from 0.
    faulty_cells: dict[int, dict[int, str]] = field(default_factory=dict)

    @property
    def is_too_large(self) -> bool:
        return self.height * self.width > MOST_SHEET_CELLS or self.height > MOST_LINES

    def check_size(self) -> None:
        if self.is_too_large:
            raise too_large(
                f"has a sheet that reaches row {self.height:,} and column {self.width:,}. It spans "
                f"more than 1,000,000 rows or {MOST_SHEET_CELLS:,} cells"
            )


class Survey(NamedTuple):
    # The file, in a form that is safe to open.
    data: bytes
    # By sheet name, or under None for the whole workbook.
    findings: dict[str | None, Findings]


def survey(data: bytes) -> Survey:
    if data.startswith(OLD_EXCEL):
        return Survey(data, {None: _survey_xls(data)})
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
        raise too_large(f"unpacks to more than {MOST_UNPACKED // 10**6} MB")
    if "content.xml" in archive.namelist():
        findings = _survey_ods(archive.open("content.xml"))
        if any(sheet.is_too_large for sheet in findings.values()):
            data = _without_large_sheets(archive, findings)
        return Survey(data, findings)
    book = archive.read("xl/workbook.xml").decode()
    links = archive.read("xl/_rels/workbook.xml.rels").decode()
    paths = {link["Id"]: link["Target"] for link in _tags(links, "Relationship")}
    parts = {s["name"]: "xl/" + re.sub("^/?xl/", "", paths[s["id"]]) for s in _tags(book, "sheet")}
    long_texts = _long_shared_texts(archive)
    return Survey(
        data, {name: _survey_xlsx(archive.open(part), long_texts) for name, part in parts.items()}
    )


def _long_shared_texts(archive: zipfile.ZipFile) -> dict[bytes, int]:
    """An .xlsx file stores each text once. These are the sizes of the long ones, by their index."""
    if _SHARED_TEXTS not in archive.namelist():
        return {}
    reserve((archive.getinfo(_SHARED_TEXTS).file_size, LISTED_CHARACTERS))
    pieces = _pieces(archive.open(_SHARED_TEXTS), b"</si>")
    sizes = (len(text) for piece in pieces for text in piece.split(b"</si>")[:-1])
    return {b"%d" % index: size for index, size in enumerate(sizes) if size > _LONG_TEXT}


def _survey_xls(data: bytes) -> Findings:
    """All its sheets are loaded at once, so each must be small enough."""
    cells = 0
    for size in _XLS_SIZE.findall(data):
        _, rows, _, columns = struct.unpack("<IIHH", size)
        Findings(rows, columns).check_size()
        cells += rows * columns
    reserve((cells, CELLS_HELD_OPEN))
    return Findings(hidden_rows=sum(bool(row[0] & _XLS_HIDDEN) for row in _XLS_ROW.findall(data)))


def _survey_xlsx(sheet: IO[bytes], long_texts: dict[bytes, int]) -> Findings:
    findings = Findings()
    for piece in _pieces(sheet, b"row>"):
        if cells := _CELL.findall(piece):
            letters, numbers = map(set, zip(*cells, strict=True))
            findings.height = max(findings.height, *map(int, numbers))
            findings.width = max(findings.width, *map(_column, letters))
            if findings.is_too_large:
                break
        if long_texts:
            findings.characters += sum(long_texts.get(i, 0) for i in _SHARED_CELL.findall(piece))
        if b"hidden" in piece:
            findings.hidden_rows += len(_HIDDEN_ROW.findall(piece))
        faulty = _ERROR.findall(piece) if b't="e"' in piece else []
        if b"<f" in piece:
            faulty += [(*cell, UNSAVED_FORMULA.encode()) for cell in _UNSAVED.findall(piece)]
        for column, row, text in faulty:
            findings.faulty_cells.setdefault(int(row) - 1, {})[_column(column) - 1] = text.decode()
    return findings


def _survey_ods(content: IO[bytes]) -> dict[str | None, Findings]:
    """Repeated rows and cells can make a huge sheet of a few bytes."""
    sheets: dict[str | None, Findings] = {}
    findings = Findings()
    row = column = 0
    for piece in _pieces(content, b"table-row>"):
        for tag, attributes in _ODS_TAG.findall(piece):
            repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
            if tag == b"table":
                findings = sheets.setdefault(_attributes(attributes.decode())["name"], Findings())
                row = 0
            elif tag == b"table-row":
                row, column = row + repeats, 0
                if re.search(b"collapse|filter", attributes):
                    findings.hidden_rows += repeats
            else:
                column += repeats
                if b"value" in attributes:
                    findings.height, findings.width = row, max(findings.width, column)
    # All its sheets are loaded at once, so they count together.
    cells = sum(s.height * s.width for s in sheets.values() if not s.is_too_large)
    if cells > MOST_SHEET_CELLS:
        raise too_large(f"has sheets that span more than {MOST_SHEET_CELLS:,} cells")
    reserve((cells, CELLS_HELD_OPEN))
    return sheets


def _without_large_sheets(archive: zipfile.ZipFile, sheets: dict[str | None, Findings]) -> bytes:
    """An .ods file with those sheets emptied, so that the others can still be read."""

    def kept(table: re.Match[bytes]) -> bytes:
        is_large = sheets[_attributes(table[1].decode())["name"]].is_too_large
        return table[1] if is_large else table[0]

    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        for name in ("mimetype", "META-INF/manifest.xml"):
            copy.writestr(name, archive.read(name))
        copy.writestr("content.xml", _ODS_TABLE.sub(kept, archive.read("content.xml")))
    return file.getvalue()


def _pieces(xml: IO[bytes], boundary: bytes) -> Iterator[bytes]:
    rest = b""
    while more := xml.read(2**20):
        check_time()
        piece, end, rest = (rest + more).rpartition(boundary)
        if len(rest) > 2**24:
            raise too_large("has a row of more than 16 MB")
        yield piece + end
    yield rest


def _tags(xml: str, name: str) -> Iterator[dict[str, str]]:
    return map(_attributes, re.findall(rf"""<(?:\w+:)?{name}\s((?:[^>"]|"[^"]*")*)>""", xml))


def _attributes(tag: str) -> dict[str, str]:
    found = re.findall(r"""([\w-]+)=(["'])(.*?)\2""", tag)
    return {key: html.unescape(text) for key, _, text in found}


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))
