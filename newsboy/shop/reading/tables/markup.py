"""From a table in HTML or in Excel's old XML to its rows. Tills save both under the name .xls."""

import re
from html.parser import HTMLParser

from newsboy.shop.allowance import ROWS, WORKBOOK_CELLS, reserve
from newsboy.shop.limits import MOST_CELLS, MOST_COLUMNS, check_rows, too_large

_ROW_TAG = re.compile(r"<(?:tr|(?:ss:)?row)[\s>]", re.IGNORECASE)
_ROWS_BETWEEN_CHECKS = 500


def is_markup(text: str) -> bool:
    return text[:200].lstrip().startswith("<") and bool(_ROW_TAG.search(text))


def markup_rows(text: str) -> list[list[str]]:
    """The rows of all its tables. A merged cell has its text in its first place, as in a workbook.

    >>> markup_rows("<table><tr><th colspan=2>Day<th>Sold<tr><td>1<td>May<td><b>4</b></table>")
    [['Day', '', 'Sold'], ['1', 'May', '4']]
    """
    parser = _Tables()
    parser.feed(text)
    parser.close()
    return [[" ".join(cell.split()) for cell in row] for row in parser.rows]


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._cells = 0
        # The place in the last row that text goes to, while a cell is open.
        self._open: int | None = None
        # By column, the number of the first row that no merged cell from above covers.
        self._free_from: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        if tag in ("tr", "row"):
            self.rows.append([])
            self._open = None
            check_rows(len(self.rows))
            if len(self.rows) % _ROWS_BETWEEN_CHECKS == 0:
                reserve((self._cells, WORKBOOK_CELLS), (len(self.rows), ROWS), is_kept=False)
        elif tag in ("td", "th", "cell") and self.rows:
            numbers = {key: int(x) for key, x in attrs if x and re.fullmatch("[0-9]{1,6}", x)}
            self._open_cell(numbers)
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag.removeprefix("ss:") in ("td", "th", "cell", "tr", "row", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self.rows[-1][self._open] += data

    def _open_cell(self, attributes: dict[str, int]) -> None:
        row = self.rows[-1]
        place = max(len(row), attributes.get("ss:index", 1) - 1)
        while self._free_from.get(place, 0) > len(self.rows):
            place += 1
        width = max(attributes.get("colspan", 1), attributes.get("ss:mergeacross", 0) + 1)
        self._cells += place + width - len(row)
        if place + width > MOST_COLUMNS:
            raise too_large(f"has more than {MOST_COLUMNS:,} columns")
        if self._cells > MOST_CELLS:
            raise too_large(f"has more than {MOST_CELLS:,} cells")
        row += [""] * (place + width - len(row))
        for column in range(place, place + width):
            self._free_from[column] = len(self.rows) + attributes.get("rowspan", 1)
        self._open = place
