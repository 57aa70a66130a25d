"""The ends and the step of each slider, which suit the problem's size and seldom change."""

import math
from collections.abc import Callable
from typing import NamedTuple

from newsboy.common.checking import LARGEST
from newsboy.common.formatting import nice_range, nice_step
from newsboy.links.entry import Entry
from newsboy.model.allowed_orders import AllowedOrders
from newsboy.model.inputs import INPUTS, POSITIVE, Input, Section, Unit

_ORDER_STEPS = 300


class Sizes(NamedTuple):
    """The sizes of a problem, from which a slider takes its ends."""

    value: float  # Of the slider's own input.
    price: float
    cost: float
    surplus_cost: float
    average_demand: float
    # Parameters of the demand. Those that it does not have are 0.
    low: float
    high: float
    sd: float
    # They are 0 unless they are stated.
    worst_profit_level: float
    best_profit_level: float

    @property
    def money(self) -> float:
        return max(abs(self.price), abs(self.cost)) or 1.0

    @property
    def usual_profit(self) -> float:
        return min(abs(self.price - self.cost) * self.average_demand, 1e15) or self.money


class Reach(NamedTuple):
    """Roughly where a slider starts and ends, and about how many steps it has."""

    low: float
    high: float
    steps: int = 120


class SliderRange(NamedTuple):
    """Exactly where a slider starts and ends, and its step."""

    low: float
    high: float
    step: float


def refit(
    current: dict[str, SliderRange], entry: Entry, average_demand: float, dragged: str | None = None
) -> dict[str, SliderRange]:
    """A range for each number of the entry. A `current` one stays while it suits the problem."""
    ranges, stated = {}, entry.stated
    keys = "low", "high", "sd", *INPUTS["profit_levels"].ends
    others = {key: stated.get(key) or 0.0 for key in keys}
    for declared in entry.number_inputs:
        key = declared.key
        value = stated[key] or 0.0
        ideal = _ideal_range(declared, Sizes(value, *entry.prices, average_demand, **others))
        ranges[key] = ideal
        old = current.get(key)
        if old and old.low <= value <= old.high:
            # After a drag every slider holds still, but the target's may follow the profits.
            holds_still = dragged is not None and (key != "target" or dragged == key)
            if holds_still or 0.4 <= (ideal.high - ideal.low) / (old.high - old.low) <= 2.5:
                ranges[key] = old
    return ranges


def order_range(allowed: AllowedOrders, low: float, high: float, own: float | None) -> SliderRange:
    """For the own order. It covers these orders, in steps that are allowed."""
    low, high = max(low, 0.0), max(high, 1.0 if high <= 0 else 0.0)
    step = float(allowed.round_up(nice_step((high - low) / _ORDER_STEPS)))
    ends = [low, high] if own is None else [low, high, own]
    steps = AllowedOrders(step)
    return SliderRange(float(steps.round_down(min(ends))), float(steps.round_up(max(ends))), step)


def _ideal_range(declared: Input, sizes: Sizes) -> SliderRange:
    """Round ends near the declared ones, widened where needed to hold the value."""
    usual = _around_the_value if declared.section is Section.DEMAND else _BY_UNIT[declared.unit]
    wanted = _BY_KEY.get(declared.key, usual)(sizes)
    if isinstance(wanted, SliderRange):
        return wanted
    low, high, steps = wanted
    value = math.copysign(min(abs(sizes.value), 1000 * LARGEST), sizes.value)
    if not low <= value <= high:
        low, high = min(low, 1.5 * value, value / 1.5), max(high, 1.5 * value, value / 1.5)
    low, high, _ = nice_range(low, high, steps=12)
    low, high, step = nice_range(low, high, steps)
    if declared.rule is POSITIVE and low == 0 < value:
        low = min(step, value)
    return SliderRange(min(low, value), max(high, value), step)


def _around_the_value(sizes: Sizes) -> Reach:
    return Reach(0.0, 3 * (abs(sizes.value) or sizes.average_demand))


def _around_the_mean(sizes: Sizes) -> Reach:
    mean = abs(sizes.value) or sizes.average_demand
    distance = min(2 * mean, 20 * sizes.sd) if sizes.sd > 0 else 2 * mean
    return Reach(max(mean - distance, 0.0), mean + distance)


def _around_the_demands(sizes: Sizes) -> Reach:
    width = abs(sizes.high - sizes.low) or sizes.average_demand
    return Reach(max(sizes.low - 2 * width, 0.0), abs(sizes.high) + 2 * width)


def _around_the_levels(sizes: Sizes) -> Reach:
    ends = 0.0, sizes.worst_profit_level, sizes.best_profit_level
    return Reach(1.25 * min(ends), 1.25 * max(ends) or -min(ends) / 4 or 1.0, steps=300)


def _like_a_price(sizes: Sizes) -> Reach:
    return Reach(0.0, 2.5 * sizes.money)


def _like_a_mismatch_cost(sizes: Sizes) -> Reach:
    return Reach(0.0, 2.5 * max(sizes.money, abs(sizes.surplus_cost)))


def _like_an_order(sizes: Sizes) -> Reach:
    return Reach(0.0, 2 * sizes.average_demand)


def _pack_sizes(sizes: Sizes) -> SliderRange:
    """Whole sizes, unless the pack itself is a fraction."""
    if sizes.value > 0 and sizes.value % 1:
        step = min(sizes.value, 0.1)
        return SliderRange(step, max(2 * sizes.value, 10 * step), step)
    return SliderRange(1.0, max(12.0, 2 * sizes.value, sizes.average_demand // 2), 1.0)


def _whole_trials(sizes: Sizes) -> SliderRange:
    _, high, step = nice_range(0.0, max(3 * abs(sizes.value), 10.0), 120)
    step = float(math.ceil(step))
    return SliderRange(min(step, sizes.value), high, step)


_BY_UNIT: dict[Unit, Callable[[Sizes], Reach | SliderRange]] = {
    Unit.PER_UNIT: _like_a_price,
    Unit.MONEY: lambda sizes: Reach(0.0, sizes.usual_profit),
    Unit.GOODS: _like_an_order,
    Unit.ORDER: _like_an_order,
    Unit.PACK: _pack_sizes,
    Unit.SHARE: lambda _: Reach(0.0, 1.0, steps=100),
}
# The inputs for which the range of their unit would not do.
_BY_KEY: dict[str, Callable[[Sizes], Reach | SliderRange]] = {
    "surplus_cost": lambda sizes: Reach(-abs(sizes.cost), 1.5 * sizes.money),
    "salvage_value": lambda sizes: Reach(-abs(sizes.cost) / 2, abs(sizes.cost) or sizes.money),
    "underage_cost": _like_a_mismatch_cost,
    "overage_cost": _like_a_mismatch_cost,
    "target": lambda sizes: Reach(-sizes.usual_profit / 4, 1.5 * sizes.usual_profit, steps=350),
    "mean": _around_the_mean,
    "low": _around_the_demands,
    "mode": _around_the_demands,
    "high": _around_the_demands,
    "fill_rate_goal": lambda _: Reach(0.5, 1.0, steps=100),
    "worst_profit_level": _around_the_levels,
    "best_profit_level": _around_the_levels,
    "trials": _whole_trials,
    "probability": lambda sizes: SliderRange(min(0.01, sizes.value), max(0.99, sizes.value), 0.01),
    "profit_weight": lambda _: SliderRange(0.05, 0.95, 0.05),
}
