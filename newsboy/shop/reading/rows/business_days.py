"""Which day a sale belongs to, where its time is in UTC or just after midnight."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from newsboy.common.formatting import plural, quote
from newsboy.common.numeric import Array, numbered
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.status import few_texts
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import words_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.tables.times import MINUTES_A_DAY, Times, read_times, times_from_numbers

# Bars have closed by this hour, and most bakeries have yet to open.
_LAST_HOUR_OF_NIGHT = 5
# A shop whose night runs past midnight is also open at this hour.
_EVENING = 20
# A shop that is open late has sales after midnight on this share of its days: nearly once a week.
_SHARE_OF_LATE_NIGHTS = 0.1
# Opening hours change with the season, so the last day is compared with four weeks only.
_DAYS_COMPARED = 28
# The last day was cut short if over this share of a usual day's sales come after its last one.
_SHARE_STILL_TO_COME = 0.2
# Clocks change only on a quarter of an hour, so each one is looked up once.
_QUARTER_MINUTES = 15
# This is in the year 2255. Python cannot look up a mistyped year that is far later.
_LAST_QUARTER = 10**7


@dataclass
class BusinessDays:
    # Each row's `Day`. They are floats, so that NaN can stand for none.
    numbers: Array
    # Whether the last day's sales stop long before those of other days. None without times.
    last_ends_early: bool | None = None
    # Each row's time in minutes since 1970, or NaN. None unless single sales have their times.
    minutes: Array | None = None
    doubts: list[Doubt] = field(default_factory=list)


def settle_days(
    interpretation: Interpretation, dates: Array, kept: Mask, choices: Choices
) -> BusinessDays:
    found = _times(interpretation)
    if found is None:
        days = BusinessDays(dates)
        if choices.day_ends or choices.time_zone:
            days.doubts.append(
                Doubt("The dates have no time of day, so they were taken as they are.")
            )
        return days
    column, times = found
    days, known = BusinessDays(dates), ~np.isnan(times.since_midnight)
    minutes = dates * MINUTES_A_DAY + times.since_midnight
    offsets = times.ahead_of_utc
    if _is_said_to_be_utc(interpretation.table, column):
        offsets = np.nan_to_num(offsets)
    if choices.time_zone and np.isnan(offsets).all():
        days.doubts.append(
            Doubt(f"{quote(column.name)} names no time zone, so its times are taken as local.")
        )
    elif choices.time_zone:
        in_zone = _in_zone(minutes - offsets, ZoneInfo(choices.time_zone))
        minutes = np.where(np.isnan(offsets), minutes, in_zone)

    hours = (minutes % MINUTES_A_DAY / 60)[kept & known]
    if not choices.time_zone and (offsets[known] == 0).all():
        text = "The times are in UTC, so sales may be on the wrong day. What is the shop's zone?"
        days.doubts.append(Doubt(text, "time_zone"))
    elif choices.day_ends is None and (late := _after_midnight(hours, dates[kept & known])):
        text = (
            f"The file has {plural(late, 'row')} just after midnight. Do they belong to the "
            "evening before?"
        )
        days.doubts.append(Doubt(text, "day_ends"))
    minutes -= 60 * float(choices.day_ends or 0)
    days.numbers = np.where(known, np.floor(minutes / MINUTES_A_DAY), dates)
    days.last_ends_early = _last_ends_early(minutes[kept & known])
    # A day's totals may be stamped with a time too, which says nothing of when they were sold.
    if ((np.diff(days.numbers) == 0) & (abs(np.diff(minutes)) > 0)).any():
        days.minutes = minutes
    return days


def first_day_starts_late(minutes: Array) -> bool:
    """With time running backwards, a first day that starts late is a last one that ends early."""
    return bool(_last_ends_early(-1 - minutes[~np.isnan(minutes)]))


def _times(interpretation: Interpretation) -> tuple[Column, Times] | None:
    """A date that stands beside a timestamp is a business date, which no time can move."""
    date = interpretation.periods.get("date")
    grid = interpretation.table.grid
    others = [c for c in interpretation.table.columns if c.holds == "dates" and c is not date]
    for column in ([date] if date else []) + interpretation.having(ColumnRole.TIME)[:1]:
        if column.dates is None:
            times = read_times(grid, column.codes)
        else:
            times = times_from_numbers(grid.numbers(column.codes))
        if (times.since_midnight > 0).any():
            is_business_date = column is not date and any(c.codes.all() for c in others)
            return None if is_business_date else (column, times)
    return None


def _is_said_to_be_utc(table: Table, times: Column) -> bool:
    """By their heading, or in a column of zones."""
    zones = [c for c in table.columns if words_of(c.name) in ("time zone", "timezone", "tz")]
    named = {text.upper() for column in zones for text in few_texts(table, column)}
    return "utc" in words_of(times.name).split() or named in ({"UTC"}, {"ETC/UTC"})


def _in_zone(utc_minutes: Array, zone: ZoneInfo) -> Array:
    quarters, place = numbered((np.nan_to_num(utc_minutes) // _QUARTER_MINUTES).astype(np.intp))
    offsets = []
    for quarter in quarters.clip(0, _LAST_QUARTER).tolist():
        offset = (
            datetime.fromtimestamp(60 * _QUARTER_MINUTES * quarter, zone).utcoffset() or timedelta()
        )
        offsets.append(offset / timedelta(minutes=1))
    return utc_minutes + np.array(offsets)[place]


def _after_midnight(hours: Array, dates: Array) -> int:
    """How many rows are, if that is usual in a shop that is open late and shuts for the morning."""
    is_late = (hours > 0) & (hours < _LAST_HOUR_OF_NIGHT)
    is_regular = np.unique(dates[is_late]).size >= _SHARE_OF_LATE_NIGHTS * np.unique(dates).size
    never_shuts = np.unique(hours.astype(int)).size == 24
    return int(is_late.sum()) if is_regular and (hours >= _EVENING).any() and not never_shuts else 0


def _last_ends_early(minutes: Array) -> bool | None:
    """Against the same weekday if the file has it, since many shops close early on one."""
    if not minutes.size:
        return None
    days_ago = minutes.max() // MINUTES_A_DAY - minutes // MINUTES_A_DAY
    is_recent = (days_ago > 0) & (days_ago <= _DAYS_COMPARED)
    is_alike = is_recent & (days_ago % 7 == 0)
    times = minutes[is_alike if is_alike.any() else is_recent] % MINUTES_A_DAY
    is_later = times > minutes.max() % MINUTES_A_DAY
    return bool(is_later.mean() > _SHARE_STILL_TO_COME) if times.size else None
