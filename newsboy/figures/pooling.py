"""What one stock gains over several: by the order, and by the number of locations."""

from contextlib import suppress

import numpy as np

from newsboy.analysis.pooling import pool
from newsboy.common.checking import InputError
from newsboy.common.formatting import amount, plural
from newsboy.figures.axes import Axes, padded
from newsboy.figures.parties import Mark, parties_figure
from newsboy.figures.parts import Spec, axis
from newsboy.figures.style import ROLES, Money
from newsboy.figures.supply_chain import RETAILER, around, orders_across
from newsboy.model.order_text import order_text
from newsboy.model.solution import Solution
from newsboy.model.solver import find_optima

SEPARATE = RETAILER._replace(name="Separate")
POOLED = ROLES["profit"]._replace(name="Pooled")
GAIN = ROLES["compromise"]._replace(name="Gain", marker="circle")
# The numbers of locations that are solved, in tenths of the axis.
_TENTHS = (2, 3, 5, 7, 10)


def pooled_figure(one: Solution, pooled: Solution, count: int, money: Money, axes: Axes) -> Spec:
    marked = count * one.order.quantity, pooled.order.quantity
    spread = count * one.problem.demand.interquartile_range
    window = axes.hold("pooled orders", *around(marked, spread / 2))
    breaks = count * one.problem.objectives.breaks, pooled.problem.objectives.breaks
    jumps = np.concatenate(breaks)
    orders = orders_across(window, [*marked, *jumps, *jumps * (1 - 1e-9)])
    curves = {
        POOLED: getattr(pooled.problem.objectives, money.result)(orders),
        SEPARATE: count * getattr(one.problem.objectives, money.result)(orders / count),
    }
    texts = amount(marked[0]), order_text(pooled.problem.objectives, marked[1])
    marks = [
        Mark(SEPARATE, f"Separate stocks {texts[0]}", marked[0], count * money.of(one.order)),
        Mark(POOLED, f"One stock {texts[1]}", marked[1], money.of(pooled.order)),
    ]
    limits = axes.hold(
        "pooled", float(np.min([*curves.values()])), np.max([*curves.values()]), 0.12
    )
    y_axis = axis(f"{money.label}, in all", padded(limits))
    title = "One stock against separate ones"
    return parties_figure(title, ("Order, in all", window), y_axis, orders, curves, marks, jumps)


def gain_of(one: Solution, pooled_profit: float, count: int) -> float:
    """Without prices, it is just what the mismatch cost falls by."""
    gain = pooled_profit - count * one.order.expected_profit
    return gain if abs(gain) > 1e-9 * abs(pooled_profit) else 0.0


def gains_up_to(one: Solution, most: int, correlation: float) -> dict[int, float]:
    """By the number of locations, for a few that can be pooled."""
    gains = {1: 0.0}
    for count in (most * tenths // 10 for tenths in _TENTHS):
        with suppress(InputError):
            problem = pool(one.problem, count, correlation)
            profit = problem.objectives.expected_profit(find_optima(problem).order)
            gains[count] = gain_of(one, float(profit), count)
    return gains


def gain_figure(gains: dict[int, float], count: int, most: int, axes: Axes) -> Spec:
    counts, values = np.array(sorted(gains.items())).T
    y_axis = axis("Gain from pooling", padded(axes.hold("gain", values.min(), values.max())))
    mark = Mark(GAIN, f"{plural(count, 'location')}: {amount(gains[count])}", count, gains[count])
    is_rising = (np.diff(values) > 0).all() and counts.size > 1
    title = "More locations gain more" if is_rising else "What more locations would change"
    return parties_figure(title, ("Locations", (0, most)), y_axis, counts, {GAIN: values}, [mark])
