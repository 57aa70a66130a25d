"""The days that two files both have: which of them change, and which are only part of a day."""

from dataclasses import replace

import numpy as np

from newsboy.common.formatting import listed, number, plural, quote
from newsboy.common.numeric import Array
from newsboy.shop.days import Day, Days, date_of
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.rows.business_days import first_day_starts_late
from newsboy.shop.reading.tables.times import MINUTES_A_DAY

_MOST_NAMED = 5
_SHARE_OF_A_PART = 0.75


def ending_at(minute: int | None, earlier: Records, later: Records) -> Records:
    """A workbook has only totals. If an export starts after its last sale, their day adds up."""
    if minute is None or not later.span[0] > minute:
        return earlier
    minutes = minutes_of(earlier)
    is_total = (earlier.periods == minute // MINUTES_A_DAY) & np.isnan(minutes)
    return replace(earlier, minutes=np.where(is_total, minute, minutes))


def minutes_of(records: Records) -> Array:
    return np.full(records.amounts.size, np.nan) if records.minutes is None else records.minutes


def without_parts_of_days(earlier: Records, later: Records) -> Records:
    """The later export without its first or last day, where it has only a part of that day.

    Where both have the times of single sales, the earlier ones simply fill in the other hours.
    """
    if not (earlier.amounts.size and later.amounts.size and later.dated and earlier.dated):
        return later
    first, last = int(later.periods.min()), int(later.periods.max())
    starts_late = later.minutes is not None and first_day_starts_late(later.minutes)
    if _has_only_totals(earlier, later, first) and starts_late:
        later = _without(later, first, "begins")
    if _has_only_totals(earlier, later, last) and _is_cut_short(earlier, later, last):
        later = _without(later, last, "ends")
    return later


def about_changes(before: Records, after: Records) -> list[Doubt]:
    """Name the periods whose sales differ. Both have the same `names`."""
    periods, place = np.unique(np.append(before.periods, after.periods), return_inverse=True)
    cells = place * len(before.names) + np.append(before.products, after.products)
    cells, cell = np.unique(cells, return_inverse=True)
    old = np.bincount(cell[: before.amounts.size], before.amounts, cells.size)
    new = np.bincount(cell[before.amounts.size :], after.amounts, cells.size)
    changed = np.flatnonzero(abs(new - old) > 1e-6)
    if not changed.size:
        return []
    # The largest change of each period stands for it.
    changed = changed[np.argsort(-abs(new - old)[changed], kind="stable")]
    places, firsts, counts = np.unique(
        cells[changed] // len(before.names), return_index=True, return_counts=True
    )
    named = [
        f"{date_of(day) if before.dated else f'period {day}'} "
        f"({quote(before.names[cells[c] % len(before.names)])} from {number(old[c], 12)} to "
        f"{number(new[c], 12)}{f', and {count - 1:,} more' if count > 1 else ''})"
        for day, c, count in zip(
            periods[places].tolist(), changed[firsts[:_MOST_NAMED]], counts, strict=False
        )
    ]
    count = plural(places.size, "day" if before.dated else "period")
    text = (
        f"The later file changes the sales of {count}: "
        f"{listed(named, total=places.size)}. If the earlier numbers were right, export only the "
        "new days."
    )
    return [Doubt(text)]


def _has_only_totals(earlier: Records, later: Records, day: Day) -> bool:
    """Whether the earlier records have that day, and it cannot be put together hour by hour."""
    is_that_day = earlier.periods == day
    if earlier.minutes is None or later.minutes is None:
        return bool(is_that_day.any())
    return bool(np.isnan(earlier.minutes[is_that_day]).any())


def _is_cut_short(earlier: Records, later: Records, last: Day) -> bool:
    """Whether the export's last day has less than before.

    Without times, that could as well be a correction. It is not if the days before it agree, or if
    it is the only day and several products have lost much.
    """
    shared = np.intersect1d(earlier.periods, later.periods)[-8:]
    if last not in shared:
        return False
    names = sorted(set(earlier.names) & set(later.names))
    old, new = (_table(each, names, shared) for each in (earlier, later))
    # The owner may have fixed a number downwards, so a few may be higher.
    fewer, more = (new[-1] < old[-1] - 1e-6).sum(), (new[-1] > old[-1] + 1e-6).sum()
    if fewer <= more or new[-1].sum() >= old[-1].sum():
        return False
    if later.minutes is not None:
        return True
    if shared.size == 1:
        return bool(fewer > 1 and new.sum() < _SHARE_OF_A_PART * old.sum())
    agree = np.isclose(old[:-1], new[:-1]).all(axis=1)
    return bool(2 * agree.sum() > agree.size)


def _table(records: Records, names: list[str], days: Days) -> Array:
    """With a row for each of the days, and a column for each of the names."""
    places = {name: place for place, name in enumerate(names)}
    columns = np.array([places.get(name, -1) for name in records.names])[records.products]
    kept = np.isin(records.periods, days) & (columns >= 0)
    table = np.zeros((days.size, len(names)))
    np.add.at(
        table, (days.searchsorted(records.periods[kept]), columns[kept]), records.amounts[kept]
    )
    return table


def _without(later: Records, day: Day, begins_or_ends: str) -> Records:
    text = (
        f"The later export {begins_or_ends} in the middle of {date_of(day)}, so that day stays as "
        "it was. To change it, export the whole day and the next, or fix it in the workbook."
    )
    return later.only(later.periods != day, Doubt(text))
