"""Each variation of an item is a product, as a slice and a whole cake are."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from newsboy.common.formatting import listed, quote
from newsboy.shop.limits import MOST_PRODUCTS, too_large
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.rows.names import folded, full_name, unescaped
from newsboy.shop.reading.rows.products import Items
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import Mask, combined, key_of
from newsboy.shop.reading.tables.table import Column, names_of

# Etsy ends an item's variations with the buyer's own words, which make no new product.
_BUYERS_WORDS = re.compile(r"(?:^|, ?)Personali[sz]ation:.*", re.DOTALL | re.IGNORECASE)


def variation_columns(interpretation: Interpretation, items: Items) -> list[Column]:
    """None if a row has several products, or if the user has asked for whole categories."""
    are_single = items.rows.size == interpretation.table.row_numbers.size
    are_items = any(purpose_of(column.name) != "group" for column in interpretation.products)
    return interpretation.having(ColumnRole.VARIANT) if are_single and are_items else []


def with_variations(interpretation: Interpretation, items: Items, kept: Mask) -> Items:
    """An item with only one variation among the `kept` rows keeps its plain name."""
    if not (columns := variation_columns(interpretation, items)):
        return items
    codes = [_variation_codes(interpretation, items, column) for column in columns]
    pair_of_row = combined(items.products, *map(key_of, codes))
    _, firsts, pair_of_row = np.unique(pair_of_row, return_index=True, return_inverse=True)
    cells = zip(*(interpretation.table.grid.texts.take(own[firsts]) for own in codes), strict=True)
    spelling: dict[tuple[int, str], str] = {}
    pairs = [
        (items.names[product], spelling.setdefault((product, folded(text)), text))
        for product, text in zip(items.products[firsts].tolist(), map(_tidied, cells), strict=True)
    ]
    sold = {pairs[place] for place in np.unique(pair_of_row[kept]).tolist()}
    counts = Counter(item for item, _ in sold)
    names = [full_name(item, own) if counts[item] > 1 else item for item, own in pairs]
    places = {name: place for place, name in enumerate(dict.fromkeys(names))}
    if len(places) > MOST_PRODUCTS:
        raise too_large(f"has more than {MOST_PRODUCTS:,} variations in {names_of(columns)}")
    notes = list(items.notes)
    if split := [quote(item) for item in items.names if counts[item] > 1]:
        notes.append(
            f"Each variation in {names_of(columns)} is a product, for {listed(split, most=3)}."
        )
    return replace(
        items,
        names=list(places),
        products=np.array([places[name] for name in names])[pair_of_row],
        variations={x: pair[1] for x, pair in zip(names, pairs, strict=True) if pair in sold},
        notes=notes,
    )


def _variation_codes(interpretation: Interpretation, items: Items, column: Column) -> Codes:
    """A blank is no variation, unless the item's name is blank too, as under merged cells."""
    is_written = (column.codes > 0) | (interpretation.products[-1].codes > 0)
    is_written |= np.diff(items.products, prepend=-1) != 0
    codes = column.codes[np.maximum.accumulate(np.where(is_written, items.rows, 0))]
    return np.where(interpretation.table.grid.kinds[codes] == CellKind.MISSING, 0, codes)


def _tidied(cells: tuple[str, ...]) -> str:
    texts = (" ".join(_BUYERS_WORDS.sub("", unescaped(cell)).split()) for cell in cells)
    return ", ".join(filter(None, texts))
