"""Reading sales from files: till rolls, tables of products, and a shop's workbook."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from newsboy.shop.files.shop_files import NamedFile, ShopFiles
from newsboy.shop.limits import MOST_FILES
from newsboy.shop.reading.choices import Choices
from newsboy.shop.reading.tables.sheets import Source, contents_of
from newsboy.shop.sales.by_period import Sales


def read_sales(
    path_or_bytes: "Source | Sequence[Source]",
    *,
    date: str | Sequence[str] | None = None,
    product: str | Sequence[str] | None = None,
    quantity: str | Sequence[str] | None = None,
    count_rows: bool = False,
    where: Mapping[str, object] | None = None,
    missing: Literal["closed", "zero"] = "closed",
    sheet: str | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    day_ends: float | None = None,
    time_zone: str | None = None,
    layout: str | None = None,
    ignore: str | Sequence[str] | None = None,
    voids: Mapping[str, object] | None = None,
    returns: Mapping[str, object] | None = None,
    repeats: Literal["add", "last"] | None = None,
    year: int | None = None,
) -> Sales:
    """Read sales by product and period from till exports, tables and a shop's workbook.

    Whatever is not given is found from the file. The first note names any column that was guessed,
    and a file that can be read in two ways is refused with a question. A workbook remembers the
    answers for the exports that are read with it.

    Args:
        path_or_bytes: A path, a file's bytes, a file that is open for binary reading, or a
            DataFrame. Or a list of those, in which the later wins where two overlap.
        date: The column of dates, the columns of year, month and day, or "" if there is none.
        product: The column of products, several that name one together, or "" if there is none.
        quantity: The column of units sold, or several. Once `product` and this (or `count_rows`)
            are both given, an unknown status or a second row gets a note and no question.
        count_rows: Whether each row is one unit sold.
        where: Keep only the rows with these values, such as {"store": "3"} or {"store": [3, 4]}.
        missing: What a period with no row at all means. With "closed" it is left out, and with
            "zero" it sold nothing.
        sheet: The name of a workbook's sheet. By default it is detected, and sheets that continue
            each other, such as one for each month, are read as one. "*" stacks all that have the
            same headings, with their names in a column "Sheet".
        decimal: As for `read_demand`, like `day_first` and `encoding`.
        day_ends: The hour, from 0 to 12, up to which sales belong to the evening before.
        time_zone: The shop's, such as "America/New_York". Times in UTC or with an offset are
            moved to it.
        layout: How the file is laid out, if two ways fit. The question lists their names.
        ignore: Columns that change nothing, so that their rows all count.
        voids: The values that mark rows as no sales, such as {"state": "cancelled"}.
        returns: The values that mark rows as returns. For a column of numbers, "*" takes them off
            the quantities.
        repeats: For a second row of a product and period: "add" it, or take the "last".
        year: That of the last sale, if the dates have none. After a workbook it is not needed.

    Returns:
        The sales. Show their `notes` to the user.

    Raises:
        InputError: A file cannot be read or is too large, an argument is not valid, or a file can
            be read in more than one way. The message then says which argument settles it.

    Example:
        >>> sales = read_sales(b"date,item,qty\\n2024-03-01,bun,5\\n2024-03-02,tart,1")
        >>> sales.products, sales.history("bun").values.tolist()
        (('bun', 'tart'), [5.0, 0.0])
    """
    choices = Choices.checked(
        date=date,
        product=product,
        quantity=quantity,
        count_rows=count_rows,
        where=where,
        missing=missing,
        sheet=sheet,
        decimal=decimal,
        day_first=day_first,
        encoding=encoding,
        day_ends=day_ends,
        time_zone=time_zone,
        layout=layout,
        ignore=ignore,
        voids=voids,
        returns=returns,
        repeats=repeats,
        year=year,
        is_complete=product is not None and (quantity is not None or count_rows is True),
    )
    sources: Sequence[Any] = (
        path_or_bytes if isinstance(path_or_bytes, list | tuple) else [path_or_bytes]
    )
    files = ShopFiles(
        [_named(source, n) for n, source in enumerate(sources[: MOST_FILES + 1])], choices
    )
    answers = choices.over(files.memory.choices)
    exports = files.interpret(answers, given=choices)
    return files.join(exports, answers, insisting=choices.given).sales


def _named(source: Source, place: int) -> NamedFile:
    is_path = isinstance(source, str | os.PathLike)
    data = contents_of(source)
    return NamedFile(Path(str(source)).name if is_path else f"file {place + 1}", data)
