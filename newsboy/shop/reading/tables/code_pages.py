"""Guessing the code page of a text file that is not UTF-8, often from just a few names."""

import codecs
import re
from itertools import pairwise

# For each Latin code page, the letters beyond a to z of each language that is written in it.
_ALPHABETS = {
    "windows-1252": (
        "àâæçèéêëîïôœùûü äöüßé áéíñóúü àáâãçéêíóôõú àèéìòù æøåé åäöé áðéíóúýþæö àçèéíïòóú"
    ),
    "windows-1254": "çğıİöşüâîû",
    "windows-1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű čćđšž ăâîşţ",
    "mac-roman": "àâæçèéêëîïôœùûü äöüßé áéíñóúü àáâãçéêíóôõú àèéìòù æøåé åäöé",
}
_OTHER_SCRIPTS = [
    *("windows-1251", "windows-1253", "windows-1255", "windows-1256"),
    *("cp932", "gb18030", "big5hkscs", "cp949"),
]
_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_LATIN_WORD = re.compile(rb"[A-Za-z][\x80-\xff]|[\x80-\xff][A-Za-z]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{3}")
_FOREIGN_CELL = re.compile(rb"[\x80-\xff][^,;\t\r\n]*")
_TWO_KANA = re.compile(rb"(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]){2}")
# Signs that may stand beside letters in any language.
_SIGNS = re.compile(r"[\xa0€£°®™©’‘“”–—×½¼¾«»]|(?<=[Nn])º|^º")
_SIGN_INSIDE_A_WORD = re.compile(r"[a-z][‘“”–—«»][a-z]")
# Western languages do not spell like this, but other code pages look like it when misread.
_NOT_WESTERN = re.compile(
    r"(?<!qu)(?<!gu)(?<=[aeoué])è|è[aeiokní]|^È\w|[ìòù]\w|æ[aeiou]|iæ$|(?<![çlmh])ã(?![oe])|õ(?!e)|"
    r"[ðþýÐÞÝ]"
)
_MOST_WORDS = 500


def guess_code_page(data: bytes) -> str:
    """
    >>> guess_code_page("Kürtőskalács".encode("cp1250")), guess_code_page("Pão".encode("cp1252"))
    ('windows-1250', 'windows-1252')
    """
    if _TWO_KANA.search(data) and data.decode("cp932", "replace").count("\ufffd") < 2:
        return "cp932"
    if len(_FOREIGN_WORD.findall(data)) > len(_LATIN_WORD.findall(data)):
        return _detected(_FOREIGN_CELL.findall(data), _OTHER_SCRIPTS)
    words = list(dict.fromkeys(_WORD.findall(data)))[:_MOST_WORDS]
    misspelt = {page: sum(not _is_spelt(word, page) for word in words) for page in _ALPHABETS}
    best = [page for page, count in misspelt.items() if count == min(misspelt.values())]
    # On a few accents the detector is often wrong, so the commonest code page wins a tie.
    if len(best) == 1 or best[0] == "windows-1252":
        return best[0]
    return _detected(words, best)


def _is_spelt(raw: bytes, page: str) -> bool:
    """Whether these bytes make a likely word in some language of the code page."""
    word = _SIGNS.sub(" ", raw.decode(page, "replace")).strip()
    if page in ("windows-1252", "mac-roman") and _NOT_WESTERN.search(word):
        return False
    if _SIGN_INSIDE_A_WORD.search(raw.decode(page, "replace")):
        return False
    if any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word)):
        return False
    special = {letter if letter == "İ" else letter.lower() for letter in word if ord(letter) > 127}
    return any(special <= set(alphabet) for alphabet in _ALPHABETS[page].split())


def _detected(pieces: list[bytes], pages: list[str]) -> str:
    import chardet  # Slow to load, and seldom needed.

    text = b" ".join(list(dict.fromkeys(pieces))[:_MOST_WORDS])
    found = chardet.detect(text, include_encodings=pages, no_match_encoding=pages[0])["encoding"]
    by_codec = {codecs.lookup(page).name: page for page in pages}
    return by_codec.get(codecs.lookup(found or pages[0]).name, found or pages[0])
