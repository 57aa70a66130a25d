"""How a table was understood: its layout, and the role of every column."""

from dataclasses import dataclass, field
from enum import Enum, auto

from newsboy.reading.choices import Question
from newsboy.reading.columns.period import PeriodColumns
from newsboy.reading.doubts import Doubt
from newsboy.reading.tables.keys import Key
from newsboy.reading.tables.table import Column, Table


class ColumnRole(Enum):
    """What a column is for, if it is not the period, the product or the quantity."""

    TIME = auto()
    RECEIPT = auto()
    CODE = auto()  # Stays the same when a product is renamed.
    STORE = auto()  # Rows are added up across its values, and across a variant's.
    VARIANT = auto()
    STATUS = auto()
    VOID_FLAG = auto()
    RETURN_FLAG = auto()
    REFUNDS = auto()  # An amount that was voided or refunded, beside the quantity.
    UNIT = auto()  # Such as g or kg.
    PRICE = auto()
    COST = auto()
    TARGET = auto()
    TAKINGS = auto()
    MADE = auto()
    LEFT_OVER = auto()
    SOLD_OUT = auto()
    PROMOTION = auto()
    ANSWERED = auto()  # The user has said what to do with it.
    DETAIL = auto()  # It cannot change the result.


class Misfit(Exception):
    """A layout does not account for the table. The message says why, as part of a sentence."""


@dataclass(eq=False)
class Interpretation:
    """With a `question`, the rest is only what was found so far, and gives no sales."""

    layout: str
    # Rearranged, if need be, so that each row is in one period.
    table: Table
    periods: PeriodColumns
    roles: dict[Column, ColumnRole]
    receipts: Key | None
    # Without these, each of `quantities` is a product. Without those, each row is one unit.
    products: list[Column] = field(default_factory=list)
    quantities: list[Column] = field(default_factory=list)
    # Whether a second row for the same product and period needs no reason.
    rows_are_sales: bool = False
    question: Question | None = None
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def has_one_entry_per_row(self) -> bool:
        """Whether each row of the file is about a single product in a single period."""
        is_one_product = bool(self.products) or len(self.quantities) < 2
        return is_one_product and self.layout != "periods_across"

    def having(self, *roles: ColumnRole) -> list[Column]:
        return [column for column in self.table.columns if self.roles.get(column) in roles]

    def ask(self, question: Question) -> None:
        """Only the first question counts, since its answer may settle the others."""
        self.question = self.question or question
