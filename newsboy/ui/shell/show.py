"""Putting figures, tables, messages and downloads on a page."""

import html
import re
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager
from itertools import count

import streamlit as st

from newsboy.figures.parts import Spec
from newsboy.figures.style import ROLES
from newsboy.inputs import InputError
from newsboy.ui import components
from newsboy.ui.state.declarations import INPUTS

_TYPES = {
    "csv": "text/csv",
    "md": "text/markdown",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class StopPage(Exception):
    """Ends a page early. Unlike `st.stop`, it lets the layout go on to write the link."""


@contextmanager
def catching_refusals() -> Iterator[None]:
    """Show an `InputError` as a message. Either that or a `StopPage` ends the block."""
    try:
        yield
    except InputError as error:
        st.error(sentence(error))
    except StopPage:
        pass


def chart(spec: Spec, key: str) -> None:
    components.figures(key, {key: spec})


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
    """A plain table, without the cost of pandas. `shaded` has the indexes of rows to set apart.

    With `marks`, a cell that holds a role's key shows that role's mark and name. In a row with too
    few cells, the last one runs on to the edge.
    """

    def cell(text: str, tag: str, attributes: str = "") -> str:
        if marks and (role := ROLES.get(text)):
            glyph = f'<span aria-hidden="true" style="color:{role.colour}">{role.glyph}</span>'
            return f"<{tag} {attributes}>{glyph}&nbsp;{role.name}</{tag}>"
        return f"<{tag} {attributes}>{html.escape(text)}</{tag}>"

    def line(index: int, row: Sequence[str]) -> str:
        first, *middle, last = row
        missing = len(head) - len(row)
        run_on = f'colspan="{missing + 1}" class="note"' if missing else ""
        cells = [
            cell(first, "th", 'scope="row"'),
            *(cell(text, "td") for text in middle),
            cell(last, "td", run_on),
        ]
        opening = '<tr class="shaded">' if index in shaded else "<tr>"
        return f"{opening}{''.join(cells)}</tr>"

    header = "".join(cell(text, "th", 'scope="col"') if text else "<td></td>" for text in head)
    return (
        f'<section class="newsboy-table" tabindex="0" aria-label="{html.escape(caption)}"><table>'
        f"<thead><tr>{header}</tr></thead><tbody>{''.join(map(line, count(), rows))}</tbody>"
        "</table></section>"
    )


def literal(text: str) -> str:
    """Text that Markdown shows as it is, with no link, formula or icon made of any part."""
    # Streamlit finds addresses and :codes: even when escaped; a word joiner hides them.
    joined = re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)", "\u2060", " ".join(text.split()), flags=re.I)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", joined)


def sentence(message: object) -> str:
    """A message as literal text that starts with a capital."""
    return literal(str(message)[0].upper() + str(message)[1:])


def in_plain_words(error: str) -> str:
    """A refusal of the problem, with the sidebar's names for the library's."""

    def plain_name(word: re.Match[str]) -> str:
        declared = INPUTS.get(word[0])
        return (declared.phrase or declared.key.replace("_", " ")) if declared else word[0]

    return sentence(re.sub(r"[a-z_]+", plain_name, error))


def download(label: str, file_name: str, content: Callable[[], str | bytes]) -> None:
    def data() -> bytes:
        made = content()
        # The mark tells Excel that the file is UTF-8.
        encoding = "utf-8-sig" if file_name.endswith(".csv") else "utf-8"
        return made if isinstance(made, bytes) else made.encode(encoding)

    mime = _TYPES[file_name.rpartition(".")[2]]
    st.download_button(
        label, data, file_name, mime=mime, on_click="ignore", icon=":material/download:"
    )
