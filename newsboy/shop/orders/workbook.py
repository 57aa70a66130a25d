"""Writing the shop's workbook, which is all that it needs to bring back next week."""

import json
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from newsboy.common.formatting import plural
from newsboy.common.xlsx import Cell, Paragraph, Row, Styled, Worksheet, as_workbook
from newsboy.shop.allowance import WRITTEN_CELLS, reserve
from newsboy.shop.days import Day, date_of
from newsboy.shop.files import workbook_format as form
from newsboy.shop.files.price_list import EXPORTED, TERMS
from newsboy.shop.limits import MOST_PERIODS_KEPT, MOST_SALES_KEPT
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.notes import Note, remark_on
from newsboy.shop.orders.print_sheet import is_printed, print_sheet, recorded_orders
from newsboy.shop.orders.terms import Terms
from newsboy.shop.orders.week import Week

# The other terms get a column only if some product has them.
_USUAL_TERMS = list(TERMS)[: list(TERMS).index("on_sheet") + 1]


def write_workbook(
    week: Week, lines: list[Line], notes: list[Note], unsold: dict[str, Terms]
) -> bytes:
    kept = min(MOST_PERIODS_KEPT, MOST_SALES_KEPT // len(lines))
    sold = len(lines) * min(kept, week.sales.periods.size)
    made = sum(min(kept, len(own)) for own in week.sales.made.values())
    reserve((sold + made, WRITTEN_CELLS))
    return as_workbook(
        [
            print_sheet(week, lines, notes),
            _products(week, {line.product: line.terms for line in lines} | unsold),
            _sold(week, kept),
            _made(week, lines, kept),
            _calendar(week, kept),
            _forecast(week, lines),
            _about(week, kept),
        ]
    )


def _opening(sheet: str, more: str) -> Row:
    """One plain cell. A merged one above the headings would stop a spreadsheet from sorting."""
    return [f"{form.OPENING_WORDS[sheet]} {more}"]


def _headings(*texts: str) -> Row:
    return [
        Styled(texts[0], "first heading"),
        *(Styled(text, "table heading") for text in texts[1:]),
    ]


def _period(week: Week, number: Day) -> Cell:
    return number if week.sales.dates is None else date_of(number)


def _products(week: Week, terms: dict[str, Terms]) -> Worksheet:
    sales = week.sales
    exported = sales.memory.exported_prices
    keys = [key for key in TERMS if key in _USUAL_TERMS or any(key in t for t in terms.values())]
    from_exports = [key for key in EXPORTED if any(key in own for own in exported.values())]
    labels = {"Code": sales.codes, form.VARIATION: sales.variations}
    labels = {heading: by_product for heading, by_product in labels.items() if by_product}
    head = [
        form.PRODUCT,
        *(TERMS[key] for key in keys),
        *labels,
        *(EXPORTED[key] for key in from_exports),
    ]
    rows: list[Row] = [
        _opening(
            form.PRODUCTS,
            "Leftover cost is what a leftover costs on top, or minus what it brings back. On the "
            "sheet: “no” leaves a product out, and “yes” orders one that has stopped.",
        ),
        _headings(*head),
    ]
    for name, own in terms.items():
        cells: dict[str, Cell] = dict(own)
        if "on_sheet" in own:
            cells["on_sheet"] = "yes" if own["on_sheet"] else "no"
        stated = [exported.get(name, {}).get(key) for key in from_exports]
        rows.append([name, *map(cells.get, keys), *(x.get(name) for x in labels.values()), *stated])
    return Worksheet(form.PRODUCTS, rows, [30, *[16] * (len(head) - 1)], heading_rows=2)


def _by_period(week: Week, name: str, about: str, rows: Iterator[Row]) -> Worksheet:
    def every_row() -> Iterator[Row]:
        yield _opening(name, about)
        yield _headings(form.STEP if week.sales.dates is None else form.DATE, *week.products)
        yield from rows

    return Worksheet(name, every_row(), [16, *[16] * max(len(week.products), 6)], heading_rows=2)


def _newest_first(week: Week, table: np.typing.NDArray[np.float64], kept: int) -> Iterator[Row]:
    """`table` has a row for each product, and NaN for a blank cell."""
    for place in range(week.sales.periods.size)[::-1][:kept]:
        cells = [None if np.isnan(value) else value for value in table[:, place].tolist()]
        yield [_period(week, int(week.sales.periods[place])), *cells]


def _sold(week: Week, kept: int) -> Worksheet:
    table = np.full((len(week.products), week.sales.periods.size), np.nan)
    for row, product in zip(table, week.products, strict=True):
        values = week.sales.history(product).values
        row[-values.size :] = values
    about = "Write 50+ for a day that sold out at 50."
    return _by_period(week, form.SOLD, about, _newest_first(week, table, kept))


def _made(week: Week, lines: list[Line], kept: int) -> Worksheet:
    table = np.array([week.sales.made_of(product) for product in week.products])

    def rows() -> Iterator[Row]:
        # The printed sheet holds the coming orders. Those that it leaves out are all 0.
        none: list[float | None] = [None] * len(week.days)
        coming = [none if is_printed(line) else recorded_orders(line) for line in lines]
        ahead = {day.number: [x[place] for x in coming] for place, day in enumerate(week.days)}
        own = week.own_orders_off_the_sheet
        ahead |= {day: [own.get((day, name)) for name in week.products] for day, _ in own}
        for day in sorted(ahead, reverse=True):
            yield [_period(week, day), *ahead[day]]
        yield from _newest_first(week, table, kept)

    about = (
        "A day on which all of it sold counts as sold out. For the coming days, an empty cell "
        f"means the number on “{form.ORDERS}”."
    )
    return _by_period(week, form.MADE, about, rows())


def _calendar(week: Week, kept: int) -> Worksheet:
    calendar, first, last = week.calendar, week.sales.periods[-kept:][0], week.sales.periods[-1]
    marks = [
        (form.CLOSED, {day for day in calendar.closed if day > last}, None),
        (form.OPEN, {day for day in calendar.opened if day > last}, None),
        (form.PART_DAY, week.part_days, None),
        *((form.PROMOTION, set(days), product) for product, days in calendar.promoted.items()),
    ]
    rows: list[Row] = [
        _opening(
            form.CALENDAR,
            "closed, open, or promotion with its product. A day marked “part of a day” does not "
            "count for the forecast.",
        ),
        _headings(*form.CALENDAR_HEADINGS),
    ]
    for what, days, product in marks:
        for start, end in _ranges(sorted(day for day in days if day >= first)):
            rows.append([what, _period(week, start), _period(week, end), product])
    return Worksheet(form.CALENDAR, rows, [18, 18, 18, 30], heading_rows=2)


def _ranges(days: list[Day]) -> Iterator[tuple[Day, Day]]:
    """The first and the last day of each run."""
    for _, run in groupby(enumerate(days), lambda pair: pair[1] - pair[0]):
        own = [day for _, day in run]
        yield own[0], own[-1]


def _forecast(week: Week, lines: list[Line]) -> Worksheet:
    head = [form.PRODUCT, form.DATE, form.ORDER, "Likely from", "Likely to", "Why"]
    rows: list[Row] = [
        _opening(
            form.FORECAST,
            f"Demand lies in the likely range 8 times in 10. Leave “{form.PRINTED}” as it is: it "
            "shows Newsboy which orders you have changed.",
        ),
        _headings(*head, form.OWN_ORDER, form.PRINTED),
    ]
    for line in lines:
        if line.own_orders or line.status not in ("left out", "stopped"):
            for place, (day, outlook) in enumerate(zip(week.days, line.outlooks, strict=True)):
                why = f"{outlook.explanation} {remark_on(line, week.days)}".strip()
                order = line.solutions[place].order.quantity if line.solutions else None
                own = line.own_orders.get(place)
                cells = [order, *outlook.likely, why, own, order if own is None else own]
                rows.append([line.product, _period(week, day.number), *cells])
    return Worksheet(form.FORECAST, rows, [30, 16, 12, 16, 16, 80, 16, 16], heading_rows=2)


def _about(week: Week, kept: int) -> Worksheet:
    answers = week.sales.memory.choices.given
    rows: list[Row] = [
        Paragraph(
            "Next week, give Newsboy this workbook together with the new export of your sales. It "
            f"keeps the last {plural(kept, 'open ' + week.sales.unit)}."
        ),
        [form.FORMAT_VERSION, form.VERSION],
        [form.REGION, week.calendar.region],
        [form.ANSWERS, json.dumps(answers, ensure_ascii=False, default=float) if answers else None],
        [form.STORE, week.sales.memory.store or None],
        [form.LAST_MINUTE, week.sales.memory.last_minute],
    ]
    return Worksheet(form.ABOUT, rows, [24, 70])
