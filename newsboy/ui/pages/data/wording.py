"""The page's sentences."""

from datetime import date

from newsboy.common.formatting import listed, number, packs, plural
from newsboy.shop.days import date_of
from newsboy.shop.forecasting.outlook import Outlook
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.notes import in_shop_words
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.orders.week import SheetDay
from newsboy.shop.sales.periods import label_of
from newsboy.teaching.in_words import in_words
from newsboy.ui.shell import show


def headline(sheet: OrderSheet) -> str:
    if len(sheet.lines) == 1 and sheet.lines[0].solutions:
        return product_sentence(sheet.lines[0], sheet.week.days)
    ordered = sum(any(line.orders) for line in sheet.lines)
    waiting = sum(line.status == "no price" for line in sheet.lines)
    if not ordered and waiting:
        lacks_only_costs = all("price" in x.terms for x in sheet.lines if x.status == "no price")
        what = "costs" if lacks_only_costs else "prices and costs"
        return f"**Enter your {what}, to get orders for {sheet.week.span}.**"
    text = f"**Your orders for {sheet.week.span}:** {plural(ordered, 'product')}."
    if waiting:
        text += f" Waiting for a price or a cost: {waiting:,}."
    if refused := sum(line.status == "refused" for line in sheet.lines):
        text += f" To fix: {refused:,}."
    return text


def basis(sheet: OrderSheet, is_example: bool) -> str:
    sales = sheet.week.sales
    text = (
        f"From {plural(sales.periods.size, sales.unit)} of {'made-up ' if is_example else ''}sales"
    )
    if sales.dates is None or sales.unit != "day":
        return f"{text}."
    last = sales.periods[-1]
    return f"{text}, up to {label_of(last, 'day')} {date_of(last).year}."


def about_a_past_week(sheet: OrderSheet, today: date) -> str:
    """The server's day may differ from the shop's, so the sheet's last day is given one more."""
    last = sheet.days[-1]
    if last is None or (today - last).days <= (1 if sheet.week.sales.unit == "day" else 366):
        return ""
    return (
        f"These orders are for days that are past: the last is {last.day} {last:%b %Y}. To order "
        "for the days ahead, add an export that runs up to now."
    )


def product_sentence(line: Line, days: list[SheetDay]) -> str:
    name = show.literal(line.product)
    when = "the next period" if days[0].date is None else days[0].label
    if not line.solutions:
        why = {
            "no price": "It needs a price and a cost.",
            "stopped": "It has stopped selling. Tick Include to order it anyway.",
            "left out": "It is left out.",
        }
        demand = f"likely demand is {likely(line.outlooks[0])} for {when}"
        reason = why.get(line.status) or show.sentence(in_shop_words(line.fault))
        return f"**{name}: {demand}.** {reason}"
    first, *rest = (number(order, 12) for order in line.orders)
    if (
        (size := line.terms.get("pack_size", 1)) != 1
        and line.orders[0]
        and 0 not in line.own_orders
    ):
        first += f" ({packs(line.orders[0], size)})"
    then = f" Then {listed(rest)}." if rest else ""
    return f"**{name}: order {first} for {when}.**{then}"


def product_prices(line: Line) -> str:
    if not line.solutions:
        return ""
    problem = line.solutions[0].problem
    target = "" if problem.target is None else f" The target is {number(problem.target, 12)}."
    return in_words(problem).costs + target


def likely(outlook: Outlook, between: str = " to ") -> str:
    return between.join(dict.fromkeys(number(end, 4) for end in outlook.likely))
