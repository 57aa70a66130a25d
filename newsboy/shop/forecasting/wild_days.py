"""Days that sold far more than all the days around them: a party order, or a slip in the file."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from newsboy.common.numeric import Array, Numbers
from newsboy.shop.forecasting.cycle import Slots

# A day is compared with those up to this many cycles away, such as four weeks.
_CYCLES_AROUND = 4
_FEWEST_AROUND = 8
# So many wild days may lie close together, and still not hide each other.
_MOST_TOGETHER = 3
# A wild day sells this many times as much as a busy one, and some units more.
_TIMES = 3
_UNITS_MORE = 10
# No holiday, promotion or weekday explains this many times as much, and the day after a holiday
# explains less.
BEYOND_BELIEF = 30
BEYOND_BELIEF_AFTER = 10
_WEEK = 7
# Further back, there are enough days of a quiet weekday to outweigh one odd one.
_QUIET_DAYS_CHECKED = 20 * _WEEK


def wild_days(
    demands: Array, slots: Slots, cycle: int, most_times_usual: Array
) -> NDArray[np.bool_]:
    """`most_times_usual` is how far a holiday or a promotion may lift a day, and 0 on other days.

    >>> sold = np.array([2, 2, 2, 2, 2, 80, 2] * 3 + [2, 2, 400.0])
    >>> sold[wild_days(sold, np.arange(24) % 7, 7, np.zeros(24))].tolist()
    [400.0]
    """
    reach = max(_CYCLES_AROUND * cycle, _FEWEST_AROUND)
    windows = sliding_window_view(np.pad(demands, reach), 2 * reach + 1)
    busy = np.partition(windows, -_MOST_TOGETHER - 1)[:, -_MOST_TOGETHER - 1]
    is_wild = (demands > far_above(busy)) & (demands.size > _MOST_TOGETHER)
    for place in np.flatnonzero(is_wild):
        around = np.r_[max(place - reach, 0) : place, place + 1 : demands.size][: 2 * reach]
        same_weekday = demands[around[slots[around] == slots[place]]]
        usual = max(busy[place], np.median(same_weekday) if same_weekday.size else 0)
        if times := BEYOND_BELIEF if same_weekday.size < 2 else most_times_usual[place]:
            is_wild[place] = demands[place] > times * (usual + _UNITS_MORE)
        else:
            is_wild[place] = demands[place] > far_above(usual)
    if cycle == _WEEK:
        is_wild |= _on_quiet_weekdays(demands, slots) & (most_times_usual == 0)
    return is_wild


def _on_quiet_weekdays(demands: Array, slots: Slots) -> NDArray[np.bool_]:
    """On a weekday that sells far less than another, a wild day may be no higher than a busy one.

    So it is compared with the highest of its own weekday in the weeks around it.
    """
    is_wild = np.zeros(demands.size, dtype=bool)
    weekdays = [np.flatnonzero(slots == slot) for slot in range(_WEEK)]
    weekdays = [places for places in weekdays if places.size >= _CYCLES_AROUND]
    medians = [np.median(demands[places]) for places in weekdays]
    for places, median in zip(weekdays, medians, strict=True):
        if max(medians) > far_above(median):
            padded = np.pad(demands[places], _CYCLES_AROUND)
            windows = sliding_window_view(padded, 2 * _CYCLES_AROUND + 1)
            others = np.delete(windows, _CYCLES_AROUND, axis=1)
            is_wild[places] = demands[places] > far_above(others.max(axis=1))
    is_wild[:-_QUIET_DAYS_CHECKED] = False
    return is_wild


def far_above(demand: Numbers) -> Numbers:
    return _TIMES * demand + _UNITS_MORE
