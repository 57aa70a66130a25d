"""The files that a shop gives together: its workbook, exports of sales, and price lists."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations, product
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.formatting import exact, listed, plural, quote
from newsboy.shop.files.export import Export, split_answers
from newsboy.shop.files.joining import changed_prices, following, joined
from newsboy.shop.files.names import matches, spelled_as
from newsboy.shop.files.overlap import ending_at, without_parts_of_days
from newsboy.shop.files.price_list import (
    find_price_list,
    has_only_terms,
    has_sales,
    is_order_sheet,
    read_price_list,
)
from newsboy.shop.files.remembered import (
    Reader,
    ask_about_new_headings,
    check_headings,
    in_line_with,
    new_in,
    only_store,
    suits,
    with_columns_of,
    with_its_year,
)
from newsboy.shop.files.superseded import supersedes, what_still_counts
from newsboy.shop.files.variations import full_names, in_full_names
from newsboy.shop.files.workbook import SavedShop, read_saved_shop
from newsboy.shop.limits import MOST_FILES
from newsboy.shop.reading.choices import Choices, Names, Topic, UnansweredError
from newsboy.shop.reading.columns.interpretation import Interpretation
from newsboy.shop.reading.doubts import Doubt, refuse_unanswered
from newsboy.shop.reading.records import PricesByProduct, Records, merged
from newsboy.shop.reading.tables.sheets import Contents, Sheet, Sheets
from newsboy.shop.reading.tables.stacking import ALL_SHEETS
from newsboy.shop.reading.tables.times import MINUTES_A_DAY
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.memory import Memory

# A file as it was opened, and its records.
Part: TypeAlias = tuple[SavedShop | Export | Records, Records]
# In a draft: the answer to read on with, for the questions that leave no rows to show.
_LIKELIEST: dict[Topic, dict[str, Any]] = {
    "day_first": {"day_first": True},
    "repeats": {"repeats": "add"},
}
_ABOUT_ONE_TILL = {"layout", "product", "quantity"}
_PRICE_LIST_NEEDS = "A price list needs a column named product, and some of price, cost and target."


class NamedFile(NamedTuple):
    name: str
    data: Contents


@dataclass(eq=False)
class InterpretedExport:
    """An export, with the answers that apply to it and what they make of its sheets."""

    name: str
    export: Export
    choices: Choices
    interpretations: list[tuple[Sheet, Interpretation]]

    # Whether to read on with the likeliest answer to each question, so that a page can ask all of
    # them at once, beside the totals.
    is_draft: bool = False
    # The columns that the answers name in the other exports, by the answer, such as "quantity".
    named_elsewhere: dict[str, Names] = field(default_factory=dict)

    @property
    def interpretation(self) -> Interpretation:
        return self.interpretations[0][1]

    def records(self, choices: Choices) -> Records:
        has_same_columns = choices.count_rows == self.choices.count_rows
        sheets = self.interpretations if has_same_columns else self.export.interpretations(choices)
        (sheet, first), *others = sheets
        if self.is_draft and first.can_be_read:
            sheets = [(sheet, replace(first, questions=[])), *others]
        return self.export.records(sheets, choices)


class JoinedSales(NamedTuple):
    sales: Sales
    # With their topics, by which a page can offer answers.
    doubts: list[Doubt]


class ShopFiles:
    """Their cells are read once. Of the `choices`, only sheet, decimal and encoding count here."""

    def __init__(self, files: Sequence[NamedFile], choices: Choices) -> None:
        if not 0 < len(files) <= MOST_FILES:
            raise InputError(f"There are {len(files):,} files. Give from 1 to {MOST_FILES}.")
        self._names = [file.name for file in files]
        shops: dict[int, SavedShop] = {}
        opened = []
        for place, file in enumerate(files):
            with self._naming(place):
                opened.append(Sheets(file.data, choices.decimal))
                if shop := read_saved_shop(opened[place]):
                    shops[place] = shop
        self.memory = _merged_memory([shop.memory for shop in shops.values()])
        # The workbooks' own records, by their files.
        self.saved = {files[place]: shop.records for place, shop in shops.items()}
        self._parts: list[SavedShop | Export | Records] = []
        for place, file in enumerate(files):
            with self._naming(place):
                self._parts.append(shops.get(place) or self._open(file, opened[place], choices))

    def interpret(
        self, choices: Choices, given: Choices | None = None, is_draft: bool = False
    ) -> list[InterpretedExport]:
        """An answer about a column applies to the exports that have it.

        If none has a column that the user has just `given`, that is a slip, and is refused.
        """
        given = given or Choices()
        exports = {p: part for p, part in enumerate(self._parts) if isinstance(part, Export)}
        slips = {
            name
            for name in given.named_columns
            if not any(e.has_column(name) for e in exports.values())
        }
        products = tuple(name for records in self.saved.values() for name in records.names)
        may_be_stale = _ABOUT_ONE_TILL.intersection(self._remembered(choices)) - given.given.keys()
        interpreted = []
        for place, export in exports.items():
            absent = {name for name in choices.named_columns - slips if not export.has_column(name)}
            others = [other for other in exports.values() if other is not export]
            here, elsewhere = split_answers(choices, export, others)
            own = replace(here.without_columns(absent), known_products=products)
            lost_stores = [values for name, values in choices.where.items() if name in absent]
            with self._naming(place):
                own, found = _without_stale(export, own, may_be_stale)
                if changes := new_in(found[0][1], own, given, lost_stores):
                    own = replace(own, **changes)
                    found = export.interpretations(own)
                check_headings(found[0][1], own)
                if self.saved:
                    ask_about_new_headings(found[0][1], own, given)
            interpreted.append(
                InterpretedExport(self._names[place], export, own, found, is_draft, elsewhere)
            )
        return interpreted

    def join(
        self,
        interpreted: list[InterpretedExport],
        choices: Choices,
        by_date: bool = False,
        insisting: Collection[str] = (),
    ) -> JoinedSales:
        """Where files overlap, the later in the list wins, or `by_date` the one that ends later.

        The answers that the user is `insisting` on never give way to a file.
        """
        store, doubts_on_store = only_store(
            [each.interpretation for each in interpreted], self.memory.store
        )
        memory = replace(deepcopy(self.memory), choices=choices, store=store)
        parts = self._records(
            interpreted, memory, [x for x in self._remembered(choices) if x not in insisting]
        )
        if by_date:
            parts.sort(key=_by_last_date)
        parts = _without_superseded(_spelled_alike(parts, memory), memory)
        (source, records), *later = parts
        if isinstance(source, Export):
            _note_export(memory, records)
        for source, more in later:
            if isinstance(source, Export):
                records = ending_at(memory.last_minute, records, more)
                more = without_parts_of_days(records, more)
                prices = changed_prices(more.facts.prices, memory.exported_prices)
                _note_export(memory, more)
                doubts = [
                    *more.doubts,
                    *map(Doubt, _about_new_prices(records.facts.prices, prices)),
                ]
                more = replace(more, facts=replace(more.facts, prices=prices), doubts=doubts)
            records = joined(records, following(records, more))
        if not records.amounts.size and not interpreted:
            raise InputError(
                "There are prices or orders, but no sales. Add an export of the sales."
            )
        if records.day_first is not None:  # A short export may not show it again.
            memory.choices = replace(memory.choices, day_first=records.day_first)
        kept = with_columns_of([each.interpretation for each in interpreted], memory.choices)
        memory.choices = replace(kept, year=None)
        doubts = [*records.doubts, *doubts_on_store, *_about_unsold(parts, records)]
        records = replace(records, doubts=doubts)
        return JoinedSales(Sales(records, memory.choices.missing, memory), records.doubts)

    def _records(
        self, interpreted: list[InterpretedExport], memory: Memory, remembered: list[str]
    ) -> list[Part]:
        answer = memory.choices.day_first
        # By the till, as one with an order of its own learns nothing from the others.
        shown: dict[str | None, bool] = {}
        found: dict[Export, Records] = {}
        # One export may show the order of day and month, where another would need a question.
        for is_last_try, each in product((False, True), interpreted):
            if each.export in found:
                continue
            usual = each.interpretation.day_first
            till = None if usual is None else each.interpretation.till
            likely = shown.get(till, usual if is_last_try else None)
            own = replace(each.choices, day_first=likely if answer is None else answer)
            # A year that the user gives overrules a workbook.
            beside = [*(() if own.year else self.saved.values()), *found.values()]
            read = partial(with_its_year, beside, each.records)
            try:
                with self._naming(self._parts.index(each.export)):
                    records, changes = self._read(each, read, own, remembered, is_last_try)
                    refuse_unanswered([] if each.is_draft else records.doubts)
            except UnansweredError as question:
                if is_last_try or question.topic != "day_first":
                    raise
                continue
            found[each.export], memory.choices = records, replace(memory.choices, **changes)
            if records.day_first is not None:
                shown.setdefault(till, records.day_first)

        def records_of(part: SavedShop | Export | Records) -> Records:
            if isinstance(part, Export):
                return found[part]
            return part.records if isinstance(part, SavedShop) else part

        return [(part, records_of(part)) for part in self._parts]

    def _read(
        self,
        each: InterpretedExport,
        read: Reader,
        choices: Choices,
        remembered: list[str],
        is_last_try: bool,
    ) -> tuple[Records, dict[str, Any]]:
        try:
            if not self.saved:
                return read(choices), {}
            return in_line_with([*self.saved.values()][-1], read, choices, remembered)
        except UnansweredError as question:
            may_yet_be_shown = question.topic == "day_first" and not is_last_try
            if not each.is_draft or question.topic not in _LIKELIEST or may_yet_be_shown:
                raise
            asked, likeliest = Doubt(question.text, question.topic), _LIKELIEST[question.topic]
        records, changes = self._read(
            each, read, replace(choices, **likeliest), remembered, is_last_try
        )
        return replace(records, doubts=[asked, *records.doubts]), changes

    def _remembered(self, choices: Choices) -> list[str]:
        """The names of the answers that are as a workbook has them."""
        return [
            name for name, x in self.memory.choices.given.items() if getattr(choices, name) == x
        ]

    def _open(self, file: NamedFile, sheets: Sheets, choices: Choices) -> Export | Records:
        known = choices.over(self.memory.choices)
        if not sheets.names:  # Only a text file depends on these.
            encoding = known.encoding
            if (
                encoding
                and "encoding" in self._remembered(known)
                and not suits(encoding, file.data)
            ):
                encoding = None
            sheets = Sheets(file.data, known.decimal, encoding)
        is_slip = choices.sheet is not None and len(self._names) == 1
        has_sheet = known.sheet in sheets.names or (known.sheet == ALL_SHEETS and sheets.names)
        export = Export(sheets, known.sheet if is_slip or has_sheet else None)
        table = find_price_list(export.sheets[0]) if len(export.sheets) == 1 else None
        if table and (is_order_sheet(table) or (len(self._names) > 1 and not has_sales(table))):
            # A workbook's answer is about the till, and the owner's own list may differ.
            is_remembered = "decimal" in self._remembered(known)
            prices = read_price_list(table, None if is_remembered else known.decimal)
            count = plural(len(prices.facts.prices), "product")
            prices.notes.append(f"Read the prices of {count} from {quote(file.name)}.")
            return prices
        if (
            len(self._names) > 1
            and not table
            and len(export.sheets) == 1
            and has_only_terms(export.sheets[0])
        ):
            raise InputError(_PRICE_LIST_NEEDS)
        return export

    @contextmanager
    def _naming(self, place: int) -> Iterator[None]:
        """Among several files, a refusal says which one it is about."""
        try:
            yield
        except InputError as error:
            if len(self._names) < 2:
                raise
            about = f"In {quote(self._names[place])}: "
            if isinstance(error, UnansweredError):
                raise UnansweredError(
                    about + error.text, error.topic, error.options, error.column
                ) from None
            raise InputError(f"{about}{error}") from None


def read_prices(data: Contents, decimal: str | None = None) -> Records:
    """From a price list, an earlier order sheet or a shop's workbook."""
    sheets = Sheets(data, decimal)
    if shop := read_saved_shop(sheets):
        return shop.records
    for name in [*sheets.visible, None]:
        if table := find_price_list(sheets.read(name)):
            return read_price_list(table, decimal)
    raise InputError(_PRICE_LIST_NEEDS)


