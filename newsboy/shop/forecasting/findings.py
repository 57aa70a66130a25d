"""What the forecast has found in the sales that their owner should know, in a shop's words."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from newsboy.common.formatting import listed, number, plural, quote
from newsboy.shop.days import Day, date_of
from newsboy.shop.forecasting.changed_weekdays import MOST_BEFORE
from newsboy.shop.forecasting.occasions import Occasion
from newsboy.shop.forecasting.outlook import Outlook, ShopForecast
from newsboy.shop.forecasting.smoothing import spread
from newsboy.shop.sales.periods import label_of

_MOST_NAMED = 5
# A weekday's change is no longer news after so many of its days.
_NEWS_FOR = 26
_MOST_CHANGES_TOLD = 2
# What a product lately sold on a weekday is the median of so many of them.
_LATELY = 3
# Two demands are far apart if one is this many times the other, and so many spreads more.
_FAR_TIMES = 2
_FAR_SPREADS = 3
# A product came on sale last year if it had sold nothing from so many days before to so many.
_DAYS_OFF_SALE = (42, 14)


def about_wild_days(forecast: ShopForecast, rows: Iterable[int]) -> list[str]:
    """For the products in those rows of the matrix. The wildest are named first."""
    matrix = forecast.matrix
    cells = [
        (row, p) for row in rows for p in np.flatnonzero(forecast.baselines[row].is_wild).tolist()
    ]
    cells.sort(key=lambda cell: -matrix.sold[cell] / (forecast.baselines[cell[0]].level + 1))
    named = (
        f"{_sale(forecast, row, place)} ({_with_year(forecast, place)})"
        for row, place in cells[:_MOST_NAMED]
    )
    if not cells:
        return []
    return [
        "These sales are far above those around them, so the forecast leaves them out: "
        f"{listed(named, total=len(cells))}. If one is a slip, fix it in the file."
    ]


def about_changed_weekdays(forecast: ShopForecast, row: int, days: Iterable[Day]) -> list[str]:
    """Those of these days' weekdays that have lately changed by much."""
    cycle = forecast.matrix.cycle
    by_name = {cycle.name(day): _about_a_change(forecast, row, day) for day in days}
    notes = {name: note for name, note in by_name.items() if note}
    if len(notes) <= _MOST_CHANGES_TOLD:
        return list(notes.values())
    first, *others = notes
    return [f"{notes[first]} {listed(others)} have changed too."]


def _about_a_change(forecast: ShopForecast, row: int, day: Day) -> str:
    matrix, baseline = forecast.matrix, forecast.baselines[row]
    slot, product = matrix.cycle.slot(day), quote(matrix.products[row])
    if (first := baseline.changes.get(slot)) is None:
        return ""
    places = np.flatnonzero(baseline.is_ordinary & (matrix.slots == slot))
    since, before = (
        matrix.sold[row, places[places >= first]],
        matrix.sold[row, places[places < first]],
    )
    if not (since.size and before.size):
        return ""
    new, old = float(since.mean()), float(before[-MOST_BEFORE:].mean())
    days = f"the last {plural(since.size, matrix.cycle.name(day))}"
    if since.size > _NEWS_FOR or not _are_far_apart(new, old, spreads=0):
        return ""
    if not new:
        return f"{product} has not sold on {days}, so no demand is expected then."
    return (
        f"{product} sold about {number(new, 2)} on {days}, and about {number(old, 2)} before. The "
        "forecast follows that."
    )


def about_lone_jumps(forecast: ShopForecast, rows: list[int], days: list[Day]) -> list[str]:
    """The very high days of last year that may come round on these days."""
    matrix, notes = forecast.matrix, []
    for place, ahead in _coming_round(forecast, days).items():
        jumped = [row for row in rows if forecast.baselines[row].is_lone_jump[place]]
        jumped = [row for row in jumped if not any(forecast.peak_on(row, day) for day in ahead)]
        if sales := [_sale(forecast, row, place) for row in jumped]:
            labels = " or ".join(label_of(day, matrix.cycle.unit) for day in ahead[:2])
            notes.append(
                f"{_with_year(forecast, place)} sold far more than usual: "
                f"{listed(sales, most=_MOST_NAMED)}. The forecast does not repeat what it has seen "
                f"only once. Use your own judgement for {labels}."
            )
    return notes


def about_lone_rushes(forecast: ShopForecast, rows: list[int], days: list[Day]) -> list[str]:
    """A party order on a holiday cannot be told from what that holiday brings."""
    notes = []
    for day in days:
        rushes = forecast.lone_rushes(day)
        sales = [
            f"{_sale(forecast, row, rushes[row])} ({_with_year(forecast, rushes[row])})"
            for row in rows
            if row in rushes
        ]
        if sales:
            notes.append(
                f"The forecast for {label_of(day, 'day')} follows a rush that it has seen only "
                f"once: {listed(sales, most=_MOST_NAMED)}. If that was a one-off, order less."
            )
    return notes


