"""One level down: a distribution fitted to a product's whole history, to use on the other pages."""

from dataclasses import replace

import numpy as np
import streamlit as st

from newsboy.analysis.targets import suggest_target
from newsboy.common.csv_text import by_row, escape_formula
from newsboy.common.formatting import amount, number, percent, plural
from newsboy.figures.style import Money
from newsboy.links.distributions import DISTRIBUTIONS, KEY_OF
from newsboy.links.entry import DemandEntry, Entry
from newsboy.links.query import fits
from newsboy.model.demand import Demand, Empirical
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.model.solver import solve
from newsboy.shop.days import WEEKDAYS, Days, days_of
from newsboy.shop.fit import Fit, fit_all, mostly_whole
from newsboy.shop.forecasting.demands import Forecast
from newsboy.shop.orders.lines import Line
from newsboy.shop.orders.terms import with_defaults
from newsboy.shop.orders.week import Week
from newsboy.shop.sales.history import History
from newsboy.teaching.in_words import in_words
from newsboy.ui.pages.data import linked
from newsboy.ui.pages.data.figures import fit_figure
from newsboy.ui.pages.data.sections import folded
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell import download, show, widgets
from newsboy.ui.shell.advice import advice
from newsboy.ui.shell.slow_work import slow_result
from newsboy.ui.state import link
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.visit import Visit


