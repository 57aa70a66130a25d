"""Sales by product and period."""

from collections.abc import Mapping
from copy import copy
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import plural, quote
from newsboy.common.numeric import Array, numbered
from newsboy.shop.allowance import JOINED_SALES, PRODUCT_DAYS, check_time, reserve
from newsboy.shop.days import Dates, Days, date_of, dates_of
from newsboy.shop.limits import MOST_ON_SHEET, MOST_ROWS
from newsboy.shop.reading.doubts import about, texts_of
from newsboy.shop.reading.records import Records
from newsboy.shop.sales.history import History
from newsboy.shop.sales.memory import Memory
from newsboy.shop.sales.pauses import SHORTEST_PAUSE, paused, stopped_note
from newsboy.shop.sales.periods import shifted, steps_of, unit_of
from newsboy.shop.sales.sold_out import sold_out_note
from newsboy.shop.sales.stray_dates import without_stray_dates

if TYPE_CHECKING:
    import pandas as pd

# Fewer days than this with orders but no sales are likelier a closing than a missing export.
_FEWEST_MISSING = 3


class Sales:
    """The sales of each product in each period. `read_sales` returns one.

    Attributes:
        products: The names of the products, best-selling first.
        notes: What was skipped, added up or assumed, with what changes the orders first. Show
            these to the user.
        doubts: Those of the notes that the user should check.
        dates: The periods in which the shop was open, oldest first. None if the file has no dates.
        prices: By product, any "price", "cost" and "target" that the files give. A workbook or a
            price list may give all else that `order_sheet` takes for a product.

    Example:
        >>> from newsboy import read_sales
        >>> sales = read_sales(b"date,item,qty\\n2024-03-01,bun,5\\n2024-03-02,tart,9")
        >>> sales
        Sales(2 products, 2 days)
        >>> sales.products
        ('tart', 'bun')
    """

    def __init__(
        self,
        records: Records,
        missing: Literal["closed", "zero"] = "closed",
        memory: Memory | None = None,
    ) -> None:
        if missing not in ("closed", "zero"):
            raise refusal("missing", missing, '"closed" or "zero"')
        if not records.amounts.size:
            said = " ".join([*texts_of(records.doubts), *records.notes])
            raise InputError(f"No row has both a period and a quantity. {said}")
        reserve((records.amounts.size, JOINED_SALES))
        records = without_stray_dates(records)
        periods = _open_periods(records, missing)
        reserve(
            (min(len(records.names), MOST_ON_SHEET) * periods.numbers.size, PRODUCT_DAYS),
            is_kept=False,
        )
        # Each is a `Day`, or a step.
        self.periods = periods.numbers
        self.dates: Dates | None = dates_of(self.periods) if records.dated else None
        self.unit = periods.unit
        self.gaps = periods.gaps
        self._length = self.periods.size

        # One number for each product and period that has a record, in that order.
        self._cells, cell = numbered(records.products * self._length + periods.of_records)
        self._sold = np.bincount(cell, records.amounts).round(9).clip(0)
        owners = self._cells // self._length
        present, totals = np.unique(owners), np.bincount(owners, self._sold)
        ranked = present[np.argsort(-totals[present], kind="stable")]
        self._codes = {records.names[code]: code for code in ranked.tolist()}
        self.products: tuple[str, ...] = tuple(self._codes)

        # `ProductFacts` and `Records` describe these.
        self.prices = records.facts.prices
        self.paid = records.facts.paid
        self.codes = records.facts.codes
        self.variations = records.facts.variations
        self.made = records.facts.made
        self.promoted = records.facts.promoted
        self.own_orders = records.facts.own_orders
        self.last_day_ends_early = records.last_day_ends_early
        self.memory = memory or Memory()

        guesses_first = texts_of([*about("guess", records.doubts), *records.doubts])
        self.doubts = tuple(
            dict.fromkeys([*guesses_first, *self._days_without_sales(), *self._stray_end()])
        )
        # The notes on how the files were read that need no look.
        self.remarks = tuple(dict.fromkeys([*self._adjustments(records, missing), *records.notes]))
        self.notes = self.doubts  # `history` needs some, and `_findings` needs `history`.
        self.notes = tuple(dict.fromkeys([*self.doubts, *self._findings(), *self.remarks]))

    def __repr__(self) -> str:
        return f"Sales({plural(len(self.products), 'product')}, {plural(self._length, self.unit)})"

    def history(self, product: str) -> History:
        """The sales of one product, period by period.

        Args:
            product: One of `products`.

        Returns:
            Its history, from its first record to the last period of the file. An open period in
            which it was not sold has the value 0.

        Raises:
            InputError: There is no such product.

        Example:
            >>> from newsboy import read_sales
            >>> sales = read_sales(b"date,item,qty\\n2024-03-01,bun,5\\n2024-03-02,tart,9")
            >>> sales.history("bun").values.tolist(), sales.history("tart").values.tolist()
            ([5.0, 0.0], [9.0])
        """
        if (code := self._codes.get(str(product))) is None:
            listed = ", ".join(map(quote, self.products[:10]))
            raise refusal("product", product, f"one of the products, such as {listed}")
        own = slice(*self._cells.searchsorted([code * self._length, (code + 1) * self._length]))
        places = self._cells[own] % self._length
        first = places[0]
        values = np.zeros(self._length - first)
        values[places - first] = self._sold[own]
        values.flags.writeable = False
        sold_out = abs(self.made_of(str(product))[first:] - values) < 1e-6
        return History(
            values,
            self.notes,
            str(product),
            None if self.dates is None else self.dates[first:],
            self.doubts,
            sold_out=int(sold_out.sum()),
            is_sold_out=sold_out,
        )

    def to_frame(self) -> "pd.DataFrame":
        """A row for each period of each product's `history`.

        Returns:
            The `date`, `product`, `quantity` and whether it `sold_out`. Without dates, the first
            column is the `period`, counted from 1.
        """
        import pandas as pd

        histories = [self.history(product) for product in self.products]
        sizes = [history.values.size for history in histories]
        places = np.concatenate([np.arange(self._length - size, self._length) for size in sizes])
        when: dict[str, Any] = (
            {"period": places + 1} if self.dates is None else {"date": self.dates[places]}
        )
        return pd.DataFrame(
            when
            | {
                "product": np.array(self.products, dtype=object).repeat(sizes),
                "quantity": np.concatenate([history.values for history in histories]),
                "sold_out": np.concatenate([np.asarray(x.is_sold_out) for x in histories]),
            }
        )

    def made_of(self, product: str) -> Array:
        """How many there were to sell in each period of the file. NaN where that is not known."""
        made, known = np.full(self._length, np.nan), self.made.get(product, {})
        periods = np.fromiter(known, int)
        is_open = np.isin(periods, self.periods)
        made[self.periods.searchsorted(periods[is_open])] = np.fromiter(known.values(), float)[
            is_open
        ]
        return made

    def with_made(self, changes: Mapping[str, Mapping[int, float | None]]) -> Self:
        """A copy in which so many were made, by product and period. None is not known."""
        changed = copy(self)
        changed.made = dict(self.made)
        for product, own in changes.items():
            merged = {**self.made.get(product, {}), **own}
            changed.made[product] = {day: x for day, x in merged.items() if x is not None}
        return changed

    @property
    def totals(self) -> Array:
        """The sales of all products together, in each period."""
        return np.bincount(self._cells % self._length, self._sold, self._length).astype(float)

    @property
    def stopped(self) -> dict[str, int]:
        """The products that have stopped selling, each with the periods since its last sale."""
        # A day on which a shop of several products sold nothing at all says nothing of any one.
        is_open = self.totals > 0 if len(self.products) > 1 else np.ones(self._length, dtype=bool)
        recent = np.flatnonzero(is_open)[-SHORTEST_PAUSE:]
        is_recent = np.isin(self._cells % self._length, recent) & (self._sold > 0)
        selling = set((self._cells[is_recent] // self._length).tolist())
        stopped = {}
        for product in self.products[:MOST_ON_SHEET]:
            if self._codes[product] not in selling:
                check_time()
                demands = self.history(product).demands
                counts = is_open[-demands.size :]
                demands, periods = demands[counts], self.periods[-demands.size :][counts]
                if demands.size and paused(demands, periods)[-1]:
                    stopped[product] = demands.size - np.trim_zeros(demands, "b").size
        return stopped

    def _findings(self) -> list[str]:
        notes = []
        if sold_out := sum(self.history(p).sold_out for p in self.made if p in self._codes):
            notes.append(sold_out_note(sold_out, self.unit))
        if stopped := self.stopped:
            notes.append(stopped_note(stopped, self.unit))
        return notes

    def _adjustments(self, records: Records, missing: str) -> list[str]:
        notes = []
        if returns := int(np.sum(records.amounts < 0)):
            count = plural(returns, "return")
            notes.append(f"Took {count} off the sales of the same period, down to 0.")
        if self.gaps:
            taken = "as having no sales" if missing == "zero" else "as closed"
            notes.append(f"Counted {plural(self.gaps, self.unit)} with no row {taken}.")
        return notes

    def _days_without_sales(self) -> list[str]:
        """A workbook's orders show that the shop meant to be open, so an export may be missing."""
        ordered = np.fromiter({period for own in self.made.values() for period in own}, int)
        days = np.setdiff1d(
            ordered[(ordered > self.periods[0]) & (ordered < self.periods[-1])], self.periods
        )
        if self.dates is None or days.size < _FEWEST_MISSING:
            return []
        first, last = map(date_of, days[[0, -1]])
        return [
            f"{plural(days.size, self.unit)} from {first} to {last} had orders but no sales, and "
            "counted as closed. If an export is missing, add it."
        ]

    def _stray_end(self) -> list[str]:
        """A jump too short to be surely a slip, such as a mistyped month, is only pointed out."""
        gaps = np.diff(self.periods)
        if self.dates is None or gaps.size < 10 or gaps[-3:].max() <= max(60, 3 * gaps[:-3].max()):
            return []
        last = gaps.size - 3 + int(gaps[-3:].argmax())
        before, stray = self.dates[last : last + 2]
        return [f"The dates jump from {before} to {stray}. If that is a slip, fix it in the file."]


class _OpenPeriods(NamedTuple):
    numbers: Days
    unit: str
    # Each record's place among them.
    of_records: NDArray[np.integer]
    # How many periods have no row.
    gaps: int


def _open_periods(records: Records, missing: str) -> _OpenPeriods:
    numbers, place = numbered(records.periods)
    unit = unit_of(numbers) if records.dated else None
    steps = steps_of(numbers, unit) if unit else numbers - numbers[0]
    span = int(steps[-1]) + 1
    if missing == "zero" and span > steps.size:
        if span > MOST_ROWS:
            raise refusal(
                "missing", missing, f'"closed", as the file spans over {MOST_ROWS:,} periods'
            )
        every = np.arange(span)
        numbers = shifted(numbers[0], unit, every) if unit else numbers[0] + every
        return _OpenPeriods(numbers, unit or "period", steps[place], span - steps.size)
    return _OpenPeriods(numbers, unit or "period", place, span - steps.size)
