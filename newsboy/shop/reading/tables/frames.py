"""A pandas DataFrame or Series as the cells of its CSV file, so that the same rules read it."""

import sys
from typing import TYPE_CHECKING

import numpy as np

from newsboy.common.checking import InputError
from newsboy.shop.limits import (
    MOST_BYTES,
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    check_rows,
    too_large,
)
from newsboy.shop.reading.headings import purpose_of
from newsboy.shop.reading.tables.encoding import tidy
from newsboy.shop.reading.tables.grid import Batch, Codes
from newsboy.shop.reading.tables.texts import Packed, pack
from newsboy.shop.reading.tables.workbook import cell_text
from newsboy.shop.reading.words import NO_NAME

if TYPE_CHECKING:
    import pandas as pd


def is_frame(source: object) -> bool:
    """Whoever has made one has imported pandas, so nobody else need wait for it."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def frame_cells(source: "pd.DataFrame | pd.Series") -> Batch:
    """The first row is its header, even if the headings are numbers."""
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
    texts: list[str] = []
    places = np.empty((len(frame) + 1, len(columns)), np.int32)
    for number, (heading, values) in enumerate(columns):
        distinct, codes = _cells(heading, values, has_codes)
        places[:, number] = len(texts) + np.append(0, codes + 1)
        texts += [heading, *distinct]
    # Arrow refuses half of a surrogate pair, which Python allows in a text.
    texts = [x if x.isprintable() else tidy(x).encode(errors="replace").decode() for x in texts]
    if np.array([len(text.encode()) + 1 for text in texts])[places].sum() > MOST_BYTES:
        raise too_large("is larger than 20 MB")
    cells = pack(texts)
    lengths = np.full(len(places), len(columns), np.int32)
    return Batch(lengths, Packed(cells.texts, cells.places[places.ravel()]))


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


def _cells(
    heading: str, values: "pd.Series | pd.Index", has_codes: bool
) -> tuple[list[str], Codes]:
    """The column's distinct texts, and each row's place among them."""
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
    return [*_texts(distinct), missing], np.where(places < 0, len(distinct), places)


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
