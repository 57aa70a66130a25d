"""The product of each row of a sales table."""

import re
import unicodedata
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from newsboy.allowance import PRODUCT_CHARACTERS, SALES, reserve
from newsboy.formatting import plural, quote
from newsboy.limits import MOST_PRODUCTS, too_large
from newsboy.numeric import Array
from newsboy.reading.columns.interpretation import ColumnRole, Interpretation
from newsboy.reading.doubts import Doubt
from newsboy.reading.headings import purpose_of
from newsboy.reading.rows.baskets import Basket, read_baskets
from newsboy.reading.tables.blanks import labels_filled_down
from newsboy.reading.tables.keys import Key, Mask, combined, key_of
from newsboy.reading.tables.table import Column, names_of
from newsboy.reading.words import COUNTED

NO_NAME = "(no name)"
# Nearly every basket differs, so a file may have more of them than of products.
_MOST_BASKETS = 10 * MOST_PRODUCTS


@dataclass
class Items:
    """Arrays with a place for each item sold. A row has one item, unless it is a basket."""

    names: list[str]
    rows: NDArray[np.intp]
    # Places in `names`.
    products: Key
    # Set where the cells that name the products also count them.
    counts: Array | None = None
    # Each product's code, by its name.
    codes: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def read_items(interpretation: Interpretation) -> Items:
    size = interpretation.table.row_numbers.size
    if not interpretation.products:
        reserve((size * len(interpretation.quantities), SALES))
        names = _headings(interpretation.quantities)
        return Items(
            names, np.repeat(np.arange(size), len(names)), np.tile(np.arange(len(names)), size)
        )
    cells, cell_of_row = _cells(interpretation)
    reserve((sum(len(cell) for cell in cells), PRODUCT_CHARACTERS))
    baskets = _baskets(interpretation, cells, cell_of_row)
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
    items = Items(list(spelling.values()), rows, products[chosen])
    if rows.size > size or (counts != 1).any():
        items.counts = counts[chosen]
        items.notes.append("Took the products and quantities from names such as “2 x Bun, Tart”.")
    elif listing := next((c for c in cells if re.search("[,;] ?[0-9]+ ?[xX×] ", c)), None):
        items.doubts.append(
            Doubt(
                f"Cells such as {quote(listing)} may list several products, but were read as one."
            )
        )
    items.doubts += map(Doubt, _near_twins(items.names))
    return items


def follow_codes(items: Items, interpretation: Interpretation, periods: Array, kept: Mask) -> None:
    """Make one product of names that share a code. It takes the name that was used last."""
    coded = interpretation.having(ColumnRole.CODE)
    if not coded or items.rows.size > kept.size:
        return
    codes = coded[0].codes
    rows = np.flatnonzero(kept & (codes > 0))
    rows = rows[np.argsort(periods[rows], kind="stable")]
    pairs = combined(key_of(codes[rows]), items.products[rows])
    last_rows = rows[::-1][np.sort(np.unique(pairs[::-1], return_index=True)[1])]
    names_by_code: dict[int, list[int]] = {}
    for code, product in zip(
        codes[last_rows].tolist(), items.products[last_rows].tolist(), strict=True
    ):
        names_by_code.setdefault(code, []).append(product)

    # Without a heading that says so, the column may be a category, whose products sell together.
    most_shared = 1 if purpose_of(coded[0].name) == "code" else 0
    renamed = []
    for code, own in names_by_code.items():
        latest = next((p for p in own if items.names[p] != NO_NAME), own[0])
        if len(own) > 1:
            with_code = rows[codes[rows] == code]
            if _shared_periods(items, with_code, periods) > most_shared:
                continue
            items.products[with_code] = latest
            renamed += [(p, latest) for p in own if p != latest and items.names[p] != NO_NAME]
        items.codes[items.names[latest]] = interpretation.table.grid.texts[code]
    if renamed:
        old, new = (quote(items.names[product]) for product in renamed[0])
        more = f" The same goes for {plural(len(renamed) - 1, 'more name')}." if renamed[1:] else ""
        items.doubts.append(
            Doubt(f"{old} has the same code as {new}, and was counted as that.{more}")
        )


def _unpacked(sizes: NDArray[np.intp], basket_of_row: Key) -> tuple[NDArray[np.intp], Key]:
    """For each item sold: its row, and its place among the items of all the different baskets."""
    rows = np.arange(basket_of_row.size)
    if sizes.max() == 1:
        return rows, basket_of_row
    rows = np.repeat(rows, sizes[basket_of_row])
    place_in_basket = np.arange(rows.size) - rows.searchsorted(rows)
    return rows, (np.cumsum(sizes) - sizes)[basket_of_row[rows]] + place_in_basket


def _shared_periods(items: Items, rows: NDArray[np.intp], periods: Array) -> int:
    """In how many periods these rows have more than one name."""
    if NO_NAME in items.names:
        rows = rows[items.products[rows] != items.names.index(NO_NAME)]
    pairs = np.unique(np.column_stack([periods[rows], items.products[rows]]), axis=0)
    return int(np.sum(np.unique(pairs[:, 0], return_counts=True)[1] > 1))


def _cells(interpretation: Interpretation) -> tuple[list[str], Key]:
    """The different texts that name products, and each row's place among them."""
    codes = [labels_filled_down(column.codes) for column in interpretation.products]
    place = combined(*map(key_of, codes))
    firsts = np.zeros(place.max() + 1, np.intp)
    firsts[place] = np.arange(place.size)
    if firsts.size > (MOST_PRODUCTS if interpretation.quantities else _MOST_BASKETS):
        raise _too_many(interpretation)
    parts = zip(*(interpretation.table.grid.texts.take(own[firsts]) for own in codes), strict=True)
    return [_tidied(" ".join(texts)) for texts in parts], place


def _tidied(cell: str) -> str:
    """A doubled or unbreakable space makes no new product. A basket may have a line for each."""
    if "\n" in cell and re.search(COUNTED, listing := "; ".join(cell.splitlines())):
        cell = listing
    return " ".join(cell.split()) or NO_NAME


def _baskets(interpretation: Interpretation, cells: list[str], cell_of_row: Key) -> list[Basket]:
    """Beside a column of quantities, cells are baskets only if that column counts their items."""
    if not interpretation.quantities:
        return read_baskets(cells)
    if len(interpretation.quantities) == 1 and any(re.search(COUNTED, cell) for cell in cells):
        baskets = read_baskets(cells)
        sizes = np.array([sum(count for _, count in basket) for basket in baskets])
        if (
            sizes[cell_of_row]
            == interpretation.table.grid.numbers(interpretation.quantities[0].codes)
        ).all():
            return baskets
    return [[(cell, 1.0)] for cell in cells]


def _too_many(interpretation: Interpretation) -> Exception:
    return too_large(
        f"has more than {MOST_PRODUCTS:,} products in {names_of(interpretation.products)}"
    )


def _headings(columns: list[Column]) -> list[str]:
    names = [column.heading or column.name for column in columns] or ["sales"]
    if len(set(names)) == len(names):
        return names
    return [f"{column.heading} {column.name}".strip() for column in columns]


def _near_twins(names: list[str]) -> list[str]:
    seen: dict[str, str] = {}
    for name in names:
        twin = seen.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if twin != name:
            return [
                f"Names like {quote(twin)} and {quote(name)} were kept apart. If they are one "
                "product, spell them alike."
            ]
    return []
