"""Each product's prices and its orders for the days ahead."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from newsboy.analysis.targets import target_suits
from newsboy.formatting import exact, listed
from newsboy.history import calendar
from newsboy.history.backtest import first_tested
from newsboy.history.forecasting import Forecast, Forecaster
from newsboy.history.sales import Sales
from newsboy.inputs import InputError
from newsboy.solution import Solution
from newsboy.solver import solve
from newsboy.ui.state.declarations import Section, inputs_in
from newsboy.ui.state.entry import Entry
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.typed import AmbiguousError, read_typed

_DATE_STYLES = {
    "day": "%a {day} %b",
    "week": "Week of {day} %b",
    "month": "%b %Y",
    "quarter": "From %b %Y",
    "year": "%Y",
}


class Day(NamedTuple):
    """Without dates there is only the next period."""

    date: np.datetime64 | None
    label: str


@dataclass(frozen=True)
class Plan:
    """Without an `entry`, the `remark` says what is wrong with the prices."""

    entry: Entry | None
    prices: dict[str, float | None]
    quantities: list[float]
    remark: str


def days_ahead(sales: Sales) -> list[Day]:
    if sales.dates is None:
        return [Day(None, "Next period")]
    style = _DATE_STYLES[sales.unit]
    dates = calendar.next_open(sales.dates)
    return [Day(d, d.item().strftime(style).format(day=d.item().day)) for d in dates]


def shared_terms(entry: Entry) -> Entry:
    """The sidebar's problem as it holds for every product: whole orders, scored from zero."""
    return entry.changed(demand=FIRST_VISIT.demand, whole_units=True, scale="zero")


def price_keys(terms: Entry) -> list[str]:
    return [declared.key for declared in inputs_in(Section.MONEY, terms.cost_form)]


def starting_prices(
    terms: Entry, sales: Sales, product: str, known: int | None = None
) -> dict[str, float | None]:
    """The file's prices where it has them, and else the sidebar's in proportion to those.

    The sidebar's target applies if it suits the product's sales, or the first `known` of them.
    """
    prices = {key: terms.stated[key] for key in price_keys(terms)}
    if own := sales.prices.get(product) if "price" in prices else None:
        anchor = next((key for key in ("cost", "price") if key in own and prices[key]), None)
        ratio = own[anchor] / prices[anchor] if anchor else 1.0
        prices = {key: x and float(f"{x * ratio:.3g}") for key, x in prices.items()} | own
    if prices.get("target") is not None and "target" not in (own or {}):
        try:
            usual = Forecast(sales.history(product).values[:known][-56:], [])
            suits = not prices["target"] or target_suits(
                solve(replace(terms.changed(**prices).problem, demand=usual))
            )
        except InputError:
            suits = True  # The plan says what is wrong.
        prices["target"] = prices["target"] if suits else None
    return prices


def plan(terms: Entry, sales: Sales, product: str, typed: dict[str, str], comma: bool) -> Plan:
    prices, fault = starting_prices(terms, sales, product), ""
    for key in prices.keys() & typed.keys():
        prices[key] = None
        try:
            if key != "target" or typed[key].strip():
                prices[key] = read_typed(typed[key], decimal_comma=comma)
        except AmbiguousError as error:
            fault = f"{error} Type {error.spellings}."
        except InputError as error:
            fault = str(error)
    if fault:
        return Plan(None, prices, [], fault)
    try:
        entry = terms.changed(**prices)
        quantities = [s.order.quantity for s in solutions(entry, sales, product)]
    except InputError as error:
        return Plan(None, prices, [], str(error))
    own = sales.prices.get(product, {}).keys() | typed.keys()
    own |= {"target"} if entry.target is None else set()
    left = [key.replace("_", " ") for key in _still_examples(terms) if key not in own]
    return Plan(entry, prices, quantities, f"Example {listed(left)}" if left else "")


def tested_entry(
    entry: Entry, terms: Entry, sales: Sales, product: str, typed: dict[str, str]
) -> Entry:
    """The plan's entry, with its target settled before the first period of the back-test."""
    if "target" in typed:
        return entry
    known = first_tested(Forecaster(sales.history(product)).values.size)
    return entry.changed(target=starting_prices(terms, sales, product, known).get("target"))


def solutions(entry: Entry, sales: Sales, product: str) -> list[Solution]:
    forecaster = Forecaster(sales.history(product))
    return [solve(replace(entry.problem, demand=forecaster.on(d.date))) for d in days_ahead(sales)]


def as_cell(value: float | None) -> str:
    return "" if value is None else exact(value)


def _still_examples(terms: Entry) -> list[str]:
    """Which of the money is still the paper's, and not the shop's."""
    example = FIRST_VISIT.restated(terms.cost_form).stated
    return [key for key in price_keys(terms) if terms.stated[key] == example[key]]