def about_seasonal_products(forecast: ShopForecast, rows: list[int], days: list[Day]) -> list[str]:
    """Those that are not on sale now, but came on sale around these days last year."""
    matrix, places = forecast.matrix, list(_coming_round(forecast, days))
    if not (rows and places):
        return []
    first, last = matrix.days[places[0]] - np.array(_DAYS_OFF_SALE)
    if first < matrix.days[0]:
        return []
    sold = np.nan_to_num(matrix.sold[rows])
    sold_before = sold[:, (matrix.days >= first) & (matrix.days <= last)].sum(axis=1)
    best_places = np.array(places)[sold[:, places].argmax(axis=1)]
    sales = [
        f"{_sale(forecast, row, place)} ({_with_year(forecast, place)})"
        for row, place, before in zip(rows, best_places.tolist(), sold_before, strict=True)
        if matrix.sold[row, place] > 0 and not before
    ]
    if not sales:
        return []
    return [
        "Some products are not on sale now, but at this time last year you sold "
        f"{listed(sales, most=_MOST_NAMED)}. Use your own judgement there."
    ]


def about_uncertain_peaks(forecast: ShopForecast, rows: list[int], days: list[Day]) -> list[str]:
    """Where two occasions have always shared a peak's day, and now part."""
    notes: dict[Day, str] = {}
    for row in rows if forecast.matrix.is_daily else []:
        pairs = [(x.occasion, rival) for x in forecast.baselines[row].peaks for rival in x.rivals]
        for day, (taken, rival) in itertools.product(days, pairs):
            own = forecast.occasions_on(day)
            if day not in notes and (taken in own) != (rival in own):
                notes[day] = (
                    f"{quote(forecast.matrix.products[row])} has always peaked on "
                    f"{_in_a_sentence(taken)}, which was also {_in_a_sentence(rival)}. This time "
                    f"they differ, so use your own judgement for {label_of(day, 'day')}."
                )
    return list(notes.values())


def about_unexplained(forecast: ShopForecast, row: int, outlooks: dict[Day, Outlook]) -> list[str]:
    """A last look: the days that are far from what lately sold, even with their reasons counted."""
    matrix, baseline = forecast.matrix, forecast.baselines[row]
    # The same month was a year ago. That counts only where the forecast has not used it.
    if matrix.cycle.unit not in ("day", "week") and not baseline.is_new:
        return []
    is_plain = (baseline.is_ordinary | baseline.is_wild) & ~matrix.promoted[row]
    far = []
    for day, outlook in outlooks.items():
        places = np.flatnonzero(is_plain & (matrix.slots == matrix.cycle.slot(day)))[-_LATELY:]
        if not places.size:
            continue
        sold = matrix.sold[row, places]
        lately, likely = float(np.median(sold)), outlook.demand.percentile(0.5)
        if _are_far_apart(lately, likely / outlook.factor) and _are_far_apart(lately, likely):
            weekday = matrix.cycle.name(day)
            far.append(
                f"about {number(likely, 3)} for {label_of(day, matrix.cycle.unit)}, but it sold "
                f"{listed(number(x, 3) for x in sold)} on the last "
                f"{plural(places.size, weekday) if places.size > 1 else weekday}"
            )
    if not far:
        factor = min(outlooks.values(), key=lambda x: abs(x.factor - 1)).factor
        return _about_the_last_days(forecast, row, np.flatnonzero(is_plain)[-_LATELY:], factor)
    more = f" The same goes for {plural(len(far) - 1, 'more day')}." if far[1:] else ""
    return [f"Check {quote(matrix.products[row])}: its likely demand is {far[0]}.{more}"]


def _about_the_last_days(
    forecast: ShopForecast, row: int, places: NDArray[np.intp], factor: float
) -> list[str]:
    """A change of a few days shows in no weekday's median yet, and barely in the forecast.

    The `factor` is that of the most ordinary day ahead, so the season may have caught up.
    """
    matrix = forecast.matrix
    sold = matrix.sold[row, places]
    usual = np.array([forecast.usual(row, day) for day in matrix.days[places].tolist()])
    is_one_way = places.size == _LATELY and len(set(sold > usual)) == 1
    is_far = all(all(map(_are_far_apart, sold, x)) for x in (usual, factor * usual))
    if forecast.baselines[row].is_new or not (is_one_way and is_far):
        return []
    return [
        f"Check {quote(matrix.products[row])}: it sold {listed(number(x, 3) for x in sold)} on the "
        f"last {plural(_LATELY, matrix.cycle.unit)}, but the forecast is still near "
        f"{number(round(factor * usual.mean()))}."
    ]


def _are_far_apart(one: float, other: float, spreads: float = _FAR_SPREADS) -> bool:
    low, high = sorted((one, other))
    return bool(high > _FAR_TIMES * low and high - low > spreads * spread(high))


def _coming_round(forecast: ShopForecast, days: list[Day]) -> dict[int, list[Day]]:
    """The places of last year's days that share an occasion with these, each with those days."""
    found: dict[int, list[Day]] = defaultdict(list)
    for day in days:
        yearly = [each for each in forecast.occasions_on(day) if each.every == "year"]
        for place in {p for each in yearly for p in forecast.occasions.places.get(each, [])[-1:]}:
            found[place].append(day)
    return dict(sorted(found.items()))


def _sale(forecast: ShopForecast, row: int, place: int) -> str:
    matrix = forecast.matrix
    return f"{number(matrix.sold[row, place], 12)} of {quote(matrix.products[row])}"


def _in_a_sentence(occasion: Occasion) -> str:
    return re.sub("^(The|Day) ", lambda start: start[0].lower(), occasion.name)


def _with_year(forecast: ShopForecast, place: int) -> str:
    day, unit = int(forecast.matrix.days[place]), forecast.matrix.cycle.unit
    return label_of(day, unit) + (f" {date_of(day).year}" if unit in ("day", "week") else "")
