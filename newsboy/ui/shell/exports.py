"""Results as CSV, in full precision."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def by_column(columns: Mapping[str, Any]) -> str:
    return by_row(
        list(columns), zip(*(np.ravel(c).tolist() for c in columns.values()), strict=True)
    )


def by_row(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    # Quoted names stay in one cell where a spreadsheet splits at semicolons too.
    csv.writer(
        text, quoting=csv.QUOTE_ALL if any(";" in name for name in head) else csv.QUOTE_MINIMAL
    ).writerow(head)
    csv.writer(text).writerows(["" if cell != cell else cell for cell in row] for row in rows)
    return text.getvalue()
