"""Reading an export as the earlier ones were read, by what the shop's workbook remembers.

An answer gives way to an export that contradicts it.
"""

import codecs
import math
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.common.numeric import numbered
from newsboy.shop.days import Days, date_of
from newsboy.shop.reading.choices import Choices, Names, Topic, UnansweredError
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.doubts import Doubt, about
from newsboy.shop.reading.headings import VAGUE_HEADINGS, purpose_of
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.sheets import Contents
from newsboy.shop.reading.tables.table import Column
from newsboy.shop.reading.words import plain
from newsboy.shop.sales.periods import unit_of

Reader: TypeAlias = Callable[[Choices], Records]
# For each answer: the one to try in its place, and how a note says that.
_OPPOSITES: dict[tuple[str, object], tuple[object, str]] = {
    ("decimal", ","): (".", "with a decimal dot"),
    ("decimal", "."): (",", "with a decimal comma"),
    ("day_first", True): (False, "with the month before the day"),
    ("day_first", False): (True, "with the day before the month"),
    ("count_rows", True): (False, "by its column of quantities"),
    ("repeats", "last"): ("add", "with all the rows of a day added up"),
}
# An export is out of line if its sales or prices are this many times the workbook's, or if it lies
# this many days from the workbook's days.
_FAR_TIMES = 2
_FAR_DAYS = 14
_RECENT_PERIODS = 28
# An export with no years takes that of another file, if they then end within so many days.
_NEAR_DAYS = 120
_DAYS_A_YEAR = 365.25
# A single week may have too few rows to show these.
_SEEN_IN_ROWS = (ColumnRole.RECEIPT, ColumnRole.CODE, ColumnRole.UNIT, ColumnRole.TAKINGS)
_ROW_LAYOUTS = ("sale_rows", "period_rows")
_UNNAMED = re.compile(r"column \d+")


def with_columns_of(exports: list[Interpretation], choices: Choices) -> Choices:
    """With the roles that the cells have shown. A known heading or till will show its own again."""
    choices = choices.having_seen(c.name for export in exports for c in export.table.columns)
    if len({tuple(c.name for c in export.table.columns) for export in exports}) != 1:
        return choices
    if (export := exports[-1]).till:
        return choices
    roles = {
        column.name: role
        for column, role in export.roles.items()
        if purpose_of(column.name) == "unknown"
        and (role in _SEEN_IN_ROWS or (role is ColumnRole.UNUSED and column.holds == "amounts"))
    }
    found = Choices(roles=roles)
    if export.layout in _ROW_LAYOUTS:
        found = Choices(
            roles=roles,
            product=_unless_headed(export.products, "product", "text"),
            quantity=_unless_headed(export.quantities, "quantity", "amounts"),
            layout=export.layout if export.rows_are_sales else None,
        )
    return choices.over(found)


def _unless_headed(columns: list[Column], purpose: str, holds: str) -> tuple[str, ...] | None:
    names = tuple(column.name for column in columns)
    is_plain = all((purpose_of(c.name), c.holds) == (purpose, holds) for c in columns)
    # In another export, "Name" may be the customer's.
    return None if is_plain or any(plain(name) in VAGUE_HEADINGS for name in names) else names


def ask_about_new_headings(export: Interpretation, choices: Choices, given: Choices) -> None:
    """An answer from earlier weeks must not pass over a column that they did not have."""
    if not choices.confirmed:
        return
    new = [c for c in export.table.columns if c.name not in choices.confirmed]
    is_counted = (choices.quantity or choices.count_rows) and not (
        given.quantity or given.count_rows
    )
    is_named = choices.product is not None or choices.layout == "product_columns"
    matters: list[tuple[Topic, str, list[Column], object]] = [
        ("product", "text", export.products, is_named and given.product is None),
        ("quantity", "amounts", export.quantities, is_counted),
    ]
    for topic, holds, used, is_remembered in matters:
        rivals = [c.name for c in new if (purpose_of(c.name), c.holds) == (topic, holds)]
        if is_remembered and rivals and not any(column.name in rivals for column in used):
            text = f"{quote(rivals[0])} is new in this export. Does it hold the {topic} now?"
            export.questions.insert(0, UnansweredError(text, topic, rivals))


def check_headings(export: Interpretation, choices: Choices) -> None:
    """What was said of a column goes by its heading, so cannot apply to cells that have none."""
    known = (*choices.named_columns, *choices.confirmed, *choices.known_products)
    has_none = all(_UNNAMED.fullmatch(column.name) for column in export.table.columns)
    if choices.known_products and has_none and not any(map(_UNNAMED.fullmatch, known)):
        raise InputError(
            "These sales have no row of headings, so they cannot be read as the workbook's were. "
            "Copy them again with their headings."
        )


