"""The prices, costs and targets that a sales table gives beside its quantities."""

import re

import numpy as np
from numpy.typing import NDArray

from newsboy.common.numeric import Array
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.headings import words_of
from newsboy.shop.reading.records import PricesByProduct
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.amounts import read_amounts
from newsboy.shop.reading.tables.keys import Key, run_starts
from newsboy.shop.reading.tables.table import Column

_KEYS = {ColumnRole.PRICE: "price", ColumnRole.COST: "cost", ColumnRole.TARGET: "target"}
_PER_UNIT = re.compile(r"\b(unit\w*|each|per|einzel\w*|stuck\w*|birim|item)\b")
_PER_LINE = re.compile(r"\b(total\w*|line|goods|cogs|sales|ext\w*|gesamt\w*|wareneinsatz|toplam)\b")
# Their median passes over a few discounts, and still follows a new price within three weeks.
_RECENT_ROWS = 21
# One reading must be this many times steadier than the other. Otherwise the heading decides.
_CLEARLY_STEADIER = 2


class PriceReader:
    """For the `rows` that are sales, each of which has one of the `products` and was `sold`."""

    def __init__(
        self,
        interpretation: Interpretation,
        decimal: str | None,
        names: list[str],
        rows: NDArray[np.intp],
        products: Key,
        sold: Array,
    ) -> None:
        self._reading = interpretation
        self._decimal = decimal
        self._names = names
        order = np.argsort(products, kind="stable")
        self._rows, self._products, self._sold = rows[order], products[order], sold[order]

    def stated(self) -> PricesByProduct:
        prices: PricesByProduct = {}
        for column in self._reading.having(*_KEYS)[::-1]:
            if column.holds == "amounts":
                role, values = self._reading.roles[column], self._values(column)
                if role is not ColumnRole.TARGET and self._is_line_total(column, values):
                    values = values / self._sold
                for name, value in self._recent(values).items():
                    prices.setdefault(name, {})[_KEYS[role]] = value
        return prices

    def paid(self) -> dict[str, float]:
        """What a unit has lately brought in, if the table has the takings."""
        takings = self._reading.having(ColumnRole.TAKINGS)
        return self._recent((self._values(takings[0]) / self._sold).round(2)) if takings else {}

    def _values(self, column: Column) -> Array:
        return read_amounts(self._reading.table, [column], self._decimal).values[self._rows, 0]

    def _is_line_total(self, column: Column, values: Array) -> bool:
        """A product's unit price changes less from row to row than its line total does."""
        if column in self._reading.line_totals:
            return True
        known = values > 0
        same_product = np.diff(self._products[known]) == 0
        as_given, per_unit = (
            abs(np.diff(np.log(x[known])))[same_product].sum()
            for x in (values, values / self._sold)
        )
        if max(as_given, per_unit) > _CLEARLY_STEADIER * min(as_given, per_unit) + 1e-9:
            return bool(per_unit < as_given)
        heading = words_of(column.name)
        return bool(_PER_LINE.search(heading)) and not _PER_UNIT.search(heading)

    def _recent(self, values: Array) -> dict[str, float]:
        """The median of each product's last values, which passes over a discount."""
        products, values = self._products[values > 0], values[values > 0]
        if not values.size:
            return {}
        starts, found = run_starts(products), {}
        for start, own in zip(starts, np.split(values, starts[1:]), strict=True):
            last = np.sort(own[-_RECENT_ROWS:])
            found[self._names[products[start]]] = float(f"{last[(last.size - 1) // 2]:.10g}")
        return found
