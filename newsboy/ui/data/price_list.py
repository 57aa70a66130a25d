"""Reading prices back from an earlier order sheet."""

import math

from newsboy.inputs import InputError
from newsboy.tables.amounts import read_amounts
from newsboy.tables.headings import purpose_of
from newsboy.tables.sheets import Sheets
from newsboy.tables.table import find_table
from newsboy.tables.words import plain


def read_prices(data: bytes, keys: list[str]) -> dict[str, dict[str, str]]:
    """For each product, the cells as if they had been typed."""
    sheet = Sheets(data).read()
    table = find_table(sheet.grid, delimited=sheet.name is None, upright=True)
    by_key = {plain(c.name).replace(" ", "_"): c for c in table.columns}
    by_key = {purpose_of(c.name): c for c in table.columns if "_" not in c.name} | by_key
    if "product" not in by_key or by_key.keys().isdisjoint(keys):
        raise InputError(
            f"A price list needs a column named product, and some of {', '.join(keys)}."
        )
    # An apostrophe is what kept a name from being taken for a formula.
    names = [
        name.removeprefix("'") if name[1:2] in tuple("=+-@") else name
        for name in table.grid.texts.take(by_key["product"].codes)
    ]
    # The sheet leaves out an empty column, but there it means that no product has a target.
    prices = {
        name: {"target": ""} if "remark" in sheet.grid.texts.take(sheet.grid.codes[0]) else {}
        for name in names
    }
    for key in by_key.keys() & keys:
        values = read_amounts(table, by_key[key], sheet.delimiter, None, signed=True).values
        for name, value in zip(names, values.tolist(), strict=True):
            if not math.isnan(value):
                # Never three decimals, which could be asked about again.
                prices[name][key] = (
                    f"{value:.4f}" if f"{value:.12g}"[-4:-3] == "." else f"{value:.12g}"
                )
    return prices
