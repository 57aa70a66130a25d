"""Ordering for the last weeks from the sales before each alone, and scoring those orders."""

from dataclasses import dataclass

import numpy as np

from newsboy.analysis.sweeps import Progress
from newsboy.common.checking import InputError
from newsboy.common.numeric import Array
from newsboy.model.solution import Order
from newsboy.model.solver import solve
from newsboy.shop.days import Days, weekday_of
from newsboy.shop.forecasting.demand_matrix import DemandMatrix
from newsboy.shop.forecasting.demands import FEWEST_PERIODS, Forecast
from newsboy.shop.forecasting.outlook import ShopForecast
from newsboy.shop.orders.terms import Terms, problem_of
from newsboy.shop.orders.week import Week

FEWEST_TO_TEST = FEWEST_PERIODS + 7
MOST_TESTED = 365
# The factors are learnt from these best sellers, which keeps a large shop's test short.
_MOST_POOLED = 50


@dataclass(frozen=True)
class Trial:
    """Totals over the periods, with the shares of them on target as promised and as it went."""

    profit: float
    mismatch_cost: float
    promised: float | None
    realised: float | None


@dataclass(frozen=True)
class Backtest:
    periods: int
    # By the sheet, by the whole history so far, and by repeating the week before.
    sheet: Trial
    history: Trial
    repeat: Trial


def tested_days(week: Week, product: str) -> Days:
    """The last quarter of the product's history, without the days that the forecast leaves out."""
    matrix = week.matrix
    days = matrix.days[~np.isnan(matrix.sold[matrix.products.index(product)])] if matrix else None
    if days is None or days.size < FEWEST_TO_TEST:
        has = "no dates" if days is None else days.size
        raise InputError(f"It takes at least {FEWEST_TO_TEST} dated periods, and this has {has}.")
    days = np.setdiff1d(days, week.wild_days(product))
    return days[max(days.size * 3 // 4, days.size - MOST_TESTED) :]


def backtest(
    week: Week, product: str, terms: Terms, progress: Progress = lambda share: None
) -> Backtest:
    """Daily sales are ordered from Monday to Sunday at once, and others one period at a time."""
    days = tested_days(week, product)
    pooled = tuple(dict.fromkeys([product, *week.products[:_MOST_POOLED]]))
    matrix = DemandMatrix.of(week.sales, pooled, week.calendar.promoted, week.part_days)
    dues = days - weekday_of(days) if matrix.is_daily else days
    # The simpler rules are spared the wild days too, or a slip would count as the sheet's gain.
    is_sound = ~np.isnan(matrix.sold[0]) & ~np.isin(matrix.days, week.wild_days(product))
    by_sheet: list[Order] = []
    by_history: list[Order] = []
    repeated: list[float] = []
    for due in np.unique(dues):
        progress(len(by_sheet) / days.size)
        forecast = ShopForecast(matrix.before(due), week.calendar.region, due)
        known, week_days = np.flatnonzero(is_sound & (matrix.days < due)), days[dues == due]
        for day in week_days:
            is_promoted = day in week.calendar.promoted.get(product, ())
            by_sheet.append(
                solve(problem_of(terms, forecast.of_product(0, day, is_promoted).demand)).order
            )
            # The last such weekday or, if there is none, the last period.
            alike = known[matrix.is_daily & (weekday_of(matrix.days[known]) == weekday_of(day))]
            repeated.append(matrix.sold[0, (alike if alike.size else known)[-1]])
        all_history = Forecast(matrix.demands[0, known], [])
        by_history += [solve(problem_of(terms, all_history)).order] * week_days.size

    demands = matrix.demands[0, matrix.days.searchsorted(days)]
    return Backtest(
        days.size,
        _trial(terms, demands, by_sheet),
        _trial(terms, demands, by_history),
        _scored(terms, demands, np.array(repeated), None),
    )


def _trial(terms: Terms, demands: Array, orders: list[Order]) -> Trial:
    chances = [o.target_probability for o in orders if o.target_probability is not None]
    promised = float(np.mean(chances)) if chances else None
    return _scored(terms, demands, np.array([order.quantity for order in orders]), promised)


def _scored(terms: Terms, demands: Array, orders: Array, promised: float | None) -> Trial:
    objectives = problem_of(terms, Forecast(demands, [])).objectives
    return Trial(
        float(objectives.profit(orders, demands).sum()),
        float(objectives.mismatch_cost(orders, demands).sum()),
        promised,
        float(objectives.reaches_target(orders, demands).mean()) if "target" in terms else None,
    )
