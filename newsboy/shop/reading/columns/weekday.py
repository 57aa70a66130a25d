"""Knowing a column of weekdays, by their names or by how they go with the dates."""

import numpy as np

from newsboy.shop.days import Days, days_of, weekday_of
from newsboy.shop.reading import words
from newsboy.shop.reading.columns.period import PeriodColumns
from newsboy.shop.reading.columns.samples import FIRST_CELLS, FIRST_ROWS
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.blanks import filled_down
from newsboy.shop.reading.tables.dates import read_dates
from newsboy.shop.reading.tables.keys import count_of, determines, key_of
from newsboy.shop.reading.tables.table import Column, Table

# A column of weekdays may have a holiday's name here and there.
_NAMED_SHARE = 0.8
# A shop is open on at least so many weekdays, and fewer values could go with them by chance.
_FEWEST_WEEKDAYS = 4


def holds_weekdays(table: Table, column: Column, periods: PeriodColumns) -> bool:
    texts = table.grid.texts.take(column.codes[:FIRST_CELLS])
    if sum(words.weekday(text) >= 0 for text in texts) > _NAMED_SHARE * len(texts):
        return True
    key = key_of(column.codes[:FIRST_ROWS])
    if "date" not in periods or not _FEWEST_WEEKDAYS <= count_of(key) <= 7:
        return False
    if purpose_of(column.name) not in ("unknown", "id", "kind"):
        return False
    return any(_follows_the_week(table, column, days) for days in _days(table, periods["date"]))


def _follows_the_week(table: Table, column: Column, days: Days) -> bool:
    """Whether each weekday has its own value. Numbers must count the days."""
    codes, weekdays = column.codes[:FIRST_ROWS], weekday_of(days)
    if column.holds != "text":
        numbers = table.grid.numbers(codes)
        if not (numbers <= 7).all() or np.ptp((numbers - weekdays) % 7):
            return False
    key, by_weekday = key_of(codes), key_of(weekdays)
    comes_round = np.unique(days).size > count_of(by_weekday)
    # In a single week, a name for each day is no product either. Numbers may be sales that rise.
    is_one_week = column.holds == "text" and count_of(key) > _FEWEST_WEEKDAYS
    return (
        (comes_round or is_one_week) and determines(key, by_weekday) and determines(by_weekday, key)
    )


def _days(table: Table, dates: Column) -> list[Days]:
    """Of the first rows, with the day first and with the month first."""
    if dates.dates is not None:
        readings = [dates.dates[:FIRST_ROWS]]
    else:
        texts, place = table.grid.texts.without_times(filled_down(dates.codes)[:FIRST_ROWS])
        readings = [np.asarray(read_dates(texts, way))[place] for way in (True, False)]
    return [days_of(reading) for reading in readings if not np.isnat(reading).any()]
