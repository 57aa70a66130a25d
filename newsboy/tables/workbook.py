"""From an .xlsx workbook to the rows of its sheets."""

import io
import threading
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from itertools import islice

from newsboy.inputs import InputError
from newsboy.limits import MOST_BYTES, too_large

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Warning filters belong to the whole process, so two readers must not swap them at once.
_FILTERS = threading.Lock()


def is_workbook(data: bytes) -> bool:
    if data.startswith(_OLD_EXCEL):
        raise InputError(
            "The file is an old .xls workbook, or has a password. Save it as a plain .xlsx or CSV."
        )
    return data.startswith(_ZIP)


class Workbook:
    def __init__(self, data: bytes) -> None:
        import openpyxl  # Slow to load, and most histories are CSV.

        with _in_openpyxl():
            # zipfile stops at the declared sizes, so they can be trusted.
            if sum(p.file_size for p in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MOST_BYTES:
                raise too_large("unpacks to more than 20 MB")
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            visible_first = sorted(book.worksheets, key=lambda s: s.sheet_state != "visible")
        self._sheets = {sheet.title: sheet for sheet in visible_first}
        self.names: list[str] = list(self._sheets)

    def rows(self, name: str) -> Iterator[list[str]]:
        # Some programs declare a wrong size, which would cut rows off.
        self._sheets[name].reset_dimensions()
        rows = self._sheets[name].iter_rows(values_only=True)
        while True:
            with _in_openpyxl():
                batch = [[_as_text(value) for value in row] for row in islice(rows, 100)]
            if not batch:
                return
            yield from batch


@contextmanager
def _in_openpyxl() -> Iterator[None]:
    """Report damage, but not the styles and extensions that openpyxl warns of dropping."""
    try:
        with _FILTERS, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            yield
    except InputError:
        raise
    except Exception as error:  # A damaged file can make openpyxl raise nearly anything.
        raise InputError(
            "The file is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV."
        ) from error


def _as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()[:10]
    text = str(value)
    # A stored 316.307 is no ambiguity, so it must not look like one.
    return text + "0" if isinstance(value, float) and text[-4:-3] == "." else text
