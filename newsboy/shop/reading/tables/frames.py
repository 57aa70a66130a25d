"""A pandas DataFrame or Series as the text of a file, so that the same rules read it."""

import sys
from typing import TYPE_CHECKING, Any

import numpy as np

from newsboy.common.checking import InputError
from newsboy.shop.limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, check_rows, too_large
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.workbook import cell_text
from newsboy.shop.reading.words import NO_NAME

if TYPE_CHECKING:
    import pandas as pd


class FrameText(bytes):
    """CSV whose first row is known to be its header, even if the headings are numbers."""


def is_frame(source: object) -> bool:
    """Whoever has made one has imported pandas, so nobody else need wait for it."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def frame_text(source: "pd.DataFrame | pd.Series") -> FrameText:
    import pandas as pd

    frame = source.to_frame(_name_of(source)) if isinstance(source, pd.Series) else source
    if frame.empty:
        raise InputError(f"The {type(source).__name__} is empty. It needs a row for each period.")
    check_rows(len(frame), MOST_ROWS)
    if frame.shape[1] > MOST_COLUMNS or frame.size > MOST_CELLS:
        raise too_large(f"has more than {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells")
    columns = [
        *_index_columns(frame),
        *zip(_headings(frame), (x for _, x in frame.items()), strict=True),
    ]
    has_codes = any(purpose_of(heading) == "code" for heading, _ in columns)
    cells = pd.DataFrame(
        {
            place: _cells(heading, values, has_codes)
            for place, (heading, values) in enumerate(columns)
        }
    )
    text = cells.to_csv(header=[name for name, _ in columns], index=False, lineterminator="\n")
    return FrameText(f"sep=,\n{text}".encode(errors="replace"))


def holds_dates(index: "pd.Index") -> bool:
    return index.inferred_type in ("datetime64", "datetime", "date", "period")


def _name_of(series: "pd.Series") -> object:
    return "demand" if series.name is None else series.name


def _index_columns(frame: "pd.DataFrame") -> list[tuple[str, "pd.Index"]]:
    """An index counts as columns, unless it only numbers the rows or repeats a column."""
    columns = []
    for place, name in enumerate(frame.index.names):
        level = frame.index.get_level_values(place)
        if name is None and level.inferred_type != "integer":
            columns.append(("date" if holds_dates(level) and "date" not in frame else "", level))
        elif name is not None and name not in frame.columns:
            columns.append((str(name), level))
    return columns


def _headings(frame: "pd.DataFrame") -> list[str]:
    """Of several rows of headings, as a pivot table has, those that tell the columns apart."""
    levels = [frame.columns.get_level_values(n) for n in range(frame.columns.nlevels)]
    telling = [level for level in levels if level.nunique() > 1] or levels[-1:]
    return [" ".join(parts).strip() for parts in zip(*map(_texts, telling), strict=True)]


def _cells(heading: str, values: "pd.Series | pd.Index", has_codes: bool) -> Any:
    import pandas as pd

    try:
        places, distinct = pd.factorize(values)
    except TypeError:  # Such as lists, which pandas cannot compare.
        places, distinct = pd.factorize(values.map(str))
    # In a file, a blank date or name may stand for the one above it. Here it is missing.
    missing = ""
    if len(distinct) and holds_dates(pd.Index(list(distinct[:1]))):
        missing = "N/A"
    elif len(distinct) and purpose_of(heading) == "product" and not has_codes:
        missing = "" if pd.api.types.is_numeric_dtype(values) else NO_NAME
    return np.array([*_texts(distinct), missing], dtype=object)[places]


def _texts(values: "pd.Index") -> list[str]:
    import pandas as pd

    if isinstance(values, pd.CategoricalIndex):
        values = pd.Index(values.astype(values.categories.dtype))
    if isinstance(values, pd.PeriodIndex):
        values = values.to_timestamp()
    if isinstance(values, pd.DatetimeIndex):
        return values.astype(str).tolist()
    if isinstance(values, pd.TimedeltaIndex):  # A time of day.
        return (pd.Timestamp(0) + values).strftime("%H:%M:%S").tolist()
    if str(values.dtype).lower() == "float32":  # Its 1.3 means 1.3, and not 1.2999999523.
        return [cell_text(float(str(value))) for value in values.to_numpy(np.float32)]
    return [cell_text(value) for value in values.tolist()]
