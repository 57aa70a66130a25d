"""The `TERMS` that a product can have, and reading them from a price list or an order sheet."""

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, quote
from newsboy.model.costs import RESTATED, in_papers_form
from newsboy.shop.days import Day, days_of
from newsboy.shop.reading.columns.status import is_flag, is_yes
from newsboy.shop.reading.doubts import Doubt, about
from newsboy.shop.reading.headings import purpose_of, words_of
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.tables.amounts import read_amounts, without_questions
from newsboy.shop.reading.tables.cells import CellKind
from newsboy.shop.reading.tables.dates import read_dates
from newsboy.shop.reading.tables.grid import Grid
from newsboy.shop.reading.tables.keys import Mask
from newsboy.shop.reading.tables.sheets import Sheet
from newsboy.shop.reading.tables.table import Column, Table, list_rows
from newsboy.shop.reading.tables.totals import sums_up
from newsboy.shop.reading.words import is_summary, names_summary

# All that can be set for a product, by its key in `prices`, with its heading in a workbook.
TERMS = {
    "price": "Price",
    "cost": "Cost",
    "surplus_cost": "Leftover cost",
    "target": "Target profit",
    "pack_size": "Pack size",
    "min_order": "Smallest order",
    "max_order": "Largest order",
    "on_sheet": "On the sheet",
    "shortage_cost": "Shortage cost",
    "fixed_cost": "Fixed cost",
    "fill_rate_goal": "Fill-rate goal",
    "profit_weight": "Weight on profit",
}
# A workbook's own notes of what the exports said.
EXPORTED = {"price": "Price in export", "cost": "Cost in export", "target": "Target in export"}
_KEY_OF = {
    **{words_of(key): key for key in (*TERMS, *RESTATED)},
    **{words_of(label): key for key, label in TERMS.items()},
    **{words_of(label): label for label in EXPORTED.values()},
    **dict.fromkeys(("pack", "tray", "tray size", "batch", "batch size"), "pack_size"),
    **dict.fromkeys(("min", "minimum"), "min_order"),
    **dict.fromkeys(("max", "maximum"), "max_order"),
}
_OF_SALES = ("quantity", "week", "month", "day")
_TITLE_ROWS = 12
# Part of the format of released order sheets, so it must not follow any change of wording.
_OLD_EXAMPLE_MARK = "Example "


def find_price_list(sheet: Sheet, is_newsboys: bool = False) -> Table | None:
    """Its first column is the product's. In Newsboy's own lists, "Total" is a product."""
    grid = sheet.grid
    for header in range(min(len(grid.codes), _TITLE_ROWS)):
        titles = grid.texts.take(grid.codes[header])
        purposes = [purpose_of(title) for title in titles]
        products = [
            p for wanted in ("product", "code") for p, x in enumerate(purposes) if x == wanted
        ]
        if products and any(map(_key_of, titles)):
            rows = header + 1 + np.flatnonzero(grid.codes[header + 1 :, products[0]])
            if not (is_newsboys or "remark" in titles):
                rows = rows[~_are_totals(grid, rows, products[0])]
            places = [
                products[0],
                *(p for p, title in enumerate(titles) if title and p != products[0]),
            ]
            columns = [Column(titles[p], "amounts", grid.codes[rows, p]) for p in places]
            columns[0] = replace(columns[0], holds="text")
            return Table(grid, columns, rows + 1, [], sheet.delimiter) if rows.size else None
    return None


def has_only_terms(sheet: Sheet) -> bool:
    """Whether it has prices or the like, and no column that could hold periods or sales."""
    grid = sheet.grid

    def could_be_sales(title: str, codes: NDArray[np.intp]) -> bool:
        kinds, purpose = grid.kinds[codes[:50]], purpose_of(title)
        is_counted = purpose in ("unknown", "sales") and CellKind.NUMBER in kinds
        return is_counted or purpose in _OF_SALES or CellKind.DATE in kinds

    for header in range(min(len(grid.codes), _TITLE_ROWS)):
        titles = grid.texts.take(grid.codes[header])
        if any(map(_key_of, titles)):
            columns = zip(titles, grid.codes[header + 1 :].T, strict=True)
            return not any(could_be_sales(x, codes) for x, codes in columns if not _key_of(x))
    return False


def _are_totals(grid: Grid, rows: NDArray[np.intp], place: int) -> Mask:
    """A product may be called "Total Greek yoghurt", so such a row must also add up."""
    names = grid.texts.take(grid.codes[rows, place])
    totals = np.array([is_summary(name) for name in names], dtype=bool)
    if names and names_summary(names[-1]):
        numbers = (grid.numbers(column) for column in grid.codes[rows].T)
        totals[-1] |= any(map(sums_up, numbers))
    return totals


def is_order_sheet(table: Table) -> bool:
    """Whether Newsboy wrote it. Its columns of dates then hold orders, and no sales."""
    return table.columns[0].name == "product" and any(c.name == "remark" for c in table.columns)


