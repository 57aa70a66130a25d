"""What python-calamine does not tell of a workbook: its size beforehand, hidden rows, and formulas
that have no value. It would allocate a sheet's whole rectangle, so the size comes first."""

import html
import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO

from newsboy.limits import MOST_SHEET_CELLS, MOST_UNPACKED, too_large

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_CELL = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d+)["'][^>]*(?<!/)>""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s[^>]*\bhidden=["'](?:1|true)""")
_UNSAVED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ />][^>]*)")
_ODS_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated="(\d+)"')
# In an .xls file: a sheet's DIMENSIONS record, and a ROW record with its hidden flag set.
_XLS_SIZE = re.compile(rb"\x00\x02\x0e\x00(.{12})\x00\x00", re.DOTALL)
_XLS_ROW = re.compile(rb"\x08\x02\x10\x00.{12}(.)", re.DOTALL)


@dataclass
class Findings:
    hidden_rows: int = 0
    # The columns of each row, counted from 0.
    unsaved_formulas: dict[int, list[int]] = field(default_factory=dict)


def survey(data: bytes) -> dict[str | None, Findings]:
    """By sheet name, or under None for the whole workbook."""
    if data.startswith(OLD_EXCEL):
        for size in _XLS_SIZE.findall(data):
            _, rows, _, columns = struct.unpack("<IIHH", size)
            _check_size(rows, columns)
        return {None: Findings(sum(bool(flags[0] & 0x20) for flags in _XLS_ROW.findall(data)))}
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED:
        raise too_large(f"unpacks to more than {MOST_UNPACKED // 10**6} MB")
    if "content.xml" in archive.namelist():
        return {None: _survey_ods(archive.open("content.xml"))}
    book, links = (
        archive.read(f"xl/{p}").decode() for p in ("workbook.xml", "_rels/workbook.xml.rels")
    )
    paths = {link["Id"]: link["Target"] for link in _tags(links, "Relationship")}
    return {
        sheet["name"]: _survey_xlsx(archive.open("xl/" + re.sub("^/?xl/", "", paths[sheet["id"]])))
        for sheet in _tags(book, "sheet")
    }


def _survey_xlsx(sheet: IO[bytes]) -> Findings:
    findings, height, width = Findings(), 0, 0
    for piece in _pieces(sheet, b"row>"):
        if cells := _CELL.findall(piece):
            letters, numbers = map(set, zip(*cells, strict=True))
            height, width = max(height, *map(int, numbers)), max(width, *map(_column, letters))
            _check_size(height, width)
        findings.hidden_rows += len(_HIDDEN_ROW.findall(piece)) if b"hidden" in piece else 0
        for column, row in _UNSAVED.findall(piece) if b"<f" in piece else ():
            findings.unsaved_formulas.setdefault(int(row) - 1, []).append(_column(column) - 1)
    return findings


def _survey_ods(content: IO[bytes]) -> Findings:
    """All sheets are read at once, and repeats can make a huge one of a few bytes."""
    findings, row, column, width, earlier, cells = Findings(), 0, 0, 0, 0, 0
    for piece in _pieces(content, b"table-row>"):
        for tag, attributes in _ODS_TAG.findall(piece):
            repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
            if tag == b"table":
                row, width, earlier = 0, 0, cells
            elif tag == b"table-row":
                row, column = row + repeats, 0
                findings.hidden_rows += repeats * bool(re.search(b"collapse|filter", attributes))
            else:
                column += repeats
                if b"value" in attributes:
                    width = max(width, column)
                    _check_size(cells := earlier + row * width, 1)
    return findings


def _pieces(xml: IO[bytes], boundary: bytes) -> Iterator[bytes]:
    rest = b""
    while more := xml.read(2**20):
        piece, end, rest = (rest + more).rpartition(boundary)
        if len(rest) > 2**24:
            raise too_large("has a row of more than 16 MB")
        yield piece + end
    yield rest


def _tags(xml: str, name: str) -> Iterator[dict[str, str]]:
    for tag in re.findall(rf"""<(?:\w+:)?{name}\s((?:[^>"]|"[^"]*")*)>""", xml):
        yield {
            key: html.unescape(text) for key, _, text in re.findall(r"""(\w+)=(["'])(.*?)\2""", tag)
        }


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))


def _check_size(height: int, width: int) -> None:
    if height * width > MOST_SHEET_CELLS:
        raise too_large(f"has a sheet that spans more than {MOST_SHEET_CELLS:,} cells")
