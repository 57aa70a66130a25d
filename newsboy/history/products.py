"""The product of each row of a sales table."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from newsboy.formatting import quote
from newsboy.history.layout import Layout
from newsboy.limits import MOST_PRODUCTS, too_large
from newsboy.numeric import Array, numbered
from newsboy.tables.reshaping import filled_down
from newsboy.tables.table import Column, Table

_COUNTED, _SEVERAL = re.compile("([0-9]{1,4}) ?[xX×] (.+)"), re.compile("[,;] ?[0-9]+ ?[xX×] ")


class Products(NamedTuple):
    """Each row's place in `names`, and its count: 1, unless its name holds one."""

    names: list[str]
    places: NDArray[np.intp]
    counts: Array
    doubts: list[str]


def read_products(table: Table, layout: Layout) -> Products:
    if layout.product is None:
        rows = table.row_numbers.size
        return Products(_headings(layout.quantities), np.zeros(rows, np.intp), np.ones(rows), [])
    codes, of_row = numbered(filled_down(layout.product.codes, 0.25))
    if codes.size > MOST_PRODUCTS:
        raise too_large(f"has more than {MOST_PRODUCTS:,} products in {quote(layout.product.name)}")
    # A doubled or unbreakable space makes no new product, and nor does an accent stored apart.
    spelt = [" ".join(name.split()) or "(no name)" for name in table.grid.texts.take(codes)]
    counts = np.ones(len(spelt))
    for n, counted in enumerate(() if layout.quantities else map(_COUNTED.fullmatch, spelt)):
        if counted:
            counts[n], spelt[n] = int(counted[1]), counted[2]
    first: dict[str, str] = {}
    spelt = [first.setdefault(unicodedata.normalize("NFC", name), name) for name in spelt]
    names = list(first.values())
    place = {name: n for n, name in enumerate(names)}
    places = np.array([place[name] for name in spelt], dtype=np.intp)
    doubts = [*_twins(names), *([] if layout.quantities else _baskets(names))]
    return Products(names, places[of_row], counts[of_row], doubts)


def _headings(columns: list[Column]) -> list[str]:
    names = [column.heading or column.name for column in columns] or ["sales"]
    if len(set(names)) == len(names):
        return names
    return [f"{column.heading} {column.name}".strip() for column in columns]


def _twins(names: list[str]) -> list[str]:
    seen: dict[str, str] = {}
    for name in names:
        twin = seen.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if twin != name:
            return [
                f"Names like {quote(twin)} and {quote(name)} were kept apart. If they are one "
                "product, spell them alike."
            ]
    return []


def _baskets(names: list[str]) -> list[str]:
    return [
        f"Cells such as {quote(name)} list several products, but were read as one. Export the "
        "sales with a row for each item."
        for name in filter(_SEVERAL.search, names)
    ][:1]
