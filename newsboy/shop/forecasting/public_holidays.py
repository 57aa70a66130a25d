"""A region's public holidays, each under a name that stays the same from year to year.

The `holidays` package knows the dates. Its names also say how a date came about in that year, as
in "Eid al-Fitr (estimated)", and one name may stand for all the days of a feast.
"""

import re
from collections import Counter
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from newsboy.shop.forecasting.regions import regions_of

_HOW_IT_CAME_ABOUT = re.compile(r" \([^()]*(observed|estimated|substitute|in lieu)[^()]*\)")
_DAY_OFF = "Day off"
_DAY = timedelta(days=1)


class Holidays(NamedTuple):
    # The later days of a feast are numbered, as in "Eid al-Fitr, day 2".
    names: dict[date, str]
    # They make up for a holiday on a weekend, or bridge the gap to one.
    days_off: set[date]


@lru_cache(maxsize=512)
def holidays_in(region: str, year: int) -> Holidays:
    nominal, observed = (_names_in(region, year, are_observed) for are_observed in (False, True))
    kept = {day: names for day, names in nominal.items() if day in observed}
    # Some countries move the holiday itself, where others add a day off.
    moved = set().union(*nominal.values()) - set().union(*kept.values())
    kept |= {day: own for day, names in observed.items() if (own := sorted(moved & set(names)))}

    last_year = _names_in(region, year - 1, False)
    fixed = {(day.month, day.day, name) for day, names in last_year.items() for name in names}
    found = {}
    for day, names in sorted(kept.items()):
        # Of two on one day, the one that moves about is likelier to be the feast.
        name = min(names, key=lambda name: (day.month, day.day, name) in fixed)
        if name != _DAY_OFF and (numbered := _numbered(name, day, kept)):
            found[day] = numbered
    return Holidays(found, observed.keys() - found.keys())


@lru_cache(maxsize=64)
def _names_in(region: str, year: int, are_observed: bool) -> dict[date, list[str]]:
    """The package lists under a country only what all its parts keep, so this adds what most do."""
    parts = {} if "-" in region else regions_of(region)
    calendars = [_listed_for(part, year, are_observed) for part in parts]
    of_most = {}
    for day in set().union(*calendars):
        names = Counter(tuple(calendar[day]) for calendar in calendars if day in calendar)
        if 2 * names.total() > len(parts):
            of_most[day] = list(names.most_common(1)[0][0])
    return of_most | _listed_for(region, year, are_observed)


def _listed_for(region: str, year: int, are_observed: bool) -> dict[date, list[str]]:
    import holidays  # Slow to load, and most visits need no holidays.

    country, _, part = region.partition("-")
    found = holidays.country_holidays(
        country, subdiv=part or None, years=year, observed=are_observed, language="en_US"
    )
    # Sweden counts every Sunday, which the weekday index knows already.
    names = {day: [name for name in found.get_list(day) if name != "Sunday"] for day in found}
    return {
        day: [_HOW_IT_CAME_ABOUT.sub("", name) for name in own] for day, own in names.items() if own
    }


def _numbered(name: str, day: date, calendar: dict[date, list[str]]) -> str | None:
    """None for a day off that leads up to its feast, which "Eid al-Fitr Holiday" may be."""
    feast = name.removesuffix(" Holiday")
    if not any(feast in names for names in calendar.values()):
        feast = name
    first = day
    while {name, feast}.intersection(calendar.get(first - _DAY, ())):
        first -= _DAY
    run = (first + _DAY * ahead for ahead in range((day - first).days + 1))
    if (start := next((each for each in run if feast in calendar[each]), None)) is None:
        return None
    return feast if start == day else f"{feast}, day {(day - start).days + 1}"
