"""A made-up sales history, so that there is something to try before any upload."""

import random
from datetime import date, timedelta

from newsboy.demand import NegativeBinomial

_FIRST_MONDAY = date(2025, 1, 6)
_MEAN_BY_WEEKDAY = (42, 40, 44, 46, 58, 84, 66)


def example_csv(weeks: int = 26) -> bytes:
    generator, lines = random.Random(2018), ["date,loaves sold"]
    for day in range(7 * weeks):
        mean = _MEAN_BY_WEEKDAY[day % 7]
        sold = NegativeBinomial(mean, mean / 4).percentile(generator.random())
        lines.append(f"{_FIRST_MONDAY + timedelta(day)},{sold:.0f}")
    return "\n".join(lines).encode()
