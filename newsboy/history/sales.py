"""Sales by product and period."""

from typing import Literal

import numpy as np

from newsboy.formatting import plural, quote
from newsboy.history import calendar
from newsboy.history.entries import Entries
from newsboy.history.reader import History
from newsboy.inputs import InputError, refusal
from newsboy.limits import MOST_ROWS
from newsboy.numeric import numbered
from newsboy.tables.amounts import sold_out_note
from newsboy.tables.dates import Dates


class Sales:
    """The sales of each product in each period. `read_sales` returns one.

    Attributes:
        products: The names of the products, best-selling first.
        notes: What was skipped, added up or assumed. Show these to the user.
        doubts: Those of the notes that the user should check.
        dates: The periods in which the shop was open, oldest first. None if the file has no dates.
        prices: By product, any "price", "cost" and "target" that the file gives.

    Example:
        >>> from newsboy import read_sales
        >>> sales = read_sales(b"date,item,qty\\n2024-03-01,bun,5\\n2024-03-02,tart,9")
        >>> sales
        Sales(2 products, 2 days)
        >>> sales.products
        ('tart', 'bun')
    """

    def __init__(self, entries: Entries, missing: Literal["closed", "zero"] = "closed") -> None:
        if missing not in ("closed", "zero"):
            raise refusal("missing", missing, '"closed" or "zero"')
        if not entries.amounts.size:
            said = " ".join([*entries.doubts, *entries.notes])
            raise InputError(f"No row has both a period and a quantity. {said}")
        notes = list(entries.notes)
        self.dates, self.unit, self._length, period, self.gaps = _open_periods(entries, missing)
        if self.gaps:
            taken = "as having no sales" if missing == "zero" else "as closed"
            notes.append(f"Counted {plural(self.gaps, self.unit)} with no row {taken}.")

        # One number for each product and period that has an entry, in that order.
        self._cells, cell = numbered(entries.products * self._length + period)
        net = np.bincount(cell, entries.amounts).round(9)
        self._sold, self._sold_out = net.clip(0), np.bincount(cell, entries.sold_out) > 0
        if returns := int(np.sum(entries.amounts < 0)):
            notes.append(
                f"Took {plural(returns, 'return')} off the sales of the same period, down to 0."
            )
        owners = self._cells // self._length
        present, totals = np.unique(owners), np.bincount(owners, self._sold)
        ranked = present[np.argsort(-totals[present], kind="stable")]
        self._codes = {entries.names[code]: code for code in ranked.tolist()}

        self.products: tuple[str, ...] = tuple(self._codes)
        self.prices, self.decimal_unclear = entries.money, entries.decimal_unclear
        ran_out = [sold_out_note(int(self._sold_out.sum()))] if self._sold_out.any() else []
        self.doubts = tuple(dict.fromkeys([*entries.doubts, *_stray_end(entries), *ran_out]))
        self.notes = tuple(dict.fromkeys([*self.doubts, *notes]))

    def __repr__(self) -> str:
        return f"Sales({plural(len(self.products), 'product')}, {plural(self._length, self.unit)})"

    def history(self, product: str) -> History:
        """The sales of one product, period by period.

        Args:
            product: One of `products`.

        Returns:
            Its history, from its first entry to the last period of the file. An open period in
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
        periods = self._cells[own] % self._length
        values = np.zeros(self._length - periods[0])
        values[periods - periods[0]] = self._sold[own]
        values.flags.writeable = False
        dates = None if self.dates is None else self.dates[periods[0] :]
        sold_out = int(self._sold_out[own].sum())
        return History(values, self.notes, str(product), dates, self.doubts, sold_out=sold_out)


def _open_periods(
    entries: Entries, missing: str
) -> tuple[Dates | None, str, int, np.typing.NDArray[np.integer], int]:
    """Their dates, unit and number, each entry's place among them, and how many have no row."""
    numbers, place = numbered(entries.periods.astype(int))
    dates, steps = None, numbers - numbers[0]
    if entries.dated:
        dates = numbers.astype("datetime64[D]")
        steps = calendar.steps_of(dates, unit := calendar.unit_of(dates))
    span, name = int(steps[-1]) + 1, "period" if dates is None else unit
    if missing == "closed" or span == steps.size:
        return dates, name, steps.size, place, span - steps.size
    if span > MOST_ROWS:
        raise refusal("missing", missing, f'"closed", as the file spans over {MOST_ROWS:,} periods')
    every = None if dates is None else calendar.shifted(dates, unit, np.arange(span))
    return every, name, span, steps[place], span - steps.size


def _stray_end(entries: Entries) -> list[str]:
    """A mistyped year would become the day after which the orders begin."""
    days = numbered(entries.periods.astype(int))[0]
    gaps = np.diff(days)
    if not entries.dated or gaps.size < 10 or gaps[-3:].max() <= max(60, 3 * gaps[:-3].max()):
        return []
    after = gaps.size - 3 + int(gaps[-3:].argmax())
    before, stray = days[after : after + 2].astype("datetime64[D]")
    return [f"The dates jump from {before} to {stray}. If that is a slip, mend it in the file."]
