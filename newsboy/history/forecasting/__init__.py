"""In: past sales. Out: the demand of a day ahead, as a distribution.

`smoothing` gives the recent level and the weekday pattern, and `demands` spreads them out by past
errors. `forecast`, below, does that for one history.

For a whole shop, `outlook` does it for each row of a `demand_matrix`. It starts from each product's
`baseline`, which includes promotions. It then multiplies by the `factors` for the season and for
`special_days`, which come from the holidays of the shop's region (`regions`).
"""

import datetime
from functools import cached_property

import numpy as np

from newsboy.days import Days, as_day, date_of, days_of, weekday_of
from newsboy.formatting import plural
from newsboy.history.fit import mostly_whole
from newsboy.history.forecasting.demands import (
    ERRORS_KEPT,
    FEWEST_PERIODS,
    WARM_UP,
    Forecast,
    demands_around,
)
from newsboy.history.forecasting.smoothing import Smoothing, spread
from newsboy.history.periods import next_open
from newsboy.history.reader import History
from newsboy.history.sold_out import sold_out_note
from newsboy.inputs import InputError, refusal
from newsboy.numeric import Array


def forecast(history: History, day: datetime.date | np.datetime64 | str | None) -> Forecast:
    """Forecast the demand on one day, using only the periods before it.

    The centre of the forecast is the recent level of sales, adjusted for the weekday. Its spread
    comes from the errors that the same method made in the past. A period that sold out counts as
    more than its sales, and the more so if those before it sold out too.

    Args:
        history: Past demand, from `read_demand` or `Sales.history`.
        day: A date, an ISO string such as "2024-03-31", or None for the next open period.

    Returns:
        An `Empirical` demand with `notes` to show to the user. If the history has no dates, or
        fewer than 21 periods before the day, its values are used as they are and a note says so.

    Raises:
        InputError: `history` is not a `History`. Or it has dates, and `day` is not a date after
            the first of them.

    Example:
        >>> from newsboy import read_demand
        >>> rows = [f"2024-04-{day:02},{60 if day % 7 == 6 else 20}" for day in range(1, 31)]
        >>> history = read_demand("\\n".join(["date,sold", *rows]).encode())
        >>> friday, saturday = forecast(history, "2024-05-03"), forecast(history, "2024-05-04")
        >>> round(friday.average), round(saturday.average)
        (21, 56)
    """
    if not isinstance(history, History):
        raise refusal("history", history, "a History, from read_sales or read_demand")
    return Forecaster(history).on(day)


class Forecaster:
    """Forecasts for any day of one history, each from the periods before that day."""

    def __init__(self, history: History) -> None:
        history = history.in_time_order()
        self.values = history.demands
        self.days: Days | None = None
        self._sold = history.values
        self._notes = _sold_out_notes(history)
        if history.dates is not None:
            dated = ~np.isnat(history.dates)
            self.days, place = np.unique(days_of(history.dates[dated]), return_inverse=True)
            self.values = np.bincount(place, self.values[dated]).astype(float)
            self._sold = np.bincount(place, self._sold[dated]).astype(float)

    def on(self, day: datetime.date | np.datetime64 | str | None) -> Forecast:
        if self.days is None:
            undated = "The history has no dates, so it is used as it is."
            return Forecast(self.values, [undated, *self._notes])
        when = int(next_open(self.days, 1)[0]) if day is None else as_day("day", day)
        if not (count := int(self.days.searchsorted(when))):
            raise InputError(
                f"day is {np.datetime64(when, 'D')}, but it must be after {date_of(self.days[0])}, "
                "when the history begins."
            )
        if count < FEWEST_PERIODS:
            return Forecast(self.values[:count], [too_short_note(count), *self._notes])
        smoothing, weekday = self._smoothing, weekday_of(when)
        centre = smoothing.levels[count] * smoothing.indices[weekday, count]
        errors = self._errors[max(WARM_UP, count - ERRORS_KEPT) : count]
        return Forecast(
            demands_around(centre, errors, mostly_whole(self._sold[:count])), self._notes
        )

    @cached_property
    def _smoothing(self) -> Smoothing:
        return Smoothing(self.values, np.asarray(self.days))

    @cached_property
    def _errors(self) -> Array:
        """NaN on a weekday on which the product is not offered."""
        usual = self._smoothing.usual
        return np.where(self._smoothing.is_offered, (self.values - usual) / spread(usual), np.nan)


def too_short_note(periods: int) -> str:
    return (
        f"{plural(periods, 'period')} cannot give a forecast, which takes {FEWEST_PERIODS}. The "
        "history is too short, so it is used as it is."
    )


def _sold_out_notes(history: History) -> list[str]:
    if not history.sold_out:
        return []
    if history.is_sold_out is None:
        count = plural(history.sold_out, "period")
        return [f"The history does not say which {count} sold out, so the order is too low."]
    return [sold_out_note(history.sold_out)]
