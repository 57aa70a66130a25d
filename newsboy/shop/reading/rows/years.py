"""The years of dates that have none, from their weekdays or from the order of the rows."""

from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.common.numeric import Array, numbered
from newsboy.shop.days import date_of, weekday_of
from newsboy.shop.reading import words
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.dates import day_order_question
from newsboy.shop.reading.tables.keys import Key, Mask, count_of, run_starts
from newsboy.shop.reading.tables.table import Table
from newsboy.shop.reading.tables.yearless import Yearless, read_yearless

_DAYS = 366
_MARCH_FIRST = 61
# A row that goes back by less than this many days is a late entry, and no new year.
_LATE_DAYS = 60
# Rows are in time order if at least this share of their steps go one way.
_SHARE_ONE_WAY = 0.7
# Within so many years, a date has fallen on every weekday.
_YEARS_TRIED = 14
_YEARS_OFFERED = 4
# A weekday may have been mistyped here and there.
_SHARE_OF_WEEKDAYS = 0.8


class YearlessRows(NamedTuple):
    """The distinct texts of a column of dates, what each one says, and each row's place."""

    texts: list[str]
    dates: list[Yearless | None]
    place: Key

    def days_of_year(self, day_first: bool) -> Array:
        days = [x.day_of_year(day_first) if x else None for x in self.dates]
        return np.array(days, dtype=float)[self.place]


def day_order(rows: YearlessRows, day_first: bool | None) -> tuple[bool, bool | None]:
    """Whether to read the day first, and what the dates themselves show of that, if anything."""
    unsure = [x for x in rows.dates if x and x.unsure and x.day != x.month]
    as_day_first, as_month_first = (
        all(x.day_of_year(way) for x in unsure) for way in (True, False)
    )
    if as_day_first and as_month_first:
        as_day_first, as_month_first = (_suit_weekdays(rows.dates, way) for way in (True, False))
    if as_day_first != as_month_first:
        return as_day_first, as_day_first
    if unsure and day_first is None:
        raise day_order_question(rows.texts[rows.dates.index(unsure[-1])])
    return bool(day_first), None


def _suit_weekdays(dates: list[Yearless | None], day_first: bool) -> bool:
    """Whether they all fall on their weekdays in one year."""
    named = [(x.day_of_year(day_first) or 0, x.weekdays) for x in dates if x and x.weekdays]
    return any(all((day + shift) % 7 in own for day, own in named) for shift in range(7))


def beside_whole_dates(texts: list[str], place: Key, dates: Array, day_first: bool) -> Array:
    """Each row's `Day`. One whose date has no year takes that which puts it nearest the last."""
    days = YearlessRows(texts, list(map(read_yearless, texts)), place).days_of_year(day_first)
    lacking, known = np.isnan(dates) & ~np.isnan(days), np.flatnonzero(~np.isnan(dates))
    if not (lacking.any() and known.size):
        return dates
    before = dates[known[(known.searchsorted(np.flatnonzero(lacking)) - 1).clip(0)]]
    years = before.astype("datetime64[D]").astype("datetime64[Y]").astype(float) + 1970
    tried = np.array([in_years(days[lacking], years + step) for step in (-1, 0, 1)])
    nearest = np.nan_to_num(abs(tried - before), nan=np.inf).argmin(axis=0)
    filled = dates.copy()
    filled[lacking] = tried[nearest, np.arange(nearest.size)]
    return filled


