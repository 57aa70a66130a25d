"""Rows of a till roll that are no sales: voids, refunds, and a receipt's own lines."""

from dataclasses import dataclass, field

import numpy as np

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import plural, quote
from newsboy.common.numeric import numbered
from newsboy.shop.reading.choices import Choices, Names
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.samples import are_whole
from newsboy.shop.reading.columns.status import NO_SALE, is_one_of, is_yes, returned_units
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.rows.names import REFUNDED, VOIDED
from newsboy.shop.reading.rows.products import Items
from newsboy.shop.reading.status_words import ITEM_LINE, RECEIPT_LINE, RETURN
from newsboy.shop.reading.status_words import REFUNDED as REFUNDED_WORDS
from newsboy.shop.reading.tables.blanks import filled_down, from_first_lines
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.table import Column, Table

# How many of a column's values a refusal offers, and how many marks a note names.
_MOST_VALUES_OFFERED = 20
_MOST_MARKS_NAMED = 3


@dataclass
class Statuses:
    voided: Mask
    returned: Mask
    # The voided rows that were called off, as opposed to refunded later.
    cancelled: Mask
    # The voided rows that cannot stand for the void of another row, as their till writes none.
    voided_in_place: Mask
    doubts: list[Doubt] = field(default_factory=list)

    def add_marked_names(self, items: Items, kept: Mask) -> None:
        """Some tills mark a void or a refund in the product's name."""
        for pattern, marked, done in (
            (VOIDED, self.cancelled, "Left out"),
            (REFUNDED, self.returned, "Counted as returns"),
        ):
            is_marked = np.array([bool(pattern.fullmatch(cell)) for cell in items.cells], bool)
            if not is_marked.any():
                continue
            rows = is_marked[items.cell_of_row] & kept
            if (new := rows & ~marked & ~self.cancelled).any():
                example = quote(items.cells[items.cell_of_row[new.argmax()]])
                self.doubts.append(
                    Doubt(f"{done} {plural(int(new.sum()), 'row')} with names like {example}.")
                )
            marked |= rows
        self.voided |= self.cancelled


def chosen_rows(table: Table, choices: Choices) -> Mask:
    """The rows that have the values in `where`."""
    kept = np.ones(table.row_numbers.size, dtype=bool)
    for name, wanted in choices.where.items():
        codes = filled_down(table.named(name, "a column in where").codes)
        if not (matches := _rows_with(table, codes, wanted)).any():
            values = ", ".join(
                map(quote, table.grid.texts.take(np.unique(codes)[:_MOST_VALUES_OFFERED]))
            )
            raise refusal(f"where[{name!r}]", ", ".join(wanted), f"one of {values}")
        kept &= matches
    if not kept.any():
        raise InputError("No row has all the values in where. Leave one of them out.")
    return kept


def read_statuses(interpretation: Interpretation, choices: Choices, kept: Mask) -> Statuses:
    table, statuses = interpretation.table, Statuses(*np.zeros((4, kept.size), dtype=bool))
    marked = {table.named(name, "voids") for name in (*choices.voids, *choices.returns)}
    found = []
    for column in table.columns:
        if column not in marked and interpretation.roles.get(column) not in _MARKING_ROLES:
            continue
        codes = from_first_lines(column.codes, interpretation.receipts)
        voided, returned = (rows & kept for rows in _marks(interpretation, choices, column, codes))
        found.append((column, codes, voided, returned))
        statuses.voided |= voided
        statuses.returned |= returned
        if purpose_of(column.name) != "refund" and voided.any():
            statuses.cancelled |= voided & ~_rows_saying(table, codes, REFUNDED_WORDS)
        if interpretation.till and purpose_of(column.name) != "kind":
            statuses.voided_in_place |= voided
    for column, codes, voided, returned in found:
        counted = returned & ~statuses.cancelled & ~statuses.voided_in_place
        for rows, done in ((voided, "Left out"), (counted, "Counted as returns")):
            if rows.any():
                marks = " or ".join(
                    map(quote, table.grid.texts.take(np.unique(codes[rows])[:_MOST_MARKS_NAMED]))
                )
                count = plural(int(rows.sum()), "row")
                statuses.doubts.append(
                    Doubt(f"{done} {count} whose {quote(column.name)} is {marks}.")
                )
    for takings in interpretation.having(ColumnRole.TAKINGS)[:1]:
        money = table.grid.numbers(takings.codes)
        quantities = (table.grid.numbers(column.codes) for column in interpretation.quantities[:1])
        paid_back = (money < 0) & (next(quantities, 1) > 0) & kept
        paid_back &= ~(statuses.voided | statuses.returned)
        if 0 < paid_back.sum() < np.sum(money > 0):
            count = plural(int(paid_back.sum()), "row")
            statuses.doubts.append(
                Doubt(f"Counted as returns {count} whose {quote(takings.name)} is negative.")
            )
            statuses.returned |= paid_back
    # Only the user knows whether refunds are units, and whether the quantities are net already.
    taken_off = returned_units(table, choices)
    for column in interpretation.having(ColumnRole.REFUNDS):
        if column not in taken_off and np.nansum(abs(table.grid.numbers(column.codes[kept]))):
            name = quote(column.name)
            may_be_units = interpretation.has_one_entry_per_row and are_whole(table, column)
            statuses.doubts.append(
                Doubt(f"Is {name} units, to be taken off the quantities?", "refunds", column.name)
                if may_be_units
                else Doubt(f"{name} was not taken off the quantities.")
            )
    return statuses


_MARKING_ROLES = (ColumnRole.STATUS, ColumnRole.VOID_FLAG, ColumnRole.RETURN_FLAG)


def _marks(
    interpretation: Interpretation, choices: Choices, column: Column, codes: Codes
) -> tuple[Mask, Mask]:
    """The rows that this column marks as void, and as returns."""
    table, role = interpretation.table, interpretation.roles.get(column)
    none = np.zeros(codes.size, dtype=bool)
    if role is ColumnRole.VOID_FLAG:
        return is_yes(table, codes), none
    if role is ColumnRole.RETURN_FLAG:
        return none, is_yes(table, codes)
    voided, returned, items, receipts = (
        _rows_saying(table, codes, words) for words in (NO_SALE, RETURN, ITEM_LINE, RECEIPT_LINE)
    )
    if items.any():  # Then the rows of their receipt would count them twice.
        voided |= receipts
    for rows, answers in ((voided, choices.voids), (returned, choices.returns)):
        for name, values in answers.items():
            if table.find(name) is column:
                rows |= _rows_with(table, codes, values)
    # Such as "Refund cancelled", once the user has said that it is a void.
    returned |= voided & _rows_saying(table, codes, rf".*\b({RETURN})\b.*")
    return voided, returned


def _rows_saying(table: Table, codes: Codes, words: str) -> Mask:
    used, place = numbered(codes)
    return np.array([is_one_of(words, text) for text in table.grid.texts.take(used)])[place]


def _rows_with(table: Table, codes: Codes, values: Names) -> Mask:
    used, place = numbered(codes)
    wanted = {value.casefold() for value in values}
    return np.array([text.casefold() in wanted for text in table.grid.texts.take(used)])[place]
