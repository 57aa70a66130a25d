"""The ends and the step of each slider, which suit the problem's scale and seldom change."""

import math
from typing import NamedTuple

from newsboy.formatting import nice_range
from newsboy.inputs import LARGEST
from newsboy.ui.state.catalogue import FIELDS
from newsboy.ui.state.entry import Entry


class Range(NamedTuple):
    low: float
    high: float
    step: float


def refit(
    held: dict[str, Range], entry: Entry, average: float, slid: str | None
) -> dict[str, Range]:
    """A range for each number. A `held` one stays for as long as it suits the problem."""
    ranges = {}
    for key, value in entry.stated.items():
        if key in FIELDS:
            ranges[key] = ideal = _ideal(key, value or 0.0, entry, average)
            if (old := held.get(key)) and old.low <= (value or 0) <= old.high:
                # After a drag every slider holds still, but the target's may follow the profits.
                still = slid is not None and (key != "target" or slid == key)
                if still or 0.4 <= (ideal.high - ideal.low) / (old.high - old.low) <= 2.5:
                    ranges[key] = old
    return ranges


def _ideal(key: str, value: float, entry: Entry, average: float) -> Range:
    demand, steps = entry.demand, 120
    money = max(abs(entry.price), abs(entry.cost)) or 1.0
    if key == "profit_weight":
        return Range(0.05, 0.95, 0.05)
    if key == "target":
        reach = min(abs(entry.price - entry.cost) * average, 1000 * LARGEST) or money
        low, high, steps = -reach / 4, 1.5 * reach, 350
    elif key == "surplus_cost":
        low, high = -abs(entry.cost), 1.5 * money
    elif key == "salvage_value":
        low, high = -abs(entry.cost) / 2, abs(entry.cost) or money
    elif key in ("price", "cost", "shortage_cost"):
        low, high = 0.0, 2.5 * money
    elif key in ("underage_cost", "overage_cost"):
        low, high = 0.0, 2.5 * max(money, abs(entry.surplus_cost))
    elif key in ("min_order", "max_order"):
        low, high = 0.0, 2 * average
    elif key == "fill_rate_goal":
        low, high, steps = 0.5, 1.0, 100
    elif key in ("low", "mode", "high"):
        width = abs(demand.high - demand.low) or average
        low, high = max(demand.low - 2 * width, 0.0), abs(demand.high) + 2 * width
    else:
        size = abs(value) or average
        reach = min(2 * size, 20 * demand.sd) if key == "mean" and demand.sd > 0 else 2 * size
        low, high = max(size - reach, 0.0), size + reach
    value = math.copysign(min(abs(value), 1000 * LARGEST), value)
    if not low <= value <= high:
        low, high = min(low, 1.5 * value, value / 1.5), max(high, 1.5 * value, value / 1.5)
    low, high, step = nice_range(*nice_range(low, high, 12)[:2], steps)
    if low == 0 < value and key in ("mean", "sd", "underage_cost", "overage_cost"):
        low = min(step, value)  # Zero would be no problem at all.
    return Range(min(low, value), max(high, value), step)
