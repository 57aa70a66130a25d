"""The items that a table's rows sold, and the steps that weed them."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import quote
from newsboy.layouts.choices import Choices
from newsboy.layouts.days import Days
from newsboy.layouts.headings import purpose_of
from newsboy.layouts.products import Items
from newsboy.layouts.reading import Reading, Role
from newsboy.layouts.repeats import superseded
from newsboy.layouts.statuses import Statuses
from newsboy.layouts.structure import (
    Key,
    Mask,
    combined,
    count_of,
    filled_down,
    find_sum,
    key_of,
)
from newsboy.layouts.supply import read_supply
from newsboy.limits import MOST_ROWS
from newsboy.numeric import Array
from newsboy.tables.amounts import Amounts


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
        if chosen.dtype == bool and chosen.all():  # A copy of a large file's would be dear.
            return self
        return Sold(*(array[chosen] for array in vars(self).values()))

    @property
    def cells(self) -> Key:
        """The same for the items of one product and period."""
        return combined(self.products, key_of(self.periods.astype(np.intp)))


def items_sold(
    reading: Reading, choices: Choices, items: Items, days: Days, amounts: Amounts
) -> Sold:
    made, sold_out = read_supply(reading, amounts.values, choices.decimal)
    sold_out |= amounts.sold_out
    periods = days.numbers[items.rows]
    if not reading.products:
        return Sold(
            items.rows,
            items.products,
            periods,
            amounts.values.ravel(),
            made.ravel(),
            sold_out.ravel(),
        )
    # Several columns of quantities beside a product, such as morning and afternoon, add up.
    is_blank = np.isnan(amounts.values).all(axis=1)
    totals = np.where(is_blank, np.nan, np.nansum(amounts.values, axis=1))[items.rows]
    counts = totals if items.counts is None else items.counts
    return Sold(
        items.rows,
        items.products,
        periods,
        counts,
        made[items.rows, 0],
        np.asarray(sold_out[items.rows].any(axis=1)),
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
    return sold.take(~voided)


def without_repeats(
    sold: Sold, reading: Reading, stores: Key, choices: Choices
) -> tuple[Sold, list[str]]:
    # A name that is written in two ways is a reason for two rows, and so are two ids.
    ids = [c for c in reading.having(Role.DETAIL) if purpose_of(c.name) == "id"]
    reasons = [key_of(filled_down(c.codes, 0.25))[sold.rows] for c in (*reading.products, *ids)]
    if reading.having(
        Role.STATUS, Role.VOID_FLAG, Role.RETURN_FLAG
    ):  # Only single sales have these.
        choices = replace(choices, repeats=choices.repeats or "add")
    cells = combined(sold.cells, stores[sold.rows], *reasons)
    rows = reading.table.row_numbers[sold.rows]
    dropped, doubts = superseded(cells, sold.amounts, rows, choices)
    return sold.take(~dropped), doubts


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
        f"Left out {quote(items.names[total])}, as it is always the sum of the rest."
    )
    return sold.take(sold.products != total)
