"""What is known of a table's columns before a layout is chosen."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from newsboy.common.formatting import plural
from newsboy.common.number_text import MEASURES, MONEY
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.period import PeriodColumns, day_key, find_periods, holds_times
from newsboy.shop.reading.columns.receipt import holds_receipts
from newsboy.shop.reading.columns.samples import FIRST_CELLS, FIRST_ROWS, share_matching
from newsboy.shop.reading.columns.status import is_flag, returned_units, status_role_of
from newsboy.shop.reading.columns.weekday import holds_weekdays
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import Purpose, names_share_or_worth, purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.blanks import filled_down, from_first_lines, labels_filled_down
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.keys import Key, combined, count_of, key_of, often_repeats
from newsboy.shop.reading.tables.overlaps import copied_rows
from newsboy.shop.reading.tables.table import Column, Table, list_rows

_UNIT_ALONE = rf"^({'|'.join(MEASURES)}|(?i:kg|lbs?|pcs?|each|ea|stk))\.?$"
_ROLE_BY_PURPOSE: dict[Purpose, ColumnRole] = {
    "left": ColumnRole.LEFT_OVER,
    "sold_out": ColumnRole.SOLD_OUT,
    "stock": ColumnRole.MADE,
    "promotion": ColumnRole.PROMOTION,
    "variant": ColumnRole.VARIANT,
    "unit": ColumnRole.UNIT,
    "cost": ColumnRole.COST,
    "money": ColumnRole.TAKINGS,
    "price": ColumnRole.PRICE,
    "target": ColumnRole.TARGET,
    "store": ColumnRole.STORE,
    "receipt": ColumnRole.RECEIPT,
    **dict.fromkeys(("other", "year", "month", "week", "day"), ColumnRole.UNUSED),
}
# Two exports that overlap give a product and period two rows at most.
_MOST_ROWS_FROM_OVERLAP = 2


def _without_answered(table: Table, choices: Choices) -> Table:
    """A column that the user has given another role is not the date."""
    others = {*choices.roles, *(choices.product or ()), *(choices.quantity or ())}
    others -= set(choices.date or ())
    return replace(table, columns=[c for c in table.columns if c.name not in others])


def role_by_heading(column: Column) -> ColumnRole | None:
    role = _ROLE_BY_PURPOSE.get(purpose_of(column.name))
    is_supply = role in (ColumnRole.MADE, ColumnRole.LEFT_OVER)
    return ColumnRole.UNUSED if is_supply and names_share_or_worth(column.name) else role


class KnownColumns:
    """A table whose rows are each in one period, with the roles that hold in any layout.

    A layout that has rearranged the sheet passes the `periods` that it made. One that knows the
    till passes the `known_roles`, by the columns' names.
    """

    def __init__(
        self,
        table: Table,
        choices: Choices,
        periods: PeriodColumns | None = None,
        known_roles: dict[str, ColumnRole] | None = None,
    ) -> None:
        self.table = table
        self.choices = choices
        self.question = None
        self._known_roles = (known_roles or {}) | choices.roles
        self.doubts: list[Doubt] = []
        if periods is None:
            periods, self.question = find_periods(_without_answered(table, choices), choices.date)
        self.periods = periods
        self._keys: dict[Column, Key] = {}
        self._drop_copied_rows()
        self.receipts = self._find_receipts()
        self._fill_in_first_lines()
        self.roles = self._settled_roles()

    def interpretation(self, layout: str) -> Interpretation:
        """A start for a layout, which goes on to fill it in."""
        return Interpretation(
            layout,
            self.table,
            self.periods,
            dict(self.roles),
            self.receipts,
            questions=[self.question] if self.question else [],
            doubts=list(self.doubts),
        )

    def key(self, column: Column) -> Key:
        if column not in self._keys:
            is_label = column.holds == "text" and not is_flag(self.table, column)
            self._keys[column] = key_of(
                labels_filled_down(column.codes) if is_label else column.codes
            )
        return self._keys[column]

    @cached_property
    def period_key(self) -> Key:
        keys = [day_key(self.table, column) for column in self.periods.values()]
        return combined(*keys) if keys else np.arange(self.table.row_numbers.size)

    @cached_property
    def periods_repeat(self) -> bool:
        return often_repeats(self.period_key)

    @cached_property
    def unsettled(self) -> list[Column]:
        """The columns whose role depends on the layout."""
        taken = {*self.roles, *self.periods.values()}
        return [column for column in self.table.columns if column not in taken]

    @cached_property
    def tells_sales_apart(self) -> bool:
        """Whether it has receipts, or times that differ."""
        columns = [*self.periods.values(), *self.having(ColumnRole.TIME)]
        times = (
            self.table.grid.texts.captured(c.codes[:FIRST_ROWS], "(?P<t>[0-9]:.*)")[0]
            for c in columns
        )
        return self.receipts is not None or any(len(distinct) > 1 for distinct in times)

    def having(self, *roles: ColumnRole) -> list[Column]:
        return [column for column in self.table.columns if self.roles.get(column) in roles]

    def row_key(self, products: list[Column]) -> Key:
        """The same for rows that only repeat each other's product, period and store."""
        splitting = self.having(ColumnRole.STORE, ColumnRole.VARIANT, ColumnRole.ANSWERED)
        return combined(self.period_key, *map(self.key, [*products, *splitting]))

    def are_sales(self, products: list[Column]) -> bool:
        """Whether the rows are single sales, and not the totals of their periods."""
        if not self.periods or self.tells_sales_apart:
            return self.tells_sales_apart
        rows = self.row_key(products)
        if not often_repeats(rows):
            return False
        # Two exports of totals repeat many rows too, but never within one run of a period.
        runs = np.cumsum(np.append(0, np.diff(self.period_key) != 0))
        repeats_within_a_run = count_of(combined(rows, runs)) < rows.size
        return bool(np.bincount(rows).max() > _MOST_ROWS_FROM_OVERLAP or repeats_within_a_run)

    def is_known_product(self, column: Column) -> bool:
        return column.holds != "text" and column.name in self.choices.known_products

    def is_money(self, column: Column) -> bool:
        return any(map(MONEY.fullmatch, self.table.grid.texts.take(column.codes[:FIRST_CELLS])))

    def _drop_copied_rows(self) -> None:
        if not self.periods:
            return
        receipts = [c for c in self.table.columns if purpose_of(c.name) == "receipt"]
        times = [c for c in self.table.columns if holds_times(self.table, c)]
        moments = [filled_down(c.codes) for c in (*self.periods.values(), *times, *receipts)]
        copied = copied_rows(self.table, combined(*map(key_of, moments)), bool(receipts))
        if copied.any():
            self.doubts.append(
                Doubt(
                    f"{plural(int(copied.sum()), 'row')} came twice, as where exports overlap, and "
                    f"counted once: {list_rows(self.table.row_numbers[copied])}."
                )
            )
            self._change_table(self.table.take(np.flatnonzero(~copied)))

    def _fill_in_first_lines(self) -> None:
        """Some tills write the date and the store only on the first line of each receipt."""
        columns = [
            replace(column, codes=from_first_lines(column.codes, self.receipts))
            if column in self.periods.values() or purpose_of(column.name) == "store"
            else column
            for column in self.table.columns
        ]
        self._change_table(replace(self.table, columns=columns))

    def _change_table(self, table: Table) -> None:
        """To one with the same columns, in the same order."""
        new = dict(zip(self.table.columns, table.columns, strict=True))
        self.periods = {part: new[column] for part, column in self.periods.items()}
        self.table = table

    def _find_receipts(self) -> Key | None:
        found = filter(self._holds_receipts, self.table.columns)
        return next((key_of(filled_down(column.codes)) for column in found), None)

    def _holds_receipts(self, column: Column) -> bool:
        if role := self._known_roles.get(column.name):
            return role is ColumnRole.RECEIPT
        return not self.is_known_product(column) and holds_receipts(
            self.table, column, self.periods
        )

    def _settled_roles(self) -> dict[Column, ColumnRole]:
        choices, table = self.choices, self.table
        roles = {}
        for argument in ("where", "ignore", "voids", "returns"):
            for name in getattr(choices, argument):
                roles[table.named(name, f"a column in {argument}")] = ColumnRole.ANSWERED
        roles |= dict.fromkeys(returned_units(table, choices), ColumnRole.REFUNDS)
        taken = {
            *self.periods.values(),
            *(table.named(name, "product") for name in choices.product or ()),
            *(table.named(name, "quantity") for name in choices.quantity or ()),
        }
        for column in table.columns:
            if column not in taken and column not in roles and (role := self._role_of(column)):
                roles[column] = role
        return roles

    def _role_of(self, column: Column) -> ColumnRole | None:
        purpose = purpose_of(column.name)
        if role := self._known_roles.get(column.name):
            return role
        if self.is_known_product(column):
            return None
        if role := status_role_of(self.table, column):
            return role
        if holds_times(self.table, column):
            return ColumnRole.TIME
        if column.holds == "dates" or holds_weekdays(self.table, column, self.periods):
            return ColumnRole.UNUSED
        if role := role_by_heading(column):
            return role
        if holds_receipts(self.table, column, self.periods):
            return ColumnRole.RECEIPT
        if column.holds == "text" and share_matching(self.table, column, _UNIT_ALONE) == 1:
            return ColumnRole.UNIT
        if column.holds == "row numbers" and purpose not in ("id", "code"):
            return ColumnRole.UNUSED
        if not (self.table.grid.kinds[column.codes] > CellKind.MISSING).any():
            return ColumnRole.UNUSED
        return None
