"""How a table was understood: its layout, and the role of every column."""

from dataclasses import dataclass, field

from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.columns.period import PeriodColumns
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.keys import Key
from newsboy.shop.reading.tables.table import Column, Table


class Misfit(Exception):
    """A layout does not account for the table. The message says why, as part of a sentence."""


@dataclass(eq=False)
class Interpretation:
    """With `questions`, the rest is only the likeliest reading, or what was found so far."""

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
    # The name of the till that it is known to be from, and what `Till` says of that.
    till: str | None = None
    line_totals: list[Column] = field(default_factory=list)
    lists_items: bool = False
    day_first: bool | None = None
    questions: list[UnansweredError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def has_product_columns(self) -> bool:
        """Otherwise several `quantities` add up, as morning and afternoon do."""
        return not self.products and len(self.quantities) > 1 and self.layout != "single_series"

    @property
    def has_one_entry_per_row(self) -> bool:
        """Whether each row of the file is about a single product in a single period."""
        return not self.has_product_columns and self.layout != "periods_across"

    @property
    def can_be_read(self) -> bool:
        """Whether it says enough to give sales, even if those are in question."""
        lacks_quantity = not self.quantities and any(q.topic == "quantity" for q in self.questions)
        return bool(self.layout) and not lacks_quantity

    def having(self, *roles: ColumnRole) -> list[Column]:
        return [column for column in self.table.columns if self.roles.get(column) in roles]

    def ask(self, question: UnansweredError) -> None:
        if question.text not in (asked.text for asked in self.questions):
            self.questions.append(question)
