"""The page's sentences."""

from newsboy.formatting import listed, number, packs, plural
from newsboy.history.calendar import label_of
from newsboy.shop.lines import Line
from newsboy.shop.outlook import Outlook
from newsboy.shop.sheet import OrderSheet
from newsboy.shop.week import Day
from newsboy.ui.shell import show, wording


def headline(sheet: OrderSheet) -> str:
    if len(sheet.lines) == 1 and sheet.lines[0].solutions:
        return product_sentence(sheet.lines[0], sheet.week.days)
    ordered = sum(any(line.orders) for line in sheet.lines)
    waiting = sum(line.state in ("no price", "refused") for line in sheet.lines)
    if not ordered and waiting:
        return f"**Enter your prices and costs, to get orders for {sheet.week.span}.**"
    rest = (
        f" {waiting:,} more still {'needs' if waiting == 1 else 'need'} a price." if waiting else ""
    )
    return f"**Your orders for {sheet.week.span}:** {plural(ordered, 'product')}.{rest}"


def basis(sheet: OrderSheet, is_example: bool) -> str:
    sales = sheet.week.sales
    text = (
        f"From {plural(sales.periods.size, sales.unit)} of {'made-up ' if is_example else ''}sales"
    )
    if sales.dates is None or sales.unit != "day":
        return f"{text}."
    return f"{text}, up to {label_of(sales.dates[-1], 'day')} {sales.dates[-1].item().year}."


def product_sentence(line: Line, days: list[Day]) -> str:
    name = show.literal(line.product)
    when = "the next period" if days[0].date is None else days[0].label
    if not line.solutions:
        why = {
            "no price": "It needs a price and a cost.",
            "stopped": "It has stopped selling. To order it anyway, tick it among the prices.",
            "left out": "It is left out.",
        }
        demand = f"likely demand is {likely(line.outlooks[0])} for {when}"
        return f"**{name}: {demand}.** {why.get(line.state) or show.sentence(line.fault)}"
    first, *rest = (number(order, 12) for order in line.orders)
    if (size := line.terms.get("pack_size", 1)) != 1 and line.orders[0]:
        first += f" ({packs(line.orders[0], size)})"
    then = f" Then {listed(rest)}." if rest else ""
    return f"**{name}: order {first} for {when}.**{then}"


def product_prices(line: Line) -> str:
    if not line.solutions:
        return ""
    problem = line.solutions[0].problem
    target = "" if problem.target is None else f" The target is {number(problem.target, 12)}."
    return wording.prices(problem) + target


def likely(outlook: Outlook, between: str = " to ") -> str:
    return between.join(dict.fromkeys(number(end, 4) for end in outlook.likely))
