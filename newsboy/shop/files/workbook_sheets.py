"""Telling the sheets of a shop's workbook apart, even if their owner has renamed them."""

from typing import NamedTuple

from newsboy.common.checking import InputError
from newsboy.common.formatting import listed, quote
from newsboy.shop.files import workbook_format as form
from newsboy.shop.reading.doubts import Doubt
from newsboy.shop.reading.tables.sheets import Sheets

# What is lost with each sheet that the workbook can do without.
_WITHOUT = {
    form.ORDERS: "it is not known which of its days sold out",
    form.MADE: "it is not known which earlier days sold out",
    form.CALENDAR: "its closed days and promotions are lost",
    form.FORECAST: "any orders that you changed for days still ahead are worked out again",
    form.ABOUT: "its country and your answers about exports are lost",
}
_NEEDED = (form.PRODUCTS, form.SOLD)
# The sheet of settings has only a few cells, so no larger one needs a look.
_MOST_SETTINGS_CELLS = 2000


class FoundSheets(NamedTuple):
    # By the name that Newsboy gave each sheet, the name that it has now.
    names: dict[str, str]
    doubts: list[Doubt]


def find_sheets(sheets: Sheets) -> FoundSheets | None:
    """None for any file that is no shop's workbook."""
    if not _is_a_shops(sheets):
        return None
    names = {name: name for name in sheets.names if name in form.OPENING_WORDS}
    unknown, doubts = [], []
    for name in (name for name in sheets.names if name not in form.OPENING_WORDS):
        own_name = _own_name(sheets.top_texts(name))
        if own_name is None:
            unknown.append(name)
        elif names.setdefault(own_name, name) != name:
            doubts.append(Doubt(f"Read the sheet {quote(names[own_name])}, and not {quote(name)}."))
    added = listed(map(quote, unknown), most=5) if unknown else ""
    for lacking in (name for name in form.OPENING_WORDS if name not in names):
        if unknown or lacking in _NEEDED:
            cure = f" If not, delete {added}." if unknown else ""
            raise InputError(
                f"The workbook has no sheet called {quote(lacking)}. If it was renamed, give it "
                f"that name again.{'' if lacking in _NEEDED else cure}"
            )
        doubts.append(Doubt(f"The workbook has no sheet {quote(lacking)}, so {_WITHOUT[lacking]}."))
    if unknown:
        noun = "sheet" if len(unknown) == 1 else "sheets"
        text = f"Did not read the added {noun} {added}"
        doubts.append(Doubt(f"{text}. The next workbook has only Newsboy's own."))
    return FoundSheets(names, doubts)


def _is_a_shops(sheets: Sheets) -> bool:
    if {*_NEEDED, form.MADE} <= set(sheets.names) and _own_name(sheets.top_texts(form.SOLD)):
        return True
    small = [name for name in sheets.names if sheets.may_be_within(name, _MOST_SETTINGS_CELLS)]
    return len(sheets.names) > 1 and any(form.FORMAT_VERSION in sheets.top_texts(x) for x in small)


def _own_name(top_texts: list[str]) -> str | None:
    for name, words in form.OPENING_WORDS.items():
        if any(text.startswith(words) for text in top_texts):
            return name
    return None