def _spelled_alike(parts: list[Part], memory: Memory) -> list[Part]:
    """A product is spelled as in the first file that has its sales."""
    every = [records for _, records in parts]
    in_full: dict[str, str] = {}
    for source, records in parts:
        if isinstance(source, SavedShop):
            in_full |= full_names(records, every)
    memory.exported_prices = {in_full.get(x, x): own for x, own in memory.exported_prices.items()}
    parts = [(source, in_full_names(records, every)) for source, records in parts]
    known: list[str] = []
    for _, records in parts:
        known += spelled_as(records, known).names
    known = list(dict.fromkeys(known))
    renamed = matches(memory.exported_prices, known)
    memory.exported_prices = {renamed.get(x, x): own for x, own in memory.exported_prices.items()}
    return [(source, spelled_as(records, known)) for source, records in parts]


def _without_superseded(parts: list[Part], memory: Memory) -> list[Part]:
    """The `memory` gets the calendar of the workbooks that are not superseded."""
    shops = [(p, source) for p, (source, _) in enumerate(parts) if isinstance(source, SavedShop)]
    kept, current = list(parts), dict(shops)
    for (place, source), (later, _) in combinations(shops, 2):
        if supersedes(parts[later][1], parts[place][1]):
            kept[place] = source, what_still_counts(kept[place][1], parts[later][1])
            current.pop(place, None)
    latest = _merged_memory([shop.memory for shop in current.values()])
    memory.closed, memory.opened, memory.part_days = latest.closed, latest.opened, latest.part_days
    return kept