def infer_years(
    table: Table,
    rows: YearlessRows,
    days: Array,
    series: Key,
    has_quantity: Mask,
    has_sales: Mask,
    given: int | None,
) -> tuple[Array, Doubt]:
    """Each row's `Day` or NaN, and a note that says which years were taken, or a question."""
    known = np.flatnonzero(~np.isnan(days) & has_quantity)
    if not known.size:
        raise InputError("No row has both a date and a quantity.")
    years_back = _years_back(days[known], series[known])
    must_be_past = has_sales[known] | ~has_sales[known].any()
    # In a time zone ahead of the server's, it is tomorrow already.
    tomorrow = date.today() + timedelta(1)
    allowed = _allowed_weekdays(table, rows)[known]
    is_named = ~allowed.all(axis=1)

    def fits(year: int) -> bool:
        dates = in_years(days[known], year - years_back)
        if np.isnan(dates).any():
            return False
        last_sale = date_of(int(dates[must_be_past].max()))
        is_right = allowed[np.arange(known.size), weekday_of(dates.astype(np.int64))][is_named]
        if is_right.size:
            return last_sale <= tomorrow and bool(is_right.mean() >= _SHARE_OF_WEEKDAYS)
        return last_sale <= tomorrow if given is None else last_sale.year == given

    # Weekdays say more than a year that was given for another file.
    start = tomorrow.year if given is None or is_named.any() else int(given)
    years = list(filter(fits, range(start + 1, start + 1 - _YEARS_TRIED, -1)))
    if not years:
        raise InputError(
            f"Dates like {quote(rows.texts[rows.place[known[0]]])} have no year, and "
            f"{'no recent year has' if start == tomorrow.year else f'{start} does not have'} these "
            "days and weekdays. Write the year in the file."
        )
    dates = np.full(days.size, np.nan)
    dates[known] = in_years(days[known], years[0] - years_back)
    if given is None and not is_named.any():
        lasts = [
            date_of(int(in_years(days[known], year - years_back)[must_be_past].max()))
            for year in years[:_YEARS_OFFERED]
        ]
        text = "The dates have no year. In which year was the last sale?"
        options = tuple(str(last.year) for last in lasts)
        return dates, Doubt(text, "year", "", options, tuple(f"{x:%a %d %b %Y}" for x in lasts))
    first, last = (date_of(int(day)) for day in (np.nanmin(dates), np.nanmax(dates)))
    reason = "Going by their weekdays, they" if is_named.any() else "They were taken to"
    return dates, Doubt(
        f"The dates have no year. {reason} run from {first} to {last}. If that is wrong, write "
        "the year in the file."
    )


def in_years(days: Array, years: Array) -> Array:
    """From days of a leap year to `Day`s in these years. NaN for a 29 February that none has."""
    firsts = (np.nan_to_num(years).astype(np.int64) - 1970).astype("datetime64[Y]")
    nexts = firsts + np.timedelta64(1, "Y")
    starts, ends = (x.astype("datetime64[D]").astype(np.int64) for x in (firsts, nexts))
    is_short = ends - starts < _DAYS
    dates = starts + days - 1 - (is_short & (days >= _MARCH_FIRST))
    return np.where((is_short & (days == _MARCH_FIRST - 1)) | np.isnan(years), np.nan, dates)


def _years_back(days: Array, series: Key) -> Array:
    """How many years each row lies before the last one.

    If each product's rows stand together, each goes through the dates by itself.
    """
    starts = run_starts(series)
    is_grouped = starts.size == count_of(numbered(series)[1])
    run = np.cumsum(np.isin(np.arange(days.size), starts)) - 1 if is_grouped else 0 * series
    steps = np.where(np.diff(run) == 0, np.diff(days), 0)
    share_forward = np.mean(steps[steps != 0] > 0) if steps.any() else 1
    if max(share_forward, 1 - share_forward) < _SHARE_ONE_WAY:
        run, steps = np.arange(days.size), 0 * steps
    way = 1 if share_forward >= _SHARE_ONE_WAY else -1
    elapsed = way * np.cumsum(np.append(0, (way * steps + _LATE_DAYS) % _DAYS - _LATE_DAYS))
    days_before_end = np.maximum.reduceat(elapsed, run_starts(run))[run] - elapsed
    ends = (days + days_before_end - 1) % _DAYS + 1
    last_day = _before_widest_gap(np.unique(ends))
    days_before_last = days_before_end + (last_day - ends) % _DAYS
    return -((last_day - days_before_last - 1) // _DAYS)


def _before_widest_gap(days: Array) -> float:
    """Days of the year form a circle. The last one is the one before the longest gap."""
    return float(days[np.diff(days, append=days[0] + _DAYS).argmax()])


def _allowed_weekdays(table: Table, rows: YearlessRows) -> Mask:
    """For each row and weekday, whether its date's cell, or a column of weekdays, allows it."""
    named, place = [x.weekdays if x else frozenset() for x in rows.dates], rows.place
    for column in () if any(named) else table.columns:
        used, own_place = numbered(column.codes)
        if column.holds == "text" and words.weekday(table.grid.texts[used[-1]]) >= 0:
            named, place = [*map(words.weekdays_starting, table.grid.texts.take(used))], own_place
    return np.array([[not own or day in own for day in range(7)] for own in named])[place]
