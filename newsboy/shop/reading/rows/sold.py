"""The items that a table's rows sold, and the steps that filter them."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from newsboy.common.formatting import plural, quote
from newsboy.common.numeric import Array
from newsboy.shop.limits import MOST_ROWS
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.sums import find_sum
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.rows.business_days import BusinessDays
from newsboy.shop.reading.rows.products import Items
from newsboy.shop.reading.rows.repeats import superseded
from newsboy.shop.reading.rows.supply import read_supply, row_totals
from newsboy.shop.reading.rows.voids import Statuses
from newsboy.shop.reading.tables.amounts import Amounts
from newsboy.shop.reading.tables.blanks import labels_filled_down
from newsboy.shop.reading.tables.keys import Key, Mask, combined, count_of, key_of


@dataclass
class Sold:
    """Arrays with a place for each item sold."""

    rows: NDArray[np.intp]
    products: Key
    periods: Array
    amounts: Array
    made: Array
    sold_out: Mask

    def take(self, chosen: Mask | NDArray[np.intp]) -> "Sold":
        if (
            chosen.dtype == bool and chosen.all()
        ):  # For a large file, a copy would take much memory.
            return self
        return Sold(*(array[chosen] for array in vars(self).values()))

    @property
    def cells(self) -> Key:
        """The same for the items of one product and period."""
        return combined(self.products, key_of(self.periods.astype(np.intp)))


def items_sold(
    interpretation: Interpretation,
    choices: Choices,
    items: Items,
    days: BusinessDays,
    amounts: Amounts,
) -> Sold:
    values, is_marked = amounts.values, amounts.sold_out
    if not interpretation.has_product_columns:
        values, is_marked = row_totals(values), np.asarray(is_marked.any(axis=1, keepdims=True))
    made, sold_out = read_supply(interpretation, values, choices.decimal)
    cells = slice(None) if interpretation.has_product_columns else items.rows
    return Sold(
        items.rows,
        items.products,
        days.numbers[items.rows],
        values[cells].ravel() if items.counts is None else items.counts,
        made[cells].ravel(),
        (sold_out | is_marked)[cells].ravel(),
    )


def apply_statuses(sold: Sold, statuses: Statuses) -> Sold:
    sold.amounts = np.where(statuses.returned[sold.rows], -abs(sold.amounts), sold.amounts)
    voided = statuses.voided[sold.rows]
    if not voided.any():
        return sold
    # Some tills leave a sale as it is, and void it with a second row that is negative.
    voids = np.flatnonzero(voided)
    pairs = list(zip(sold.products[voids].tolist(), sold.amounts[voids].tolist(), strict=True))
    marked = set(pairs)
    voided[voids] = [amount >= 0 or (product, -amount) in marked for product, amount in pairs]
    voided |= (statuses.voided_in_place | (statuses.cancelled & statuses.returned))[sold.rows]
    if count := np.unique(sold.rows[voids][~voided[voids]]).size:
        text = f"Took {plural(count, 'marked row')} off the sales instead, for a negative quantity."
        statuses.doubts.append(Doubt(text))
    return sold.take(~voided)


def without_repeats(
    sold: Sold, interpretation: Interpretation, stores: Key, choices: Choices
) -> tuple[Sold, list[Doubt]]:
    # A name that is written in two ways is a reason for two rows, and so are two ids.
    ids = [c for c in interpretation.having(ColumnRole.UNUSED) if purpose_of(c.name) == "id"]
    reasons = [
        key_of(labels_filled_down(c.codes))[sold.rows] for c in (*interpretation.products, *ids)
    ]
    if interpretation.having(
        ColumnRole.STATUS, ColumnRole.VOID_FLAG, ColumnRole.RETURN_FLAG
    ):  # Only single sales have these.
        choices = replace(choices, repeats=choices.repeats or "add")
    cells = combined(sold.cells, stores[sold.rows], *reasons)
    rows = interpretation.table.row_numbers[sold.rows]
    dropped, doubts = superseded(cells, sold.amounts, rows, choices)
    return sold.take(~dropped), [Doubt(text) for text in doubts]


def without_daily_totals(sold: Sold, items: Items) -> Sold:
    """A row of totals may go by any name, such as "All items"."""
    totals = np.bincount(sold.products, sold.amounts, len(items.names))
    if not np.isclose(2 * totals, totals.sum()).any():
        return sold
    periods = key_of(sold.periods.astype(np.intp))
    if count_of(periods) * totals.size > MOST_ROWS:
        return sold
    table = np.zeros((count_of(periods), totals.size))
    np.add.at(table, (periods, sold.products), sold.amounts)
    if (total := find_sum(table)) is None:
        return sold
    items.doubts.append(
        Doubt(f"Left out {quote(items.names[total])}, as it is always the sum of the rest.")
    )
    return sold.take(sold.products != total)
