"""The product of each row of a sales table."""

import re
import unicodedata
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from newsboy.common.formatting import quote
from newsboy.common.numeric import Array
from newsboy.shop.allowance import PRODUCT_CHARACTERS, SALES, reserve
from newsboy.shop.limits import MOST_PRODUCTS, too_large
from newsboy.shop.reading.baskets import Basket, read_baskets
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.columns.status import ANY_MARK
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.rows.names import folded, tidied, unquoted, without_mark
from newsboy.shop.reading.tables.blanks import first_lines_copied, labels_filled_down
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import Key, combined, key_of
from newsboy.shop.reading.tables.table import Column, names_of
from newsboy.shop.reading.words import COUNTED, plain

# Nearly every basket differs, so a file may have more of them than of products.
_MOST_BASKETS = 10 * MOST_PRODUCTS
# Lists and their quantities differ in refunds and odd rows, but agree in at least this share.
_SHARE_THAT_AGREES = 0.5
_LATER_COUNT = re.compile("[,;] ?[0-9]+ ?[xX×] ")
_ANY_COUNT = re.compile(r"[,;/ ][0-9]+ ?[xX×] \D|[ (][xX×*] ?[0-9]+(?:$|[),;])")


@dataclass
class Items:
    """Arrays with a place for each item sold. A row has one item, unless it is a basket."""

    names: list[str]
    rows: NDArray[np.intp]
    # Places in `names`.
    products: Key
    # The different texts that name products, as the file has them, and each row's place there.
    cells: list[str] = field(default_factory=list)
    cell_of_row: Key = field(default_factory=lambda: np.empty(0, np.intp))
    # Set where the cells that name the products also count them.
    counts: Array | None = None
    # Each product's code, by its name.
    codes: dict[str, str] = field(default_factory=dict)
    # The variation of each product that has one, by its name.
    variations: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def read_items(interpretation: Interpretation) -> Items:
    size = interpretation.table.row_numbers.size
    if not interpretation.products:
        names = _headings(interpretation.quantities)
        if not interpretation.has_product_columns:
            names = [" + ".join(names)]
        reserve((size * len(names), SALES))
        return Items(
            names, np.repeat(np.arange(size), len(names)), np.tile(np.arange(len(names)), size)
        )
    cells, cell_of_row = _cells(interpretation)
    reserve((sum(len(cell) for cell in cells), PRODUCT_CHARACTERS))
    baskets = [
        [(unquoted(name), count) for name, count in basket]
        for basket in _baskets(interpretation, list(map(without_mark, cells)), cell_of_row)
    ]
    spelling: dict[str, str] = {}
    for basket in baskets:
        for name, _ in basket:  # An accent that is stored apart makes no new product.
            spelling.setdefault(unicodedata.normalize("NFC", name), name)
    if len(spelling) > MOST_PRODUCTS:
        raise _too_many(interpretation)
    places = {name: place for place, name in enumerate(spelling)}
    products = np.array([places[unicodedata.normalize("NFC", n)] for b in baskets for n, _ in b])
    counts = np.array([count for basket in baskets for _, count in basket])

    sizes = np.array([len(basket) for basket in baskets])
    reserve((int(sizes[cell_of_row].sum()), SALES))
    rows, chosen = _unpacked(sizes, cell_of_row)
    items = Items(list(spelling.values()), rows, products[chosen], cells, cell_of_row)
    if rows.size > size or (counts != 1).any():
        items.counts = counts[chosen]
        for column in interpretation.quantities[:1]:
            quantities = interpretation.table.grid.numbers(column.codes)
            items.counts = _counts_beside(quantities, items, items.counts)
        items.notes.append("Took the products and quantities from names such as “2 x Bun, Tart”.")
    has_quantities = bool(interpretation.quantities) and items.counts is None
    items.doubts += map(Doubt, _unsplit_lists(items.names, has_quantities))
    items.doubts += map(Doubt, [*_marked_twins(items.names), *_near_twins(items.names)])
    return items


def _unpacked(sizes: NDArray[np.intp], basket_of_row: Key) -> tuple[NDArray[np.intp], Key]:
    """For each item sold: its row, and its place among the items of all the different baskets."""
    rows = np.arange(basket_of_row.size)
    if sizes.max() == 1:
        return rows, basket_of_row
    rows = np.repeat(rows, sizes[basket_of_row])
    place_in_basket = np.arange(rows.size) - rows.searchsorted(rows)
    return rows, (np.cumsum(sizes) - sizes)[basket_of_row[rows]] + place_in_basket


