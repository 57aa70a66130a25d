"""Which columns of a sales table hold the period, the product and the quantity."""

import math
import re
from dataclasses import dataclass, field

import numpy as np

from newsboy.formatting import quote
from newsboy.history.periods import period_columns
from newsboy.inputs import InputError
from newsboy.tables import words
from newsboy.tables.amounts import check_formulas
from newsboy.tables.cells import MONEY, Kind, read_cell
from newsboy.tables.headings import purpose_of
from newsboy.tables.table import Column, Table

# As `date` or `product`: the file has no such column.
NO_COLUMN = ""
_HOW_OFTEN = re.compile(
    r"prob|freq|count|chance|likel|weight|days|times|share|^p\b|%", re.IGNORECASE
)
_CODE = re.compile(r"[A-Za-z]{0,4}[#-]?\d{3,}|")
# These may head the products, but a column called "Item" is likelier to.
_VAGUE_NAMES = ("name", "details")
_UNITS_OR_MONEY = re.compile(r"\b(amount|value)\b")


class DemandTableError(InputError):
    """The file lists demands with how often each occurs, which is no history."""

    def __init__(self, message: str, values: list[float], weights: list[float]) -> None:
        super().__init__(message)
        self.values, self.weights = tuple(values), tuple(weights)


@dataclass
class Layout:
    """Without a `product`, each of `quantities` is one. Without any, each row is one unit.

    A `question` is what the user must settle before there can be an order.
    """

    periods: list[Column]
    product: Column | None
    quantities: list[Column] = field(default_factory=list)
    question: str | None = None
    doubts: list[str] = field(default_factory=list)
    product_in_doubt: bool = False


def find_layout(
    table: Table, date: str | None, product: str | None, quantity: str | None, count_rows: bool
) -> Layout:
    if quantity is not None and count_rows:
        raise InputError("quantity and count_rows are both given, but only one of them can count.")
    periods = period_columns(table) if date is None else [table.named(date, "date")] if date else []
    chosen = None if quantity is None else table.named(quantity, "quantity")
    rest = [c for c in table.columns if all(c is not other for other in (*periods, chosen))]
    if not (periods or chosen):
        _refuse_demand_table(table)
    repeats = bool(periods) and _repeats(table, periods)
    layout = Layout(periods, table.named(product, "product") if product else None)
    if product is None:
        _find_product(table, layout, rest, repeats)
    if layout.product and not periods:
        layout.question = (
            f"The file has products in {quote(layout.product.name)}, but no column says when they "
            "were sold. Choose one as the date."
        )
    if chosen:
        layout.quantities = [chosen]
    elif not count_rows and not layout.question:
        _find_quantities(table, layout, [c for c in rest if c is not layout.product], repeats)
    return layout


def stores(table: Table, layout: Layout) -> list[Column]:
    """Columns such as store, across which rows are added unless one value is chosen."""
    return [
        column
        for column in table.columns
        if splits_rows(column) and column is not layout.product and np.ptp(column.codes)
    ]


def splits_rows(column: Column) -> bool:
    purpose = purpose_of(column.name)
    return purpose == "store" or (purpose == "variant" and column.role == "text")


def _repeats(table: Table, columns: list[Column]) -> bool:
    """Whether many rows share their values in these columns, times of day apart."""
    sample = [table.grid.texts.without_times(column.codes[:5000])[1] for column in columns]
    return len(np.unique(np.column_stack(sample), axis=0)) < 0.9 * sample[0].size


def _find_product(table: Table, layout: Layout, rest: list[Column], repeats: bool) -> None:
    def distinct(column: Column) -> int:
        return np.unique(column.codes).size

    def merit(column: Column) -> tuple[bool, bool, bool, int]:
        name, cells = words.plain(column.name), table.grid.texts.take(column.codes[:50])
        coded = any(word in name for word in ("id", "code", "sku", "no"))
        coded = coded or all(map(_CODE.fullmatch, cells))
        return column.role == "text", not coded, name not in _VAGUE_NAMES, distinct(column)

    for purpose in ("product", "unknown", "group"):
        found = [c for c in rest if purpose_of(c.name) == purpose and c.role != "date"]
        if purpose != "product" or not repeats:
            found = [c for c in found if c.role == "text" and _holds_names(table, c)]
        if found and (purpose == "product" or repeats):
            layout.product = max(found, key=merit)
            if purpose == "unknown" and len(found) > 1:
                layout.question = f"{_listed(found)} could each name the product. Choose one."
                layout.product_in_doubt = True
            return


