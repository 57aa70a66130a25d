"""What a sales table says of how many there were to sell, and of selling out."""

import numpy as np

from newsboy.common.numeric import Array
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.status import is_yes
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.amounts import read_amounts
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.table import Column
from newsboy.shop.reading.words import plain

# Besides a product's name, a heading such as "Bun sold out" has at most this many words.
_MOST_OTHER_WORDS = 2


def read_supply(
    interpretation: Interpretation, sold: Array, decimal: str | None
) -> tuple[Array, Mask]:
    """How many were made (NaN if unknown), and which sold out. Both are shaped like `sold`.

    That has a row for each row of the table, and a column for each product that has its own.
    """
    made, sold_out = np.full(sold.shape, np.nan), np.zeros(sold.shape, dtype=bool)
    supplies = interpretation.having(ColumnRole.MADE, ColumnRole.LEFT_OVER, ColumnRole.SOLD_OUT)
    for column in supplies:
        place, role = _quantity_beside(interpretation, column), interpretation.roles[column]
        parts = [column]
        if not interpretation.has_product_columns:
            # "Made AM" and "Made PM" add up, as the quantities that they name do.
            if place is not None:
                parts = [
                    other
                    for other in interpretation.having(role)
                    if other.holds != "text" and _quantity_beside(interpretation, other) is not None
                ]
            place = 0
        if place is None:
            continue
        if role is ColumnRole.SOLD_OUT:
            sold_out[:, place] |= is_yes(interpretation.table, column.codes)
        elif column.holds != "text":
            values = row_totals(read_amounts(interpretation.table, parts, decimal).values)[:, 0]
            # Stock that is never below sales was counted at opening, and any other at closing.
            is_stock = "stock" in plain(column.name) or "inventory" in plain(column.name)
            is_closing = role is ColumnRole.LEFT_OVER or (
                is_stock and (values < sold[:, place]).any()
            )
            supply = values + sold[:, place] if is_closing else values
            made[:, place] = np.where(np.isnan(supply), made[:, place], supply)
    # Nothing sold and nothing left may just mean that the product was not on offer.
    made[(made == 0) & (sold == 0)] = np.nan
    return made, sold_out | np.isclose(made, sold)


def row_totals(values: Array) -> Array:
    """As one column, with NaN where a whole row is blank."""
    is_blank = np.isnan(values).all(axis=1, keepdims=True)
    return np.where(is_blank, np.nan, np.nansum(values, axis=1, keepdims=True))


def _quantity_beside(interpretation: Interpretation, column: Column) -> int | None:
    """Among several quantities, the one whose name is in this column's heading."""
    if len(interpretation.quantities) < 2:
        return None
    heading = set(plain(f"{column.heading} {column.name if not column.heading else ''}").split())
    for place, quantity in enumerate(interpretation.quantities):
        name = set(plain(quantity.heading or quantity.name).split()) - {"sold", "sales", "qty"}
        if name and name <= heading and len(heading - name) <= _MOST_OTHER_WORDS:
            return place
    return None
