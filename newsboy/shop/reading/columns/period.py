"""Finding the columns that say when something was sold."""

import re
from typing import Literal, TypeAlias

import numpy as np

from newsboy.common.checking import refusal
from newsboy.common.formatting import quote
from newsboy.common.numeric import Array
from newsboy.shop.days import Dates
from newsboy.shop.reading import words
from newsboy.shop.reading.choices import Names, UnansweredError
from newsboy.shop.reading.columns.samples import (
    FIRST_CELLS,
    FIRST_WRITTEN_CELLS,
    NEARLY_ALL,
    sample_of,
)
from newsboy.shop.reading.headings import names_date, purpose_of, words_of
from newsboy.shop.reading.tables.blanks import filled_down
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import read_dates
from newsboy.shop.reading.tables.keys import Key, count_of, determines, key_of
from newsboy.shop.reading.tables.labels import read_compact_labels, read_labels
from newsboy.shop.reading.tables.table import Column, Table, names_of
from newsboy.shop.reading.tables.times import TIME_ALONE, read_times
from newsboy.shop.reading.tables.yearless import go_day_by_day, read_yearless

_NOT_THE_SALE = re.compile(
    "ship|deliver|fulfil|expir|best before|birth|due|paid|payout|settle|deposit|updated|modified|"
    "closed|cancel|void|refund|export|print|launch|liefer|livraison|entrega|consegna"
)
_BUSINESS_DATE = re.compile(
    "business|trading|fiscal|service|shift|operating|geschaft|betriebs|buchungs|kassen|"
    "exploitation|comptable|negocio|operativ|contab|is gunu|boek"
)
# A business day has changed over by this hour, even in a night club.
_LAST_HOUR_OF_NIGHT = 7
# A "date" is any column that gives the whole period by itself.
Part: TypeAlias = Literal["date", "year", "month", "week", "day"]
PeriodColumns: TypeAlias = dict[Part, Column]
PARTS: tuple[Part, ...] = ("year", "month", "week", "day")
# No till has sales from outside these years, and few products sell so many in every period.
_FIRST_YEAR, _LAST_YEAR = 1990, 2050
# Of times such as 15.10.20, far more than this share have a minute that no month or day can be.
_SHARE_THAT_IS_NO_DATE = 0.1
# A pivot table has names and subtotals among its labels of periods, but fewer than those.
_LABELLED_SHARE = 0.6
MONTHS_IN_A_YEAR = 12


def find_periods(table: Table, named: Names | None) -> tuple[PeriodColumns, UnansweredError | None]:
    """One column of dates or labels, or the columns of a period's parts, or none."""
    if named is not None:
        return _named_periods(table, named), None
    dated = [c for c in table.columns if c.holds == "dates" and _has_periods(table, c)]
    if dated:
        return _best_dates(table, dated)
    parts: PeriodColumns = {
        part: column
        for part in PARTS
        for column in table.columns[::-1]
        if purpose_of(column.name) == part
    }
    labelled = [c for c in table.columns if _could_hold_labels(c) and _has_periods(table, c)]
    # Weekdays alone come round again, so they do not say which week it is.
    if list(parts) == ["day"] and words.weekday(_first_texts(table, parts["day"])[0]) >= 0:
        parts = {}
    if list(parts) == ["year"] and labelled:
        if _are_labelled(table, labelled[0], "day"):
            return parts | {"date": labelled[0]}, None
        if _are_labelled(table, labelled[0], "month"):
            return parts | {"month": labelled[0]}, None
    if parts:
        return parts, None
    years = [c for c in table.columns if holds_years(table, c)]
    if labelled and years and _are_labelled(table, labelled[0], "month"):
        return {"year": years[0], "month": labelled[0]}, None
    return {"date": labelled[0]} if labelled else {}, None


def holds_years(table: Table, column: Column) -> bool:
    if column.holds == "text" or purpose_of(column.name) not in ("unknown", "year"):
        return False
    values = sample_of(table, column)
    values = values[~np.isnan(values)]
    is_year = (values >= _FIRST_YEAR) & (values <= _LAST_YEAR) & (values % 1 == 0)
    return bool(values.size and is_year.all())


def holds_times(table: Table, column: Column) -> bool:
    """15.10.20 may be a date, but a column of such times has some that cannot."""
    if column.holds not in ("text", "dates") or column.dates is not None:
        return False
    texts = _first_texts(table, column)
    if np.mean([bool(re.match(TIME_ALONE, text)) for text in texts]) < NEARLY_ALL:
        return False
    readings = (np.asarray(read_dates(texts, day_first)) for day_first in (True, False))
    return all(np.isnat(dates).mean() > _SHARE_THAT_IS_NO_DATE for dates in readings)


