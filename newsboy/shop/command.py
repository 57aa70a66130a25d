"""The command `newsboy plan`: from a shop's files to its next order sheet, without a browser."""

import argparse
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from newsboy.common.checking import InputError
from newsboy.common.formatting import plural, quote
from newsboy.shop.files.sales_file import read_sales
from newsboy.shop.files.shop_files import read_prices
from newsboy.shop.orders.planner import order_sheet
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.reading.choices import LAYOUTS, UnansweredError
from newsboy.shop.reading.doubts import texts_of
from newsboy.shop.reading.tables.sheets import contents_of

_EXAMPLES = """examples:
  newsboy plan sales.csv --prices prices.csv -o orders.xlsx    the first week
  newsboy plan orders.xlsx new_week.csv -o next.xlsx           every week after it"""
_REFUSED = 2


def plan(arguments: Sequence[str]) -> int:
    """Returns the exit status."""
    options = vars(_parser().parse_args(arguments))
    output: Path | None = options.pop("output")
    try:
        if output and output.suffix.lower() not in (".xlsx", ".csv"):
            raise InputError(
                f"The output is {quote(str(output))}, but it must end in .xlsx or .csv."
            )
        sheet, about_prices = _make_sheet(options)
        _write(sheet, output)
    except InputError as error:
        text = error.with_answer(is_flag=True) if isinstance(error, UnansweredError) else error
        _say(f"newsboy plan: {text}")
        return _REFUSED
    for note in dict.fromkeys([*sheet.notes, *about_prices, *sheet.week.sales.remarks]):
        _say(note)
    if sheet.week.days_in_question:
        _say("Answer with --closed DATE or --open DATE.")
    if output:
        _say(f"Wrote {output}: {plural(len(sheet.orders), 'product')}, {sheet.week.span}.")
    return 0


def _make_sheet(options: dict[str, Any]) -> tuple[OrderSheet, list[str]]:
    """The sheet, and what to check in the price list."""
    files, price_file = options.pop("files"), options.pop("prices")
    calendar = {name: options.pop(name) for name in ("region", "closed", "opened", "promotions")}
    for name in ("date", "product", "quantity"):
        if options[name] == [""]:
            options[name] = ""
    progress = _Progress()
    if sum(Path(file).stat().st_size for file in files if Path(file).is_file()) > 2_000_000:
        _say(f"Reading {plural(len(files), 'file')}.")
    sales = read_sales(files, **options)
    prices, about_prices = None, []
    if price_file:
        listing = read_prices(contents_of(price_file), options["decimal"])
        prices, about_prices = listing.facts.prices, texts_of(listing.doubts)
    return order_sheet(sales, prices, **calendar, progress=progress), about_prices


def _write(sheet: OrderSheet, output: Path | None) -> None:
    """The file appears whole or not at all, since it may replace last week's workbook."""
    if output is None:
        sys.stdout.buffer.write(sheet.to_csv().encode())  # In UTF-8, whatever the locale is.
        return
    is_csv = output.suffix.lower() == ".csv"
    if len(sheet.lines) * sheet.week.sales.periods.size > 50_000 and not is_csv:
        _say("Writing the workbook.")
    data = sheet.to_csv().encode("utf-8-sig") if is_csv else sheet.to_xlsx()
    draft = output.with_name(f".{output.name}.part")
    try:
        try:
            draft.write_bytes(data)
            draft.replace(output)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{output} cannot be written ({error.strerror}). Close it if it is open, or choose "
            "another place with -o."
        ) from None


class _Progress:
    """Says how far the work is, but only once it has taken a while."""

    def __init__(self) -> None:
        self._next_at = time.monotonic() + 2

    def __call__(self, share: float) -> None:
        if time.monotonic() >= self._next_at:
            _say(f"Working out the orders: {share:.0%}")
            self._next_at = time.monotonic() + 2


class _Pairs(argparse.Action):
    """Collects each NAME=VALUE into a dict of lists."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        text: Any,
        flag: str | None = None,
    ) -> None:
        name, equals, value = text.rpartition("=")
        if not equals:
            parser.error(f"{flag} is {quote(text)}, but it must be {self.metavar}")
        found = getattr(namespace, self.dest) or {}
        setattr(namespace, self.dest, found | {name: [*found.get(name, []), value]})


def _say(text: str) -> None:
    print(text, file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "newsboy plan",
        description="Work out the orders for the next seven open days.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add(
        "files",
        nargs="+",
        metavar="FILE",
        help="last week's workbook, then exports; the later wins",
    )
    add("-o", "--output", type=Path, help="an .xlsx workbook or a .csv; by default CSV is printed")
    add("--prices", metavar="FILE", help="a table with columns for product, price and cost")

    add = parser.add_argument_group(
        "the days ahead (a flag with a date can be repeated)"
    ).add_argument
    add("--region", help="whose holidays count, such as FR or DE-BW")
    add("--closed", action="append", metavar="DATE", help="the shop will be closed")
    add("--open", dest="opened", action="append", metavar="DATE", help="it will be open after all")
    add(
        "--promotion",
        dest="promotions",
        action=_Pairs,
        metavar="PRODUCT=DATE",
        help="it is promoted",
    )

    add = parser.add_argument_group(
        "reading the exports (the workbook remembers these)"
    ).add_argument
    for name in ("date", "product", "quantity"):
        add(f"--{name}", action="append", metavar="COLUMN", help=f"the column of the {name}")
    add("--count-rows", action="store_true", help="each row is one unit sold")
    add("--where", action=_Pairs, metavar="COLUMN=VALUE", help="only these rows, such as store=3")
    add("--voids", action=_Pairs, metavar="COLUMN=VALUE", help="these rows are no sales")
    add(
        "--returns",
        action=_Pairs,
        metavar="COLUMN=VALUE",
        help="rows of returns, or ='*' for units",
    )
    add("--ignore", action="append", metavar="COLUMN", help="it changes nothing")
    add("--repeats", choices=["add", "last"], help="for a second row of a product and day")
    add("--layout", choices=list(LAYOUTS), metavar="NAME", help=", ".join(LAYOUTS))
    add("--missing", choices=["closed", "zero"], default="closed", help="for a day with no row")
    add("--day-ends", type=float, metavar="HOUR", help="sales up to then are the evening's before")
    add("--time-zone", metavar="ZONE", help="for times in UTC, such as America/New_York")
    add("--year", type=int, help="of the last sale, for dates without one; it is not remembered")
    add("--day-first", action="store_const", const=True, help="01/02 is 1 February")
    add(
        "--month-first", dest="day_first", action="store_const", const=False, help="it is January 2"
    )
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark, . or ,")
    add("--sheet", help="the sheet of a workbook that holds the sales, or '*' for all")
    add("--encoding", help="of a text file, such as windows-1250")
    return parser
