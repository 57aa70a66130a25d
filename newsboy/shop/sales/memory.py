"""What a shop's workbook remembers from week to week, besides its sales and prices."""

from dataclasses import dataclass, field

from newsboy.shop.days import Day
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.records import PricesByProduct


@dataclass
class Memory:
    # The answers on how to read the shop's exports.
    choices: Choices = field(default_factory=Choices)
    region: str | None = None
    # The days on which the owner has said that the shop is closed, or open.
    closed: set[Day] = field(default_factory=set)
    opened: set[Day] = field(default_factory=set)
    # The days of which the sales are only a part.
    part_days: set[Day] = field(default_factory=set)
    # The prices that exports have stated. Until one changes, the owner's own price counts.
    exported_prices: PricesByProduct = field(default_factory=dict)
    # Its name, if the exports are of one store alone.
    store: str = ""
    # Of the last sale, as in `Records.minutes`, so that the next export can add to its day.
    last_minute: int | None = None
