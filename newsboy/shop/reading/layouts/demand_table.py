"""A table of demands with how likely each is, which looks like a history but is none."""

import math
import re

import numpy as np

from newsboy.common.checking import InputError
from newsboy.common.limits import MOST_TABLE_ROWS
from newsboy.shop.reading.headings import names_counter
from newsboy.shop.reading.tables.cells import read_cell
from newsboy.shop.reading.tables.table import Table

_HOW_OFTEN = re.compile(
    r"prob|freq|count|chance|likel|weight|days|times|share|^p\b|%", re.IGNORECASE
)
# Probabilities that are rounded to two decimals may add up to 0.98 or 1.02.
_ROUNDING_OF_SUM = 0.02


class DemandTableError(InputError):
    def __init__(self, message: str, values: list[float], weights: list[float]) -> None:
        super().__init__(message)
        self.values = tuple(values)
        self.weights = tuple(weights)


def refuse_demand_table(table: Table) -> None:
    if len(table.columns) < 2 or table.columns[0].holds in ("text", "dates"):
        return
    values, weights = (table.grid.numbers(column.codes) for column in table.columns[:2])
    if all(
        text.endswith("%")
        for text in table.grid.texts.take(table.columns[1].codes[:MOST_TABLE_ROWS])
    ):
        percents = table.grid.texts.take(table.columns[1].codes)
        weights = np.array([np.fmin(*read_cell(text[:-1])[1:]) / 100 for text in percents])
    named = _HOW_OFTEN.search(table.columns[1].name) and not names_counter(table.columns[0].name)
    shares = (
        math.isclose(np.nansum(weights), 1, abs_tol=_ROUNDING_OF_SUM)
        and (np.diff(values) > 0).all()
    )
    # A wider table, such as one with cumulative probabilities, must show both.
    is_table = (named or shares) if len(table.columns) == 2 else (named and shares)
    if is_table and not np.isnan([values, weights]).any():
        raise DemandTableError(
            "The file is a table of demands with their probabilities or counts, and no history. "
            "Use it as the demand itself: Empirical(values, weights).",
            values.tolist(),
            weights.tolist(),
        )
