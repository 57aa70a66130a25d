"""What an owner must know about an order sheet, in a shop's words."""

import re
from typing import Literal, NamedTuple

from newsboy.common.formatting import listed, number, plural, quote
from newsboy.shop.files.price_list import TERMS
from newsboy.shop.limits import MOST_ON_SHEET
from newsboy.shop.orders import forecast_notes
from newsboy.shop.orders.lines import Line, LineStatus, names_of
from newsboy.shop.orders.week import SheetDay, Week
from newsboy.shop.sales.pauses import stopped_note
from newsboy.shop.sales.periods import label_of, weekday_name

_MOST_NAMED = 6
_MOST_LISTED = 40


class Note(NamedTuple):
    # A "question" needs an answer, an "alert" the owner's judgement, and a "check" a look at one
    # product or day. A "reason" says what moved the orders.
    kind: Literal["question", "alert", "check", "reason", "remark"]
    text: str


def sheet_notes(week: Week, lines: list[Line], unsold: list[str]) -> list[Note]:
    """`unsold` are the products that were given prices but have no sales."""
    checks = [
        *(f"{quote(x.product)} has no orders: {in_shop_words(x.fault)}" for x in lines if x.fault),
        *forecast_notes.checks(week, lines),
        *_about_targets(week, lines),
        *_about_limits(week, lines),
        *_about_prices(lines, unsold),
        *_about_the_history(week, lines),
    ]
    remarks = [_about_selling_out(week, lines), *_about_the_calendar(week)]
    return [
        *(Note("question", closed_question(day)) for day in week.days_in_question),
        *(Note("alert", text) for text in _about_obstacles(lines)),
        *(Note("alert", text) for text in forecast_notes.alerts(week, lines)),
        *(Note("check", text) for text in checks),
        *(Note("reason", text) for text in _about_own_orders(week, lines)),
        *(Note("reason", text) for text in forecast_notes.reasons(week, lines)),
        *(Note("remark", text) for text in remarks),
    ]


def in_shop_words(fault: str) -> str:
    """A refusal of a product's terms, with their headings in place of their keys."""
    if fault.startswith("surplus_cost is 0,"):  # So the cost is 0, and nothing else was entered.
        return (
            "a cost of 0 makes leftovers free, so no order would be too large. Enter what one "
            "really costs you, however little."
        )
    text = re.sub(r"\w+_\w+", lambda key: TERMS.get(key[0], key[0]).lower(), fault)
    return text.replace(" (at least 1e-12)", "")


def closed_question(day: SheetDay) -> str:
    name = day.special.name if day.special else "that day"
    return f"{name}, {day.label}: you were closed last time. Will you be open or closed?"


def remark_on(line: Line, days: list[SheetDay]) -> str:
    """A few words beside a product."""
    if forced := line.forced_days:
        return (
            f"The target lifts {listed(days[place].label for place in forced)} above likely demand"
        )
    remarks: dict[LineStatus, str] = {
        "ordered": line.obstacle.capitalize(),
        "no price": "Needs a cost" if "price" in line.terms else "Needs a price",
        "stopped": "Has stopped selling",
        "left out": "Left out",
        "refused": in_shop_words(line.fault),
    }
    return remarks[line.status]


def _about_own_orders(week: Week, lines: list[Line]) -> list[str]:
    kept = [
        f"{number(quantity, 12)} of {quote(line.product)} for {week.days[place].label}"
        + (f" (Newsboy suggests {number(line.suggested[place], 12)})" if line.solutions else "")
        for line in lines
        for place, quantity in line.own_orders.items()
    ]
    kept += [
        f"{number(quantity, 12)} of {quote(product)} for {label_of(day, week.sales.unit)} (not on "
        "this sheet)"
        for (day, product), quantity in week.own_orders_off_the_sheet.items()
        if week.sales.dates is not None
    ]
    return [f"Your own orders are kept: {listed(kept, most=_MOST_NAMED)}."] if kept else []


def _about_obstacles(lines: list[Line]) -> list[str]:
    blocked = [line for line in lines if line.obstacle]
    notes = [f"{quote(x.product)} has no orders: {x.obstacle}" for x in blocked[:_MOST_NAMED]]
    if others := [quote(line.product) for line in blocked[_MOST_NAMED:]]:
        notes.append(f"The same goes for {listed(others, most=_MOST_LISTED)}.")
    return notes


