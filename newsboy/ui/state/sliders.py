"""The ends and the step of each slider, which suit the problem's size and seldom change."""

import math

from newsboy.common.checking import LARGEST
from newsboy.common.formatting import nice_range
from newsboy.links.entry import Entry
from newsboy.model.inputs import Input, InputKind, Sizes, SliderRange


def refit(
    current: dict[str, SliderRange], entry: Entry, average_demand: float, dragged: str | None = None
) -> dict[str, SliderRange]:
    """A range for each number of the entry. A `current` one stays while it suits the problem."""
    ranges, stated = {}, entry.stated
    demand = {key: stated.get(key, 0.0) for key in ("low", "high", "sd")}
    for declared in entry.number_inputs:
        key = declared.key
        value = stated[key] or 0.0
        ideal = _ideal_range(declared, Sizes(value, *entry.prices, average_demand, **demand))
        ranges[key] = ideal
        old = current.get(key)
        if old and old.low <= value <= old.high:
            # After a drag every slider holds still, but the target's may follow the profits.
            holds_still = dragged is not None and (key != "target" or dragged == key)
            if holds_still or 0.4 <= (ideal.high - ideal.low) / (old.high - old.low) <= 2.5:
                ranges[key] = old
    return ranges


def _ideal_range(declared: Input, sizes: Sizes) -> SliderRange:
    """Round ends near the declared ones, widened where needed to hold the value."""
    wanted = declared.slider(sizes)
    if isinstance(wanted, SliderRange):
        return wanted
    low, high, steps = wanted
    value = math.copysign(min(abs(sizes.value), 1000 * LARGEST), sizes.value)
    if not low <= value <= high:
        low, high = min(low, 1.5 * value, value / 1.5), max(high, 1.5 * value, value / 1.5)
    low, high, _ = nice_range(low, high, steps=12)
    low, high, step = nice_range(low, high, steps)
    if declared.kind is InputKind.POSITIVE and low == 0 < value:
        low = min(step, value)
    return SliderRange(min(low, value), max(high, value), step)
