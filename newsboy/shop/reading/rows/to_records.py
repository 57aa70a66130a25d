"""Applying an interpretation to the rows of its table, which gives the records."""

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, plural, quote
from newsboy.common.numeric import numbered
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.status import is_yes, returned_units
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.rows.business_days import BusinessDays, settle_days
from newsboy.shop.reading.rows.codes import follow_codes
from newsboy.shop.reading.rows.periods import Series, read_periods
from newsboy.shop.reading.rows.prices import PriceReader
from newsboy.shop.reading.rows.products import Items, read_items
from newsboy.shop.reading.rows.sold import (
    Sold,
    apply_statuses,
    items_sold,
    without_daily_totals,
    without_repeats,
)
from newsboy.shop.reading.rows.variations import variation_columns, with_variations
from newsboy.shop.reading.rows.voids import chosen_rows, read_statuses
from newsboy.shop.reading.tables.amounts import Amounts, measure_sizes, read_amounts
from newsboy.shop.reading.tables.blanks import filled_down
from newsboy.shop.reading.tables.keys import Key, Mask, combined, determines, key_of
from newsboy.shop.reading.tables.sheets import Sheet
from newsboy.shop.reading.tables.table import Column, list_rows, names_of
from newsboy.shop.reading.words import natural_order

# One customer's coupon is no promotion, so it takes this share of a product's rows in a period.
_PROMOTED_SHARE = 0.5


def read_records(sheet: Sheet, interpretation: Interpretation, choices: Choices) -> Records:
    if interpretation.questions:
        raise interpretation.questions[0]
    table = interpretation.table
    kept = chosen_rows(table, choices)
    statuses = read_statuses(interpretation, choices, kept)
    items = with_variations(interpretation, read_items(interpretation), kept)
    statuses.add_marked_names(items, kept)
    stores, added = _stores(interpretation, items, kept)
    series = _series(interpretation, items, stores)
    periods = read_periods(table, interpretation.periods, series, choices, sheet.name)
    undated = kept & np.isnan(periods.numbers) & series.has_quantity
    kept &= ~np.isnan(periods.numbers)
    days = BusinessDays(periods.numbers)
    if periods.dated and kept.any():
        days = settle_days(interpretation, periods.numbers, kept, choices)
    follow_codes(items, interpretation, days.numbers, kept & ~statuses.voided)

    amounts = _read_amounts(sheet, interpretation, choices)
    sold = items_sold(interpretation, choices, items, days, amounts)
    sold = apply_statuses(sold.take(kept[sold.rows] & ~np.isnan(sold.amounts)), statuses)
    repeat_doubts: list[Doubt] = []
    if not interpretation.rows_are_sales:
        sold, repeat_doubts = without_repeats(sold, interpretation, stores, choices)
    if interpretation.products and not interpretation.rows_are_sales:
        sold = without_daily_totals(sold, items)

    days_sold = sold.periods.astype(np.int64)
    records = Records(items.names, sold.products, days_sold, sold.amounts, periods.dated)
    records.facts.codes = items.codes
    in_use = (items.names[product] for product in np.flatnonzero(np.bincount(sold.products)))
    records.facts.variations = {x: items.variations[x] for x in in_use if items.variations.get(x)}
    records.day_first = periods.day_first
    records.last_day_ends_early = days.last_ends_early
    store_doubts = [_added_up(interpretation, column, values) for column, values in added.items()]
    records.doubts = [
        *(
            *interpretation.doubts,
            *periods.doubts,
            *statuses.doubts,
            *repeat_doubts,
            *store_doubts,
            *days.doubts,
        ),
        *(*amounts.doubts, *sheet.doubts, *items.doubts),
    ]
    if undated.any():
        rows = np.unique(table.row_numbers[undated])
        count = plural(rows.size, "row")
        records.notes.append(f"Skipped {count} with no period, or a subtotal: {list_rows(rows)}.")
    records.notes += [
        *items.notes,
        *sheet.notes,
        *interpretation.notes,
        *table.notes,
        *amounts.notes,
    ]
    _add_times(records, days, sold, kept)
    _add_supply(records, sold)
    _add_promotions(records, interpretation, sold)
    if not interpretation.has_product_columns and items.rows.size == kept.size:
        _add_prices(records, interpretation, choices, sold)
    return records


def _series(interpretation: Interpretation, items: Items, stores: Key) -> Series:
    table, columns = interpretation.table, interpretation.quantities
    has_quantity, has_sales = np.full((2, stores.size), not columns)
    for column in columns:
        has_quantity |= column.codes > 0
        has_sales |= table.grid.numbers(column.codes) > 0
    if interpretation.layout == "periods_across":
        return Series(key_of(table.row_numbers), has_quantity, has_sales, are_in_order=True)
    # A basket's row, or one with a column for each product, belongs to no one product.
    has_one_product = items.rows.size == stores.size
    key = combined(stores, items.products) if has_one_product else stores
    return Series(key, has_quantity, has_sales)


