"""The baseline for the forecast: release c711b0a's method for one series of daily sales.

It stays as it is, so that the ratios of different releases can be compared.
"""

import numpy as np

import newsboy as nb
from newsboy.common.formatting import nice_step
from newsboy.shop.days import as_day, days_of, weekday_of
from newsboy.shop.fit import mostly_whole

SMOOTHING = 0.08
LOW_INDEX = 0.2


def plain_forecast(history, day):
    """For a day after the whole history."""
    demands, days = history.demands, days_of(history.dates)
    if demands.size < 21:
        return as_demand(demands)
    indices = weekday_indices(demands, days)
    own_indices = indices[weekday_of(days), np.arange(days.size)]
    levels = levels_of(demands, own_indices)
    usual = levels[:-1] * own_indices
    errors = np.where(own_indices > 0, (demands - usual) / np.sqrt(usual + 0.25), np.nan)[7:][-730:]
    errors = errors[~np.isnan(errors)]
    centre = levels[-1] * indices[weekday_of(as_day("day", day)), -1]
    if centre <= 0 or not errors.size:
        return as_demand(np.array([centre]))
    values = (centre + np.sqrt(centre + 0.25) * errors).clip(0)
    step = nice_step(max(values.max() / 400, 1 if mostly_whole(history.values) else 1e-9))
    return as_demand((np.rint(values / step) * step).round(9))


def as_demand(values):
    return nb.Empirical(values if values.any() else np.append(np.zeros(999), 1.0))


def weekday_indices(demands, days):
    """For each weekday, before each day and after the last, from the 52 weeks up to then."""
    ends = np.arange(days.size + 1)
    starts = days.searchsorted(days[np.maximum(ends - 1, 0)] - 7 * 52, "right").clip(max=ends)
    on_weekday = weekday_of(days) == np.arange(7)[:, np.newaxis]

    def over_those_weeks(values):
        running = np.cumsum(np.insert(values, 0, 0, axis=1), axis=1, dtype=float)
        return running[:, ends] - running[:, starts]

    sums, counts = over_those_weeks(np.where(on_weekday, demands, 0)), over_those_weeks(on_weekday)
    average = sums.sum(axis=0) / counts.sum(axis=0).clip(1)
    indices = (sums + average / 2 + 1e-12) / ((counts + 0.5) * average + 1e-12)
    indices[(sums < 1e-9) & (counts >= 3) & (counts * average >= 10)] = 0
    is_daily = np.append(False, np.minimum.accumulate(np.diff(days, prepend=days[0] - 7)) < 7)
    return np.where(is_daily, indices, 1.0)


def levels_of(demands, indices):
    levels, usual_surprise, seen = [0.0], 0.0, 0
    for demand, index in zip(demands.tolist(), indices.tolist(), strict=True):
        level = levels[-1]
        if index:
            seen += 1
            surprise = demand / max(index, LOW_INDEX) - level * min(index / LOW_INDEX, 1)
            usual_surprise += (abs(surprise) - usual_surprise) * max(0.05, 1 / seen)
            most = max(2 * usual_surprise, 1.0)
            level += min(max(surprise, -most), most) * max(SMOOTHING, 1 / seen)
        levels.append(max(level, 0.0))
    return np.array(levels)
