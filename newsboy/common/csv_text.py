"""Results as CSV, in full precision."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np


def escape_formula(cell: str) -> str:
    """Put an apostrophe before text that looks like a formula, so no spreadsheet runs it."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def by_column(columns: Mapping[str, Any]) -> str:
    """CSV from columns of equal length, each under its heading."""
    cells = (np.ravel(column).tolist() for column in columns.values())
    return by_row(list(columns), zip(*cells, strict=True))


def by_row(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """CSV from the column headings and the rows. None and NaN become empty cells."""
    text = io.StringIO()
    # Some spreadsheets also split at semicolons. Quotes keep such a heading in one cell.
    has_semicolon = any(";" in name for name in head)
    csv.writer(text, quoting=csv.QUOTE_ALL if has_semicolon else csv.QUOTE_MINIMAL).writerow(head)
    csv.writer(text).writerows(["" if _is_nan(cell) else cell for cell in row] for row in rows)
    return text.getvalue()


def _is_nan(cell: object) -> bool:
    """Only NaN differs from itself. Unlike `math.isnan`, this test also accepts text."""
    return cell != cell
