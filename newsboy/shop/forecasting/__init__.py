"""In: past sales. Out: the demand of a day ahead, as a distribution.

`outlook` has the `ShopForecast` for the rows of a `demand_matrix`. `forecast`, below, uses it for
one history.

1. Each product has a `baseline`. It leaves out `wild_days`, and `smoothing` finds the level and an
   index for each slot of the `cycle`, with any `changed_weekdays`. `peaks` are the `occasions` on
   which its sales jump.
2. The shop's products learn `factors` together: for the season, and for `special_days`, which come
   from the `public_holidays` of one of the `regions`.
3. `demands` spreads the result out by past errors, and `findings` words what the owner should know.
"""

import datetime
from typing import TYPE_CHECKING

import numpy as np

from newsboy.common.checking import InputError, refusal
from newsboy.common.formatting import plural
from newsboy.shop.days import Day, as_day, date_of
from newsboy.shop.forecasting import findings
from newsboy.shop.forecasting.demand_matrix import DemandMatrix
from newsboy.shop.forecasting.demands import FEWEST_PERIODS, Forecast
from newsboy.shop.forecasting.outlook import ShopForecast
from newsboy.shop.reading.tables.frames import holds_dates, is_frame
from newsboy.shop.sales.history import History, read_demand
from newsboy.shop.sales.pauses import paused
from newsboy.shop.sales.periods import next_open, weekday_name
from newsboy.shop.sales.sold_out import sold_out_note

if TYPE_CHECKING:
    import pandas as pd


def forecast(
    history: "History | pd.Series", day: datetime.date | np.datetime64 | str | None
) -> Forecast:
    """Forecast the demand on one day, using only the periods before it.

    It is the order sheet's forecast, for a shop with this one product and no holidays. Its centre
    is the recent level of sales, adjusted for the weekday, the time of year and peaks that recur.
    Its spread comes from the errors of the past. A period that sold out counts as more than its
    sales.

    Args:
        history: Past demand, from `read_demand` or `Sales.history`. Or a Series with dates as its
            index, which is read as a file would be.
        day: A date, an ISO string such as "2024-03-31", or None for the next open period.

    Returns:
        An `Empirical` demand with `notes` to show to the user. If the history has no dates, or
        fewer than 21 periods before the day, its values are used as they are and a note says so.

    Raises:
        InputError: `history` is neither of those. Or it has dates, and `day` is not a date after
            the first of them.

    Example:
        >>> from newsboy import read_demand
        >>> rows = [f"2024-04-{day:02},{60 if day % 7 == 6 else 20}" for day in range(1, 31)]
        >>> history = read_demand("\\n".join(["date,sold", *rows]).encode())
        >>> friday, saturday = forecast(history, "2024-05-03"), forecast(history, "2024-05-04")
        >>> round(friday.average), round(saturday.average)
        (20, 60)
    """
    if not isinstance(history, History):
        read = _history_in(history)
        demand = forecast(read, day)
        return demand.with_notes(list(dict.fromkeys([*demand.notes, *read.notes])))
    history = history.in_time_order()
    notes = _sold_out_notes(history)
    if history.dates is None:
        undated = "The history has no dates, so it is used as it is."
        return Forecast(history.demands, [undated, *notes])
    matrix = DemandMatrix.of_history(history)
    when = int(next_open(matrix.days, 1)[0]) if day is None else as_day("day", day)
    past = matrix.before(when)
    if not past.days.size:
        raise InputError(
            f"day is {np.datetime64(when, 'D')}, but it must be after {date_of(matrix.days[0])}, "
            "when the history begins."
        )
    if paused(past.demands[0], past.days)[-1]:
        return Forecast(np.zeros(1), ["It has stopped selling, so no demand is expected.", *notes])
    shop = ShopForecast(past, None, due=int(past.days[-1]) + 1)
    outlook, baseline = shop.of_product(0, when, is_promoted=False), shop.baselines[0]
    if baseline.is_new:
        notes.insert(0, _too_short_note(int(baseline.is_ordinary.sum())))
    found = [
        *findings.about_wild_days(shop, [0]),
        *findings.about_lone_jumps(shop, [0], [when]),
        *_closed_notes(past, when),
        *findings.about_uncertain_peaks(shop, [0], [when]),
        *findings.about_unexplained(shop, 0, {when: outlook}),
        *findings.about_changed_weekdays(shop, 0, [when]),
        *(effect.sentence for effect in outlook.effects if effect.kind == "peak"),
    ]
    return outlook.demand.with_notes([*notes, *found])


def _history_in(series: "pd.Series") -> History:
    if not is_frame(series) or series.ndim != 1:
        needed = "a History, from read_sales or read_demand, or a Series with dates as its index"
        raise refusal("history", series, needed)
    if series.isna().all():
        raise InputError("history has no values. Give it the sales of each date.")
    if not holds_dates(series.index):
        raise InputError(
            f"The index of history holds {series.index.inferred_type} values, but it must hold "
            "dates. Convert it with pandas.to_datetime."
        )
    return read_demand(series.rename("demand").rename_axis("date"), "demand")


def _too_short_note(periods: int) -> str:
    return (
        f"{plural(periods, 'period')} cannot give a forecast, which takes {FEWEST_PERIODS}. The "
        "history is too short, so it is used as it is."
    )


def _closed_notes(past: DemandMatrix, day: Day) -> list[str]:
    """The order sheet skips such a day."""
    if not past.is_daily or day in next_open(past.days, 1, after=day - 1):
        return []
    return [f"The history has lately had few {weekday_name(day)}s or none, as if closed on them."]


def _sold_out_notes(history: History) -> list[str]:
    if not history.sold_out:
        return []
    if history.is_sold_out is None:
        count = plural(history.sold_out, "period")
        return [f"The history does not say which {count} sold out, so the order is too low."]
    return [sold_out_note(history.sold_out)]
