"""Cells that list what was bought, such as "2 x Bun, Tart"."""

import re
from typing import NamedTuple, TypeAlias

from newsboy.reading.words import ITEM_COUNT

# Each product, with its count.
Basket: TypeAlias = list[tuple[str, float]]


class _Form(NamedTuple):
    """A way to write an item with its count."""

    pattern: re.Pattern[str]
    has_count_first: bool
    # "Bun (2)" and "2 Bun" could be names, where "2 x Bun" could not.
    is_bare: bool = False


_COUNT = rf"(?P<count>{ITEM_COUNT})"
_FORMS = (
    _Form(re.compile(rf"{_COUNT} ?[xX×] ?(?![\d\s])(?P<name>.+)"), True),
    _Form(re.compile(rf"(?P<name>.*[^\d\s]) [xX×] ?{_COUNT}"), False),
    _Form(re.compile(rf"(?P<name>.+?) ?\({_COUNT}\)"), False, is_bare=True),
    _Form(re.compile(rf"{_COUNT} (?![xX×] )(?P<name>\D.*)"), True, is_bare=True),
)
# In a list that counts every item, a name may start with a digit too, as in "2× 7 grain loaf".
_COUNT_FIRST = _Form(re.compile(rf"{_COUNT} ?(?:[xX×] |[xX×](?=\D))(?P<name>.+)"), True)
# Options stand in brackets, as in "Latte (large, oat milk)".
_SEPARATOR = re.compile(r"( ?(?:[,;|]| \+ ) ?)(?![^(]*\))")
# A till that counts every item may still have an odd cell, such as a blank or a remark.
_SHARE_IN_FORM = 0.75


def read_baskets(cells: list[str]) -> list[Basket]:
    """A name may hold a comma, so cells are split only where they show that an item ends.

    >>> read_baskets(["2 x Bun, Tart", "Bun"]), read_baskets(["Loaf, white"])
    ([[('Bun', 2.0), ('Tart', 1.0)], [('Bun', 1.0)]], [[('Loaf, white', 1.0)]])
    >>> read_baskets(["1 x Soup + Bread, 2 x Tea"])
    [[('Soup + Bread', 1.0), ('Tea', 2.0)]]
    """
    for form in (_COUNT_FIRST, *_FORMS[1:]):
        if baskets := _with_every_item_counted(cells, form):
            return baskets
    alone = {_item(cell)[0] for cell in cells if not _SEPARATOR.search(cell)}
    between_items = {mark for cell in cells for mark in _marks_before_counts(cell)}
    parts = [_split_before_names(cell, alone, between_items) for cell in cells]

    def is_basket(own: list[str]) -> bool:
        names = [_item(part)[0] for part in own]
        known = [name in alone for name in names]
        is_counted_list = names[0] != own[0] and (any(known) or own[-1][:1].isupper())
        return names[1:] != own[1:] or all(known) or is_counted_list

    if any(is_basket(own) for own in parts if len(own) > 1):
        return [[_item(part) for part in own] for own in parts]
    return [[_item(cell)] for cell in cells]


def _with_every_item_counted(cells: list[str], form: _Form) -> list[Basket] | None:
    """None unless the file writes a count for every item. Only a count then parts two items."""
    if sum(bool(form.pattern.fullmatch(cell)) for cell in cells) < _SHARE_IN_FORM * len(cells):
        return None
    baskets = [[_item(part, (form,)) for part in _split_at_counts(cell, form)] for cell in cells]
    if form.is_bare:
        return baskets if any(len(basket) > 1 for basket in baskets) else None
    # Other tills leave a count of 1 out.
    counted = (found for cell in cells for found in map(form.pattern.fullmatch, _parts(cell)))
    return baskets if any(found and float(found["count"]) == 1 for found in counted) else None


def _split_at_counts(cell: str, form: _Form) -> list[str]:
    first, *rest = _SEPARATOR.split(cell)
    items = [first]
    for separator, part in zip(rest[::2], rest[1::2], strict=True):
        if form.pattern.fullmatch(part if form.has_count_first else items[-1]):
            items.append(part)
        elif part:
            items[-1] += separator + part
    return [item for item in items if item] or [cell]


def _marks_before_counts(cell: str) -> list[str]:
    _, *rest = _SEPARATOR.split(cell)
    pairs = zip(rest[::2], rest[1::2], strict=True)
    return [separator.strip() for separator, part in pairs if _item(part)[0] != part]


def _split_before_names(cell: str, alone: set[str], between_items: set[str]) -> list[str]:
    """A part is a new item if it is sold alone. Otherwise two signs show that a name goes on.

    One is a small letter after a name with a capital. The other is a separator that the file does
    not use between its items.
    """
    first, *rest = _SEPARATOR.split(cell)
    items = [first]
    for separator, part in zip(rest[::2], rest[1::2], strict=True):
        is_small = part[:1].islower() and _item(items[-1])[0][:1].isupper()
        is_other_mark = bool(between_items) and separator.strip() not in between_items
        if (is_small or is_other_mark) and _item(part)[0] not in alone:
            items[-1] += separator + part
        else:
            items.append(part)
    return [item for item in items if item] or [cell]


def _parts(cell: str) -> list[str]:
    return _SEPARATOR.split(cell)[::2]


def _item(text: str, forms: tuple[_Form, ...] = _FORMS[:2]) -> tuple[str, float]:
    for form in forms:
        if found := form.pattern.fullmatch(text):
            return found["name"], float(found["count"])
    return text, 1.0
