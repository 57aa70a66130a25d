"""An item's variations across files, as one week may sell only slices and the next whole cakes."""

from dataclasses import replace

import numpy as np

from newsboy.common.formatting import listed, quote
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.records import Records, merged
from newsboy.shop.reading.rows.names import folded, full_name, item_of
from newsboy.shop.reading.tables.keys import Mask


def full_names(records: Records, every: list[Records]) -> dict[str, str]:
    """For each plain name whose item has another variation in some file, or once had."""
    own = records.facts.variations
    plain = {name: x for name, x in own.items() if x and item_of(name, x) == name}
    seen: dict[str, set[str]] = {}
    for each in every if plain else ():
        for name, variation in each.facts.variations.items():
            if variation:
                item = item_of(name, variation)
                # A name that is already in full shows that there is another variation.
                seen.setdefault(folded(item), set()).update(
                    [folded(variation)] if item == name else [folded(variation), ""]
                )
    return {name: full_name(name, x) for name, x in plain.items() if len(seen[folded(name)]) > 1}


def in_full_names(records: Records, every: list[Records]) -> Records:
    if not (renamed := full_names(records, every)):
        return records
    pairs = [f"{quote(old)} is {quote(new)}" for old, new in renamed.items()]
    return replace(
        records,
        names=[renamed.get(name, name) for name in records.names],
        facts=records.facts.renamed(renamed),
        notes=[f"Beside other variations, {listed(pairs, most=5)}.", *records.notes],
    )


def with_merged_items_ended(earlier: Records, later: Records, is_covered: Mask) -> Records:
    """The earlier records, where they have as one product what the later have in variations.

    It keeps its history, except where that `is_covered` by the later file. Unless it still
    sells under that name, it leaves the sheet, or it would be ordered twice.
    """
    apart = _variations_by_item(later)
    known = apart.keys() - _variations_by_item(earlier).keys()
    items = [name for name in earlier.names if name in known] if known else []
    if not items:
        return earlier
    ended = [name for name in items if name not in later.names]
    is_ended = np.array([name in ended for name in earlier.names])[earlier.products]
    changes = [f"{quote(x)} is now {listed(map(quote, apart[x]), most=3)}" for x in items[:3]]
    more = f", and likewise for {len(items) - 3:,} more" if items[3:] else ""
    text = (
        f"Each variation is a product: {'; '.join(changes)}{more}. Earlier sales keep the old name"
    )
    if ended:
        text += ", which is left off the sheet if it no longer sells"
    off_the_sheet = {name: {"on_sheet": 0.0} for name in ended}
    return replace(
        earlier,
        amounts=np.where(is_ended & is_covered, 0.0, earlier.amounts),
        facts=replace(earlier.facts, prices=merged(earlier.facts.prices, off_the_sheet)),
        doubts=[Doubt(f"{text}. Give the new products their prices and costs."), *earlier.doubts],
    )


def _variations_by_item(records: Records) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name, variation in records.facts.variations.items():
        if (item := item_of(name, variation)) != name:
            found.setdefault(item, []).append(name)
    return found