def with_its_year(beside: list[Records], read: Reader, choices: Choices) -> Records:
    """Dates without a year take the one that puts them near the last file that is `beside` them."""
    records = read(replace(choices, year=None))
    if not (records.amounts.size and about("year", records.doubts)):
        return records
    year, last = choices.year, records.periods.max()
    for other in (other for other in beside if other.dated and other.amounts.size):
        years_after = (last - other.periods.max()) / _DAYS_A_YEAR
        if abs(years_after - round(years_after)) * _DAYS_A_YEAR <= _NEAR_DAYS:
            year = date_of(last).year - round(years_after)
    return records if year is None else read(replace(choices, year=year))


def in_line_with(
    known: Records,
    read: Reader,
    choices: Choices,
    remembered: Collection[str],
) -> tuple[Records, dict[str, Any]]:
    """An export's records, and the `remembered` answers that had to change for them to fit.

    It is read a second way only if it is out of line with what is `known` from the workbook.
    """
    records = read(choices)
    changes: dict[str, Any] = {}
    for name in remembered:
        answer = getattr(choices, name)
        if not isinstance(answer, str | bool) or (name, answer) not in _OPPOSITES:
            continue
        if (misfit := _misfit(known, records)) <= 1:
            break
        opposite, how = _OPPOSITES[name, answer]
        change: dict[str, Any] = {name: opposite}
        with suppress(InputError):
            other = read(replace(choices, **changes, **change))
            if 2 * _misfit(known, other) < misfit:
                records, changes = other, changes | change
                text = f"The export fits your earlier sales only when read {how}, so it was."
                records.doubts.append(Doubt(f"{text} The workbook remembered otherwise."))
    return records, changes


def new_in(
    export: Interpretation, choices: Choices, given: Choices, lost_stores: list[Names]
) -> dict[str, Any]:
    """The answers that must change for this export: a store's new heading, or new products."""
    changes: dict[str, Any] = {}
    renamed = {
        column.name: stores
        for stores in lost_stores
        for column in export.having(ColumnRole.STORE)
        if set(stores) & set(export.table.grid.texts.take(np.unique(column.codes)))
    }
    if renamed:
        changes["where"] = choices.where | renamed
    if export.layout == "product_columns" and choices.quantity and not given.quantity:
        left_out = {*choices.confirmed}.difference(choices.known_products) | choices.named_columns
        unused = (c for c in export.having(ColumnRole.UNUSED) if c.name not in left_out)
        new = [c.name for c in unused if (purpose_of(c.name), c.holds) == ("unknown", "amounts")]
        if new and choices.confirmed:
            changes["quantity"] = (*choices.quantity, *new)
    return changes


def only_store(exports: list[Interpretation], remembered: str) -> tuple[str, list[Doubt]]:
    """The store that the exports name, or "" if they name several."""
    stores = {
        export.table.grid.texts[code]
        for export in exports
        for column in export.having(ColumnRole.STORE)[:1]
        for code in numbered(column.codes[column.codes > 0])[0][:2]
    }
    store, *others = stores or [remembered]
    if others:
        return "", []
    if remembered in ("", store):
        return store, []
    text = f"The workbook is for {quote(remembered)}, but the export for {quote(store)}."
    return store, [Doubt(f"{text} Their sales were joined.")]


def suits(encoding: str, data: Contents) -> bool:
    """Whether the bytes can be in that encoding. Accents are hardly ever valid UTF-8 by chance."""
    if not isinstance(data, bytes) or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return False
    return _decodes(data, encoding) and (data.isascii() or not _decodes(data, "utf-8"))


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (LookupError, ValueError, TypeError):
        return False
    return True


def _misfit(known: Records, export: Records) -> float:
    """Above 1 if it is out of line."""
    if not (known.amounts.size and export.amounts.size):
        return 0
    days, new_days = np.unique(known.periods), np.unique(export.periods)
    shared = set(known.names) & set(export.names)
    pairs = [
        (
            _sold_per_period(known, days[-_RECENT_PERIODS:], shared),
            _sold_per_period(export, new_days, shared),
        )
    ]
    pairs += [
        (known.facts.prices[name]["price"], own["price"])
        for name, own in export.facts.prices.items()
        if "price" in own and "price" in known.facts.prices.get(name, {})
    ]
    misfit = max((abs(math.log(a / b, _FAR_TIMES)) for a, b in pairs if a > 0 and b > 0), default=0)
    if not (known.dated and export.dated):
        return misfit
    if min(days.size, new_days.size) > 2 and unit_of(new_days) != unit_of(days):
        return math.inf
    if unit_of(days) == "day":
        misfit += float(abs(new_days - days[-1]).min()) / _FAR_DAYS
    return misfit


def _sold_per_period(records: Records, periods: Days, products: set[str]) -> float:
    """Of those products, or else of all."""
    counts = np.array([name in products or not products for name in records.names])
    kept = counts[records.products] & (records.periods >= periods[0])
    return float(records.amounts[kept].sum() / periods.size)