def _holds_names(table: Table, column: Column) -> bool:
    first = table.grid.texts[column.codes[0]]
    is_time = not table.grid.texts.without_times(column.codes[:1])[0][0]
    mostly_written = np.mean(table.grid.kinds[column.codes] == Kind.TEXT) > 0.1
    return bool(mostly_written and not is_time and words.weekday(first) < 0)


def _find_quantities(table: Table, layout: Layout, rest: list[Column], repeats: bool) -> None:
    def having(*purposes: str) -> list[Column]:
        return [c for c in rest if purpose_of(c.name) in purposes and c.role != "date"]

    named = having("quantity") or [c for c in having("sales") if c.role != "text" or not repeats]
    for column in rest:
        if column in named or purpose_of(column.name) == "unknown":
            check_formulas(table, column)
    if unread := [c for c in named if c.role == "text"]:
        layout.question = (
            f"{quote(unread[0].name)} should hold the quantities, but has cells like "
            f"{quote(table.grid.texts[unread[0].codes.max()])}. Write them as plain numbers, or "
            "choose another column."
        )
        return
    others = [c for c in having("unknown", "product", "group") if c.role == "amount"]
    others = [c for c in others if not (_is_money(table, c) or _is_serial(table, c))]
    units = [c for c in named if not _is_money(table, c)]
    is_till = repeats and _repeats(
        table, [*layout.periods, *stores(table, layout), *filter(None, [layout.product])]
    )
    is_till = is_till or bool(
        layout.product and any(purpose_of(c.name) == "id" for c in rest) and not (units or others)
    )
    if is_till and not having("quantity"):
        # On a till roll, "sales" with decimals are takings.
        units = [c for c in units if not np.nansum(table.grid.numbers(c.codes) % 1)]
    found = (
        units if layout.product or len(units) == 1 else [c for c in rest if c in (*units, *others)]
    )
    if layout.product and not found and others:
        found = others
        if is_till or len(others) > 1:
            layout.question = f"Choose the quantity sold from {_listed(others)}, or count the rows."
    if layout.product and len(found) > 1 and not layout.question:
        layout.question = f"{_listed(found)} could each be the quantity sold. Choose one."
    money = named or [c for c in having("money") if c.role == "amount"]
    if found:
        layout.quantities = found[:1] if layout.product else found
        layout.doubts += [
            f"{quote(column.name)} was read as units. If it is money, the orders are money too."
            for column in layout.quantities
            if purpose_of(column.name) == "sales"
            and _UNITS_OR_MONEY.search(words.plain(column.name))
        ]
    elif is_till and layout.product:
        layout.doubts += ["There is no column of quantities, so the rows were counted."] * bool(
            money
        )
    elif named and not is_till:
        layout.quantities = named[:1]
        layout.doubts.append(f"{quote(named[0].name)} is money, so orders will be money too.")
    else:
        layout.question = (
            f"No column looks like a quantity sold, among {_listed(table.columns)}. Choose the "
            "quantity, or count the rows."
        )


def _is_money(table: Table, column: Column) -> bool:
    return any(map(MONEY.fullmatch, table.grid.texts.take(column.codes[:50])))


def _is_serial(table: Table, column: Column) -> bool:
    """Receipt numbers under any name: they never fall, and end far from where they began."""
    values = table.grid.numbers(column.codes)
    steps = np.diff(values[~np.isnan(values)])
    return bool(steps.size >= 10 and (steps >= 0).all() and np.mean(steps > 0) > 0.2)


def _refuse_demand_table(table: Table) -> None:
    if len(table.columns) != 2 or table.columns[0].role == "text":
        return
    values, weights = (table.grid.numbers(column.codes) for column in table.columns)
    if all(text.endswith("%") for text in table.grid.texts.take(table.columns[1].codes[:1000])):
        percents = table.grid.texts.take(table.columns[1].codes)
        weights = np.array([np.fmin(*read_cell(text[:-1])[1:]) / 100 for text in percents])
    named = _HOW_OFTEN.search(table.columns[1].name)
    shares = math.isclose(np.nansum(weights), 1, abs_tol=0.02) and (np.diff(values) > 0).all()
    if (named or shares) and not np.isnan([values, weights]).any():
        raise DemandTableError(
            "The file is a table of demands with their probabilities or counts, and no history. "
            "Use it as the demand itself: Empirical(values, weights).",
            values.tolist(),
            weights.tolist(),
        )


def _listed(columns: list[Column]) -> str:
    return ", ".join(quote(column.name) for column in columns[:12])