def _stores(
    interpretation: Interpretation, items: Items, kept: Mask
) -> tuple[Key, dict[Column, list[str]]]:
    """A key for all the columns whose values are added up, and each store's or variant's values."""
    stores, added = np.zeros(kept.size, np.intp), {}
    for column in [
        *interpretation.having(ColumnRole.ANSWERED),
        *interpretation.having(ColumnRole.STORE),
        *(
            []
            if variation_columns(interpretation, items)
            else interpretation.having(ColumnRole.VARIANT)
        ),
    ]:
        codes = filled_down(column.codes)
        key = key_of(codes)
        # A store's name says nothing that its number has not said.
        if interpretation.roles[column] is not ColumnRole.ANSWERED and not determines(
            stores[kept], key[kept]
        ):
            texts = interpretation.table.grid.texts.take(numbered(codes[kept])[0])
            added[column] = sorted(texts, key=natural_order)
        stores = combined(stores, key)
    return stores, added


def _added_up(interpretation: Interpretation, column: Column, values: list[str]) -> Doubt:
    if interpretation.roles[column] is not ColumnRole.STORE:
        return Doubt(f"Added up the rows across {len(values):,} values of {quote(column.name)}.")
    text = (
        f"{quote(column.name)} holds {listed(map(quote, values), most=4)}, which may be "
        f"{len(values):,} stores. Which do you order for?"
    )
    return Doubt(text, "stores", column.name, tuple(values))


def _read_amounts(sheet: Sheet, interpretation: Interpretation, choices: Choices) -> Amounts:
    table = interpretation.table
    if not interpretation.quantities:
        ones = np.ones((table.row_numbers.size, 1))
        amounts = Amounts(ones, np.zeros(ones.shape, dtype=bool))
        _take_off_returns(amounts, interpretation, choices)
        return amounts
    amounts = read_amounts(table, interpretation.quantities, choices.decimal, signed=True)
    _take_off_returns(amounts, interpretation, choices)
    for column in interpretation.having(ColumnRole.UNIT)[:1]:
        sizes = measure_sizes(table.grid, column.codes)
        if (sizes != 1).any():
            amounts.values = amounts.values * sizes[:, np.newaxis]
            amounts.doubts.append(
                Doubt(f"Read the quantities in kg, litres or pounds, by {quote(column.name)}.")
            )
    if sheet.commas_doubt and choices.decimal is None:
        amounts.doubts.append(Doubt(sheet.commas_doubt, "decimal"))
    return amounts


def _take_off_returns(amounts: Amounts, interpretation: Interpretation, choices: Choices) -> None:
    if not (columns := returned_units(interpretation.table, choices)):
        return
    if not interpretation.has_one_entry_per_row:
        raise InputError(
            f"A row has several products or periods, and nothing says which {names_of(columns)} "
            "is about. Take the returns off in the file."
        )
    # Some tills write what came back with a minus, and some without.
    returned = read_amounts(interpretation.table, columns, choices.decimal, signed=True)
    units = np.nansum(abs(returned.values), axis=1)
    sold = amounts.values[:, 0]
    amounts.values[:, 0] = np.where(units > 0, np.nan_to_num(sold) - units, sold)
    amounts.doubts += returned.doubts
    amounts.notes.append(f"Took {names_of(columns)} off the quantities.")


def _add_times(records: Records, days: BusinessDays, sold: Sold, kept: Mask) -> None:
    if days.minutes is not None:
        records.minutes = days.minutes[sold.rows]
        records.span = days.minutes[kept].min(), days.minutes[kept].max()


def _add_supply(records: Records, sold: Sold) -> None:
    if not (sold.sold_out.any() or (sold.made > 0).any()):
        return
    cells = sold.cells
    totals = np.bincount(cells, sold.amounts).clip(0)
    made = np.where(np.bincount(cells, sold.sold_out) > 0, totals, np.bincount(cells, sold.made))
    known = sold.take(np.unique(cells, return_index=True)[1][~np.isnan(made)])
    values = made[~np.isnan(made)].round(9).tolist()
    for product, period, value in zip(known.products, known.periods.tolist(), values, strict=True):
        records.facts.made.setdefault(records.names[product], {})[int(period)] = value


def _add_promotions(records: Records, interpretation: Interpretation, sold: Sold) -> None:
    for column in interpretation.having(ColumnRole.PROMOTION):
        cells = sold.cells
        shares = np.bincount(
            cells, is_yes(interpretation.table, column.codes)[sold.rows]
        ) / np.bincount(cells)
        promoted = sold.take(np.unique(cells, return_index=True)[1][shares >= _PROMOTED_SHARE])
        for product, period in zip(promoted.products, promoted.periods.tolist(), strict=True):
            records.facts.promoted.setdefault(records.names[product], set()).add(int(period))


def _add_prices(
    records: Records, interpretation: Interpretation, choices: Choices, sold: Sold
) -> None:
    if interpretation.having(
        ColumnRole.PRICE, ColumnRole.COST, ColumnRole.TARGET, ColumnRole.TAKINGS
    ):
        sales = sold.take(sold.amounts > 0)
        sales = sales.take(np.argsort(sales.periods, kind="stable"))
        reader = PriceReader(
            interpretation,
            choices.decimal,
            records.names,
            sales.rows,
            sales.products,
            sales.amounts,
        )
        records.facts.prices, records.facts.paid = reader.stated(), reader.paid()
