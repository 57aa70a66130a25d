"""Rows that hold several items side by side, as an order form does.

    date,       item 1, qty 1, item 2, qty 2
    2024-03-01, Bread,  2,     Tart,   1

Given a row for each item, they are an ordinary table for the layouts.
"""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from newsboy.shop.limits import MOST_ROWS, check_rows
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.status import is_flag
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.table import Column, Table, make_column, names_of

# A heading's number, or what tells it from another column with the same heading.
_NUMBER = re.compile(r" \(column \d+\)$|[ _#.]*\d+")
# Beside the items, such numbers are about the whole row.
_OF_THE_WHOLE_ROW = ("quantity", "sales", "money", "price", "cost")
# A customer's second item is mostly something that others buy first. An address line is not.
_SHARE_OF_SHARED_NAMES = 0.5


def with_a_row_for_each_item(table: Table, choices: Choices) -> Table:
    """The same table if it has no numbered items, or if the user has named one of their columns."""
    groups = _numbered_groups(table)
    items = next((own for name, own in groups.items() if _are_items(table, name, groups)), None)
    if items is None:
        return table
    groups = {name: own for name, own in groups.items() if len(own) == len(items)}
    numbered = {column for own in groups.values() for column in own}
    if any(table.find(name) in numbered for name in choices.named_columns):
        return table
    quantities = {column for column in table.columns if purpose_of(column.name) == "quantity"}
    if quantities and not quantities & numbered:  # They do not pair up with the items.
        return table

    rows, places = np.nonzero(np.column_stack([column.codes for column in items]))
    check_rows(rows.size, MOST_ROWS)
    others = [column for column in table.columns if column not in numbered]
    totals = [c for c in others if c.holds == "amounts" and purpose_of(c.name) in _OF_THE_WHOLE_ROW]
    longer = replace(table, columns=[c for c in others if c not in totals]).take(rows)
    for name, own in groups.items():
        codes = np.column_stack([column.codes for column in own])[rows, places]
        longer.columns.append(make_column(table.grid, codes, name, name))
    notes = [f"Read {names_of(items)} as one column of products."]
    if totals:
        notes.append(f"Did not use {names_of(totals)}, as a row has several items.")
    return replace(longer, notes=[*table.notes, *notes])


def without_number(heading: str) -> str:
    """
    >>> [without_number(heading) for heading in ("Item 1", "qty_2", "2. Artikel", "Line 1 item")]
    ['Item', 'qty', 'Artikel', 'Line item']
    """
    return _NUMBER.sub("", heading).strip(" .")


def _numbered_groups(table: Table) -> dict[str, list[Column]]:
    """Columns whose headings differ only in a number, by the rest of the heading."""
    groups: dict[str, list[Column]] = defaultdict(list)
    for column in table.columns:
        groups[without_number(column.name)].append(column)
    return {name: own for name, own in groups.items() if len(own) > 1 and name != "column"}


def _are_items(table: Table, name: str, groups: dict[str, list[Column]]) -> bool:
    """Two lines of one description, or of an address, are no items."""
    first, *later = own = groups[name]
    if any(column.holds != "text" or is_flag(table, column) for column in own):
        return False
    if _has_other_product_column(table, own):
        return False
    has_counts = any(
        len(other) == len(own) and all(column.holds == "amounts" for column in other)
        for other in groups.values()
    )
    codes = np.concatenate([column.codes for column in later])
    shares_names = np.isin(codes[codes > 0], first.codes).mean() >= _SHARE_OF_SHARED_NAMES
    if purpose_of(name) == "product":
        return bool(has_counts or shares_names)
    return bool(purpose_of(name) == "unknown" and has_counts and shares_names)


def _has_other_product_column(table: Table, own: list[Column]) -> bool:
    """Whether one other column names the product. The numbered ones may then be its toppings."""
    return any(
        purpose_of(column.name) == "product" and column.name.casefold() != "name"
        for column in table.columns
        if column not in own and column.holds == "text" and not _NUMBER.search(column.name)
    )
