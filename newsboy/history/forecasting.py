"""A period's demand from the recent level, the weekday and the past errors."""

import datetime
from functools import cached_property

import numpy as np

from newsboy.demand import Empirical
from newsboy.formatting import nice_step, plural
from newsboy.history import calendar
from newsboy.history.fit import mostly_whole
from newsboy.history.reader import History
from newsboy.inputs import InputError, refusal, set_frozen
from newsboy.numeric import Array, Numbers
from newsboy.tables.amounts import sold_out_note
from newsboy.tables.dates import weekday_of

# The level moves by this share of each surprise, of which at most twice the usual size counts.
SMOOTHING, LARGEST_SURPRISE = 0.08, 2.0
WEEKS = 52
ERRORS_KEPT = 730
# The periods that it takes to start the level, and to have errors enough after that.
WARM_UP, FEWEST_ERRORS = 7, 14


class Forecast(Empirical):
    """The demands that a period could bring, one for each past error. Show its `notes`."""

    notes: tuple[str, ...]

    def __init__(self, values: Array, notes: list[str]) -> None:
        # A demand must be above 0 sometimes, even for a product that has stopped selling.
        super().__init__(values if values.any() else np.append(np.zeros(999), 1.0))
        set_frozen(self, notes=tuple(notes))


def forecast(history: History, day: datetime.date | np.datetime64 | str | None) -> Forecast:
    """Forecast the demand on one day, using only the periods before it.

    The centre of the forecast is the recent level of sales, adjusted for the weekday. Its spread
    comes from the errors that the same method made in the past.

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
    """One pass over a history, in which nothing at any period depends on a later one."""

    def __init__(self, history: History) -> None:
        history = history.in_time_order()
        self.values, self.dates, self._sold_out = history.values, history.dates, history.sold_out
        if self.dates is not None:
            dated = ~np.isnat(self.dates)
            self.dates, place = np.unique(self.dates[dated], return_inverse=True)
            self.values = np.bincount(place, self.values[dated]).astype(float)

    def on(self, day: datetime.date | np.datetime64 | str | None) -> Forecast:
        notes = [sold_out_note(self._sold_out, "The history")] * bool(self._sold_out)
        if self.dates is None:
            return Forecast(
                self.values, ["The history has no dates, so it is used as it is.", *notes]
            )
        when = calendar.next_open(self.dates, 1)[0] if day is None else _as_date(day)
        if not (count := int(self.dates.searchsorted(when))):
            raise InputError(
                f"day is {when}, but it must be after {self.dates[0]}, when the history begins."
            )
        if count < WARM_UP + FEWEST_ERRORS:
            short = (
                f"{plural(count, 'period')} cannot give a forecast, which takes "
                f"{WARM_UP + FEWEST_ERRORS}. The history is too short, so it is used as it is."
            )
            return Forecast(self.values[:count], [short, *notes])

        levels, errors = self._pass
        weekday = int(weekday_of(np.array([when]))[0])
        centre = levels[count] * self._indices[weekday, count]
        past = errors[max(WARM_UP, count - ERRORS_KEPT) : count]
        values = (centre + _spread(centre) * past[~np.isnan(past)]).clip(0) * (centre > 0)
        # Few distinct values keep the search quick, and fit in a link.
        step = nice_step(max(values.max(initial=0) / 400, 1e-9))
        step = max(step, 1.0) if mostly_whole(self.values[:count]) else step
        return Forecast((np.rint(values / step) * step).round(9), notes)

    @cached_property
    def _indices(self) -> Array:
        """For each weekday and before each period: its usual sales, as a share of the average."""
        dates = np.asarray(self.dates)
        days, after = dates.astype(int), np.arange(dates.size + 1)
        start = days.searchsorted(days[np.maximum(after - 1, 0)] - 7 * WEEKS, "right").clip(
            max=after
        )
        own = weekday_of(dates) == np.arange(7)[:, np.newaxis]
        sums, counts = (
            np.cumsum(np.insert(x, 0, 0, axis=1), axis=1) for x in (own * self.values, own * 1.0)
        )
        sums, counts = sums[:, after] - sums[:, start], counts[:, after] - counts[:, start]
        average = sums.sum(axis=0) / counts.sum(axis=0).clip(1)
        # Half an average day is added, so that one odd Tuesday does not settle all Tuesdays.
        indices = (sums + average / 2 + 1e-12) / ((counts + 0.5) * average + 1e-12)
        shut = (sums < 1e-9) & (counts >= 3) & (counts * average >= 10)
        # Weekly and monthly dates fall on a weekday too, but it means nothing.
        daily = np.append(False, np.minimum.accumulate(np.diff(days, prepend=days[0] - 7)) < 7)
        return np.where(daily, indices * ~shut, 1.0)

    @cached_property
    def _pass(self) -> tuple[Array, Array]:
        """The level before each period, and each period's scaled error: NaN if it was shut."""
        indices = self._indices[weekday_of(np.asarray(self.dates)), np.arange(self.values.size)]
        levels, usual, seen = [0.0], 0.0, 0
        for sold, index in zip(self.values.tolist(), indices.tolist(), strict=True):
            level = levels[-1]
            if index:
                seen, surprise = seen + 1, sold / max(index, 0.2) - level * min(index / 0.2, 1)
                usual += (abs(surprise) - usual) * max(0.05, 1 / seen)
                most = max(LARGEST_SURPRISE * usual, 1.0)
                level += min(max(surprise, -most), most) * max(SMOOTHING, 1 / seen)
            levels.append(max(level, 0.0))
        centres = np.array(levels[:-1]) * indices
        return np.array(levels), np.where(
            indices > 0, (self.values - centres) / _spread(centres), np.nan
        )


def _spread(centre: Numbers) -> Numbers:
    """Errors grow with the square root of sales, but a slow seller's do not shrink to nothing."""
    return (centre + 0.25) ** 0.5


def _as_date(day: object) -> np.datetime64:
    try:
        if isinstance(day, datetime.date | np.datetime64 | str) and not np.isnat(
            when := np.datetime64(str(day)[:10], "D")
        ):
            return when
    except ValueError:
        pass
    raise refusal("day", day, 'a date, such as "2024-03-31"')