def _about_prices(lines: list[Line], unsold: list[str]) -> list[str]:
    notes = []
    waiting = [line for line in lines if line.status == "no price"]
    for what, has_price in (("a price and a cost", False), ("a cost", True)):
        if names := [x.product for x in waiting if ("price" in x.terms) == has_price]:
            notes.append(f"Give {what} for {names_of(names)}. Until then there is no order.")
    if unsold:
        notes.append(f"There are prices but no sales for {names_of(unsold)}. Check the spelling.")
    return notes


def _about_the_history(week: Week, lines: list[Line]) -> list[str]:
    sales, notes = week.sales, []
    if stopped := {x.product: week.stopped[x.product] for x in lines if x.status == "stopped"}:
        notes.append(
            f"{stopped_note(stopped, sales.unit)} One that has stopped selling gets no order "
            "until you include it again."
        )
    if sales.dates is not None and int(sales.periods[-1]) in week.part_days:
        notes.append(
            f"The last day, {label_of(sales.periods[-1], 'day')}, looks like only part of a day, "
            "so it was left out of the forecast."
        )
    if len(sales.products) > MOST_ON_SHEET:
        notes.append(
            f"The sheet and its workbook hold the {MOST_ON_SHEET:,} best-selling of "
            f"{len(sales.products):,} products."
        )
    return notes


def _about_targets(week: Week, lines: list[Line]) -> list[str]:
    notes = []
    for line in (line for line in lines if "target" in line.terms):
        target = f"The target of {number(line.terms['target'])} for {quote(line.product)}"
        risky = [day.label for day, s in zip(week.days, line.solutions, strict=False) if s.caution]
        if forced := line.forced_days:
            place = max(forced, key=lambda p: line.orders[p] / line.outlooks[p].demand.average)
            usual = number(line.outlooks[place].demand.percentile(0.5))
            more = f" It does so on {plural(len(forced), 'day')}." if forced[1:] else ""
            notes.append(
                f"{target} forces an order of {number(line.orders[place])} on "
                f"{week.days[place].label}, above the likely demand of about {usual}.{more} Lower "
                "the target, or remove it."
            )
        elif risky:
            notes.append(
                f"{target} is all but out of reach on {listed(risky)}. Lower it, or remove it."
            )
    if len(notes) > _MOST_NAMED:
        rest = len(notes) - _MOST_NAMED + 1
        notes[_MOST_NAMED - 1 :] = [f"The targets of {rest:,} more products need such a look."]
    return notes


def _about_limits(week: Week, lines: list[Line]) -> list[str]:
    """A limit from an ordinary week may be forgotten by the time that a holiday comes."""
    notes = []
    for line in (line for line in lines if line.solutions and "max_order" in line.terms):
        days = zip(week.days, line.outlooks, strict=True)
        if short := [day.label for day, x in days if line.terms["max_order"] < x.likely[0]]:
            notes.append(
                f"The largest order of {number(line.terms['max_order'])} for "
                f"{quote(line.product)} is below the likely demand on {listed(short)}."
            )
    return notes[:_MOST_NAMED]


def _about_selling_out(week: Week, lines: list[Line]) -> str:
    known = [line.product for line in lines if line.product in week.sales.made]
    if count := sum(week.sales.history(product).sold_out for product in known):
        times = plural(count, "time")
        return f"In all, products sold out {times}. The orders allow for the sales lost."
    return (
        "No day is marked as sold out. If some were, sales understate demand and the orders are "
        "too low. The workbook marks such days from now on."
    )


def _about_the_calendar(week: Week) -> list[str]:
    if not week.days[0].weekday:
        return []
    notes = []
    skipped = [day for day in week.closed_days if day not in week.calendar.closed]
    if weekdays := dict.fromkeys(f"{weekday_name(day)}s" for day in skipped):
        notes.append(f"{listed(weekdays)} are left out, as you were mostly closed on them lately.")
    if week.calendar.region is None:
        notes.append("No country is chosen, so holidays count as ordinary days.")
    return notes