def has_sales(table: Table) -> bool:
    """Whether it has dates, quantities or repeated products, which a price list has not."""
    names = table.columns[0].codes
    return np.unique(names).size < 0.9 * names.size or any(
        purpose_of(c.name) in _OF_SALES
        or (table.grid.kinds[c.codes[:50]] == CellKind.DATE).any()
        or _day_of(c.name) is not None
        for c in table.columns[1:]
        if not _key_of(c.name)
    )


def read_price_list(table: Table, decimal: str | None = None) -> Records:
    """Records with no sales."""
    names = [" ".join(name.split()) for name in table.grid.texts.take(table.columns[0].codes)]
    records = Records([], np.empty(0, np.intp), np.empty(0, np.int64), np.empty(0), dated=True)
    stated: dict[str, dict[str, float]] = {name: {} for name in names}
    for column in table.columns[:0:-1]:
        key, day = _key_of(column.name), _day_of(column.name)
        if key or (day is not None and is_order_sheet(table)):
            for name, value in zip(names, _values(table, column, records, decimal), strict=True):
                if key and not np.isnan(value):
                    stated[name][key] = value
                elif day is not None and value > 0:
                    records.facts.made.setdefault(name, {})[day] = value
        elif purpose_of(column.name) == "code":
            codes = zip(names, table.grid.texts.take(column.codes), strict=True)
            records.facts.codes = {name: code for name, code in codes if code}
    if is_order_sheet(table):
        records.doubts += map(Doubt, _drop_example_values(table, names, stated))
        records.notes.append(
            "An order sheet's numbers count as what was made. Those for days still ahead are "
            "worked out again, as only the workbook can tell which of them you changed."
        )
    records.facts.prices = {name: in_usual_terms(own) for name, own in stated.items() if own}
    return records


def unread_terms(table: Table) -> list[Column]:
    """The columns that hold something, but no term. "Old price" is none beside "Price"."""
    headings = {*TERMS.values(), *EXPORTED.values()}
    own = {_key_of(c.name): c for c in table.columns[:0:-1] if c.name in headings}

    def is_read(column: Column) -> bool:
        key = _key_of(column.name)
        return own.get(key, column) is column if key else purpose_of(column.name) == "code"

    return [column for column in table.columns[1:] if column.codes.any() and not is_read(column)]


def in_usual_terms(stated: dict[str, float]) -> dict[str, float]:
    """With a price, a cost and a surplus cost, however the costs were stated."""
    terms = {key: value for key, value in stated.items() if key not in RESTATED}
    if "salvage_value" in stated:
        terms |= in_papers_form({"salvage_value": stated["salvage_value"]})
    if stated.keys() >= {"underage_cost", "overage_cost"}:
        cost = stated["overage_cost"]  # A shop's leftovers are lost, unless it says otherwise.
        terms |= {"cost": cost} | in_papers_form({"underage_cost": stated["underage_cost"]}, cost)
    return terms


def _values(table: Table, column: Column, records: Records, decimal: str | None) -> list[float]:
    if _key_of(column.name) == "on_sheet":
        if column.codes.any() and not is_flag(table, column):
            raise InputError(f"{quote(column.name)} must hold only yes, no or nothing.")
        return np.where(column.codes > 0, is_yes(table, column.codes), np.nan).tolist()
    amounts = read_amounts(table, [column], decimal, signed=True)
    if (is_text := table.grid.kinds[column.codes] > CellKind.NUMBER).any():
        texts = table.grid.texts.take(column.codes[is_text])
        if any(text.casefold() != "none" for text in texts):
            rows = list_rows(table.row_numbers[is_text], [quote(text) for text in texts[:5]])
            raise InputError(f"{quote(column.name)} must hold numbers, but has text in {rows}.")
    # The page does not stop to ask about a price, as it shows each one where it can be fixed.
    records.doubts += without_questions(about("decimal", amounts.doubts))
    return amounts.values[:, 0].tolist()


def _drop_example_values(
    table: Table, names: list[str], stated: dict[str, dict[str, float]]
) -> list[str]:
    """Older sheets filled in the paper's values, and named them in a remark."""
    remarks = table.grid.texts.take(table.named("remark", "remark").codes)
    dropped: dict[str, None] = {}
    for name, remark in zip(names, remarks, strict=True):
        if remark.startswith(_OLD_EXAMPLE_MARK):
            for words in re.split(", | and ", remark.removeprefix(_OLD_EXAMPLE_MARK)):
                if stated[name].pop(words.replace(" ", "_"), None) is not None:
                    dropped[words] = None
    if not dropped:
        return []
    return [f"The sheet marks its {listed(dropped)} as examples, so those were not loaded."]


def _key_of(title: str) -> str | None:
    purpose = purpose_of(title)
    return _KEY_OF.get(words_of(title), purpose if purpose in ("price", "cost", "target") else None)


def _day_of(title: str) -> Day | None:
    dates = read_dates([title], day_first=True)
    return None if dates is None or np.isnat(dates[0]) else int(days_of(dates)[0])