def _named_periods(table: Table, named: Names) -> PeriodColumns:
    columns = [table.named(name, "date") for name in named]
    if len(columns) < 2:
        return {"date": columns[0]} if columns else {}
    by_heading: PeriodColumns = {p: c for p in PARTS for c in columns if purpose_of(c.name) == p}
    if len(by_heading) == len(columns):
        return by_heading
    years = [column for column in columns if holds_years(table, column)]
    rest = [column for column in columns if column not in years]
    if len(years) != 1 or len(rest) > 2:
        raise refusal(
            "date", list(named), "one column, or the year, the month or week, and the day"
        )
    is_week = (sample_of(table, rest[0]) > MONTHS_IN_A_YEAR).any()
    periods: PeriodColumns = {"year": years[0], "week" if is_week else "month": rest[0]}
    return periods | {"day": rest[1]} if rest[1:] else periods


def _best_dates(table: Table, dated: list[Column]) -> tuple[PeriodColumns, UnansweredError | None]:
    """A business date wins over the time of sale, and that wins over dates such as of shipping."""
    for column in dated:
        if _BUSINESS_DATE.search(words_of(column.name)):
            return {"date": column}, None
    likely = [c for c in dated if not _NOT_THE_SALE.search(words_of(c.name))] or dated
    if len(likely) == 1:
        return {"date": likely[0]}, None
    days = {column: day_key(table, column) for column in likely}
    for column in likely:
        if any(_is_business_date_of(table, column, other) for other in likely):
            return {"date": column}, None
    best = max(likely, key=lambda column: count_of(days[column]))
    rivals = [c for c in likely if c is best or not determines(days[best], days[c])]
    if len(rivals) == 1:
        return {"date": best}, None
    text = f"{names_of(rivals)} hold different dates. Which is the day of the sale?"
    return {"date": best}, UnansweredError(text, "date", (column.name for column in rivals))


def _is_business_date_of(table: Table, column: Column, stamps: Column) -> bool:
    """Whether it differs from the dates of the timestamps, but only in the night."""
    own_times = read_times(table.grid, column.codes[:FIRST_CELLS]).since_midnight
    if column is stamps or (own_times > 0).any():
        return False
    by_day = read_times(table.grid, stamps.codes).since_midnight >= 60 * _LAST_HOUR_OF_NIGHT
    days, stamped = day_key(table, column), day_key(table, stamps)
    return bool(by_day.any()) and all(
        determines(a[by_day], b[by_day]) for a, b in ((days, stamped), (stamped, days))
    )


def _could_hold_labels(column: Column) -> bool:
    purpose = purpose_of(column.name)
    if column.holds == "text":
        return purpose not in ("product", "code", "store")
    return purpose == "unknown" or column.holds == "dates"


def _has_periods(table: Table, column: Column) -> bool:
    if column.dates is not None:
        return True
    if holds_times(table, column):
        return False
    if column.holds == "dates" and (table.grid.kinds[column.codes] == CellKind.DATE).any():
        return True
    texts = _first_texts(table, column)
    if all(read_compact_labels(texts)):
        return True
    are_dates = names_date(column.name) or go_day_by_day(texts)
    if are_dates and all(read_yearless(text, is_date=True) for text in texts):
        return True
    if column.holds != "dates":
        texts = ["" if text.isdigit() else text for text in texts]  # 2024 may be a quantity.
    return bool(np.mean([bool(label) for label in read_labels(texts)]) > _LABELLED_SHARE)


def _are_labelled(table: Table, column: Column, unit: str) -> bool:
    labels = read_labels(_first_texts(table, column))
    return any(label and label.unit == unit for label in labels)


def _first_texts(table: Table, column: Column) -> list[str]:
    return table.grid.texts.take(column.codes[column.codes > 0][:FIRST_WRITTEN_CELLS]) or [""]


def why_undated(table: Table) -> str | None:
    """For a table with no periods: a sign that it has some, which were not understood."""
    for column in table.columns:
        if column.holds == "dates" or (holds_years(table, column) and len(table.columns) > 1):
            example = quote(_first_texts(table, column)[0])
            return f"{quote(column.name)} may tell the date, but {example} is not a whole one"
    return None


def day_key(table: Table, column: Column) -> Key:
    """The same for cells that differ only in their time of day."""
    if column.dates is not None:
        return key_of(np.nan_to_num(as_numbers(column.dates)).astype(np.intp))
    return table.grid.texts.without_times(filled_down(column.codes))[1].astype(np.intp)


def as_numbers(dates: Dates) -> Array:
    return np.where(np.isnat(dates), np.nan, dates.astype(np.int64))
