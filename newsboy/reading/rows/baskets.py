"""Cells that list what was bought, such as "2 x Bun, Tart"."""

import re
from typing import TypeAlias

from newsboy.reading.words import ITEM_COUNT

# Each product, with its count.
Basket: TypeAlias = list[tuple[str, float]]

_COUNT_FIRST = re.compile(rf"({ITEM_COUNT}) ?[xX×] ?(?![\d\s])(.+)")
_COUNT_LAST = re.compile(rf"(.*[^\d\s]) [xX×] ?({ITEM_COUNT})")
# "Bun (2)" and "2 Bun" could be names, so they count only if every item is written so.
_BARE_COUNTS = (
    re.compile(rf"(?P<name>.+?) ?\((?P<count>{ITEM_COUNT})\)"),
    re.compile(rf"(?P<count>{ITEM_COUNT}) (?![xX×] )(?P<name>\D.*)"),
)
# Options stand in brackets, as in "Latte (large, oat milk)".
_SEPARATOR = re.compile(r" ?(?:[,;|]| \+ ) ?(?![^(]*\))")


def read_baskets(cells: list[str]) -> list[Basket]:
    """A name may hold a comma, so cells are split only if they show that they are baskets.

    >>> read_baskets(["2 x Bun, Tart", "Bun"]), read_baskets(["Loaf, white"])
    ([[('Bun', 2.0), ('Tart', 1.0)], [('Bun', 1.0)]], [[('Loaf, white', 1.0)]])
    """
    parts = [[part for part in _SEPARATOR.split(cell) if part] or [cell] for cell in cells]
    for form in _BARE_COUNTS if any(len(own) > 1 for own in parts) else ():
        found = [[form.fullmatch(part) for part in own] for own in parts]
        if all(map(all, found)):
            return [[(x["name"], float(x["count"])) for x in own if x] for own in found]
    alone = {_item(own[0])[0] for own in parts if len(own) == 1}

    def is_basket(own: list[str]) -> bool:
        items = [_item(part) for part in own]
        has_later_count = any(
            part != name for part, (name, _) in zip(own[1:], items[1:], strict=True)
        )
        known = [name in alone for name, _ in items]
        is_counted_list = items[0][0] != own[0] and (any(known) or own[-1][:1].isupper())
        return has_later_count or all(known) or is_counted_list

    if any(is_basket(own) for own in parts if len(own) > 1):
        return [[_item(part) for part in own] for own in parts]
    return [[_item(cell)] for cell in cells]


def _item(text: str) -> tuple[str, float]:
    if found := _COUNT_FIRST.fullmatch(text):
        return found[2], float(found[1])
    if found := _COUNT_LAST.fullmatch(text):
        return found[1], float(found[2])
    return text, 1.0
