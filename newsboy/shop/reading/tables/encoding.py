"""From the bytes of a text file to its text."""

import re
from typing import NamedTuple

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import quote

_UNICODE = ["ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
# Mac Roman and Big5 are left out, as Western files with few accents would be taken for them.
_CODE_PAGES = [
    *(f"windows-{number}" for number in (1250, 1251, 1252, 1253, 1254, 1255, 1256)),
    *("cp932", "gb18030", "cp949"),
]
_ACCENT = re.compile(r"[^\x00-\x7f](?<=\w)\w*")
_CONTROLS = [chr(code) for code in (*range(9), *range(14, 26), *range(27, 32))]
_SAMPLE = 50_000


class Decoded(NamedTuple):
    text: str
    # Set where some letters may be wrong.
    note: str | None = None


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """The text, with every kind of line ending as a newline."""
    codec = _detect(data) if encoding is None else encoding
    try:
        # Old exporters pad the end with NUL or Ctrl-Z.
        text = data.decode(codec, errors="replace").rstrip("\x00\x1a")
    except (LookupError, TypeError, ValueError):
        raise refusal("encoding", encoding, 'a text encoding such as "windows-1250"') from None
    if sum(map(text[:_SAMPLE].count, _CONTROLS)) > len(text[:_SAMPLE]) / 20:
        raise InputError("The file is neither text nor a workbook. Save it as CSV or .xlsx.")
    is_guess = encoding is None and codec not in _UNICODE and not text.isascii()
    return Decoded(tidy(text), _about_guess(codec, text) if is_guess else None)


def tidy(text: str) -> str:
    """With plain newlines, and without control characters."""
    text = text.replace("\ufeff", "")  # Joined files keep a byte-order mark in the middle.
    # A stray control character spoils only its own cell, which is then reported.
    for control in _CONTROLS:
        text = text.replace(control, "\ufffd")
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028"):
        text = text.replace(ending, "\n")
    return text


def _detect(data: bytes) -> str:
    import chardet  # Slow to load, and a workbook does not need it.

    # It must see the whole file, as the first accent may come late.
    found = chardet.detect(
        data, include_encodings=_UNICODE + _CODE_PAGES, max_bytes=max(len(data), 1)
    )
    # It names none for bytes with control characters, which `decode` judges.
    return (found["encoding"] or "utf-8").lower()


def _about_guess(codec: str, text: str) -> str:
    example = ""
    if accent := _ACCENT.search(text):
        start = re.split("[^A-Za-z]", text[max(accent.start() - 30, 0) : accent.start()])[-1]
        example = f", as in {quote(start + accent[0])}"
    return (
        f"The file is not UTF-8, so its letters are a guess: {codec}{example}. If names look "
        "wrong, choose another encoding."
    )
