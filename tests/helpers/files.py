"""Tables as the files that spreadsheets save."""

import csv
import io
import zipfile
from datetime import date
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def as_csv(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def workbook(adjust=None, **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        if adjust:
            adjust(sheet)
    book.save(file)
    return file.getvalue()


def as_xls(rows, hidden=()):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet, dated = book.add_sheet("Sales"), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for number, row in enumerate(rows):
        sheet.row(number).hidden = number in hidden
        for place, value in enumerate(row):
            style = dated if isinstance(value, date) else xlwt.Style.default_style
            sheet.write(number, place, value, style)
    book.save(file)
    return file.getvalue()


def as_ods(rows, row_attributes=""):
    def cell(value):
        if isinstance(value, date):
            held = f'office:value-type="date" office:date-value="{value.isoformat()}"'
        elif isinstance(value, str):
            held = 'office:value-type="string"'
        else:
            held = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {held}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    body = "".join(
        f"<table:table-row{row_attributes}>{''.join(map(cell, row))}</table:table-row>"
        for row in rows
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="Sales">{body}</table:table>')
    return file.getvalue()
