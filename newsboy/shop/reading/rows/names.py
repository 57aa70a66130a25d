"""A product's name as a till writes it, and as it is meant."""

import html
import re
import unicodedata
from difflib import SequenceMatcher

from newsboy.shop.reading.tills import REFUNDED_NAME, VOIDED_NAME
from newsboy.shop.reading.words import COUNTED, JOINING_WORDS, NO_NAME, QUOTED, plain

VOIDED, REFUNDED = (re.compile(name, re.IGNORECASE) for name in (VOIDED_NAME, REFUNDED_NAME))
_ENTITY = re.compile(r"&#?\w+;")
# Capitals change the dot of a Turkish i, and drop the accent of a Greek letter.
_LOST_IN_CAPITALS = re.compile("(?<=i)\N{COMBINING DOT ABOVE}|(?<=[α-ω])\N{COMBINING ACUTE ACCENT}")
_LOOK_ALIKE = str.maketrans("ı’‘", "i''")
# Two spellings of one word, such as "croisant" and "croissant", share at least this much.
_SHARE_OF_LETTERS = 0.8


def tidied(cell: str) -> str:
    """A doubled or unbreakable space makes no new product. A basket may have a line for each."""
    if "\n" in cell and re.search(COUNTED, listing := "; ".join(cell.splitlines())):
        cell = listing
    return " ".join(unescaped(cell).split()) or NO_NAME


def unescaped(name: str) -> str:
    """Web shops write `&amp;` for an ampersand."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), name)


def unquoted(name: str) -> str:
    """Without the quotation marks that a till puts around a name, or around a part with a comma.

    >>> unquoted('"Egg, cress" (Large)'), unquoted('The "Big" one')
    ('Egg, cress (Large)', 'The "Big" one')
    """

    def bare(found: re.Match[str]) -> str:
        is_the_tills = found[0] == name or "," in found[1]
        return found[1].replace('""', '"').strip() if is_the_tills else found[0]

    return (re.sub(QUOTED, bare, name) or NO_NAME) if '"' in name else name


def folded(name: str) -> str:
    """The same for names that differ only in case, spaces or how their letters are stored.

    >>> folded("Ψωμί") == folded("ΨΩΜΙ"), folded("Rosé") == folded("Rose")
    (True, False)
    """
    bare = unquoted(unescaped(name))
    letters = unicodedata.normalize("NFKD", bare.casefold()).translate(_LOOK_ALIKE)
    return " ".join(_LOST_IN_CAPITALS.sub("", letters).casefold().split())


def without_mark(name: str) -> str:
    found = VOIDED.fullmatch(name) or REFUNDED.fullmatch(name)
    return found["name"] if found else name


def full_name(item: str, variation: str) -> str:
    return f"{item} ({variation})" if variation else item


def item_of(name: str, variation: str) -> str:
    """
    >>> item_of("Cake (Slice)", "Slice"), item_of("Cake (vegan)", "Slice")
    ('Cake', 'Cake (vegan)')
    """
    end = full_name("", variation)
    return name[: -len(end)] if end and name.lower().endswith(end.lower()) else name


def could_be_renamed(old: str, new: str, old_variation: str, new_variation: str) -> bool:
    """Two variations of an item are alike, and may share its code, but are two products."""
    are_plain = (item_of(old, old_variation), item_of(new, new_variation)) == (old, new)
    return (are_plain or folded(old_variation) == folded(new_variation)) and are_alike(
        item_of(old, old_variation), item_of(new, new_variation)
    )


def are_alike(one: str, another: str) -> bool:
    """Whether one could be the other renamed.

    It could if the longer has all the words of the shorter, or several and at least half of them.

    >>> are_alike("Choc. cake", "Dark chocolate cake"), are_alike("Hot chocolate", "Hot dog")
    (True, False)
    """
    fewer, more = sorted((_telling_words(name) for name in (one, another)), key=len)
    # Alone, "Tea" is no short form of "Teacake".
    may_be_cut = len(fewer) > 1
    shared = sum(any(_is_same(word, other, may_be_cut) for other in more) for word in fewer)
    has_most = shared == len(fewer) or shared >= max(2, len(fewer) / 2)
    return has_most or "".join(fewer) == "".join(more)


def _telling_words(name: str) -> list[str]:
    words = plain(name).split()
    return [word for word in words if not JOINING_WORDS.fullmatch(word)] or words


def _is_same(word: str, other: str, may_be_cut: bool) -> bool:
    """It may be cut short or misspelt, but a number must be equal."""
    if any(map(str.isdigit, word + other)):
        return word == other
    is_cut_short = may_be_cut and (word.startswith(other) or other.startswith(word))
    return is_cut_short or SequenceMatcher(None, word, other).ratio() >= _SHARE_OF_LETTERS
