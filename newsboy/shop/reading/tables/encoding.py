"""From the bytes of a text file to its text."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import quote
from newsboy.shop.reading.tables.code_pages import guess_code_page

# UTF-32 comes first, as its little-endian mark starts with UTF-16's.
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_WORD_WITH_ACCENT = re.compile(r"[A-Za-z]{0,30}[^\W\x00-\x7f]\w*")
_CONTROLS = [chr(code) for code in (*range(9), *range(14, 26), *range(27, 32))]
_SAMPLE = 50_000


class Decoded(NamedTuple):
    text: str
    # Set where some letters may be wrong.
    note: str | None = None


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """The text, with every kind of line ending as a newline."""
    text, note = _decode(data, encoding)
    # Old exporters pad the end with NUL or Ctrl-Z, and joined files keep a mark in the middle.
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    if sum(map(text[:_SAMPLE].count, _CONTROLS)) > len(text[:_SAMPLE]) / 20:
        raise InputError("The file is neither text nor a workbook. Save it as CSV or .xlsx.")
    # A stray control character spoils only its own cell, which is then reported.
    for control in _CONTROLS:
        text = text.replace(control, "\ufffd")
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028"):
        text = text.replace(ending, "\n")
    return Decoded(text, note)


def _decode(data: bytes, chosen: str | None) -> Decoded:
    if chosen is not None:
        try:
            return Decoded(data.decode(chosen, errors="replace"))
        except (LookupError, TypeError, ValueError):
            raise refusal("encoding", chosen, 'a text encoding such as "windows-1250"') from None
    for marks, encoding in _MARKS.items():
        if data.startswith(marks):
            return Decoded(data.decode(encoding, errors="replace"))
    start = data[:_SAMPLE].rstrip(b"\x00")
    if start.count(0) > len(start) / 5:
        big_endian = start[::2].count(0) > start[1::2].count(0)
        return Decoded(data.decode("utf-16-be" if big_endian else "utf-16-le", errors="replace"))
    with suppress(UnicodeDecodeError):
        return Decoded(data.decode())
    return _decode_by_guess(data)


def _decode_by_guess(data: bytes) -> Decoded:
    sample = _lines_with_accents(data)
    if len(_UTF8_LETTER.findall(sample)) > 3 * sample.decode(errors="replace").count("\ufffd") + 2:
        note = "A few bytes are not UTF-8 like the rest, and show as \ufffd."
        return Decoded(data.decode(errors="replace"), note)
    page = guess_code_page(sample)
    word = _WORD_WITH_ACCENT.search(sample.decode(page, errors="replace"))
    example = f", as in {quote(word[0])}" if word else ""
    return Decoded(
        data.decode(page, errors="replace"),
        f"The file is not UTF-8, so its letters are a guess: {page}{example}. If names look wrong, "
        "choose another encoding.",
    )


def _lines_with_accents(data: bytes) -> bytes:
    """Some whole lines, from the first one that is not plain ASCII."""
    first = _NOT_ASCII.search(data)
    start = max(first.start() - 100, 0) if first else 0
    sample = data[start : start + _SAMPLE]
    return sample if len(sample) < _SAMPLE else sample.rpartition(b"\n")[0] or sample
