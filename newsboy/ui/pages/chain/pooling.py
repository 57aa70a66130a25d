"""The view of one stock for several locations."""

from collections.abc import Callable
from functools import partial

from newsboy.analysis.pooling import can_be_pooled, lowest_correlation, pool
from newsboy.common.formatting import amount, difference, in_full, percent
from newsboy.common.limits import MOST_LOCATIONS
from newsboy.figures.axes import Axes
from newsboy.figures.parts import Spec
from newsboy.figures.pooling import (
    GAIN,
    POOLED,
    SEPARATE,
    gain_figure,
    gain_of,
    gains_up_to,
    pooled_figure,
)
from newsboy.figures.style import PROFIT, Money
from newsboy.links.entry import Entry
from newsboy.model.demand import Normal
from newsboy.model.solution import Order, Solution
from newsboy.model.solver import solve
from newsboy.ui.components import Action, NumberBox
from newsboy.ui.pages.chain.drawn import Drawn, lines_html
from newsboy.ui.shell.top import Answer, answers_html
from newsboy.ui.shell.wording import problem_summary, units
from newsboy.ui.state.cache import Cache
from newsboy.ui.state.settings import ChainSettings

TABS = "Stocks", "Gain"
ABOUT = (
    "Each location has the sidebar's problem. One stock meets the sum of their demands, in which a "
    "busy day here makes up for a quiet one there. The more alike their days are, which the "
    "correlation measures for a normal demand, the less that helps."
)
_USE_GAMMA = Action("chain", "gamma", "Use a gamma demand", "With the same mean and deviation.")
# The ends that the axis of locations, and their slider, may have.
_ENDS = 10, 20, 50, 100, 200, 500, MOST_LOCATIONS


def drawn(entry: Entry, settings: ChainSettings, axes: Axes, cache: Cache) -> Drawn:
    (count, correlation), one, money = settings.pooling, entry.solution, entry.money
    pooled, most = solve(pool(entry.problem, count, correlation)), _end_for(count)
    gain = gain_of(one, pooled.order.expected_profit, count)

    def gains() -> Spec:
        others = cache.get(
            "gains", (entry, most, correlation), partial(gains_up_to, one, most, correlation)
        )
        return gain_figure(others | {count: gain}, count, most, axes)

    places = f"each of {count:,} locations. Should they" if count > 1 else "one place. Should more"
    question = f"Demand averages {amount(one.problem.demand.average)} at {places} share one stock?"
    notes = [_about_the_target(one, pooled) or _about_service(one.order, pooled.order)]
    lines = lines_html(question, _advice(pooled, gain, money), notes)
    figures: dict[str, Callable[[], Spec]] = {
        "pooled-stock": partial(pooled_figure, one, pooled, count, money, axes),
        "pooling-gain": gains,
    }
    caption = f"{problem_summary(entry)} Locations {count}, correlation {in_full(correlation)}."
    return Drawn(
        lines + answers_html(_answers(one.order, pooled.order, count, money)), figures, caption
    )


def sliders(entry: Entry, settings: ChainSettings) -> list[NumberBox]:
    count, correlation = settings.pooling
    about = f"How many share the stock, up to {MOST_LOCATIONS:,}."
    boxes = [NumberBox("locations", "Locations", count, about, (1, _end_for(count), 1))]
    if isinstance(entry.problem.demand, Normal) or correlation:
        lowest = round(lowest_correlation(count) // 0.01 * 0.01 + 0.02, 2)
        about = "Between the demands of any two. At 1 they rise and fall together."
        track = min(lowest, 0), 1, 0.01
        boxes.append(NumberBox("correlation", "Correlation", correlation, about, track, 0.01, True))
    return boxes


def offers(entry: Entry, settings: ChainSettings, cache: Cache) -> list[Action]:
    return [] if can_be_pooled(entry.problem.demand) else [_USE_GAMMA]


def _end_for(count: int) -> int:
    return next(end for end in _ENDS if end >= count)


def _advice(pooled: Solution, gain: float, money: Money) -> str:
    text = f"**One stock needs {units(pooled.problem, pooled.order)},**"
    verb = "earns" if money is PROFIT else "costs"
    if not gain:
        return f"{text} and {verb} the same as separate ones."
    side = "more" if gain * money.sign > 0 else "less"
    return f"{text} and {verb} {amount(abs(gain))} {side} than separate ones."


def _about_the_target(one: Solution, pooled: Solution) -> str:
    if (target := one.problem.target) is None:
        return ""
    return (
        f"Each location aims at {in_full(target)}, and one stock at "
        f"{in_full(pooled.problem.target or 0)}. Each orders its own compromise, if it has one. "
        "Their chances are of different things, and so are not compared."
    )


def _about_service(one: Order, pooled: Order) -> str:
    alone, together = (percent(order.in_stock_probability) for order in (one, pooled))
    if alone == together:
        return f"Either way, a stock lasts through {alone} of periods."
    return f"It lasts through {together} of periods, and a separate stock through {alone}."


def _answers(one: Order, pooled: Order, count: int, money: Money) -> list[Answer]:
    """The first two are totals over all the locations."""
    labels = "Order", money.noun.split()[-1].capitalize(), "Fill rate"
    totals = (count * one.quantity, count * money.of(one)), (pooled.quantity, money.of(pooled))
    rates = one.fill_rate, pooled.fill_rate
    texts = [[*map(amount, x), percent(rate)] for x, rate in zip(totals, rates, strict=True)]
    changes = [difference(new - old) for old, new in zip(*totals, strict=True)]
    changes.append(f"{difference(round(100 * (rates[1] - rates[0]), 1), 1)} pt")
    parties = SEPARATE, POOLED, GAIN._replace(name="Difference")
    return [
        Answer(party.name, party.colour, dict(zip(labels, row, strict=True)))
        for party, row in zip(parties, [*texts, changes], strict=True)
    ]
