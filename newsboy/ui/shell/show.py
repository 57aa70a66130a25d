"""Putting figures, tables and messages on a page."""

import html
import re
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.figures.parts import Spec
from newsboy.figures.style import ROLES
from newsboy.model.inputs import INPUTS
from newsboy.ui import components

# An invisible character.
_WORD_JOINER = "\u2060"
# The position after ":" or "@" inside a word, and between "www" and its dot.
_INSIDE_LINK_OR_ICON = re.compile(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)", re.IGNORECASE)
_ASCII_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")


class StopPage(Exception):
    """Ends a page early. Unlike `st.stop`, it lets the layout go on to write the link."""


@contextmanager
def catching_refusals() -> Iterator[None]:
    """Catch an `InputError` and show it on the page. Catch a `StopPage` and show nothing."""
    try:
        yield
    except InputError as error:
        st.error(sentence(error))
    except StopPage:
        pass


def chart(spec: Spec, key: str, caption: str = "") -> None:
    """The `caption` stands under the figure when that is saved."""
    components.figures(key, {key: spec}, caption)


def paragraph_html(text: str, style: str = "") -> str:
    """From Markdown with nothing but bold and highlights. The `style` is a class of style.css."""
    with_bold = re.sub(r"\*\*(.+?)\*\*", r"<strong>\1</strong>", html.escape(text, quote=False))
    marked = re.sub(r":orange-background\[(.+?)]", r"<mark>\1</mark>", with_bold)
    return f'<p class="{style}">{marked}</p>'


def table(
    caption: str, head: Sequence[str], rows: Sequence[Sequence[str]], marks: bool = True
) -> None:
    st.html(table_html(caption, head, rows, marks))


def table_html(
    caption: str,
    head: Sequence[str],
    rows: Sequence[Sequence[str]],
    marks: bool = True,
    shaded: Container[int] = (),
) -> str:
    """An HTML table, which avoids the slow import of pandas. `shaded` lists rows by index.

    With `marks`, a cell that holds a role's key shows that role's mark and name. In a row with too
    few cells, the last cell spans the remaining columns.
    """

    def cell(text: str, tag: str, attributes: str = "") -> str:
        if marks and (role := ROLES.get(text)):
            glyph = f'<span aria-hidden="true" style="color:{role.colour}">{role.glyph}</span>'
            return f"<{tag} {attributes}>{glyph}&nbsp;{role.name}</{tag}>"
        return f"<{tag} {attributes}>{html.escape(text)}</{tag}>"

    def table_row(index: int, row: Sequence[str]) -> str:
        first, *middle, last = row
        missing = len(head) - len(row)
        span_attributes = f'colspan="{missing + 1}" class="note"' if missing else ""
        cells = [
            cell(first, "th", 'scope="row"'),
            *(cell(text, "td") for text in middle),
            cell(last, "td", span_attributes),
        ]
        opening = '<tr class="shaded">' if index in shaded else "<tr>"
        return f"{opening}{''.join(cells)}</tr>"

    header = "".join(cell(text, "th", 'scope="col"') if text else "<td></td>" for text in head)
    body = "".join(table_row(index, row) for index, row in enumerate(rows))
    return (
        f'<section class="newsboy-table" tabindex="0" aria-label="{html.escape(caption)}"><table>'
        f"<thead><tr>{header}</tr></thead><tbody>{body}</tbody>"
        "</table></section>"
    )


def literal(text: str) -> str:
    """Escape text so that Markdown turns no part of it into a link, a formula or an icon."""
    one_line = " ".join(text.split())
    # Streamlit finds addresses and :icon: codes even when they are escaped. An invisible character
    # inside them stops that.
    disguised = _INSIDE_LINK_OR_ICON.sub(_WORD_JOINER, one_line)
    return _ASCII_PUNCTUATION.sub(r"\\\1", disguised)


def sentence(message: object) -> str:
    """The text of an error or a note, escaped for Markdown and with a capital first letter."""
    return literal(str(message)[0].upper() + str(message)[1:])


def in_plain_words(error: str) -> str:
    """An error about the problem, with each argument name replaced by the sidebar's name for it."""

    def plain_name(word: re.Match[str]) -> str:
        declared = INPUTS.get(word[0])
        return (declared.phrase or declared.key.replace("_", " ")) if declared else word[0]

    text = re.sub(r"[a-z_]+", plain_name, error)
    return text[:1].upper() + text[1:]