def section(visit: Visit, line: Line, week: Week, history: History) -> None:
    place = folded(
        visit, "fitting", "For the curious: fit a distribution, to use on the other pages"
    )
    download.button(
        visit,
        "history",
        "This product’s sales as CSV",
        "newsboy-history.csv",
        lambda: history_csv(history),
    )
    if not place:
        return
    with place:
        sound = _without(history, week.wild_days(line.product))
        if count := history.values.size - sound.values.size:
            left_out = plural(count, week.sales.unit)
            st.caption(f"Like the forecast, this leaves out {left_out} of far higher sales.")
        entry = _entry_for(visit, line, sound)
        kept = _choose_weekdays(visit, sound)
        inputs = week, history.column, upload_of(visit).answers.weekdays
        fits = slow_result(
            upload_of(visit).results, "fitted", inputs, "Fitting", lambda _: fit_all(kept.values)
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            chosen = _choose_entry(
                visit,
                entry.changed(
                    whole_units=mostly_whole(kept.values)
                    and line.terms.get("pack_size", 1) % 1 == 0
                ),
                fits,
            )
            _use_button(visit, chosen)
        st.markdown(advice(chosen.solution))
        named = {_name_of(fit.kind): fit.demand for fit in fits[1:] if fit.demand}
        show.chart(fit_figure(kept.values, named), "fits")
        chance = "In-stock probability" if chosen.target is None else "Target probability"
        head = ["Distribution", "Fit (AIC)", "Order", entry.money.label, chance]
        show.table(
            "The candidate distributions", head, _fit_rows(chosen.problem, fits, entry.money)
        )
        st.caption(
            "Best fit first. Each is scored by the probability that it gives to the same intervals "
            "of demand, less a charge for each parameter (AIC). A gap under 2 means little, and "
            "one over 10 is clear. If the orders agree, the choice does not matter."
        )


def _without(history: History, days: Days) -> History:
    if history.dates is None:
        return history
    kept = ~np.isin(days_of(history.dates), days)
    return replace(
        history, values=history.values[kept], dates=history.dates[kept], is_sold_out=None
    )


def _entry_for(visit: Visit, line: Line, history: History) -> Entry:
    """The product's own prices if it has any, and else those that the other pages have."""
    if line.solutions:
        entry = linked.entry_of(line.terms, FIRST_VISIT.demand, whole_units=True)
        return entry.restated("salvage") if visit.entry.cost_form == "salvage" else entry
    entry = (visit.last_valid_entry or FIRST_VISIT).changed(scale="zero")
    prices = in_words(entry.problem, entry.has_prices).costs
    st.caption(f"These orders use the prices of the other pages. {prices}")
    terms = with_defaults({}, linked.terms_of(entry), Forecast(history.values, []))
    return entry.changed(target=terms.get("target"))


def _name_of(kind: type[Demand]) -> str:
    return "The history itself" if kind is Empirical else DISTRIBUTIONS[KEY_OF[kind]].label


def _choose_weekdays(visit: Visit, history: History) -> History:
    if history.dates is None:
        return history
    answers, label = upload_of(visit).answers, "Keep only these weekdays"
    help_text = "A Saturday is not a Tuesday. With none chosen, every day counts."
    look = {"selection_mode": "multi", "default": answers.weekdays, "help": help_text}
    answers.weekdays = widgets.synced(
        visit, "weekdays", answers.weekdays, st.pills, label, WEEKDAYS, **look
    )
    kept = history.on_weekdays(tuple(answers.weekdays)) if answers.weekdays else history
    if not kept.values.size:
        st.info("No date in the history falls on those weekdays. Choose others.")
        raise show.StopPage
    return kept


def _choose_entry(visit: Visit, entry: Entry, fits: list[Fit]) -> Entry:
    """The product's prices with the chosen fit and, if the user agrees, a target of its size."""
    demands = {KEY_OF[fit.kind]: fit.demand for fit in fits if fit.demand}
    answers, options = upload_of(visit).answers, {k: _name_of(type(d)) for k, d in demands.items()}
    shown = answers.fit if answers.fit in options else "empirical"
    answers.fit = widgets.menu(visit, "fit", "Describe demand by", shown, options, width=200)
    if entry.target is None and visit.entry.target is not None:
        # One offer for all the fits, so that their orders can be compared.
        offer = suggest_target(solve(replace(entry.problem, demand=demands["empirical"])))
        label, taken = f"Aim for {number(offer)}", answers.take_offer
        help_text = (
            "A little under the best expected profit. That of the other pages does not suit."
        )
        answers.take_offer = widgets.synced(
            visit, "take_offer", taken, st.checkbox, label, taken, help=help_text
        )
        entry = entry.changed(target=offer if answers.take_offer else None)
    demand = demands[answers.fit]
    return entry.changed(
        demand=upload_of(visit).results.get("fit", demand, lambda: DemandEntry.of(demand))
    )


def _use_button(visit: Visit, entry: Entry) -> None:
    in_use = entry == visit.entry
    st.button(
        "In use on every page" if in_use else "Use on every page",
        key="use",
        type="primary",
        icon=":material/check:" if in_use else None,
        on_click=visit.load,
        args=(entry,),
    )
    if in_use and st.button("Explore it", icon=":material/arrow_forward:"):
        st.switch_page("app.py", query_params=visit.query("explore"))
    if in_use and not fits(visit.entry.demand):
        st.warning(link.TOO_LONG)


def _fit_rows(problem: Problem, fits: list[Fit], money: Money) -> list[list[str]]:
    rows = []
    for kind, demand, excess, reason in fits:
        if demand is None:
            rows.append([_name_of(kind), f"Left out. {reason}"])
            continue
        solution = solve(replace(problem, demand=demand))
        order, lacking = solution.order, "" if solution.alpha else " (best profit)"
        impossible = " (counts negative demand)" if order.fill_rate < -1e-9 else ""
        rows.append(
            [
                _name_of(kind),
                "–" if excess is None else f"+{excess:,.1f}" if excess else "Best",
                order_text(solution.problem.objectives, order.quantity) + lacking,
                amount(money.of(order)) + impossible,
                percent(
                    order.in_stock_probability
                    if problem.target is None
                    else order.target_probability
                ),
            ]
        )
    return rows


def history_csv(history: History) -> str:
    if history.dates is None:
        return by_row([escape_formula(history.column)], zip(history.values.tolist()))
    rows = zip(history.dates.tolist(), history.values.tolist(), strict=True)
    return by_row(["date", escape_formula(history.column)], rows)
