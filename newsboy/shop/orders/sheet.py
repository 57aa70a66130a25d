"""The order sheet as the library returns it, and as CSV."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from newsboy.common.csv_text import by_row, escape_formula
from newsboy.common.formatting import plural
from newsboy.model.costs import Costs
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.notes import Note, remark_on
from newsboy.shop.orders.terms import Terms, is_priced
from newsboy.shop.orders.week import Week
from newsboy.shop.orders.workbook import write_workbook

if TYPE_CHECKING:
    import pandas as pd

_MONEY_COLUMNS = ("price", "cost", "surplus_cost", "target")


@dataclass(frozen=True, eq=False, repr=False)
class OrderSheet:
    """What to order of each product, day by day. `order_sheet` returns one.

    Example:
        >>> from newsboy import order_sheet, read_sales
        >>> sales = read_sales(b"date,item,qty\\n2024-03-01,bun,5\\n2024-03-02,bun,9")
        >>> sheet = order_sheet(sales, {"bun": {"price": 4, "cost": 1.5}})
        >>> sheet
        OrderSheet(1 product, Sun 3 Mar to Sat 9 Mar)
        >>> read_sales(sheet.to_xlsx()).prices
        {'bun': {'cost': 1.5, 'price': 4.0}}
    """

    week: Week
    lines: list[Line]
    # The notes from reading the files are not among these.
    own_notes: list[Note]
    # The terms of products that have no sales yet.
    unsold: dict[str, Terms]

    def __repr__(self) -> str:
        return f"OrderSheet({plural(len(self.orders), 'product')}, {self.week.span})"

    @property
    def days(self) -> list[datetime.date | None]:
        """The next seven open days. Sales with no dates have only the next period, as None."""
        return [day.date for day in self.week.days]

    @property
    def orders(self) -> dict[str, list[float]]:
        """By product, one order for each day. A product that has stopped selling has zeros.

        A product that is left out, or that has no price and cost yet, is not among them.
        An order that the owner has changed in the workbook stays as it was changed.
        """
        return {
            line.product: line.orders
            for line in self.lines
            if line.own_orders or (line.status in ("ordered", "stopped") and is_priced(line.terms))
        }

    @property
    def likely(self) -> dict[str, list[tuple[float, float]]]:
        """By product, the range in which each day's demand lies 8 times in 10."""
        return {line.product: [outlook.likely for outlook in line.outlooks] for line in self.lines}

    @property
    def notes(self) -> list[str]:
        """Doubts about the files, questions, warnings, and what moved the orders."""
        return [*self.week.sales.doubts, *(note.text for note in self.own_notes)]

    def to_frame(self) -> "pd.DataFrame":
        """A row for each of the `orders`, with the range of its likely demand."""
        import pandas as pd

        likely = self.likely
        rows = [
            (day, product, float(quantity), *demand)
            for product, orders in self.orders.items()
            for day, quantity, demand in zip(self.days, orders, likely[product], strict=True)
        ]
        head = ["date", "product", "quantity", "likely_low", "likely_high"]
        return pd.DataFrame(rows, columns=head).astype({"date": "datetime64[s]"})

    def to_xlsx(self) -> bytes:
        """The shop's workbook. Pass it to `read_sales` next week, before the new export."""
        return write_workbook(self.week, self.lines, self.own_notes, self.unsold)

    def to_csv(self, money_columns: Sequence[str] = _MONEY_COLUMNS) -> str:
        """The prices and the orders, with a row for each product. It holds no history.

        Args:
            money_columns: The columns after the product's. They may also state the costs as
                "salvage_value", or as "underage_cost" and "overage_cost".
        """
        days = self.week.days
        terms = [*money_columns, "pack_size", "min_order", "max_order"]
        head = ["product", *terms, "on_sheet", *(str(x.date or x.label) for x in days), "remark"]
        rows = [
            [
                escape_formula(line.product),
                *map(_in_every_form(line.terms).get, terms),
                {0: "no", 1: "yes"}.get(int(line.terms.get("on_sheet", -1))),
                *(line.orders if line.solutions else map(line.own_orders.get, range(len(days)))),
                escape_formula(remark_on(line, days)),
            ]
            for line in self.lines
        ]
        return by_row(head, rows)


def _in_every_form(terms: Terms) -> Terms:
    return terms | Costs.of(terms).in_every_form() if is_priced(terms) else terms
