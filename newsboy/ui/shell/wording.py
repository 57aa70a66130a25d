"""A solution in plain words, as Markdown."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from newsboy.analysis.targets import highest_workable_target
from newsboy.demand import Demand, Normal
from newsboy.formatting import amount, number, order_text, percent, plural, round_down
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.ui.state.catalogue import FIELDS, MONEY
from newsboy.ui.state.entry import Entry

T = TypeVar("T")
NEGATIVE_SHARE_TO_MENTION = 0.01


def answer(solution: Solution) -> str:
    """What to order, what that gives up, and what it gains."""
    problem, order, richest = solution.problem, solution.order, solution.best_profit
    goal = (
        "breaking even" if problem.target == 0 else f"earning at least {number(problem.target, 12)}"
    )
    lead = f"**Order {units(problem, order)}.**" if order.quantity else "**Order nothing.**"
    if solution.status != "compromise":
        why = (
            "No order has a chance of"
            if solution.status == "unreachable"
            else "No compromise works for"
        )
        return f"{lead} {why} {goal}, so this is the order with the highest expected profit."
    if order.quantity == richest.quantity:
        chance = percent(order.target_probability)
        return f"{lead} It has the highest expected profit, and its chance of {goal} is {chance}."
    changes = [
        _change(f"the chance of {goal}", richest.target_probability, order.target_probability)
    ]
    if problem.fill_rate_goal:
        changes.append(_change("the fill rate", richest.fill_rate, order.fill_rate))
    loss = richest.expected_profit - order.expected_profit
    return (
        f"{lead} Compared with ordering {order_text(problem.objectives, richest.quantity)} for the "
        f"best profit, you give up {amount(loss)} of expected profit, and "
        f"{', while '.join(changes)}."
    )


def explanation(solution: Solution) -> str:
    """Why the answer is where it is, and for a failed target, which targets would work."""
    problem, safest = solution.problem, solution.best_probability
    if solution.regime == "corner":
        return _corner(solution)
    if solution.regime == "no_conflict":
        return "There is no conflict here: one order does best on every aim, so α is 1."
    if solution.regime == "crossing":
        return (
            "Each aim is scored from 0 (its worst) to 1 (its best). The compromise is the order "
            "whose lowest score, α, is highest."
        )
    if safest is None:
        cause = "Demand is never, or almost never, high enough to earn the target."
    else:
        scales = solution.memberships
        flaw = "scores 0 on one of the aims"
        if not (problem.fill_rate_goal or problem.shortage_cost or scales.profit.flat):
            flaw = f"expects a profit of {amount(scales.profit.worst)} or less, which scores 0"
        cause = (
            f"Ordering {units(problem, safest)} would give a {percent(safest.target_probability)} "
            f"chance, at an expected profit of {amount(safest.expected_profit)}. But every order "
            f"with a chance {flaw}."
        )
    limit = highest_workable_target(problem)
    if limit is None:
        return f"{cause} No target helps here: drop the fill-rate goal, or raise the margin."
    return f"{cause} **Targets up to about {number(limit, 4)} have a compromise.**"


def negative_demand(demand: Demand, sales: Iterable[float]) -> str | None:
    """A note if negative demand is common, or has taken any of these `sales` below zero."""
    if not isinstance(demand, Normal) or demand.clip_negative:
        return None
    how_often = f"{percent(demand.negative_share)} of the time"
    if demand.negative_share < 0.0005:
        how_often = "now and then"
    cause = f"This normal demand is negative {how_often}, as in the textbooks."
    if any(units < -1e-9 for units in sales):
        return (
            f"{cause} That counts as selling less than nothing, so a small order can show negative "
            "sales, or a larger loss than it could make."
        )
    return cause if demand.negative_share > NEGATIVE_SHARE_TO_MENTION else None


def inputs(entry: Entry) -> str:
    """The problem in a line, for where the sidebar is out of sight."""
    shape, values = entry.demand.shape, entry.stated

    def listed(keys: Iterable[str]) -> str:
        named = ((FIELDS[key].label.partition(",")[0].lower(), values[key]) for key in keys)
        return ", ".join(f"{name} {number(value, 12)}" for name, value in named)

    money = listed([*MONEY, *(key for key in ("shortage_cost", "fill_rate_goal") if values[key])])
    parameters = listed(shape.kind.numbers).replace(" demand", "") or plural(
        len(entry.demand.values), "row"
    )
    weights = entry.demand.weights
    if weights and min(weights) < 1 and (total := unusual_sum(weights)):  # Counts need no remark.
        parameters += f", with probabilities rescaled from a sum of {total}"
    whole = " Orders are whole units." if entry.whole_units else ""
    return f"{money.capitalize()}. Demand: {shape.label}, {parameters}.{whole}"


def unusual_sum(weights: Sequence[float] | None) -> str | None:
    return number(sum(weights)) if weights and not math.isclose(sum(weights), 1) else None


def prices(problem: Problem) -> str:
    surplus, shortage = problem.surplus_cost, problem.shortage_cost
    fate = f"costs {number(surplus)} more" if surplus > 0 else f"brings back {number(-surplus)}"
    return (
        f"You buy at {number(problem.cost)} and sell at {number(problem.price)}. Each unit left "
        f"over {fate if surplus else 'is lost'}."
        + (f" Each unit short costs {number(shortage)}." if shortage else "")
    )


def rows(measures: Mapping[str, Callable[[T], str]], columns: Iterable[T]) -> list[list[str]]:
    """A table with a row for each measure."""
    items = list(columns)
    return [[name, *map(text, items)] for name, text in measures.items()]


def units(problem: Problem, order: Order) -> str:
    text = order_text(problem.objectives, order.quantity)
    return f"{text} unit{'' if text == '1' else 's'}"


def _corner(solution: Solution) -> str:
    objectives, richest = solution.problem.objectives, solution.best_profit.quantity
    smaller = "cannot reach the target even if it sells out"
    if objectives.threshold < solution.memberships.lowest:
        smaller = "makes no sense for this demand"
    text = (
        f"This is a corner: the curves do not cross at the answer. A smaller order {smaller}, and "
        "a larger one lowers the weakest score."
    )
    if objectives.large_enough(richest):
        return text
    limit = number(round_down(objectives.margin * richest, 4))
    return f"{text} The best-profit order can reach targets up to {limit}."


def _change(what: str, before: float, after: float) -> str:
    """With as many decimals as it takes to show the difference."""
    texts = [(percent(before), percent(after))]
    texts += [(f"{before:.{n}%}", f"{after:.{n}%}") for n in range(2, 7)]
    for old, new in texts:
        if old != new:
            return f"{what} {'rises' if after > before else 'falls'} from {old} to {new}"
    return f"{what} stays at {percent(after)}, to six decimals"
