"""One product in detail: its days, its picture, and the ways to look further."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from newsboy.common.checking import InputError
from newsboy.common.formatting import amount, number, percent, plural
from newsboy.model.solution import Order
from newsboy.shop.orders.backtest import Trial, backtest, tested_days
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.planner import Planner
from newsboy.shop.orders.sheet import OrderSheet
from newsboy.shop.orders.week import SheetDay
from newsboy.ui.pages.data import fitting, linked, made_table, orders, prices, wording
from newsboy.ui.pages.data.figures import outlook_figure
from newsboy.ui.pages.data.sections import folded
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.slow_work import slow_result
from newsboy.ui.shell.wording import rows
from newsboy.ui.state.visit import Visit


def section(visit: Visit, planner: Planner, sheet: OrderSheet) -> None:
    week, answers = sheet.week, upload_of(visit).answers
    lines = {line.product: line for line in sheet.lines}
    first = next((line for line in sheet.lines if line.solutions), sheet.lines[0]).product
    shown, names = answers.shown if answers.shown in lines else first, {x: x for x in lines}
    product = widgets.menu(
        visit,
        "orders_for",
        "Product",
        shown,
        names,
        width=280,
        label_visibility="collapsed",
        filter_mode="fuzzy",
    )
    if product != shown:
        answers.shown = product
    line, history = lines[product], week.sales.history(product)

    st.markdown(f"{wording.product_sentence(line, week.days)} {wording.product_prices(line)}")
    left, right = st.columns(2, gap="medium")
    with left:
        _day_table(line, week.days)
        _explore(visit, line, week.days)
    with right:
        show.chart(outlook_figure(history, week.days, line), "outlook")
    made_table.section(visit, week.sales, product)
    if place := folded(visit, "backtest", "Would it have worked? Replay the last weeks"):
        with place:
            _backtest(visit, planner, line)
    fitting.section(visit, line, week, history)


def _day_table(line: Line, days: list[SheetDay]) -> None:
    head = ["", "Likely demand"]
    table = [
        [day.label.replace(" ", "\N{NO-BREAK SPACE}"), wording.likely(outlook)]
        for day, outlook in zip(days, line.outlooks, strict=True)
    ]
    if line.solutions:
        has_target = "target" in line.terms
        head += ["Order", "Expected profit", "On target" if has_target else "Chance it is enough"]
        for row, solution, quantity in zip(table, line.solutions, line.orders, strict=True):
            order = Order.of(solution.problem, quantity)
            chance = order.target_probability if has_target else order.in_stock_probability
            row += [
                number(order.quantity, 12),
                amount(order.expected_profit, aligned=True),
                percent(chance, aligned=True),
            ]
    show.table("The days ahead", head, table, marks=False)
    reasons = [
        f"{day.label}. {outlook.explanation}"
        for day, outlook in zip(days, line.outlooks, strict=True)
        if outlook.effects
    ]
    if reasons:
        st.caption("  \n".join(map(show.literal, reasons)))


def _explore(visit: Visit, line: Line, days: list[SheetDay]) -> None:
    if not line.solutions:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        labels = dict(enumerate(day.label for day in days))
        shown = st.session_state.get("explored_day")
        place = widgets.menu(
            visit,
            "explored_day",
            "Day to explore",
            shown if shown in labels else 0,
            labels,
            width=160,
            label_visibility="collapsed",
        )
        if st.button("Open in Explore", icon=":material/arrow_forward:"):
            linked.open_in_explore(visit, line.terms, line.solutions[place])


def _backtest(visit: Visit, planner: Planner, line: Line) -> None:
    week, product = planner.week, line.product
    if not line.solutions:
        st.info("It takes a product that is on the sheet, with a price and a cost.")
        return
    try:
        own = prices.own_terms(visit, week.sales, (product,))[product]
        terms = planner.terms(
            product, own, linked.default_terms(visit), tested_days(week, product)[0]
        )
        replay, inputs = partial(backtest, week, product, terms), (week, product, terms)
        result = slow_result(
            upload_of(visit).results, "backtest", inputs, "Replaying", replay, orders.MOST_SECONDS
        )
    except InputError as error:
        st.info(f"There is nothing to replay. {show.sentence(error)}")
        return
    unit, gain = week.sales.unit, result.sheet.profit - result.repeat.profit
    last = "week" if unit == "day" else unit
    target = f", with a target of {number(terms['target'], 12)}" if "target" in terms else ""
    st.markdown(
        f"This replays the last {plural(result.periods, unit)}, ordering a {last} at a time from "
        f"earlier sales alone{target}. The sheet earned **{amount(abs(gain))} "
        f"{'more' if gain >= 0 else 'less'}** than ordering what sold the {last} before."
    )
    measures: dict[str, Callable[[Trial], str]] = {
        "Profit": lambda trial: amount(trial.profit),
        "Lost on leftovers and missed sales": lambda trial: amount(trial.mismatch_cost),
    }
    if target:
        measures["Promised on target"] = lambda trial: percent(trial.promised)
        measures["Really on target"] = lambda trial: percent(trial.realised)
    head = ["", "The sheet", "The same every day", f"Same as last {last}"]
    show.table("The replay", head, rows(measures, (result.sheet, result.history, result.repeat)))
