"""The date of each row of a table, and what is odd about those dates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import as_flag
from newsboy.common.formatting import plural, quote
from newsboy.shop.days import Dates, days_of, weekday_of
from newsboy.shop.reading import words
from newsboy.shop.reading.tables.dates import read_dates, unclear_date
from newsboy.shop.reading.tables.table import Table, list_rows


class Dating(NamedTuple):
    dates: Dates | None
    notes: list[str]
    doubts: list[str]


def date_rows(table: Table, kept: NDArray[np.bool_], day_first: bool | None) -> Dating:
    column = next((c for c in table.columns if c.holds == "dates"), None)
    if column is None:
        return Dating(None, [], [])
    dates = column.dates
    if dates is None:
        texts, place = table.grid.texts.without_times(column.codes)
        dates = read_dates(texts, None)
        if dates is None and day_first is not None:
            dates = read_dates(texts, as_flag("day_first", day_first))
        if dates is None or np.isnat(dates).all():
            why = "may have the day or the month first" if dates is None else "are not understood"
            cure = "until you say which" if dates is None else "here. Write them as 2024-01-31"
            example = unclear_date(texts) if dates is None else texts[-1]
            note = f"Dates like {quote(example)} {why}, so they are not used {cure}."
            return Dating(None, [note], [])
        dates = dates[place]
    return Dating(dates[kept], [], _doubts(table, kept, dates[kept]))


def _doubts(table: Table, kept: NDArray[np.bool_], dates: Dates) -> list[str]:
    doubts, undated, rows = [], np.isnat(dates), table.row_numbers[kept]
    if undated.any():
        doubts.append(
            f"Kept {plural(int(undated.sum()), 'value')} with no date: {list_rows(rows[undated])}."
        )
    if repeats := int(np.sum(np.diff(np.sort(dates[~undated].astype(int))) == 0)):
        doubts.append(
            f"A date is repeated in {plural(repeats, 'row')}. Each row counts as one period, so "
            "first add up the rows that belong to one."
        )
    for column in table.columns:
        if column.holds == "text" and words.weekday(table.grid.texts[column.codes[kept][0]]) >= 0:
            codes, place = np.unique(column.codes[kept], return_inverse=True)
            named = np.array([words.weekday(table.grid.texts[code]) for code in codes])[place]
            wrong = (named >= 0) & ~undated & (named != weekday_of(days_of(dates)))
            if wrong.any():
                doubts.append(
                    f"{quote(column.name)} disagrees with the date in "
                    f"{plural(int(wrong.sum()), 'row')}, starting at row {rows[wrong][0]:,}. "
                    "Weekdays here go by the date."
                )
    return doubts
