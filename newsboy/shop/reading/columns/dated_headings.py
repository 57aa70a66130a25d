"""Finding a row of headings that name periods, such as Jan, Feb and Mar."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.shop.reading import words
from newsboy.shop.reading.columns.interpretation import Misfit
from newsboy.shop.reading.columns.samples import FIRST_CELLS
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import dates_from_numbers
from newsboy.shop.reading.tables.grid import Codes, Grid
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.labels import read_compact_labels, read_label, read_labels
from newsboy.shop.reading.tables.yearless import go_day_by_day, read_yearless

# A report may have this many rows of titles and filters above its headings.
_TITLE_ROWS = 12
# A column of sales may hold a few remarks, but more numbers and blanks than text.
_MOST_TEXT_SHARE = 0.5
# Headings that count up from 0 or 1 for a week or more are periods. Fewer may be sales.
_FEWEST_NUMBERED_PERIODS = 7


class Header(NamedTuple):
    row: int
    # The places of the columns that are periods.
    places: NDArray[np.intp]
    # "dated" for headings that are whole periods. Else "month", "weekday", "number" and so on.
    unit: str


def find_period_headings(grid: Grid) -> tuple[Header, NDArray[np.intp]]:
    """The header, and the rows under it."""
    filled = np.flatnonzero(grid.codes.any(axis=1))
    for place, row in enumerate(filled[:-1][:_TITLE_ROWS]):
        rows = filled[place + 1 :]
        below = grid.codes[rows[:FIRST_CELLS]]
        units = _units_of(grid, grid.codes[row], below[0])
        (unit, _), *_ = Counter(filter(None, units)).most_common() or [("", 0)]
        holds_numbers = (
            np.isin(grid.kinds[below], (CellKind.DATE, CellKind.TEXT)).mean(axis=0)
            < _MOST_TEXT_SHARE
        )
        places = np.flatnonzero((np.array(units) == unit) & holds_numbers)
        if unit and places.size > 1 and not _has_days_below(grid, unit, below[0, places]):
            return Header(row, places, unit), rows
    raise Misfit("no row of headings names periods")


def later_headings(grid: Grid, header: Header, rows: NDArray[np.intp]) -> Mask:
    """Which of the rows open another block, with the same headings or with other dates."""
    cells = grid.codes[np.ix_(rows, header.places)]
    are_dates = (grid.kinds[cells] == CellKind.DATE) | (cells == 0)
    are_same = cells == grid.codes[header.row, header.places]
    return np.asarray(are_same.all(axis=1) | (are_dates.all(axis=1) & cells.any(axis=1)))


def _has_days_below(grid: Grid, unit: str, next_row: Codes) -> bool:
    """A row of weekdays may stand over one of dates such as 23/11, which say more."""
    return unit == "weekday" and all(map(read_yearless, grid.texts.take(next_row)))


def _units_of(grid: Grid, header: Codes, first_row: Codes) -> list[str]:
    """What kind of period each heading is, or "" if it is none."""
    kinds, texts = grid.kinds[header], grid.texts.take(header)
    if go_day_by_day(texts):
        return ["day" if read_yearless(text, is_date=True) else "" for text in texts]
    is_number = kinds == CellKind.NUMBER
    if is_number.sum() > 1:
        unit = _unit_of_numbers(grid, header, first_row)
        return [unit if number else "" for number in is_number]
    units = []
    cells = zip(kinds, read_labels(texts), words.weekdays(texts), strict=True)
    for kind, label, weekday in cells:
        if kind == CellKind.DATE or (label and label.dated and kind == CellKind.TEXT):
            units.append(f"dated {label.unit if label else 'day'}")
        elif weekday >= 0:
            units.append("weekday")
        else:
            units.append(label.unit if label and kind == CellKind.TEXT else "")
    return units


def _unit_of_numbers(grid: Grid, header: Codes, first_row: Codes) -> str:
    """A row of sales has numbers too, so these must look like periods, and like headings."""
    is_number = grid.kinds[header] == CellKind.NUMBER
    texts = grid.texts.take(header[is_number])
    if (grid.kinds[header] == CellKind.DATE).any() or grid.kinds[first_row[0]] == CellKind.DATE:
        return ""
    if all(read_compact_labels(texts)):
        return "dated week"
    numbers = grid.numbers(header[is_number])
    steps = set(np.diff(numbers).tolist())
    are_days_or_weeks = steps in ({1}, {7})
    if are_days_or_weeks and dates_from_numbers(numbers, named_date=True) is not None:
        return "dated day"
    if steps != {1}:
        return ""
    is_labelled = bool(read_label(grid.texts[first_row[0]]))
    if all(map(read_label, texts)):
        return "" if is_labelled else "dated year"
    corner = grid.texts[header[0]]
    is_headed = not corner or purpose_of(corner) in ("product", "code", "store", "id", "group")
    if len(texts) >= _FEWEST_NUMBERED_PERIODS and texts[0] in ("0", "1"):
        return "number" if (grid.kinds[first_row] == CellKind.TEXT).any() else ""
    return (
        "number"
        if is_headed and grid.kinds[first_row[0]] == CellKind.TEXT and not is_labelled
        else ""
    )
