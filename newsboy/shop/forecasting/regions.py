"""The countries and regions whose holidays the `holidays` package knows."""

import difflib
import re
from functools import cache

from newsboy.common.checking import refusal
from newsboy.common.formatting import quote
from newsboy.shop.reading.words import plain


@cache
def countries() -> dict[str, str]:
    """Their English names in order, by code."""
    from holidays.registry import COUNTRIES  # Slow to load, and most visits need no holidays.

    names = {
        code: re.sub("(?<=[a-z])(?=[A-Z])", " ", name) for name, code, *_ in COUNTRIES.values()
    }
    return dict(sorted(names.items(), key=lambda item: item[1]))


@cache
def regions_of(country: str) -> dict[str, str]:
    """Their names in order, by codes such as "DE-BW"."""
    import holidays

    calendar = holidays.country_holidays(country)
    aliases = calendar.get_subdivision_aliases()
    names = {
        f"{country}-{code}": max(aliases.get(code) or [code], key=len)
        for code in calendar.subdivisions
    }
    return dict(sorted(names.items(), key=lambda item: plain(item[1])))


def as_region(value: object) -> str:
    """The code of a country or region, in any case. A refusal offers the nearest names."""
    typed = value.strip().replace("_", "-") if isinstance(value, str) else ""
    typed = re.sub(r"(?i)^UK\b", "GB", typed)  # What most people call it.
    country = typed.upper().partition("-")[0]
    if country in countries():
        for code in (country, *regions_of(country)):
            if code.casefold() == typed.casefold():
                return code
    nearest = ", ".join(f"{quote(code)} ({name})" for code, name in _nearest(typed, country))
    hint = f". The nearest are {nearest}" if nearest else ""
    raise refusal(
        "region", value, f'the code of a country or region, such as "FR" or "DE-BW"{hint}'
    )


@cache
def places() -> dict[str, str]:
    """Each country and then its regions, by code, so that one search finds any of them."""
    names = {}
    for country, name in (countries() | {"GB": "United Kingdom (UK)"}).items():
        names[country] = name
        names |= {code: f"{name}: {part}" for code, part in regions_of(country).items()}
    return names


def _nearest(typed: str, country: str) -> list[tuple[str, str]]:
    names = dict(countries())
    if country in names:
        names, typed = regions_of(country) or {country: names[country]}, typed.partition("-")[2]
    elif len(typed) > 3 and not difflib.get_close_matches(
        typed.title(), names.values(), cutoff=0.8
    ):
        names |= {code: name for each in countries() for code, name in regions_of(each).items()}

    def likeness(code: str) -> float:
        spellings = (names[code], code.rpartition("-")[2])
        return max(difflib.SequenceMatcher(None, plain(typed), plain(x)).ratio() for x in spellings)

    best = sorted(names, key=likeness, reverse=True)[:3]
    return [(code, names[code]) for code in best if likeness(code) >= 0.75 * likeness(best[0])]
