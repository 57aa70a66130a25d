"""One product under two spellings, in different files."""

import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import replace

from newsboy.common.formatting import listed, quote
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.rows.names import folded


def matches(names: Iterable[str], known: Collection[str]) -> dict[str, str]:
    """For each name that differs from a known one only in case, spaces or how accents are stored.

    >>> matches(["BREAD", "Bread ", "bun", "Bred"], ["Bread", "bun"])
    {'BREAD': 'Bread', 'Bread ': 'Bread'}
    """
    exact = set(known)
    if not (others := [name for name in names if name not in exact]):
        return {}
    # Where two known names are alike, the first is taken.
    by_key = {folded(name): name for name in reversed(list(known))}
    return {name: by_key[folded(name)] for name in others if folded(name) in by_key}


def spelled_as(records: Records, known: Collection[str]) -> Records:
    """With the known spelling of each name. Names that a file of sales keeps apart stay apart."""
    own = set(records.names)
    sold = {old: new for old, new in matches(records.names, known).items() if new not in own}
    renamed = matches(records.facts.products - own, known) | sold
    if not renamed:
        return records
    pairs = [f"{quote(old)} for {quote(new)}" for old, new in renamed.items() if _shows(old, new)]
    return replace(
        records,
        names=[renamed.get(name, name) for name in records.names],
        facts=records.facts.renamed(renamed),
        notes=[*([f"Took {listed(pairs, most=5)}."] if pairs else []), *records.notes],
    )


def _shows(old: str, new: str) -> bool:
    """Whether a reader can see the difference."""
    return unicodedata.normalize("NFC", old) != unicodedata.normalize("NFC", new)
