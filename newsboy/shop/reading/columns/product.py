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
from newsboy.shop.reading.tables.keys import Key, combined, count_of, describes, determines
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
    """By the user's word, by its heading, or as the only column of names. Otherwise it asks."""
    choices = columns.choices
    if choices.product is not None:
        return Found([columns.table.named(name, "product") for name in choices.product])
    free = [c for c in columns.unsettled if c.name not in (choices.quantity or ())]
    # The user may be filtering on the product itself, or marking a test item as void.
    named = (*choices.where, *choices.voids, *choices.returns)
    filtered = [columns.table.named(name, "a column") for name in dict.fromkeys(named)]
    filtered = [column for column in filtered if column not in columns.periods.values()]
    if headed := _by_heading(columns, free + filtered, "product"):
        best = max(_merit(columns, column) for column in headed)
        return _the_one(columns, [c for c in headed if _merit(columns, c) == best], is_sure=True)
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
    is_sure = columns.periods_repeat or not columns.periods
    return _the_one(columns, candidates, is_sure) if candidates else Found([])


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


def _merit(columns: KnownColumns, column: Column) -> tuple[bool, bool, bool]:
    return (
        column.holds == "text",
        not holds_codes(columns.table, column),
        plain(column.name) not in VAGUE_HEADINGS,
    )


def _the_one(columns: KnownColumns, candidates: list[Column], is_sure: bool) -> Found:
    """Between a name and its code there is nothing to choose, as they give the same totals."""
    # A date in words, or a receipt's number, never comes again in another period.
    recurring = [c for c in candidates if not determines(columns.key(c), columns.period_key)]
    likeliest, *others = sorted(
        recurring or candidates,
        key=lambda c: (holds_codes(columns.table, c), -count_of(columns.key(c))),
    )
    key = columns.key(likeliest)
    rivals = [
        c for c in others if not (holds_codes(columns.table, c) and _are_alike(key, columns.key(c)))
    ]
    if not rivals:
        return Found([likeliest], is_sure)
    asked = [likeliest, *rivals]
    text = f"{names_of(asked)} could each name the product. Which does?"
    return Found([likeliest], is_sure, UnansweredError(text, "product", (c.name for c in asked)))


def _are_alike(one: Key, other: Key) -> bool:
    return count_of(one) == count_of(other) == count_of(combined(one, other))
