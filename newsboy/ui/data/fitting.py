"""From a history to an order: the candidates, the target, the back-test, and putting one to use."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from newsboy.analysis.targets import suggest_target, target_suits
from newsboy.demand import Demand, Empirical
from newsboy.figures.style import PROFIT, Money
from newsboy.formatting import amount, number, order_text, percent, plural
from newsboy.history.backtest import Backtest, Trial, backtest
from newsboy.history.fit import Fit, fit_all, mostly_whole
from newsboy.history.reader import History
from newsboy.problem import Problem
from newsboy.solver import solve
from newsboy.ui.shell import show, widgets, wording
from newsboy.ui.shell.exports import as_text, by_row
from newsboy.ui.shell.jobs import long_job
from newsboy.ui.state import link
from newsboy.ui.state.catalogue import KEY_OF, SHAPES
from newsboy.ui.state.entry import DemandEntry
from newsboy.ui.state.visit import Visit


def name_of(kind: type[Demand]) -> str:
    return "The history itself" if kind is Empirical else SHAPES[KEY_OF[kind]].label


def fits_for(visit: Visit, history: History) -> list[Fit]:
    def compute() -> list[Fit]:
        with long_job("Fitting"):
            return fit_all(history.values)

    return visit.remember("fits", history, compute)


def named_fits(fits: list[Fit]) -> dict[str, Demand]:
    return {name_of(fit.kind): fit.demand for fit in fits[1:] if fit.demand}


def choose_problem(visit: Visit, problem: Problem, history: History, fits: list[Fit]) -> Problem:
    """The sidebar's prices with the chosen fit and, if the user agrees, a target of its size."""
    demands = {KEY_OF[fit.kind]: fit.demand for fit in fits if fit.demand}
    options = {key: name_of(type(demand)) for key, demand in demands.items()}
    answers = visit.upload.answers
    shown = answers.fit if answers.fit in options else "empirical"
    answers.fit = widgets.menu(visit, "fit", "Describe demand by", shown, options, width=200)
    whole = visit.editor.whole_units
    if whole is None:
        whole = visit.remember("whole", history, lambda: mostly_whole(history.values))
    problem = replace(problem, demand=demands[answers.fit], whole_units=whole, scale="zero")
    if problem.target is None:
        return problem
    # One offer for all the fits, so that their orders can be compared.
    basis = solve(replace(problem, demand=demands["empirical"]))
    # A target that was offered for another history gives way to this one's.
    own_target = problem.target != visit.upload.offered
    if (own_target and target_suits(basis)) or (offer := suggest_target(basis)) == problem.target:
        return problem
    label = f"Aim for {number(offer)}, not {number(problem.target)}"
    help_text = (
        "The sidebar's target was not chosen for this history. This one is a little under the best "
        "expected profit."
    )
    taken = answers.take_offer
    answers.take_offer = widgets.tied(
        visit, "take_offer", taken, st.checkbox, label, taken, help=help_text
    )
    return replace(problem, target=offer) if answers.take_offer else problem


def use_button(visit: Visit, problem: Problem) -> None:
    def use() -> None:
        if problem.target != visit.entry.target:
            visit.upload.offered = problem.target
        demand = DemandEntry.of(problem.demand)
        scale = problem.scale if visit.entry.money is PROFIT else visit.entry.scale
        visit.load(
            replace(
                visit.entry,
                target=problem.target,
                demand=demand,
                whole_units=problem.whole_units,
                scale=scale,
            )
        )

    in_use = problem == replace(visit.entry.problem, scale="zero") and (
        visit.entry.scale == "zero" or not visit.entry.has_rival_aims
    )
    st.button(
        "In use on every page" if in_use else "Use on every page",
        key="use",
        type="primary",
        icon=":material/check:" if in_use else None,
        on_click=use,
    )
    if in_use and st.button("Explore it", icon=":material/arrow_forward:"):
        st.switch_page("app.py", query_params=visit.query("explore"))
    if in_use and not link.fits(visit.entry.demand):
        st.warning(link.TOO_LONG)


def basis(visit: Visit, problem: Problem, history: History) -> str:
    """What the answer on this page rests on, since that need not be the sidebar's demand."""
    example = visit.upload.source == "example"
    name = "the **made-up example**" if example else show.literal(f"the column “{history.column}”")
    apart = "" if problem.demand == visit.entry.problem.demand else ", not for the sidebar's demand"
    prompt = "**Set your own prices in the sidebar.**"
    scale = " Aims are scored from zero, so that one odd day hardly moves the order."
    prices = wording.prices(problem, visit.entry.money) + scale * visit.entry.has_rival_aims
    return f"This is for {name}{apart}. {prices} {prompt}"


def reading(history: History) -> str:
    """What was read, and whatever was skipped on the way."""
    values = history.values
    summary = (
        f"{plural(values.size, 'period')} of “{history.column}”, from {amount(values.min())} to "
        f"{amount(values.max())}, with a mean of {amount(values.mean())}."
    )
    short = ["So few periods make any order a rough guess."] if values.size < 20 else []
    return show.literal(" ".join([summary, *history.remarks, *short]))


def fit_rows(problem: Problem, fits: list[Fit], money: Money) -> list[list[str]]:
    rows = []
    for kind, demand, excess, reason in fits:
        if demand is None:
            rows.append([name_of(kind), f"Left out. {reason}"])
            continue
        solution = solve(replace(problem, demand=demand))
        order, lacking = solution.order, "" if solution.alpha else " (best profit)"
        impossible = " (counts negative demand)" if order.expected_sales < -1e-9 else ""
        rows.append(
            [
                name_of(kind),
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


def run_backtest(visit: Visit, problem: Problem, history: History) -> Backtest:
    share, look = visit.upload.training_percent, {"step": 5, "format": "%d%%", "width": 300}
    share = widgets.tied(
        visit, "training", share, st.slider, "Decide on the first", 50, 90, share, **look
    )
    visit.upload.training_percent = share
    compute = partial(backtest, problem, type(problem.demand), history.values, share / 100)
    return visit.remember("backtest", (problem, history, share), compute)


def backtest_rows(result: Backtest, money: Money) -> list[list[str]]:
    measures: dict[str, Callable[[Trial], str]] = {
        "Order": lambda t: order_text(result.problem.objectives, t.order.quantity),
        f"Predicted {money.noun}": lambda t: amount(money.of(t.order)),
        f"Realised {money.noun}": lambda t: amount(
            t.profit if money is PROFIT else t.mismatch_cost
        ),
    }
    if result.problem.target is not None:
        measures["Predicted on target"] = lambda t: percent(t.order.target_probability)
        measures["Realised on target"] = lambda t: percent(t.hit_rate)
    return wording.rows(measures, result.trials.values())


def history_csv(history: History) -> str:
    if history.dates is None:
        return by_row([as_text(history.column)], zip(history.values.tolist()))
    rows = zip(history.dates.tolist(), history.values.tolist(), strict=True)
    return by_row(["date", as_text(history.column)], rows)
