"""One file of sales, as a till or a spreadsheet exports it."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, quote
from newsboy.shop.files.joining import joined
from newsboy.shop.files.variations import in_full_names
from newsboy.shop.reading.choices import Choices, Names
from newsboy.shop.reading.choose_layout import read_layout
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.layouts.numbered_items import without_number
from newsboy.shop.reading.records import Records
from newsboy.shop.reading.rows.to_records import read_records
from newsboy.shop.reading.tables.labels import read_label
from newsboy.shop.reading.tables.sheets import Sheet, Sheets
from newsboy.shop.reading.tables.stacking import ALL_SHEETS
from newsboy.shop.reading.words import plain


class Export:
    """Its cells are read once, and can then be understood in several ways."""

    def __init__(self, sheets: Sheets, chosen: str | None) -> None:
        self.sheet_names = sheets.names
        self.sheets: list[Sheet] = []
        refusals = []
        for name in sheets.visible if chosen is None and len(sheets.visible) > 1 else [chosen]:
            try:
                self.sheets.append(sheets.read(name))
            except InputError as error:  # The sales may be on another sheet.
                refusals.append(error)
        if not self.sheets:
            raise refusals[0]
        # These sheets may have held sales too.
        self._unreadable = len(refusals)

    @property
    def is_encoding_guessed(self) -> bool:
        return self.sheets[0].name is None and bool(self.sheets[0].notes)

    def has_column(self, name: str) -> bool:
        """Whether a row near the top of any sheet has this heading."""
        if name.startswith("column ") or name in ("period", "quantity", "product"):
            return True
        title = plain(name.partition(" (column ")[0])
        tops = (sheet.grid.texts.take(np.unique(sheet.grid.codes[:30])) for sheet in self.sheets)
        cells = (text for texts in tops for text in texts)
        return any(title in (plain(text), plain(without_number(text))) for text in cells)

    def interpretations(self, choices: Choices) -> list[tuple[Sheet, Interpretation]]:
        """The sheets that hold a table, with the likeliest to hold the sales first."""
        found, refusals = [], []
        for sheet in self.sheets:
            try:
                found.append((sheet, read_layout(sheet, choices)))
            except InputError as error:
                refusals.append(error)
        if not found:
            raise refusals[0]
        # Prefer sheets with dates, so that a cover sheet or a price list is not chosen.
        return sorted(found, key=lambda pair: (not pair[1].periods, bool(pair[1].questions)))

    def records(
        self, interpretations: list[tuple[Sheet, Interpretation]], choices: Choices
    ) -> Records:
        (sheet, interpretation), *others = interpretations
        records, read = read_records(sheet, interpretation, choices), [sheet.name]
        if sheet.name == ALL_SHEETS:
            return records
        for sheet, interpretation in others:
            with suppress(InputError):
                more = read_records(sheet, interpretation, choices)
                before, more = (in_full_names(x, [records, more]) for x in (records, more))
                if _continues(before, more, sheet):
                    records = joined(before, more)
                    read.append(sheet.name)
        if unread := [name for name in self.sheet_names if name not in read]:
            used, unused = (listed(quote(name or "") for name in some) for some in (read, unread))
            text = f"Read {used}, and not {unused}."
            first = interpretations[0][1]
            if alike := [s.name for s, r in others if s.name in unread and _is_alike(first, r)]:
                names = tuple(name or "" for name in (*read, *alike))
                text = (
                    f"The sheets {listed(map(quote, names))} have the same headings. Which count?"
                )
                records.doubts.append(Doubt(text, "sheet", "", names))
            elif self._unreadable or len(interpretations) > len(read):  # They could hold sales.
                records.doubts.append(Doubt(text))
            else:
                records.notes.append(text)
        elif len(read) > 1:
            records.notes.append(f"Read all {len(read)} sheets as one.")
        return records


def split_answers(
    choices: Choices, export: Export, others: list[Export]
) -> tuple[Choices, dict[str, Names]]:
    """Two tills head their columns differently, so one answer may name columns of both.

    Gives the answers for this export, and the names in them that only the others have.
    """

    def is_in_others(name: str) -> bool:
        return any(other.has_column(name) for other in others)

    own: dict[str, Any] = {}
    elsewhere = {}
    for answer in ("date", "product", "quantity") if others else ():
        names = getattr(choices, answer) or ()
        here = tuple(filter(export.has_column, names))
        elsewhere[answer] = tuple(x for x in names if x not in here and is_in_others(x))
        # With only shared names, the export just lacks a column, and is not what was meant.
        if len(here + elsewhere[answer]) == len(names) and not all(map(is_in_others, here)):
            own[answer] = here
    return replace(choices, **own), elsewhere


def _continues(earlier: Records, records: Records, sheet: Sheet) -> bool:
    """Whether a sheet holds other periods of the same products, as a sheet for each month does."""
    comparable = records.dated == earlier.dated and (records.dated or read_label(sheet.name or ""))
    apart = not np.isin(records.periods, earlier.periods).any()
    return bool(comparable and apart and set(records.names) & set(earlier.names))


def _is_alike(first: Interpretation, other: Interpretation) -> bool:
    return [c.name for c in first.table.columns] == [c.name for c in other.table.columns]
