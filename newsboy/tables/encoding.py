"""From the bytes of a text file to its text."""

import codecs
import re
from contextlib import suppress

from newsboy.inputs import InputError, refusal

# UTF-32 comes first, as its little-endian mark starts with UTF-16's.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
# Ğ İ Ş ğ ı ş in Turkish. The Western page differs only here, with Icelandic letters.
_TURKISH_LETTERS = re.compile(rb"[\xd0\xdd\xde\xf0\xfd\xfe]")
_LATIN_WORD = re.compile(rb"[A-Za-z][\x80-\xff]|[\x80-\xff][A-Za-z]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{4}")
_FOREIGN_CELL = re.compile(rb"[\x80-\xff][^,;\t\r\n]*")
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "big5", "cp949"]
# ł ą ż ź inside a word, where the Western page has symbols; or ř ě č before or after a long vowel.
_POLISH_OR_CZECH = re.compile(
    rb"[a-z][\xb3\xb9\xbf\x9f][a-z]|[a-z][\x9a\x9e]|[\xf8\xec\xe8][a-z]*[\xed\xfd]|[\xe1\xed][\xe8\xf8]"
)
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_TWO_KANA = re.compile(rb"(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]){2}")
# Everyday Chinese characters start with B0 to D7, where Korean syllables stop at C8.
_EVERYDAY_CHINESE = re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xd7][\xa1-\xfe])+")
_PAST_KOREAN = re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xc8][\xa1-\xfe])*+[\xc9-\xd7]")
_CONTROLS = [chr(code) for code in (*range(9), *range(14, 26), *range(27, 32))]
_SAMPLE = 50_000


def decode(data: bytes, notes: list[str], encoding: str | None = None) -> str:
    """The text, with every kind of line ending as a newline."""
    # Old exporters pad the end with NUL or Ctrl-Z, and joined files keep a mark in the middle.
    text = _decode(data, notes, encoding).rstrip("\x00\x1a").replace("\ufeff", "")
    if sum(map(text[:_SAMPLE].count, _CONTROLS)) > len(text[:_SAMPLE]) / 20:
        raise InputError("The file is neither text nor a workbook. Save it as CSV or .xlsx.")
    # A stray control character spoils only its own cell, which is then reported.
    for control in _CONTROLS:
        text = text.replace(control, "\ufffd")
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028"):
        text = text.replace(ending, "\n")
    return text


def _decode(data: bytes, notes: list[str], chosen: str | None) -> str:
    if chosen is not None:
        try:
            return data.decode(chosen, errors="replace")
        except (LookupError, TypeError, UnicodeError):
            raise refusal("encoding", chosen, 'a text encoding such as "windows-1250"') from None
    for marks, encoding in _MARKS.items():
        if data.startswith(marks):
            return data.decode(encoding, errors="replace")
    sample = data[:_SAMPLE].rstrip(b"\x00")
    if sample.count(0) > len(sample) / 5:
        big_endian = sample[::2].count(0) > sample[1::2].count(0)
        return data.decode("utf-16-be" if big_endian else "utf-16-le", errors="replace")
    with suppress(UnicodeDecodeError):
        return data.decode()
    mended = sample.decode(errors="replace")
    if len(_UTF8_LETTER.findall(sample)) > 3 * mended.count("\ufffd") + 2:
        notes.append("A few bytes are not UTF-8 like the rest, and show as \ufffd.")
        return data.decode(errors="replace")
    encoding = _code_page(data, sample)
    notes.append(f"The file is not UTF-8, so its letters were read as {encoding}.")
    return data.decode(encoding, errors="replace")


def _code_page(data: bytes, sample: bytes) -> str:
    if _TWO_KANA.search(sample):
        return "cp932"
    # A detector needs whole words: on a few accents among digits it guesses at random.
    if len(_FOREIGN_WORD.findall(sample)) > len(_LATIN_WORD.findall(sample)):
        from charset_normalizer import from_bytes

        words = b" ".join(
            dict.fromkeys(_FOREIGN_CELL.findall(sample.rpartition(b"\n")[0] or sample))
        )
        if _EVERYDAY_CHINESE.fullmatch(words) and _PAST_KOREAN.match(words):
            return "gb18030"
        if match := from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best():
            return match.encoding
    if _POLISH_OR_CZECH.search(sample):
        return "windows-1250"
    return "windows-1254" if _TURKISH_LETTERS.search(data) else "windows-1252"
