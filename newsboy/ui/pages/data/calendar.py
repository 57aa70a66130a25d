"""What the owner says of the days ahead: their region, closed days and promotions."""

from dataclasses import replace

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.shop.days import Day, date_of
from newsboy.shop.forecasting import regions
from newsboy.shop.orders.calendar import ShopCalendar
from newsboy.shop.orders.notes import closed_question
from newsboy.shop.orders.week import Week
from newsboy.shop.sales.by_period import Sales
from newsboy.shop.sales.periods import label_of
from newsboy.ui.pages.data.sections import folded
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show, widgets
from newsboy.ui.state.visit import Visit


def calendar_of(visit: Visit, sales: Sales) -> ShopCalendar:
    answers = upload_of(visit).answers
    days = {
        is_open: [date_of(d) for d, x in answers.is_open.items() if x is is_open]
        for is_open in (True, False)
    }
    try:
        calendar = ShopCalendar.of(sales, answers.region, closed=days[False], opened=days[True])
    except InputError as error:  # The owner has mistyped it in the workbook.
        st.warning(f"In the workbook, {show.literal(str(error))} Choose it under Holidays below.")
        calendar = ShopCalendar.of(sales, "", closed=days[False], opened=days[True])
    promoted = dict(calendar.promoted)
    for (product, day), is_promoted in answers.is_promoted.items():
        others = promoted.get(product, frozenset()) - {day}
        promoted[product] = others | {day} if is_promoted else others
    return replace(calendar, promoted=promoted)


def questions(visit: Visit, week: Week) -> None:
    def answer(day: Day, is_open: bool) -> None:
        upload_of(visit).answers.is_open[day] = is_open
        visit.mark_edited()

    for day in week.days_in_question:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                f":orange-background[{show.literal(closed_question(day))}]", width="content"
            )
            for label, is_open in (("Closed", False), ("Open", True)):
                st.button(
                    label, f"{label} {day.number}", on_click=answer, args=(day.number, is_open)
                )


def section(visit: Visit, week: Week) -> None:
    if week.sales.unit != "day":
        return
    if place := folded(visit, "calendar", "Holidays, closed days and promotions"):
        before = _said(visit)
        with place:
            _region(visit, week.calendar.region)
            _open_days(visit, week)
            _promotions(visit, week)
            st.caption("The workbook keeps these. A reload of this page does not.")
        if _said(visit) != before:
            st.rerun()


def _said(visit: Visit) -> object:
    answers = upload_of(visit).answers
    return answers.region, dict(answers.is_open), dict(answers.is_promoted)


def _region(visit: Visit, region: str | None) -> None:
    names, shown = {"": "None", **regions.places()}, region or ""
    look = {"filter_mode": "contains", "width": 340}
    chosen = widgets.menu(visit, "country", "Public holidays of", shown, names, **look)
    if chosen != shown:
        upload_of(visit).answers.region = chosen


def _open_days(visit: Visit, week: Week) -> None:
    """The choice covers two weeks, so that it does not change as days are ticked."""
    first = int(week.sales.periods[-1]) + 1
    days = list(range(first, first + 14))
    open_days = [day for day in days if day in week.open_days]
    chosen = _days(visit, "open_days", "We are open on. Tap a day to change it", days, open_days)
    for day in set(chosen) ^ set(open_days):
        upload_of(visit).answers.is_open[day] = day in chosen


def _promotions(visit: Visit, week: Week) -> None:
    products: dict[str | None, str] = {product: product for product in week.products}
    shown = st.session_state.get("promoted_product")
    look = {"filter_mode": "fuzzy", "width": 280, "placeholder": "Choose a product"}
    label = "Plan a promotion of"
    product = widgets.menu(
        visit, "promoted_product", label, shown if shown in products else None, products, **look
    )
    if product is None:
        return
    days = [day.number for day in week.days]
    marked = [day for day in days if day in week.calendar.promoted.get(product, ())]
    chosen = _days(visit, f"promoted days of {product}", "It is promoted on", days, marked)
    for day in set(chosen) ^ set(marked):
        upload_of(visit).answers.is_promoted[product, day] = day in chosen


def _days(visit: Visit, key: str, label: str, days: list[Day], marked: list[Day]) -> list[Day]:
    labels = {day: label_of(day, "day") for day in days}
    look = {"selection_mode": "multi", "default": marked, "format_func": labels.get}
    return widgets.synced(visit, key, marked, st.pills, label, days, **look)
