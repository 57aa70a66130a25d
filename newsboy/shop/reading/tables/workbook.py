"""From an .xlsx, .xls or .ods workbook to the rows of its sheets."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime

from newsboy.common.checking import InputError
from newsboy.shop.allowance import COPIED_CHARACTERS, WORKBOOK_CELLS, AllowanceError, reserve
from newsboy.shop.reading.tables.survey import OLD_EXCEL, ZIP, Findings, survey


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLD_EXCEL))


class Workbook:
    def __init__(self, data: bytes) -> None:
        import python_calamine as calamine

        with _damage_reported():
            data, self._findings = survey(data)
            self._book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            s for s in self._book.sheets_metadata if s.typ == calamine.SheetTypeEnum.WorkSheet
        ]
        self.visible = [s.name for s in sheets if s.visible == calamine.SheetVisibleEnum.Visible]
        self.names = self.visible + [s.name for s in sheets if s.name not in self.visible]

    def findings(self, name: str) -> Findings:
        return self._findings.get(name) or self._findings.get(None) or Findings()

    def size_of(self, name: str) -> int | None:
        """In cells. An .xls file does not tell it for single sheets."""
        own = self._findings.get(name)
        return None if own is None else own.height * own.width

    def hidden_rows(self, names: list[str]) -> int:
        """In these sheets together. An .xls file gives only the count for all its sheets."""
        return sum(x.hidden_rows for name, x in self._findings.items() if name in (None, *names))

    def rows(self, name: str) -> Iterator[list[str]]:
        findings = self.findings(name)
        findings.check_size()
        reserve(
            (findings.height * findings.width, WORKBOOK_CELLS),
            (findings.characters, COPIED_CHARACTERS),
        )
        with _damage_reported():
            sheet = self._book.get_sheet_by_name(name)
            margin = [""] * sheet.start[1] if sheet.start else []
            rows = sheet.iter_rows() if sheet.start else iter(())
            last = max(sheet.end[0] if sheet.end else -1, *findings.faulty_cells, -1)
            for number in range(last + 1):
                values = next(rows, [])
                # A stray cell far down leaves many empty rows, which need no look at each cell.
                row = [] if values.count("") == len(values) else [*margin, *map(cell_text, values)]
                for column, text in findings.faulty_cells.get(number, {}).items():
                    row += [""] * (column + 1 - len(row))
                    row[column] = text
                yield row


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, AllowanceError, GeneratorExit, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the library's Rust is no Exception.
        raise InputError(
            "The file is damaged, has a password, or is no workbook. Save it again as .xlsx or CSV."
        ) from error


def cell_text(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, date):
        return value.isoformat()
    if not isinstance(value, float):
        return str(value)
    text = f"{value:.15g}"
    # A stored 316.307 is no ambiguity, so it must not look like one.
    return text + "0" if text[-4:-3] == "." else text
