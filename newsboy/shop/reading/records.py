"""Records: so many of a product, in a period. They are what any sales file comes down to."""

import math
from dataclasses import dataclass, field, replace
from typing import Self, TypeAlias, TypeVar

from newsboy.common.numeric import Array
from newsboy.shop.days import Day, Days
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.keys import Key, Mask

# By product, and then by the name of an argument of `Problem`.
PricesByProduct: TypeAlias = dict[str, dict[str, float]]
# By product, and then by period.
QuantitiesByProduct: TypeAlias = dict[str, dict[Day, float]]
T = TypeVar("T", dict[Day, float], dict[str, float], set[Day])


@dataclass
class ProductFacts:
    """What the files say of each product besides its sales. All are by the product's name."""

    # How many there were to sell in a period. Where all were sold, it sold out.
    made: QuantitiesByProduct = field(default_factory=dict)
    promoted: dict[str, set[Day]] = field(default_factory=dict)
    prices: PricesByProduct = field(default_factory=dict)
    # Its takings for each unit.
    paid: dict[str, float] = field(default_factory=dict)
    codes: dict[str, str] = field(default_factory=dict)
    # Which variation of its item it is, even if it is the only one and so has the plain name.
    variations: dict[str, str] = field(default_factory=dict)
    # The orders that the owner has put in place of a sheet's.
    own_orders: QuantitiesByProduct = field(default_factory=dict)

    @property
    def products(self) -> set[str]:
        return {name for by_product in vars(self).values() for name in by_product}

    def updated_by(self, later: "ProductFacts") -> "ProductFacts":
        return ProductFacts(
            merged(self.made, later.made),
            merged(self.promoted, later.promoted),
            merged(self.prices, later.prices),
            self.paid | later.paid,
            self.codes | later.codes,
            self.variations | later.variations,
            merged(self.own_orders, later.own_orders),
        )

    def renamed(self, new_names: dict[str, str]) -> "ProductFacts":
        """What is said under both an old and a new name is put together."""
        kept, moved = ProductFacts(), ProductFacts()
        for fact, by_product in vars(self).items():
            for name, own in by_product.items():
                getattr(moved if name in new_names else kept, fact)[new_names.get(name, name)] = own
        return kept.updated_by(moved)


@dataclass
class Records:
    """A period is a `Day` if they are `dated`, and else a step."""

    names: list[str]
    # These three have an item for each record. The products are places in `names`.
    products: Key
    periods: Days
    amounts: Array
    dated: bool
    facts: ProductFacts = field(default_factory=ProductFacts)
    # When each record was sold, in minutes since 1970, or NaN. None without times.
    minutes: Array | None = None
    # The same for an export's first and last row, even if they are voided.
    span: tuple[float, float] = (math.nan, math.nan)
    # Whether the last day's sales stop long before those of other days. None if nothing tells.
    last_day_ends_early: bool | None = None
    # Set where the dates themselves show which comes first, the day or the month.
    day_first: bool | None = None
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def only(self, kept: Mask, why: Doubt) -> Self:
        """Without the other records, and with a doubt that says so."""
        return replace(
            self,
            products=self.products[kept],
            periods=self.periods[kept],
            amounts=self.amounts[kept],
            minutes=None if self.minutes is None else self.minutes[kept],
            doubts=[why, *self.doubts],
        )


def merged(earlier: dict[str, T], later: dict[str, T]) -> dict[str, T]:
    """For each product, what either has."""
    both = {name: earlier[name] | later[name] for name in earlier.keys() & later.keys()}
    return earlier | later | both
