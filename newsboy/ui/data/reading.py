"""How the file was understood, with a control for each part and a question where in doubt."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import TypeVar

import numpy as np
import streamlit as st

from newsboy.formatting import listed, number, plural, quote
from newsboy.history.layout import NO_COLUMN, DemandTableError, Layout, splits_rows
from newsboy.history.periods import DayOrderError
from newsboy.history.sales import Sales
from newsboy.history.sales_file import Choices, SalesFile
from newsboy.inputs import InputError
from newsboy.tables.headings import purpose_of
from newsboy.tables.table import Table
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.slow_work import slow_work
from newsboy.ui.state.entry import DemandEntry
from newsboy.ui.state.upload import Answers, File
from newsboy.ui.state.visit import Visit

T = TypeVar("T")
# Menu entries that no column can be called, as names are stripped.
_AS_FOUND, _COUNT, _ALL = " found", " count", " all"
_ENCODINGS = {
    _AS_FOUND: "As detected",
    "windows-1252": "Western",
    "windows-1250": "Polish, Czech, Hungarian",
    "windows-1254": "Turkish",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp949": "Korean",
}
_MOST_FILTERS, _MOST_FILTER_VALUES = 3, 500


def choose_sales(visit: Visit, file: File) -> Sales:
    """While anything is in doubt, the page ends with the question and no order."""
    answers = visit.upload.answers
    asked = answers.sheet, answers.decimal, answers.encoding
    source = _once(visit, "file", (file, asked), lambda: SalesFile(file.data, *asked))
    if isinstance(source, InputError):
        raise InputError(str(source))
    choices = _choices(answers)
    layout = _once(visit, "layout", (source, choices[:4]), lambda: source.layout(choices))
    sales = _once(visit, "sales", (source, choices), lambda: source.sales(choices))
    if isinstance(sales, DemandTableError):
        _offer_as_demand(visit, sales)

    before = deepcopy(answers)
    with st.container():
        settled = _ask(visit, sales)
    title = "How the file was read"
    if settled and isinstance(sales, Sales) and isinstance(layout, Layout):
        title = f"Read as {_summary(layout, sales)}"
    if settled:
        section = st.expander(
            show.literal(title),
            visit.upload.reading_open,
            key="reading",
            on_change=visit.mark_edited,
        )
        visit.upload.reading_open = bool(section.open)
    if visit.upload.reading_open or not settled:
        with section if settled else st.container(border=True):
            _controls(
                visit, source, layout if isinstance(layout, Layout) else Layout([], None), sales
            )
            _preview(source.table, sales if settled else None)
    if visit.upload.answers != before:
        st.rerun()
    if not (settled and isinstance(sales, Sales)):
        raise show.StopPage
    return sales


def _once(visit: Visit, name: str, inputs: object, compute: Callable[[], T]) -> T | InputError:
    """A refusal is a result too, so that a slider move does not read a bad file again."""

    def attempt() -> T | InputError:
        with slow_work("Reading the file"):
            try:
                return compute()
            except InputError as error:
                error.__cause__ = error.__context__ = None
                return error.with_traceback(None)  # Which would hold on to the cells.

    return visit.cached(name, inputs, attempt)


def _choices(answers: Answers) -> Choices:
    return Choices(
        answers.date,
        answers.product,
        answers.quantity,
        answers.count_rows,
        tuple(answers.where.items()),
        "zero" if answers.no_sales_if_missing else "closed",
        answers.day_first,
    )


def _offer_as_demand(visit: Visit, table: DemandTableError) -> None:
    st.info("This file lists demands with how likely each is, so it is no sales history.")
    if st.button("Use it as the demand table", type="primary"):
        demand = DemandEntry.table(table.values, table.weights)
        visit.load(visit.entry.changed(demand=demand))
        st.switch_page("app.py", query_params=visit.query("explore"))
    raise show.StopPage


def _ask(visit: Visit, sales: Sales | InputError) -> bool:
    """Say what calls for a look, and whether an order can be given."""
    answers, unclear = visit.upload.answers, isinstance(sales, Sales) and sales.decimal_unclear
    said = (
        sales.doubts if isinstance(sales, Sales) else [str(sales).replace(", with day_first", "")]
    )
    if said:
        st.warning("\n\n".join(map(show.literal, said[:6])), icon=":material/rule:")
    if unclear or answers.decimal:
        marks = {".": "Dot: 1,234.5", ",": "Comma: 1.234,5"}
        answers.decimal = widgets.choice(
            visit, "decimal", "Which is the decimal mark?", answers.decimal, marks
        )
    if isinstance(sales, DayOrderError) or answers.day_first is not None:
        orders = {True: "1 February", False: "January 2"}
        answers.day_first = widgets.choice(
            visit, "day_first", "Which date is 01/02?", answers.day_first, orders
        )
    return isinstance(sales, Sales) and not (unclear and not answers.decimal)


def _summary(layout: Layout, sales: Sales) -> str:
    when = " and ".join(quote(column.name) for column in layout.periods)
    parts = [
        f"{'periods' if sales.dates is None else 'dates'} from {when}"
        if when
        else "a period in each row"
    ]
    if layout.product:
        parts.append(f"names from {quote(layout.product.name)}")
    if len(layout.quantities) > 1:
        parts.append(f"quantities from {len(layout.quantities):,} columns")
    elif layout.quantities:
        parts.append(f"quantities from {quote(layout.quantities[0].name)}")
    else:
        parts.append("one unit for each row")
    return f"{plural(len(sales.products), 'product')}, with {listed(parts)}"


def _controls(visit: Visit, source: SalesFile, layout: Layout, sales: Sales | InputError) -> None:
    answers, table = visit.upload.answers, source.table
    columns = {column.name: column.name for column in table.columns}

    def changed(key: str, label: str, shown: str | None, options: Mapping[str, str]) -> str | None:
        chosen = widgets.menu(visit, key, label, shown, options, width=190)
        return None if chosen == shown else chosen

    def several(names: list[str], word: str) -> tuple[str, dict[str, str]]:
        return (_AS_FOUND, {_AS_FOUND: word}) if names[1:] else ("".join(names), {})

    with st.container(horizontal=True, vertical_alignment="bottom"):
        if len(source.sheet_names) > 1:
            sheets = {_ALL: "All that belong together"} | {
                name: name for name in source.sheet_names
            }
            if sheet := changed("sheet", "Sheet", answers.sheet or _ALL, sheets):
                visit.upload.answers = Answers(None if sheet == _ALL else sheet)
        parts = [column.name for column in layout.periods]
        shown, extra = several(parts, ", ".join(parts))
        if (
            date := changed("date", "Date", shown, {NO_COLUMN: "None", **extra, **columns})
        ) is not None:
            answers.date = date
        shown, none = layout.product.name if layout.product else NO_COLUMN, {NO_COLUMN: "None"}
        if (
            product := changed(
                "product", "Product", None if layout.product_in_doubt else shown, none | columns
            )
        ) is not None:
            answers.product, answers.where = product, {}
        shown, extra = several([column.name for column in layout.quantities], "A column each")
        options = {_COUNT: "Count the rows", **extra, **columns}
        if quantity := changed(
            "quantity", "Quantity", None if layout.question else shown or _COUNT, options
        ):
            answers.count_rows = quantity == _COUNT
            answers.quantity = None if answers.count_rows else quantity
        filters = visit.cached("filters", (source, layout), lambda: _filters(table, layout))
        for place, (name, values) in enumerate(filters.items()):
            options = {_ALL: "All, added up"} | {value: value for value in values}
            if value := changed(
                f"where_{place}",
                show.literal(f"Only {name}"),
                answers.where.get(name, _ALL),
                options,
            ):
                answers.where = {
                    k: v for k, v in (answers.where | {name: value}).items() if v != _ALL
                }
        shown, legacy = answers.encoding or _AS_FOUND, answers.encoding or source.is_legacy_text
        if legacy and (encoding := changed("encoding", "Letters", shown, _ENCODINGS)):
            visit.upload.answers = Answers(encoding=None if encoding == _AS_FOUND else encoding)
    if isinstance(sales, Sales) and sales.gaps:
        label = (
            f"The {plural(sales.gaps, sales.unit)} with no row had no sales, and were not closed"
        )
        answers.no_sales_if_missing = widgets.switch(
            visit, "missing", label, answers.no_sales_if_missing
        )


def _filters(table: Table, layout: Layout) -> dict[str, list[str]]:
    """Stores first, then other columns with a few values each."""
    found = {}
    for column in sorted(table.columns, key=lambda column: purpose_of(column.name) != "store"):
        purpose = purpose_of(column.name)
        sorts_rows = splits_rows(column) or (
            purpose in ("group", "unknown") and column.role == "text"
        )
        if sorts_rows and column not in (*layout.periods, layout.product):
            codes = np.unique(column.codes[column.codes > 0])
            if 1 < codes.size <= _MOST_FILTER_VALUES:
                found[column.name] = sorted(
                    table.grid.texts.take(codes), key=lambda x: (len(x) * x.isdigit(), x)
                )
    return dict(list(found.items())[:_MOST_FILTERS])


def _preview(table: Table, sales: Sales | InputError | None) -> None:
    if not isinstance(sales, Sales):
        cells = [table.grid.texts.take(column.codes[:4]) for column in table.columns[:10]]
        rows = [
            [str(n), *(text[:40] for text in row)]
            for n, *row in zip(table.row_numbers[:4], *cells, strict=True)
        ]
        show.table(
            "The file's first rows",
            ["Row", *(c.name for c in table.columns[:10])],
            rows,
            marks=False,
        )
        return
    rows = []
    for product in sales.products[:4]:
        history = sales.history(product)
        start = "" if history.dates is None else f"From {history.dates[0]}: "
        rows.append([product, start + ", ".join(map(number, history.values[:7]))])
    show.table("The first periods", ["Product", "First periods"], rows, marks=False)
    st.caption(
        show.literal(" ".join(note for note in sales.notes[:20] if note not in sales.doubts))
    )
