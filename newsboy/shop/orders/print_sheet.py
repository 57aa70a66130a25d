"""The workbook's first sheet, which is printed and hangs in the kitchen."""

from newsboy.common.formatting import listed, step_name
from newsboy.common.xlsx import Cell, Paragraph, Row, Styled, Worksheet
from newsboy.shop.files import workbook_format as form
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.notes import Note
from newsboy.shop.orders.week import SheetDay, Week
from newsboy.shop.sales.periods import label_of

# An order of 0 counts as sold out only if demand had at least this chance. Otherwise a product
# that hardly ever sells would be tried again every few weeks.
_CHANCE_OF_DEMAND = 0.2
_MOST_NAMED = 40
# In periods. Products that were given up long ago would fill the page.
_STOP_IS_NEWS_FOR = 28


def print_sheet(week: Week, lines: list[Line], notes: list[Note]) -> Worksheet:
    days = week.days
    year = f" {days[-1].date.year}" if days[-1].date and days[-1].weekday else ""
    weekdays = ["", "", *(_weekday_heading(day) for day in days)]
    dates: list[Cell] = [
        Styled(day.date, "day") if day.date is not None else Styled(day.label, "heading")
        for day in days
    ]
    rows: list[Row] = [
        [Styled(f"{form.OPENING_WORDS[form.ORDERS]}{week.span}{year}{_store(week)}", "title")],
        [Styled(text, "heading") for text in weekdays],
        [Styled(form.PRODUCT, "first heading"), Styled("", "first heading"), *dates],
    ]
    for line in filter(is_printed, lines):
        orders = [Styled("–" if x is None else x, "order") for x in recorded_orders(line)]
        size = line.terms.get("pack_size", 1)
        unit = Styled("" if size == 1 else form.UNITS, "unit")
        rows.append([Styled(line.product, "name"), unit, *orders])
        if size != 1:
            packs = [Styled(round(order / size, 2), "packs") for order in line.orders]
            rows.append([None, Styled(step_name(size), "pack size"), *packs])
    # What only the owner can fix is left off, unless it is why the sheet is empty.
    unwanted = ("remark", "check") if any(map(is_printed, lines)) else ("remark",)
    texts = [note.text for note in notes if note.kind not in unwanted]
    if closed := [label_of(day, "day") for day in week.closed_days]:
        texts.insert(0, f"Closed: {listed(closed, most=_MOST_NAMED)}.")
    if unpriced := [x.product for x in lines if x.status in ("no price", "refused")]:
        names = listed(unpriced, most=_MOST_NAMED)
        texts.append(f"Left out until they have a valid price and cost: {names}.")
    stopped = (x.product for x in lines if x.status == "stopped")
    if lately := [name for name in stopped if week.stopped[name] <= _STOP_IS_NEWS_FOR]:
        texts.append(f"Left out, as they have stopped selling: {listed(lately, most=_MOST_NAMED)}.")
    unordered = (x for x in lines if x.solutions and not any([*x.suggested, *x.orders]))
    if idle := [line.product for line in unordered if not line.obstacle]:
        texts.append(f"Too little sells to order any of {listed(idle, most=_MOST_NAMED)}.")
    texts.append(
        "If you make another number, change the units or the packs before you give this file back."
    )
    rows += [[], *map(Paragraph, texts)]
    return Worksheet(
        form.ORDERS, rows, [28, 10, *[11.5] * len(days)], heading_rows=3, is_for_print=True
    )


def is_printed(line: Line) -> bool:
    return any(line.orders)


def recorded_orders(line: Line) -> list[float | None]:
    """The orders that next week's sales are compared with. A day with None is not compared."""
    return [
        order
        if line.solutions and (order or outlook.demand.sf(0) >= _CHANCE_OF_DEMAND)
        else line.own_orders.get(place)
        for place, (order, outlook) in enumerate(zip(line.orders, line.outlooks, strict=True))
    ]


def _store(week: Week) -> str:
    """The rows that were chosen from an export of several stores, or else its only store."""
    memory = week.sales.memory
    chosen = memory.choices.where or {"store": (memory.store,)}
    return "".join(f", {column} {listed(own)}" for column, own in chosen.items() if any(own))


def _weekday_heading(day: SheetDay) -> str:
    if not day.weekday:
        return day.label if day.date else ""
    return f"{day.holiday}\n{day.weekday}".strip()
