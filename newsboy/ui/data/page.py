"""The page, in the order of the screen."""

from collections.abc import Callable

import streamlit as st

from newsboy.figures.style import PROFIT
from newsboy.formatting import amount, listed, number, packs, percent, plural
from newsboy.history.backtest import Backtest, Trial, backtest
from newsboy.history.forecasting import Forecast
from newsboy.history.reader import History
from newsboy.history.sales import Sales
from newsboy.inputs import InputError
from newsboy.solution import Solution
from newsboy.ui.data import fitting, planning, reading, sheet, uploading
from newsboy.ui.data.figures import LIKELY, outlook_figure
from newsboy.ui.data.planning import Day
from newsboy.ui.shell import answer, show, widgets, wording
from newsboy.ui.shell.slow_work import slow_work
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.visit import Visit


def draw(visit: Visit) -> None:
    sheet.return_from_explore(visit)
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with st.container():
        sales = reading.choose_sales(visit, uploading.choose_file(visit, row))
    answers, products = (
        visit.upload.answers,
        {name: name for name in sales.products[: sheet.MOST_LISTED]},
    )
    with row:
        shown = answers.shown if answers.shown in products else sales.products[0]
        product = answers.shown = widgets.menu(
            visit, "orders_for", "Orders for", shown, products, width=240
        )
    terms, history = planning.shared_terms(visit.entry), sales.history(product)
    if terms.error:
        answer.invalid_entry_note(visit)
        return

    plan = sheet.plan_of(visit, terms, sales, product)
    with st.container():
        if plan.entry:
            _week_ahead(visit, plan.entry, sales, history, plan.remark)
        else:
            st.info(show.literal(f"Mend the prices of “{product}” in the sheet. {plan.remark}"))
    st.header("The order sheet", anchor=False)
    sheet.draw(visit, terms, sales)
    if plan.entry:
        st.header("Would it have worked?", anchor=False)
        typed = visit.upload.prices.get(product, {})
        tested = planning.tested_entry(plan.entry, terms, sales, product, typed)
        _backtest(visit, tested, sales, history)
        fitting.section(visit, plan.entry, sales, history)


def _week_ahead(visit: Visit, entry: Entry, sales: Sales, history: History, remark: str) -> None:
    days, product = planning.days_ahead(sales), history.column
    solutions = visit.cached(
        "week", (entry, sales, product), lambda: planning.solutions(entry, sales, product)
    )
    first, rest = (
        f"{solutions[0].order.quantity:,.0f}",
        [f"{s.order.quantity:,.0f}" for s in solutions[1:]],
    )
    when = "the next period" if days[0].date is None else days[0].label
    then = f" Then {listed(rest)}." if rest else ""
    target = "" if entry.target is None else f" The target is {number(entry.target, 12)}."
    basis = "These are made-up sales. " * (visit.upload.source == "example")
    if sales.dates is not None:
        last = sales.dates[-1].item()
        basis += f"The sales run to {last.day} {last:%b %Y}. " * (sales.unit == "day")
    basis += wording.prices(entry.problem, entry.money) + target
    if entry.problem.pack_size and solutions[0].order.quantity:
        first += f" ({packs(solutions[0].order.quantity, entry.problem.pack_size)})"
    answer.headline(f"**{show.literal(product)}: order {first} for {when}.**{then}", basis)
    _first_caution(days, solutions)
    if remark:
        _example_note(visit, remark)
    demand = solutions[0].problem.demand
    if isinstance(demand, Forecast) and (notes := [n for n in demand.notes if "sold out" not in n]):
        st.info(show.literal(" ".join(notes)))
    left, right = st.columns([5, 5], gap="medium")
    with left:
        show.table("The days ahead", *_day_table(entry, days, solutions), marks=False)
    with right:
        show.chart(outlook_figure(history, days, solutions), "outlook")


def _first_caution(days: list[Day], solutions: list[Solution]) -> None:
    for day, solution in zip(days, solutions, strict=True):
        if solution.caution:
            st.warning(show.literal(f"{day.label}: {solution.caution}"), icon=":material/flag:")
            return


def _example_note(visit: Visit, remark: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f":orange-background[**{remark} in use**, not your own.] Set yours in the sidebar, or "
            "in the sheet below.",
            width="content",
        )
        if "surplus cost" in remark:
            label = "Leftovers cost me nothing extra"
            st.button(label, on_click=visit.change, args=("surplus_cost", 0.0))


def _day_table(
    entry: Entry, days: list[Day], solutions: list[Solution]
) -> tuple[list[str], list[list[str]]]:
    head = [
        "",
        "Order",
        "Likely demand",
        entry.money.label,
        "Chance it is enough" if entry.target is None else "On target",
    ]
    chance = "in_stock_probability" if entry.target is None else "target_probability"
    rows = [
        [
            day.label.replace(" ", "\N{NO-BREAK SPACE}"),
            f"{s.order.quantity:,.0f}",
            " to ".join(number(s.problem.demand.percentile(share)) for share in LIKELY),
            amount(entry.money.of(s.order), aligned=True),
            percent(getattr(s.order, chance), aligned=True),
        ]
        for day, s in zip(days, solutions, strict=True)
    ]
    return head, rows


def _backtest(visit: Visit, entry: Entry, sales: Sales, history: History) -> None:
    def compute() -> Backtest:
        with slow_work("Back-testing") as progress:
            return backtest(entry.problem, history, progress)

    try:
        result = visit.cached("backtest", (entry, sales, history.column), compute)
    except InputError as error:
        st.info(f"There is no back-test. {show.sentence(error)}")
        return
    gain = result.trials["history"].mismatch_cost - result.trials["forecast"].mismatch_cost
    target = "" if entry.target is None else f", with a target of {number(entry.target, 12)}"
    st.markdown(
        f"This replays the last {plural(result.periods, result.unit)}, each time ordering from "
        f"earlier sales alone{target}. The forecast earned **{amount(abs(gain))} "
        f"{'more' if gain >= 0 else 'less'}** than ordering by the whole history."
    )
    measures: dict[str, Callable[[Trial], str]] = {
        "Cost of mismatches": lambda t: amount(t.mismatch_cost)
    }
    if entry.money is PROFIT:
        measures["Total profit"] = lambda t: amount(t.profit)
    if entry.target is not None:
        measures["Promised on target"] = lambda t: percent(t.promised)
        measures["Really on target"] = lambda t: percent(t.realised)
    repeat = f"Same as last {'week' if result.unit == 'day' else result.unit}"
    head = ["", "The forecast", "The whole history", repeat]
    show.table("The back-test", head, wording.rows(measures, result.trials.values()))
    st.caption("On a day that sold out, sales understate demand, so the best order may be higher.")
