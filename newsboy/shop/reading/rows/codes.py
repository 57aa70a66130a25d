"""Following a product that was renamed, by its code."""

import numpy as np
from numpy.typing import NDArray

from newsboy.common.formatting import plural, quote
from newsboy.common.numeric import Array
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.roles import ColumnRole
from newsboy.shop.reading.rows.names import could_be_renamed, item_of
from newsboy.shop.reading.rows.products import Items
from newsboy.shop.reading.tables.grid import Codes
from newsboy.shop.reading.tables.keys import Mask, combined, key_of


def follow_codes(items: Items, interpretation: Interpretation, periods: Array, kept: Mask) -> None:
    """Make one product of names that share a code and are alike. It takes the last name.

    Shops give an old code to a new product too, so a code alone is not enough.
    """
    coded = interpretation.having(ColumnRole.CODE)
    if not coded or items.rows.size > kept.size:
        return
    codes = coded[0].codes
    rows = np.flatnonzero(kept & (codes > 0))
    rows = rows[np.argsort(periods[rows], kind="stable")]
    # Without a heading that says so, the column may be a category, whose products sell together.
    is_headed = bool(interpretation.till) or purpose_of(coded[0].name) == "code"
    renamed, reused = [], []
    variations = [items.variations.get(name, "") for name in items.names]
    plain_names = list(map(item_of, items.names, variations))
    for code, (latest, *others) in _products_by_code(items, codes, rows).items():
        # An item's variations may share its code.
        earlier = [product for product in others if plain_names[product] != plain_names[latest]]
        if earlier:
            with_code = rows[codes[rows] == code]
            if _shared_periods(items, with_code, periods) > (1 if is_headed else 0):
                continue
            new = items.names[latest]
            alike = [
                p
                for p in earlier
                if could_be_renamed(items.names[p], new, variations[p], variations[latest])
            ]
            items.products[with_code[np.isin(items.products[with_code], alike)]] = latest
            renamed += [(product, latest) for product in alike]
            reused += [(product, latest) for product in earlier if product not in alike]
        items.codes[items.names[latest]] = interpretation.table.grid.texts[code]
    if renamed:
        items.doubts.append(Doubt(_about(items, renamed, "and was counted as that")))
    if reused and is_headed:
        text = _about(items, reused, "but was kept apart")
        items.doubts.append(Doubt(f"{text} If they are one product, spell them alike."))


def _products_by_code(items: Items, codes: Codes, rows: NDArray[np.intp]) -> dict[int, list[int]]:
    """With the last one sold first. The `rows` are in time order."""
    pairs = combined(key_of(codes[rows]), items.products[rows])
    last_rows = rows[::-1][np.sort(np.unique(pairs[::-1], return_index=True)[1])]
    found: dict[int, list[int]] = {}
    for code, product in zip(
        codes[last_rows].tolist(), items.products[last_rows].tolist(), strict=True
    ):
        found.setdefault(code, []).append(product)
    return found


def _shared_periods(items: Items, rows: NDArray[np.intp], periods: Array) -> int:
    """In how many periods these rows have more than one name."""
    pairs = np.unique(np.column_stack([periods[rows], items.products[rows]]), axis=0)
    return int(np.sum(np.unique(pairs[:, 0], return_counts=True)[1] > 1))


def _about(items: Items, pairs: list[tuple[int, int]], outcome: str) -> str:
    old, new = (quote(items.names[product]) for product in pairs[0])
    more = f" The same goes for {plural(len(pairs) - 1, 'more name')}." if pairs[1:] else ""
    return f"{old} has the same code as {new}, {outcome}.{more}"
