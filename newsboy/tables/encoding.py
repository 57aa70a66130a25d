"""From the bytes of a text file to its text."""

import codecs
import re
from contextlib import suppress

from newsboy.inputs import InputError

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
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_SAMPLE = 50_000


def decode(data: bytes, notes: list[str]) -> str:
    """The text, with every kind of line ending as a newline."""
    # Old exporters pad the end with NUL or Ctrl-Z, and joined files keep a mark in the middle.
    text = _decode(data, notes).rstrip("\x00\x1a").replace("\ufeff", "")
    if len(_CONTROL.findall(text[:_SAMPLE])) > len(text[:_SAMPLE]) / 20:
        raise InputError("The file is neither text nor an .xlsx workbook. Save it as CSV or .xlsx.")
    # A stray control character spoils only its own cell, which is then reported.
    text = _CONTROL.sub("\ufffd", text)
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028"):
        text = text.replace(ending, "\n")
    return text


def _decode(data: bytes, notes: list[str]) -> str:
    for marks, encoding in _MARKS.items():
        if data.startswith(marks):
            return data.decode(encoding, errors="replace")
    sample = data[:_SAMPLE].rstrip(b"\x00")
    if sample.count(0) > len(sample) / 5:
        big_endian = sample[::2].count(0) > sample[1::2].count(0)
        return data.decode("utf-16-be" if big_endian else "utf-16-le", errors="replace")
    with suppress(UnicodeDecodeError):
        return data.decode()
    encoding = _code_page(data, sample)
    notes.append(f"The file is not UTF-8, so its letters were read as {encoding}.")
    return data.decode(encoding, errors="replace")


def _code_page(data: bytes, sample: bytes) -> str:
    # A detector needs whole words: on a few accents among digits it guesses at random.
    if len(_FOREIGN_WORD.findall(sample)) > len(_LATIN_WORD.findall(sample)):
        from charset_normalizer import from_bytes

        if match := from_bytes(sample.rpartition(b"\n")[0] or sample).best():
            return match.encoding
    return "windows-1254" if _TURKISH_LETTERS.search(data) else "windows-1252"
