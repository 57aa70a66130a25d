"""A table as an .xlsx workbook."""

import io
from collections.abc import Sequence


def as_workbook(title: str, rows: Sequence[Sequence[object]]) -> bytes:
    """The first row is the header. Text stays text, even if it starts like a formula."""
    import openpyxl  # Slow to load, and needed only for a download.
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book, file = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.title, sheet.freeze_panes = title, "B2"
    for number, row in enumerate(rows, start=1):
        for place, value in enumerate(row, start=1):
            cell = sheet.cell(number, place)
            if isinstance(value, str):
                cell.value, cell.data_type = ILLEGAL_CHARACTERS_RE.sub("", value), "s"
            else:
                cell.value = value
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = 28 if cell.column == 1 else 13
    book.save(file)
    return file.getvalue()
