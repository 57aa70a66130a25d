"""Ordering for each of the last periods from those before it alone, and scoring the orders."""

from dataclasses import dataclass, replace

import numpy as np

from newsboy.history import calendar
from newsboy.history.forecasting import FEWEST_ERRORS, WARM_UP, Forecast, Forecaster
from newsboy.history.reader import History
from newsboy.inputs import InputError
from newsboy.numeric import Array
from newsboy.problem import Problem
from newsboy.solution import Order
from newsboy.solver import solve
from newsboy.sweeps import Progress

FEWEST_PERIODS = WARM_UP + FEWEST_ERRORS + 7
MOST_TESTED = 365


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
    unit: str
    trials: dict[str, Trial]


def first_tested(periods: int) -> int:
    return max(periods * 3 // 4, periods - MOST_TESTED)


def backtest(
    problem: Problem, history: History, progress: Progress = lambda share: None
) -> Backtest:
    """The last quarter, by the forecast, by the whole history so far, and by repeating the past."""
    forecaster = Forecaster(history)
    values, dates = forecaster.values, forecaster.dates
    if dates is None or values.size < FEWEST_PERIODS:
        has = "no dates" if dates is None else f"{values.size}"
        raise InputError(f"It takes at least {FEWEST_PERIODS} dated periods, and this has {has}.")
    tested, unit = np.arange(first_tested(values.size), values.size), calendar.unit_of(dates)
    orders: dict[str, list[Order]] = {"forecast": [], "history": []}
    for done, now in enumerate(tested):
        progress(done / tested.size)
        demands = forecaster.on(dates[now]), Forecast(values[:now], [])
        for placed, demand in zip(orders.values(), demands, strict=True):
            placed.append(solve(replace(problem, demand=demand)).order)

    def trial(quantities: Array, chances: list[float | None]) -> Trial:
        objectives, sold = problem.objectives, values[tested]
        promises = [chance for chance in chances if chance is not None]
        hits = objectives.reaches_target(quantities, sold)
        return Trial(
            float(objectives.profit(quantities, sold).sum()),
            float(objectives.mismatch_cost(quantities, sold).sum()),
            float(np.mean(promises)) if promises else None,
            None if problem.target is None else float(hits.mean()),
        )

    trials = {
        name: trial(np.array([o.quantity for o in placed]), [o.target_probability for o in placed])
        for name, placed in orders.items()
    }
    # The same weekday a week before or, if that was closed, the last open day before it.
    before = dates.searchsorted(dates[tested] - 7, "right") - 1 if unit == "day" else tested - 1
    return Backtest(tested.size, unit, trials | {"repeat": trial(values[before], [])})
