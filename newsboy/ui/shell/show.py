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

_PLAIN_NAMES = {
    "surplus_cost": "surplus cost",
    "shortage_cost": "shortage cost",
    "fill_rate_goal": "the fill-rate goal",
    "salvage_value": "the salvage value",
    "underage_cost": "the underage cost",
    "overage_cost": "the overage cost",
    "profit_weight": "the weight on profit",
    "min_order": "the smallest order",
    "max_order": "the largest order",
    "sd": "the standard deviation",
    "low": "the lowest demand",
    "mode": "the likeliest demand",
    "high": "the highest demand",
    "weights": "the probabilities",
    "values": "the table's demands",
}
_TYPES = {
    "csv": "text/csv",
    "md": "text/markdown",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Halt(Exception):
    """Ends a page that has said what it needs. After `st.stop` the frame could not finish."""


@contextmanager
def stopping() -> Iterator[None]:
    """Where a `Halt` ends, and a refusal becomes a message."""
    try:
        yield
    except InputError as error:
        st.error(sentence(error))
    except Halt:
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
    """A plain table, without the cost of pandas. With `marks`, a role's key stands for its name.

    A row with too few cells has its last one run on to the edge.
    """

    def cell(text: str, tag: str, attributes: str = "") -> str:
        if marks and (role := ROLES.get(text)):
            glyph = f'<span aria-hidden="true" style="color:{role.colour}">{role.glyph}</span>'
            return f"<{tag} {attributes}>{glyph}&nbsp;{role.name}</{tag}>"
        return f"<{tag} {attributes}>{html.escape(text)}</{tag}>"

    def line(place: int, row: Sequence[str]) -> str:
        first, *middle, last = row
        run_on = (
            f'colspan="{len(head) - len(row) + 1}" class="note"' if len(row) < len(head) else ""
        )
        cells = [
            cell(first, "th", 'scope="row"'),
            *(cell(t, "td") for t in middle),
            cell(last, "td", run_on),
        ]
        return ('<tr class="shaded">' if place in shaded else "<tr>") + f"{''.join(cells)}</tr>"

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
    return literal(str(message)[0].upper() + str(message)[1:])


def in_plain_words(error: str) -> str:
    """A refusal of the problem, with the sidebar's names for the library's."""
    return sentence(re.sub(r"[a-z_]+", lambda word: _PLAIN_NAMES.get(word[0], word[0]), error))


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
