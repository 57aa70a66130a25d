"""Writing an .xlsx workbook. Text stays text, even if it starts like a formula."""

import datetime
import io
import math
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

Value: TypeAlias = str | float | datetime.date | None

_HEADING = {"bold": True, "bg_color": "#EEEEEE", "text_wrap": True, "valign": "bottom"}
_ROW = {"top": 1, "top_color": "#999999", "valign": "vcenter"}
_COLUMN = {"left": 1, "left_color": "#CCCCCC"}
_SMALL = {"font_color": "#555555", "font_size": 10}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16},
    "first heading": _HEADING,
    "heading": _HEADING | {"align": "right"},
    # It leaves room for the arrow of a filter.
    "table heading": _HEADING | {"align": "right", "indent": 2},
    "day": _HEADING | {"align": "right", "num_format": "d mmm"},
    "name": _ROW | {"bold": True, "font_size": 12, "text_wrap": True},
    "unit": _ROW | _SMALL,
    "order": _ROW | _COLUMN | {"font_size": 16, "align": "right"},
    "pack size": _SMALL,
    "packs": _SMALL | _COLUMN | {"font_size": 12, "align": "right"},
    "paragraph": {"text_wrap": True, "valign": "top"},
    "date": {"num_format": "ddd yyyy-mm-dd", "align": "left"},
    # The format of text keeps a name such as 007 from turning into a number when it is edited.
    "text": {"num_format": "@"},
}
_LINE_HEIGHT = 15
_PARAGRAPH_COLUMNS = 9
_PORTRAIT_FROM_ROWS = 28


class Styled(NamedTuple):
    value: Value
    # A key of `_STYLES`.
    style: str


class Paragraph(NamedTuple):
    """A row of small text, which runs across the columns."""

    text: str


Cell: TypeAlias = Value | Styled
Row: TypeAlias = list[Cell] | Paragraph


@dataclass
class Worksheet:
    name: str
    rows: Iterable[Row]
    # In characters.
    widths: Sequence[float]
    # These rows stay in view, with the first column, and are on every printed page.
    heading_rows: int = 0
    is_for_print: bool = False


def as_workbook(worksheets: Iterable[Worksheet]) -> bytes:
    import xlsxwriter  # Needed only for a download.

    file = io.BytesIO()
    # Without `in_memory`, the shop's sales would pass through the server's disk.
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        formats = {name: book.add_format(style) for name, style in _STYLES.items()}
        for worksheet in worksheets:
            _write_sheet(book.add_worksheet(worksheet.name), worksheet, formats)
    return file.getvalue()


def _write_sheet(sheet: Any, worksheet: Worksheet, formats: dict[str, Any]) -> None:
    for column, width in enumerate(worksheet.widths):
        sheet.set_column(column, column, width)
    number = last_column = 0
    for number, row in enumerate(worksheet.rows):
        if isinstance(row, Paragraph):
            widths = worksheet.widths[:_PARAGRAPH_COLUMNS]
            sheet.merge_range(number, 0, number, len(widths) - 1, "", formats["paragraph"])
            sheet.write_string(number, 0, row.text, formats["paragraph"])
            sheet.set_row(number, _LINE_HEIGHT * math.ceil(len(row.text) / sum(widths)) + 2)
            continue
        last_column = max(last_column, len(row) - 1)
        if any(isinstance(cell, Styled) for cell in row[:2]):
            sheet.set_row(number, max(map(_height_of, row, worksheet.widths)))
        for column, cell in enumerate(row):
            if cell is not None:
                _write_cell(sheet, number, column, cell, formats)
    if worksheet.heading_rows:
        sheet.freeze_panes(worksheet.heading_rows, 1)
        sheet.repeat_rows(0, worksheet.heading_rows - 1)
    if worksheet.heading_rows and not worksheet.is_for_print:
        # A filter tells a spreadsheet where the table starts, so that sorting leaves the top alone.
        sheet.autofilter(worksheet.heading_rows - 1, 0, number, last_column)
    if worksheet.is_for_print:
        if number < _PORTRAIT_FROM_ROWS:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.5, 0.7)
        sheet.set_footer("&CPage &P")
        sheet.print_area(0, 0, number, len(worksheet.widths) - 1)
        sheet.hide_gridlines(2)


def _height_of(cell: Cell, width: float) -> float:
    """In points. Not every spreadsheet fits a row to its text by itself."""
    if not isinstance(cell, Styled):
        return 0
    style = _STYLES[cell.style]
    size, lines = style.get("font_size", 11), 1
    if style.get("text_wrap") and isinstance(cell.value, str):
        letters = max(int(width * 10 / size), 1)
        lines = sum(len(textwrap.wrap(part, letters)) or 1 for part in cell.value.split("\n"))
    return 1.3 * size * min(lines, 6) + 4


def _write_cell(sheet: Any, row: int, column: int, cell: Cell, formats: dict[str, Any]) -> None:
    value, style = cell if isinstance(cell, Styled) else (cell, "")
    if isinstance(value, datetime.date) and value.year <= 1900:  # A spreadsheet has no such date.
        value = value.isoformat()
    if isinstance(value, datetime.date):
        sheet.write_datetime(row, column, value, formats[style or "date"])
    elif value in ("", None):
        sheet.write_blank(row, column, None, formats.get(style))
    elif isinstance(value, str):
        sheet.write_string(row, column, value, formats[style or "text"])
    else:
        sheet.write_number(row, column, value, formats.get(style))
