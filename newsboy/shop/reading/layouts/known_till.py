"""An export from one of the `TILLS`. It has a row for each sale, and nothing in it is guessed.

Date,       Time,     Item,  Qty, Price Point Name
2024-03-01, 09:58:11, Bread, 2,   Regular
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from newsboy.common.checking import InputError
from newsboy.common.formatting import quote
from newsboy.shop.reading.baskets import read_baskets
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.columns.interpretation import Interpretation, Misfit
from newsboy.shop.reading.columns.known import KnownColumns, role_by_heading
from newsboy.shop.reading.columns.status import status_role_of
from newsboy.shop.reading.headings import VAGUE_HEADINGS, purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.blanks import first_lines_copied
from newsboy.shop.reading.tables.keys import key_of
from newsboy.shop.reading.tables.table import Column, Table
from newsboy.shop.reading.tills import TILLS, Till
from newsboy.shop.reading.words import plain

_CURRENCY = re.compile(r" \([A-Z]{3}\)$")
_MARKING_ROLES = (ColumnRole.STATUS, ColumnRole.VOID_FLAG, ColumnRole.RETURN_FLAG)
_ORDERS_ROLES = (ColumnRole.STATUS, ColumnRole.VOID_FLAG, ColumnRole.STORE)


def fit(table: Table, choices: Choices) -> Interpretation:
    till = _till_of(table)
    if till.fills_first_lines:
        table = _with_whole_orders(table, till)
    own = _with_tills_columns(choices, table, till)
    if not (own.date and own.product):
        raise Misfit("its dates or its products are not to be used")
    columns = KnownColumns(table, own, known_roles=_roles(table, till))
    interpretation = columns.interpretation("sale_rows")
    table = interpretation.table
    interpretation.products = [table.named(name, "product") for name in own.product]
    interpretation.quantities = [table.named(name, "quantity") for name in own.quantity or ()]
    interpretation.line_totals = list(_headed(table, till.line_totals))
    interpretation.lists_items = till.lists_items and choices.product is None
    if interpretation.lists_items and not interpretation.quantities:
        _refuse_refunds(interpretation, till)
    interpretation.day_first = till.day_first
    interpretation.rows_are_sales = True
    interpretation.till = till.name
    interpretation.notes.append(f"Read the file as an export from {till.name}.")
    return interpretation


def _refuse_refunds(interpretation: Interpretation, till: Till) -> None:
    """A refund lists its whole order again. Unless all of it came back, the quantity must tell."""
    grid, lists = interpretation.table.grid, interpretation.products[0].codes
    takings = interpretation.having(ColumnRole.TAKINGS)
    refunds = [x for c in takings for x in grid.texts.take(lists[grid.numbers(c.codes) < 0])]
    if any(sum(count for _, count in basket) > 0 for basket in read_baskets(refunds)):
        raise InputError(
            f"This export has refunds, but not the column {quote(till.quantity)}, which says "
            "whether anything came back. Export it again with that column."
        )


def _till_of(table: Table) -> Till:
    def signs(till: Till) -> int:
        needs_quantity = has_quantities or not till.lists_items
        needed = [till.date, till.product, *([till.quantity] if needs_quantity else [])]
        if not all(_first(table, headings) for headings in needed):
            return 0
        return sum(_key(name) in found for name in till.signs.split("|"))

    has_quantities = any(purpose_of(column.name) == "quantity" for column in table.columns)
    found = set(map(_key, (*table.empty_headings, *(c.name for c in table.columns))))
    if not signs(till := max(TILLS, key=signs)):
        raise Misfit("its headings are those of no known till")
    if _has_a_rival_column(table, till, has_one_sign=signs(till) == 1):
        raise Misfit(f"it has a column that {till.name} does not write")
    return till


def _has_a_rival_column(table: Table, till: Till, has_one_sign: bool) -> bool:
    """Beside "Item name", "Name" is the customer's. The file then only looks like the till's."""
    listed = [till.signs, till.product, till.quantity, *(names for _, names in till.roles)]
    own = set(_headed(table, "|".join(listed)))
    others = {(purpose_of(c.name), c.holds) for c in table.columns if c not in own}
    kinds = {("product", "text"): till.product, ("quantity", "amounts"): till.quantity}
    if has_one_sign and plain(till.product) in VAGUE_HEADINGS:
        kinds |= {("unknown", "text"): till.product, ("receipt", "text"): till.product}
    return any(
        kind in others and (has_one_sign or plain(column.name) in VAGUE_HEADINGS)
        for kind, headings in kinds.items()
        if (column := _first(table, headings))
    )


def _with_tills_columns(choices: Choices, table: Table, till: Till) -> Choices:
    """The user's own answers come first."""

    def names(headings: str) -> tuple[str, ...]:
        return tuple(column.name for column in _headed(table, headings))[:1]

    return replace(
        choices,
        date=names(till.date) if choices.date is None else choices.date,
        product=names(till.product) if choices.product is None else choices.product,
        quantity=None if choices.count_rows else choices.quantity or names(till.quantity) or None,
    )


def _roles(table: Table, till: Till) -> dict[str, ColumnRole]:
    """Owners add columns, so one that the till does not list may count by its usual heading."""
    listed = {c.name: role for role, names in till.roles if (c := _first(table, names))}
    unused = set(_headed(table, till.unused))
    # A till has many columns of money, such as taxes and discounts.
    taken = {ColumnRole.TAKINGS, *listed.values()}.difference(_MARKING_ROLES)
    roles = {}
    for column in table.columns:
        role = None
        if column not in unused and purpose_of(column.name) != "other":
            role = status_role_of(table, column) or role_by_heading(column)
        roles[column.name] = ColumnRole.UNUSED if role is None or role in taken else role
    return roles | listed


def _with_whole_orders(table: Table, till: Till) -> Table:
    """Without its number, an order is known by its time."""
    number = _first(table, dict(till.roles)[ColumnRole.RECEIPT])
    orders = key_of((number or next(_headed(table, till.date))).codes)
    of_the_order = [
        *_headed(table, till.date),
        *(_first(table, names) for role, names in till.roles if role in _ORDERS_ROLES),
    ]
    columns = [
        replace(c, codes=first_lines_copied(c.codes, orders)) if c in of_the_order else c
        for c in table.columns
    ]
    return replace(table, columns=columns)


def _first(table: Table, headings: str) -> Column | None:
    return next(_headed(table, headings), None)


def _headed(table: Table, headings: str) -> Iterator[Column]:
    for key in map(_key, headings.split("|")):
        yield from (column for column in table.columns if _key(column.name) == key)


@lru_cache(maxsize=4096)
def _key(heading: str) -> str:
    return plain(_CURRENCY.sub("", heading))
