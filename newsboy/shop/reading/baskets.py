"""Cells that list what was bought, such as "2 x Bun, Tart"."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from newsboy.shop.reading.words import ITEM_COUNT, QUOTED

# Each product, with its count.
Basket: TypeAlias = list[tuple[str, float]]
# Each part of a cell, after the separator that comes before it.
Parts: TypeAlias = list[tuple[str, str]]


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
# It may end in one too, as in "Box of 6 x1" or "Box of 6 (x1)".
_COUNT_LAST = _Form(re.compile(rf"(?P<name>.*\S) (\()?[xX×*] ?{_COUNT}(?(2)\))"), False)
# Options stand in brackets, as in "Latte (large, oat milk)".
_SEPARATOR = re.compile(r"( ?(?:[,;|]| \+ ) ?)(?![^(]*\))")
# What follows these describes the item, as in "Pie - Made with: Leek" or "Pie (Large) - Leek".
_DESCRIPTION = re.compile(r": |\) - ")
# Some tills end every name with its variation, as in "Rye (Regular)".
_VARIATION = re.compile(r"\)(?: - |$)")
# A till that counts every item may still have an odd cell, such as a blank or a remark.
_SHARE_IN_FORM = 0.75


def read_baskets(cells: list[str]) -> list[Basket]:
    """A name may hold a comma, so cells are split only where they show that an item ends.

    >>> read_baskets(["2 x Bun, Tart", "Bun"]), read_baskets(["Loaf, white"])
    ([[('Bun', 2.0), ('Tart', 1.0)], [('Bun', 1.0)]], [[('Loaf, white', 1.0)]])
    >>> read_baskets(["1 x Soup + Bread, 2 x Tea"])
    [[('Soup + Bread', 1.0), ('Tea', 2.0)]]
    """
    for form in (_COUNT_FIRST, _COUNT_LAST, *_FORMS[2:]):
        if baskets := _with_every_item_counted(cells, form):
            return _with_uncounted_items(baskets) if form.has_count_first else baskets
    pieces = _with_whole_descriptions([_parts(cell) for cell in cells])
    alone = {_item(own[0][1])[0] for own in pieces if len(own) == 1}
    later_parts = (pair for own in pieces for pair in own[1:])
    between_items = {separator.strip() for separator, part in later_parts if _item(part)[0] != part}
    parts = [_split_before_names(own, alone, between_items) for own in pieces]

    def is_basket(own: list[str]) -> bool:
        names = [_item_among(part, alone)[0] for part in own]
        known = [name in alone for name in names]
        is_counted_list = names[0] != own[0] and (any(known) or own[-1][:1].isupper())
        return names[1:] != own[1:] or all(known) or is_counted_list

    if any(is_basket(own) for own in parts if len(own) > 1):
        return [[_item_among(part, alone) for part in own] for own in parts]
    return [[_item_among(cell, alone)] for cell in cells]


def _with_whole_descriptions(cells: list[Parts]) -> list[Parts]:
    """A description may be a list too. It goes on until a part shows that it is an item."""
    if not any(_DESCRIPTION.search(part) for parts in cells for _, part in parts[:-1]):
        return cells
    names = set()
    for parts in cells:
        for _, part in parts:
            names.add(_item(part)[0])
            if _DESCRIPTION.search(part):
                break

    def continues_name(item: str, separator: str, part: str) -> bool:
        ends_alike = _VARIATION.search(item) and _VARIATION.search(part)
        is_item = ends_alike or part in names or _item(part)[0] != part or " - " in part
        return bool(_DESCRIPTION.search(item)) and not is_item

    return [_joined(parts, continues_name) for parts in cells]


def _item_among(text: str, alone: set[str]) -> tuple[str, float]:
    """Unlike "6 x 330ml", "2 x 7 Up" has a count, if its name is also sold alone."""
    counted = _item(text, (_COUNT_FIRST,))
    return counted if counted[0] != text and counted[0] in alone else _item(text)


def _with_every_item_counted(cells: list[str], form: _Form) -> list[Basket] | None:
    """None unless the file writes a count for every item. A count then marks each new item."""
    if sum(bool(form.pattern.fullmatch(cell)) for cell in cells) < _SHARE_IN_FORM * len(cells):
        return None
    baskets = [[_item(part, (form,)) for part in _split_at_counts(cell, form)] for cell in cells]
    if form.is_bare:
        return baskets if any(len(basket) > 1 for basket in baskets) else None
    # Other tills leave a count of 1 out.
    counted = (form.pattern.fullmatch(part) for cell in cells for _, part in _parts(cell))
    return baskets if any(found and float(found["count"]) == 1 for found in counted) else None


def _with_uncounted_items(baskets: list[Basket]) -> list[Basket]:
    """In "2 x Tea, Bun" a count is left out, if both are sold and no other cell joins them."""
    cells_with = Counter(name for basket in baskets for name, _ in basket)

    def split(name: str, count: float) -> Basket:
        first, *rest = (part for _, part in _parts(name))
        if cells_with[name] > 1 or " + " in name or not all(map(cells_with.get, [first, *rest])):
            return [(name, count)]
        return [(first, count), *((part, 1.0) for part in rest)]

    return [[item for pair in basket for item in split(*pair)] for basket in baskets]


def _split_at_counts(cell: str, form: _Form) -> list[str]:
    def continues_name(item: str, separator: str, part: str) -> bool:
        return bool(part) and not form.pattern.fullmatch(part if form.has_count_first else item)

    return _split(_parts(cell), continues_name)


def _split_before_names(parts: Parts, alone: set[str], between_items: set[str]) -> list[str]:
    """A part is a new item if it is sold alone. Otherwise two signs show that a name continues.

    One is a small letter after a name with a capital. The other is a separator that the file does
    not use between its items.
    """

    def continues_name(item: str, separator: str, part: str) -> bool:
        is_small = part[:1].islower() and _item(item)[0][:1].isupper()
        is_other_separator = bool(between_items) and separator.strip() not in between_items
        return (is_small or is_other_separator) and _item(part)[0] not in alone

    return _split(parts, continues_name)


def _split(parts: Parts, continues_name: Callable[[str, str, str], bool]) -> list[str]:
    items = [item for _, item in _joined(parts, continues_name) if item]
    return items or ["".join(separator for separator, _ in parts)]


def _joined(parts: Parts, continues_name: Callable[[str, str, str], bool]) -> Parts:
    """`continues_name` gets the item so far, a separator and the next part."""
    items = parts[:1]
    for separator, part in parts[1:]:
        before, item = items[-1]
        if continues_name(item, separator, part):
            items[-1] = before, item + separator + part
        else:
            items.append((separator, part))
    return items


def _parts(cell: str) -> Parts:
    """A separator between quotation marks belongs to the name."""
    quoted = [found.span() for found in re.finditer(QUOTED, cell)] if '"' in cell else []
    parts, separator, start = [], "", 0
    for found in _SEPARATOR.finditer(cell):
        if not any(first < found.start() < last for first, last in quoted):
            parts.append((separator, cell[start : found.start()]))
            separator, start = found[0], found.end()
    return [*parts, (separator, cell[start:])]


def _item(text: str, forms: tuple[_Form, ...] = _FORMS[:2]) -> tuple[str, float]:
    for form in forms:
        if found := form.pattern.fullmatch(text):
            return found["name"], float(found["count"])
    return text, 1.0