def _cells(interpretation: Interpretation) -> tuple[list[str], Key]:
    """The different texts that name products, and each row's place among them."""
    codes = [_name_codes(interpretation, column) for column in interpretation.products]
    place = combined(*map(key_of, codes))
    firsts = np.zeros(place.max() + 1, np.intp)
    firsts[place] = np.arange(place.size)
    may_be_baskets = interpretation.lists_items or not interpretation.quantities
    if firsts.size > (_MOST_BASKETS if may_be_baskets else MOST_PRODUCTS):
        raise _too_many(interpretation)
    parts = zip(*(interpretation.table.grid.texts.take(own[firsts]) for own in codes), strict=True)
    return [tidied(" ".join(texts)) for texts in parts], place


def _name_codes(interpretation: Interpretation, column: Column) -> Codes:
    """A row with a code and no name takes the code's name from another row, or else the code."""
    names, coded = column.codes, interpretation.having(ColumnRole.CODE)
    if coded:  # A lookup that failed leaves "#N/A" in place of the name.
        is_missing = interpretation.table.grid.kinds[names] == CellKind.MISSING
        names = np.where(is_missing & (coded[0].codes > 0), 0, names)
    # Under one merged name, each variant has a code of its own.
    is_merged = interpretation.having(ColumnRole.VARIANT) and labels_filled_down(names).all()
    if coded and len(interpretation.products) == 1 and not (names.all() or is_merged):
        codes = coded[0].codes
        elsewhere = first_lines_copied(names, key_of(codes))
        names = np.where((names > 0) | (codes == 0), names, np.where(elsewhere, elsewhere, codes))
    return labels_filled_down(names)


def _baskets(interpretation: Interpretation, cells: list[str], cell_of_row: Key) -> list[Basket]:
    """Beside a column of quantities, cells are baskets only if it mostly counts their items."""
    if not interpretation.quantities or interpretation.lists_items:
        return read_baskets(cells)
    is_counted = np.array([bool(re.search(COUNTED, cell)) for cell in cells])[cell_of_row]
    if len(interpretation.quantities) == 1 and is_counted.any():
        baskets = read_baskets(cells)
        sizes = np.array([sum(count for _, count in basket) for basket in baskets])
        quantities = interpretation.table.grid.numbers(interpretation.quantities[0].codes)
        if np.mean((sizes[cell_of_row] == abs(quantities))[is_counted]) >= _SHARE_THAT_AGREES:
            return baskets
    return [[(cell, 1.0)] for cell in cells]


def _counts_beside(quantities: Array, items: Items, counts: Array) -> Array:
    """Where a row's list and its quantity differ, the quantity says what the list means.

    A web shop lists a sale and its refund in both of their rows, and the sign tells them apart.
    If both say that all of it was refunded, neither sold anything. A refund of money alone lists
    the sale again, with a quantity of 0.
    """
    own, rows = quantities[items.rows], items.rows
    is_sale = np.bincount(items.cell_of_row, quantities > 0)[items.cell_of_row] > 0
    is_undone = (np.bincount(rows, counts) == 0) & is_sale
    counts = np.where((own == 0) & (np.bincount(rows, counts) != 0)[rows], 0, counts)
    for part in (counts.clip(0), counts.clip(None, 0), -counts):
        is_meant = (np.bincount(rows, part) == quantities) & (quantities != 0) & ~is_undone
        counts = np.where(is_meant[rows], part, counts)
    is_plain_name = np.array([not re.search(COUNTED, cell) for cell in items.cells])
    is_alone = (is_plain_name[items.cell_of_row] & (np.bincount(rows) == 1))[rows]
    return np.where(is_alone & ~np.isnan(own), own, counts)


def _too_many(interpretation: Interpretation) -> Exception:
    return too_large(
        f"has more than {MOST_PRODUCTS:,} products in {names_of(interpretation.products)}"
    )


def _headings(columns: list[Column]) -> list[str]:
    names = [column.heading or column.name for column in columns] or ["sales"]
    if len(set(names)) == len(names):
        return names
    return [f"{column.heading} {column.name}".strip() for column in columns]


def _unsplit_lists(names: list[str], has_quantities: bool) -> list[str]:
    """Beside quantities, a count in a name is likelier the size of a pack."""
    pattern = _LATER_COUNT if has_quantities else _ANY_COUNT
    if not (name := next(filter(pattern.search, names), None)):
        return []
    return [f"Cells such as {quote(name)} may list several products, but were read as one."]


def _marked_twins(names: list[str]) -> list[str]:
    """Such as "VOID Bun" beside "Bun", in a form that no known till writes."""
    known = {plain(name): name for name in names}
    for words, name in known.items():
        rest = " ".join(ANY_MARK.sub("", words).split())
        if rest != words and rest in known:
            return [
                f"{quote(name)} was read as a product of its own, and not taken off "
                f"{quote(known[rest])}."
            ]
    return []


def _near_twins(names: list[str]) -> list[str]:
    seen: dict[str, str] = {}
    for name in names:
        twin = seen.setdefault(folded(name).rstrip("."), name)
        if twin != name:
            return [
                f"Names like {quote(twin)} and {quote(name)} were kept apart. If they are one "
                "product, spell them alike."
            ]
    return []