def _about_unsold(parts: list[Part], whole: Records) -> list[Doubt]:
    """What the owner has said of a product that no file has sales of."""
    facts = [records.facts for source, records in parts if not isinstance(source, Export)]
    # The facts of a product that was renamed by its code are no longer under its old name.
    doubts, unknown = [], whole.facts.products - set(whole.names)
    for fact, what in (("prices", "prices"), ("promoted", "promotions"), ("made", "orders")):
        names = dict.fromkeys(name for each in facts for name in getattr(each, fact))
        if unsold := [quote(name) for name in names if name in unknown]:
            text = f"There are {what} but no sales for {listed(unsold, most=10)}."
            doubts.append(Doubt(f"{text} Check the spelling."))
    return doubts


def _note_export(memory: Memory, export: Records) -> None:
    memory.exported_prices = merged(memory.exported_prices, export.facts.prices)
    if not np.isnan(end := export.span[1]):
        memory.last_minute = max(memory.last_minute or 0, int(end))
    elif (export.periods >= (memory.last_minute or 0) // MINUTES_A_DAY).any():
        memory.last_minute = None
    # If the export has only part of such a day again, the sheet will find that out again.
    memory.part_days = {day for day in memory.part_days if day not in export.periods}


def _without_stale(
    export: Export, choices: Choices, remembered: set[str]
) -> tuple[Choices, list[tuple[Sheet, Interpretation]]]:
    """If the `remembered` answers make the export unreadable, they were about another till."""
    try:
        return choices, export.interpretations(choices)
    except InputError:
        if not remembered:
            raise
    nothing: dict[str, Any] = dict.fromkeys(remembered)
    return _without_stale(export, replace(choices, **nothing), set())


def _about_new_prices(earlier: PricesByProduct, later: PricesByProduct) -> list[str]:
    changes = [
        f"the {key} of {quote(name)} from {exact(earlier[name][key])} to {exact(value)}"
        for name, own in later.items()
        for key, value in own.items()
        if earlier.get(name, {}).get(key, value) != value
    ]
    return [f"The new export changes {listed(changes, most=3)}."] if changes else []


def _merged_memory(memories: list[Memory]) -> Memory:
    whole = Memory()
    for memory in memories:
        whole = Memory(
            memory.choices.over(whole.choices),
            memory.region or whole.region,
            (whole.closed - memory.opened) | memory.closed,
            (whole.opened - memory.closed) | memory.opened,
            whole.part_days | memory.part_days,
            merged(whole.exported_prices, memory.exported_prices),
            memory.store or whole.store,
            max(memory.last_minute or 0, whole.last_minute or 0) or None,
        )
    return whole


def _by_last_date(part: Part) -> tuple[bool, float]:
    """Workbooks come first, and price lists last."""
    source, records = part
    if not records.amounts.size:
        return True, np.inf
    return not isinstance(source, SavedShop), records.periods.max() if records.dated else 0
