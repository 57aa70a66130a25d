"""What the forecast has found in the sales that their owner should know, in a shop's words."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from newsboy.days import Day, date_of
from newsboy.formatting import listed, number, plural, quote
from newsboy.history.forecasting.changed_weekdays import MOST_BEFORE
from newsboy.history.forecasting.outlook import Outlook, ShopForecast
from newsboy.history.forecasting.smoothing import spread
from newsboy.history.periods import label_of

_MOST_NAMED = 5
# A weekday's change is no longer news after so many of its days.
_NEWS_FOR = 26
# What a product lately sold on a weekday is the median of so many of them.
_LATELY = 3
# Two demands are far apart if one is this many times the other, and so many spreads more.
_FAR_TIMES = 2
_FAR_SPREADS = 3


def about_wild_days(forecast: ShopForecast, rows: Iterable[int]) -> list[str]:
    """For the products in those rows of the matrix. The wildest are named first."""
    matrix = forecast.matrix
    cells = [
        (row, p) for row in rows for p in np.flatnonzero(forecast.baselines[row].is_wild).tolist()
    ]
    cells.sort(key=lambda cell: -matrix.sold[cell] / (forecast.baselines[cell[0]].level + 1))
    named = (
        f"{number(matrix.sold[row, place], 12)} of {quote(matrix.products[row])} "
        f"({_with_year(forecast, place)})"
        for row, place in cells[:_MOST_NAMED]
    )
    if not cells:
        return []
    return [
        "These sales are far above those around them, so the forecast leaves them out: "
        f"{listed(named, total=len(cells))}. If one is a slip, fix it in the file."
    ]


def about_changed_weekdays(forecast: ShopForecast, row: int, day: Day) -> list[str]:
    """If that day's weekday has lately changed by much."""
    matrix, baseline = forecast.matrix, forecast.baselines[row]
    slot, product = matrix.cycle.slot(day), quote(matrix.products[row])
    if (first := baseline.changes.get(slot)) is None:
        return []
    places = np.flatnonzero(baseline.is_ordinary & (matrix.slots == slot))
    since, before = (
        matrix.sold[row, places[places >= first]],
        matrix.sold[row, places[places < first]],
    )
    new, old = float(since.mean()), float(before[-MOST_BEFORE:].mean())
    days = f"the last {plural(since.size, matrix.cycle.name(day))}"
    if since.size > _NEWS_FOR or not _are_far_apart(new, old, spreads=0):
        return []
    if not new:
        return [f"{product} has not sold on {days}, so no demand is expected then."]
    return [
        f"{product} sold about {number(new, 2)} on {days}, and about {number(old, 2)} before. The "
        "forecast follows that."
    ]


def about_lone_jumps(forecast: ShopForecast, rows: list[int], days: list[Day]) -> list[str]:
    """The very high days of last year that may come round on these days."""
    matrix = forecast.matrix
    comes_round_on: dict[int, list[Day]] = defaultdict(list)
    for day in days:
        yearly = [each for each in forecast.occasions_on(day) if each.every == "year"]
        for place in {p for each in yearly for p in forecast.occasions.places.get(each, [])[-1:]}:
            comes_round_on[place].append(day)
    notes = []
    for place, ahead in sorted(comes_round_on.items()):
        jumped = [row for row in rows if forecast.baselines[row].is_lone_jump[place]]
        sales = [f"{number(matrix.sold[r, place])} of {quote(matrix.products[r])}" for r in jumped]
        if sales:
            labels = " or ".join(label_of(day, matrix.cycle.unit) for day in ahead)
            notes.append(
                f"{_with_year(forecast, place)} sold far more than usual: "
                f"{listed(sales, most=_MOST_NAMED)}. The forecast does not repeat what it has seen "
                f"only once. If it may happen again on {labels}, use your own judgement."
            )
    return notes


def about_unexplained(forecast: ShopForecast, row: int, outlooks: dict[Day, Outlook]) -> list[str]:
    """A last look: the days that are far from what lately sold, even with their reasons counted."""
    matrix, baseline = forecast.matrix, forecast.baselines[row]
    if matrix.cycle.unit not in ("day", "week"):  # The same month was a year ago, and not lately.
        return []
    is_plain = (baseline.is_ordinary | baseline.is_wild) & ~matrix.promoted[row]
    far = []
    for day, outlook in outlooks.items():
        places = np.flatnonzero(is_plain & (matrix.slots == matrix.cycle.slot(day)))[-_LATELY:]
        if not places.size:
            continue
        lately, likely = float(np.median(matrix.sold[row, places])), outlook.demand.percentile(0.5)
        if _are_far_apart(lately, likely / outlook.factor) and _are_far_apart(lately, likely):
            weekday = matrix.cycle.name(day)
            far.append(
                f"about {number(likely, 3)} for {label_of(day, matrix.cycle.unit)}, but it sold "
                f"about {number(lately, 3)} on the last "
                f"{plural(places.size, weekday) if places.size > 1 else weekday}"
            )
    if not far:
        return []
    more = f" The same goes for {plural(len(far) - 1, 'more day')}." if far[1:] else ""
    return [f"Check {quote(matrix.products[row])}: its likely demand is {far[0]}.{more}"]


def _are_far_apart(one: float, other: float, spreads: float = _FAR_SPREADS) -> bool:
    low, high = sorted((one, other))
    return bool(high > _FAR_TIMES * low and high - low > spreads * spread(high))


def _with_year(forecast: ShopForecast, place: int) -> str:
    day, unit = int(forecast.matrix.days[place]), forecast.matrix.cycle.unit
    return label_of(day, unit) + (f" {date_of(day).year}" if unit in ("day", "week") else "")
