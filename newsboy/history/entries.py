"""From a sales table to entries: so many of a product, in a period."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import plural, quote
from newsboy.history.layout import Layout, stores
from newsboy.history.periods import read_periods
from newsboy.history.products import read_products
from newsboy.history.statuses import read_statuses
from newsboy.inputs import InputError, refusal
from newsboy.numeric import Array, numbered
from newsboy.tables.amounts import read_amounts
from newsboy.tables.headings import purpose_of
from newsboy.tables.reshaping import filled_down
from newsboy.tables.sheets import Sheet
from newsboy.tables.table import Table, list_rows


@dataclass
class Entries:
    """Arrays with an item for each entry. `products` index `names`."""

    names: list[str]
    products: NDArray[np.intp]
    periods: Array
    amounts: Array
    sold_out: NDArray[np.bool_]
    dated: bool
    # A product's price, cost and target, where the file has them.
    money: dict[str, dict[str, float]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    decimal_unclear: bool = False


def _chosen_rows(table: Table, where: Mapping[str, object]) -> NDArray[np.bool_]:
    kept = np.ones(table.row_numbers.size, dtype=bool)
    for name, wanted in where.items():
        codes = filled_down(table.named(name, "a column in where").codes)
        distinct = np.unique(codes)
        texts = table.grid.texts.take(distinct)
        matches = [
            c
            for c, text in zip(distinct, texts, strict=True)
            if text.casefold() == str(wanted).casefold()
        ]
        if not matches:
            raise refusal(f"where[{name!r}]", wanted, f"one of {', '.join(map(quote, texts[:20]))}")
        kept &= np.isin(codes, matches)
    if not kept.any():
        raise InputError("No row has all the values in where. Leave one of them out.")
    return kept


def read_entries(
    sheet: Sheet,
    table: Table,
    layout: Layout,
    where: Mapping[str, object],
    decimal: str | None,
    day_first: bool | None,
) -> Entries:
    kept, filtered = _chosen_rows(table, where), [table.named(name, "where") for name in where]
    unfiltered = (c for c in table.columns if c not in (*filtered, layout.product))
    statuses = read_statuses(table, unfiltered, kept)
    kept &= ~statuses.skipped
    names, products, counts, about_names = read_products(table, layout)
    series = products
    notes = [*sheet.notes, *table.notes]
    doubts = [*sheet.doubts, *layout.doubts, *statuses.doubts, *about_names]
    if (counts != 1).any():
        notes.append("Took the quantities from names such as “2 x Bun”.")
    for store in stores(table, layout):
        codes = filled_down(store.codes)
        series = numbered(series * len(table.grid.texts) + codes)[1]
        if (count := np.unique(codes[kept]).size) > 1:
            doubts.append(f"Added up the rows across {count:,} values of {quote(store.name)}.")
    periods, dated = read_periods(table, layout.periods, series, day_first, sheet.name)
    if (undated := kept & np.isnan(periods)).any():
        rows = table.row_numbers[undated]
        notes.append(
            f"Skipped {plural(rows.size, 'row')} with no period, or a subtotal: {list_rows(rows)}."
        )
    kept = kept & ~undated

    columns, unclear = [], bool(sheet.commas_doubt)
    for place, column in enumerate(layout.quantities or [None]):
        amounts, sold_out = counts, np.zeros(kept.size, dtype=bool)
        if column is not None:
            amounts, said, doubted, two_ways, sold_out = read_amounts(
                table, column, sheet.delimiter, decimal, signed=True
            )
            notes, doubts, unclear = notes + said, doubts + doubted, unclear or two_ways
        amounts = np.where(statuses.refunds, -abs(amounts), amounts)
        if len(layout.quantities) < 2:
            sold_out = sold_out | _ran_out(table, amounts)
        rows = np.flatnonzero(kept & ~np.isnan(amounts))
        columns.append((products[rows] + place, periods[rows], amounts[rows], sold_out[rows]))
    if sheet.commas_doubt and decimal is None:
        doubts.append(sheet.commas_doubt)
    money = (
        {} if len(layout.quantities) > 1 else _money(sheet, table, names, products, kept, decimal)
    )
    product, period, amount, ran_out = map(np.concatenate, zip(*columns, strict=True))
    return Entries(names, product, period, amount, ran_out, dated, money, notes, doubts, unclear)


def _ran_out(table: Table, amounts: Array) -> NDArray[np.bool_]:
    ran_out = np.zeros(amounts.size, dtype=bool)
    for column in table.columns:
        purpose, values = purpose_of(column.name), table.grid.numbers(column.codes)
        if purpose == "sold_out":
            ran_out |= table.grid.texts.matching("(?i)^(1|y|yes|true|x)$")[column.codes]
        elif purpose == "left":
            ran_out |= (values == 0) & (amounts > 0)
        elif purpose == "stock":
            # Stock that is never below sales was counted at opening, and any other at closing.
            ran_out |= (values == (0 if (values < amounts).any() else amounts)) & (amounts > 0)
    return ran_out


def _money(
    sheet: Sheet,
    table: Table,
    names: list[str],
    products: NDArray[np.intp],
    kept: NDArray[np.bool_],
    decimal: str | None,
) -> dict[str, dict[str, float]]:
    """The median of each product's last entries, which passes over a discount or a line's total."""
    found: dict[str, dict[str, float]] = {}
    for column in table.columns[::-1]:
        if (key := purpose_of(column.name)) in (
            "price",
            "cost",
            "target",
        ) and column.role == "amount":
            values = read_amounts(table, column, sheet.delimiter, decimal).values
            rows = np.flatnonzero(kept & (values > 0))
            rows = rows[np.argsort(products[rows], kind="stable")]
            for own in (
                np.split(rows, np.flatnonzero(np.diff(products[rows])) + 1) if rows.size else ()
            ):
                last = np.sort(values[own[-21:]])
                found.setdefault(names[products[own[0]]], {})[key] = float(
                    last[(last.size - 1) // 2]
                )
    return found


def joined(parts: list[Entries]) -> Entries:
    """The entries of several sheets as those of one."""
    names = list(dict.fromkeys(name for part in parts for name in part.names))
    place = {name: n for n, name in enumerate(names)}
    return Entries(
        names,
        np.concatenate([np.array([place[n] for n in part.names])[part.products] for part in parts]),
        np.concatenate([part.periods for part in parts]),
        np.concatenate([part.amounts for part in parts]),
        np.concatenate([part.sold_out for part in parts]),
        parts[0].dated,
        {name: money for part in parts for name, money in part.money.items()},
        [note for part in parts for note in part.notes],
        [doubt for part in parts for doubt in part.doubts],
        any(part.decimal_unclear for part in parts),
    )
