"""Finding the column that names the products."""

from typing import NamedTuple

from newsboy.shop.reading.choices import UnansweredError
from newsboy.shop.reading.columns.known import KnownColumns
from newsboy.shop.reading.columns.samples import FIRST_ROWS, holds_codes
from newsboy.shop.reading.columns.status import is_flag
from newsboy.shop.reading.headings import VAGUE_HEADINGS, purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.tables.blanks import labels_filled_down
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.keys import count_of, describes, key_of
from newsboy.shop.reading.tables.table import Column, names_of
from newsboy.shop.reading.words import plain

# Most rows name a product. A column with text in fewer than this share holds remarks.
_NAMED_SHARE = 0.5


class Found(NamedTuple):
    columns: list[Column]
    # Unless it is sure, the names may as well tell something of each day, such as its weather.
    is_sure: bool = True
    question: UnansweredError | None = None


def find_product(columns: KnownColumns) -> Found:
    """By the user's word, by its heading, or as the names that repeat."""
    choices = columns.choices
    if choices.product is not None:
        return Found([columns.table.named(name, "product") for name in choices.product])
    free = [c for c in columns.unsettled if c.name not in (choices.quantity or ())]
    # The user may be filtering on the product itself, or marking a test item as void.
    named = (*choices.where, *choices.voids, *choices.returns)
    filtered = [columns.table.named(name, "a column") for name in dict.fromkeys(named)]
    filtered = [column for column in filtered if column not in columns.periods.values()]
    if headed := _by_heading(columns, free + filtered, "product"):
        return Found([max(headed, key=lambda column: _merit(columns, column))])
    unknown = _names_under(columns, free, "unknown", "id")
    if coded := _by_heading(columns, free + filtered, "code"):
        spelt_out = [c for c in unknown if describes(columns.key(coded[0]), columns.key(c))]
        return Found((spelt_out or coded)[:1])
    groups = [c for c in _by_heading(columns, free, "group") if count_of(columns.key(c)) > 1]
    in_groups = [
        column
        for column in _names_under(columns, filtered, "unknown")
        if any(describes(columns.key(group), columns.key(column)) for group in groups + unknown)
    ]
    candidates = unknown + in_groups or groups or _names_under(columns, free, "kind")
    if not candidates and len(free) < 2:
        candidates = _names_under(columns, filtered, "unknown", "group")
    return _by_structure(columns, candidates) if candidates else Found([])


def _names_under(columns: KnownColumns, among: list[Column], *purposes: str) -> list[Column]:
    return [c for c in among if purpose_of(c.name) in purposes and _holds_names(columns, c)]


def _holds_names(columns: KnownColumns, column: Column) -> bool:
    """A column of flags does not, nor one with a remark here and there."""
    if column.holds != "text" or is_flag(columns.table, column):
        return False
    codes = labels_filled_down(column.codes[:FIRST_ROWS])
    is_written = columns.table.grid.kinds[codes] == CellKind.TEXT
    return is_written.mean().item() > _NAMED_SHARE and count_of(columns.key(column)) > 1


def _by_heading(columns: KnownColumns, free: list[Column], purpose: str) -> list[Column]:
    """Numbers under "Coffee" are cups sold. They are codes only if each period has several."""
    has_quantity = any(purpose_of(column.name) in ("quantity", "sales") for column in free)

    def holds_products(column: Column) -> bool:
        if column.holds == "text":
            return True
        if (columns.table.grid.numbers(column.codes) % 1 > 0).any():
            return False
        is_constant = count_of(columns.key(column)) == 1
        if purpose == "code" or (has_quantity and (is_constant or not columns.periods)):
            return True
        has_takings = bool(columns.having(ColumnRole.TAKINGS, ColumnRole.PRICE))
        is_one_of_many = len(free) > 2 and not has_quantity
        return (
            columns.periods_repeat
            and not is_one_of_many
            and (has_quantity or has_takings or _is_plain(column))
        )

    return [c for c in free if purpose_of(c.name) == purpose and holds_products(c)]


def _is_plain(column: Column) -> bool:
    """Whether the heading is a word for products in general, and not for one of them."""
    return plain(column.name) not in ("coffee", "pizza", "drink", "dish")


def _merit(columns: KnownColumns, column: Column) -> tuple[bool, bool, bool, int]:
    return (
        column.holds == "text",
        not holds_codes(columns.table, column),
        plain(column.name) not in VAGUE_HEADINGS,
        count_of(columns.key(column)),
    )


def _by_structure(columns: KnownColumns, candidates: list[Column]) -> Found:
    keys = {column: columns.key(column) for column in candidates}
    prices = columns.having(ColumnRole.PRICE) or (
        columns.line_total.factors if columns.line_total else ()
    )
    varying = [key for key in (key_of(price.codes) for price in prices) if count_of(key) > 1]
    priced = [c for c in candidates if any(describes(price, keys[c]) for price in varying)]
    candidates = priced or candidates
    # Beside a product there may be its category, which is coarser, and its code.
    finest = [
        a for a in candidates if all(describes(keys[b], keys[a]) for b in candidates if b is not a)
    ]
    spelt_out = [column for column in finest if not holds_codes(columns.table, column)]
    is_sure = bool(priced) or columns.periods_repeat or not columns.periods
    if len(best := spelt_out or finest) == 1:
        return Found(best, is_sure)
    text = f"{names_of(candidates)} could each name the product. Which does?"
    return Found(
        candidates[:1], is_sure, UnansweredError(text, "product", (c.name for c in candidates))
    )
