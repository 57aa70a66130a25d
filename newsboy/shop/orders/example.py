"""A made-up bakery, so that there is something to try before any upload."""

import random
from datetime import date, timedelta

from newsboy.model.demand import NegativeBinomial

PRICES = b"""product,price,cost,pack_size
Loaves,4.2,1.4,
Croissants,1.8,0.6,12
Buns,1.2,0.35,
Pretzels,1.5,0.45,
Tarts,3.8,1.6,
"""
_FIRST_MONDAY = date(2025, 1, 6)
_MEAN_BY_WEEKDAY = (42, 40, 44, 46, 58, 84, 66)
_SIZES = {"Loaves": 1.0, "Croissants": 0.85, "Buns": 0.6, "Pretzels": 0.35, "Tarts": 0.15}
PRODUCTS = tuple(_SIZES)


def example_csv(weeks: int = 26) -> bytes:
    generator = random.Random(2018)
    lines = [",".join(["date", *_SIZES])]
    for day in range(7 * weeks):
        means = (size * _MEAN_BY_WEEKDAY[day % 7] for size in _SIZES.values())
        demands = (NegativeBinomial(mean, (mean + mean**2 / 60) ** 0.5) for mean in means)
        sold = (f"{demand.percentile(generator.random()):.0f}" for demand in demands)
        lines.append(",".join([str(_FIRST_MONDAY + timedelta(day)), *sold]))
    return "\n".join(lines).encode()
