"""Entries: so many of a product, in a period. They are what any sales file comes down to."""

import math
from dataclasses import dataclass, field
from typing import TypeAlias

from newsboy.numeric import Array
from newsboy.reading.tables.keys import Key

# By product, and then by the name of an argument of `Problem`.
PricesByProduct: TypeAlias = dict[str, dict[str, float]]


@dataclass
class Entries:
    """A period is a day since 1970 if they are `dated`, and else a step."""

    names: list[str]
    # These three have an item for each entry. The products are places in `names`.
    products: Key
    periods: Array
    amounts: Array
    dated: bool
    # By product and period, how many there were to sell. Where all were sold, it sold out.
    made: dict[str, dict[int, float]] = field(default_factory=dict)
    # By product, the periods in which it was promoted.
    promoted: dict[str, set[int]] = field(default_factory=dict)
    prices: PricesByProduct = field(default_factory=dict)
    # By product: its takings for each unit, and its code.
    paid: dict[str, float] = field(default_factory=dict)
    codes: dict[str, str] = field(default_factory=dict)
    # Whether the last day's sales stop long before those of other days. None if nothing tells.
    last_day_ends_early: bool | None = None
    # Set where the dates themselves show which comes first, the day or the month.
    day_first: bool | None = None
    # The stores that were added up without the user's word, by the name of their column.
    stores: dict[str, list[str]] = field(default_factory=dict)
    # The columns of refunds that were not taken off, but could be, as they may count units.
    refund_columns: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    # The notes that call for a look, and the arguments that would settle some of them.
    doubts: list[str] = field(default_factory=list)
    unsettled: set[str] = field(default_factory=set)
    # When each entry was sold, in minutes since 1970, or NaN. None without times.
    minutes: Array | None = None
    # The same for an export's first and last row, even if they are voided.
    span: tuple[float, float] = (math.nan, math.nan)
