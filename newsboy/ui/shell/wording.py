"""A solution in plain words, as Markdown."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from newsboy.analysis.targets import highest_workable_target
from newsboy.demand import Demand, Normal
from newsboy.figures.style import PROFIT, Money
from newsboy.formatting import amount, number, order_text, percent, plural, round_down
from newsboy.problem import Problem
from newsboy.solution import Order, Solution
from newsboy.solver import solve
from newsboy.ui.state.declarations import INPUTS
from newsboy.ui.state.entry import Entry

T = TypeVar("T")
NEGATIVE_SHARE_TO_MENTION = 0.01


def answer(solution: Solution) -> str:
    """What to order, what that gives up, and what it gains."""
    problem, order = solution.problem, solution.order
    lead = f"**Order {units(problem, order)}.**" if order.quantity else "**Order nothing.**"
    why = _classic(solution) if solution.status == "profit_only" else _against_best_profit(solution)
    if (goal := problem.fill_rate_goal) and order.fill_rate < goal * (1 - 1e-9):
        reached, wanted = _apart(order.fill_rate, goal)
        why += f" **The fill-rate goal of {wanted} is missed**, at {reached}."
    return f"{lead} {why}"


def _classic(solution: Solution) -> str:
    objectives = solution.problem.objectives
    held = solution.order.quantity != without_limits(solution).order.quantity
    return (
        f"A unit too few costs {number(objectives.underage)} (underage) and a unit too many "
        f"{number(objectives.overage)} (overage), so it pays to cover demand "
        f"{percent(objectives.critical_ratio)} of the time: the critical ratio."
        + " Your limit allows no nearer order."
        * held
    )


def _against_best_profit(solution: Solution) -> str:
    problem, order, richest = solution.problem, solution.order, solution.best_profit
    target, within = problem.target, " within your limits" if problem.is_limited else ""
    goal = "the fill-rate goal" if target is None else f"earning at least {number(target, 12)}"
    goal = "breaking even" if target == 0 else goal
    best = f"the highest expected profit{within}"
    if solution.status == "unreachable":
        return f"No order{within} has a chance of {goal}, so this is the order with {best}."
    if solution.status == "no_compromise":
        return f"No compromise works for {goal}, so this is the order with {best}."
    if order.quantity == richest.quantity:
        if target is None:
            return f"It has {best}, and a fill rate of {percent(order.fill_rate)}."
        return f"It has {best}, and its chance of {goal} is {percent(order.target_probability)}."
    changes = []
    if order.target_probability is not None and richest.target_probability is not None:
        chances = richest.target_probability, order.target_probability
        changes.append(_change(f"the chance of {goal}", *chances))
    if problem.fill_rate_goal:
        changes.append(_change("the fill rate", richest.fill_rate, order.fill_rate))
    loss = richest.expected_profit - order.expected_profit
    return (
        f"Compared with ordering {order_text(problem.objectives, richest.quantity)} for the best "
        f"profit{within}, you give up {amount(loss)} of expected profit, and "
        f"{', while '.join(changes)}."
    )


def limits(solution: Solution, money: Money = PROFIT) -> str | None:
    """What the limits on the order cost, if there are any."""
    problem, order = solution.problem, solution.order
    if not problem.is_limited:
        return None
    free = without_limits(solution).order
    if math.isclose(free.quantity, order.quantity, rel_tol=1e-9):
        return "Your limits cost nothing: the order would be the same without them."
    loss = free.expected_profit - order.expected_profit
    effect = f"{'costs' if loss >= 0 else 'adds'} {amount(abs(loss))} of expected profit"
    if money is not PROFIT:
        effect = f"adds {amount(loss)} to the expected {money.noun}"
    if free.target_probability is not None and order.target_probability is not None:
        chances = free.target_probability, order.target_probability
        effect += f", and {_change('the chance of the target', *chances)}"
    return (
        f"Without limits you would order {units(problem, free)}. "
        f"**Against that order, your limit {effect}.**"
    )


def without_limits(solution: Solution) -> Solution:
    problem = solution.problem
    return solve(replace(problem, min_order=0, max_order=None)) if problem.is_limited else solution


def explanation(solution: Solution) -> str:
    """Why the answer is where it is, and for a failed target, which targets would work."""
    problem = solution.problem
    if solution.regime == "profit_only":
        return (
            "One unit more pays for as long as the chance of selling it, times the underage cost, "
            "beats the chance of having it left over, times the overage cost."
        )
    if solution.regime == "corner":
        return _corner(solution)
    if solution.regime == "no_conflict":
        return "There is no conflict here: one order does best on every aim, so α is 1."
    if solution.regime == "crossing":
        worst = "no more than ordering nothing" if problem.scale == "zero" else "its worst"
        weighted = "" if problem.profit_weight == 0.5 else ", and then weighted"
        return (
            f"Each aim is scored from 0 ({worst}) to 1 (its best){weighted}. The compromise is the "
            "order whose lowest score, α, is highest."
        )
    loosen = "loosen the limits, " if problem.is_limited else ""
    cure = f"{loosen}{'drop the fill-rate goal, ' * bool(problem.fill_rate_goal)}"
    cure = f"{cure}or raise the margin" if cure else "raise the margin"
    if problem.target is None:
        return f"Every order scores 0 on profit or on the fill rate. To mend that, {cure}."
    if (limit := highest_workable_target(problem)) is None:
        return f"{_failure(solution)} No target helps here: {cure}."
    return f"{_failure(solution)} **Targets up to about {number(limit, 4)} have a compromise.**"


def _failure(solution: Solution) -> str:
    problem, safest, scales = solution.problem, solution.best_probability, solution.memberships
    if safest is None:
        if without_limits(solution).best_probability:
            return "Only an order outside your limits could earn the target."
        return "Demand is never, or almost never, high enough to earn the target."
    flaw = "scores 0 on one of the aims"
    others = problem.fill_rate_goal or problem.shortage_cost or problem.is_limited
    if not (others or scales.profit.flat):
        flaw = f"expects a profit of {amount(scales.profit.worst)} or less, which scores 0"
    return (
        f"Ordering {units(problem, safest)} would give a {percent(safest.target_probability)} "
        f"chance, at an expected profit of {amount(safest.expected_profit)}. But every order "
        f"with a chance {flaw}."
    )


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
    shape, values = entry.demand.family, entry.stated

    def listed(keys: Iterable[str]) -> str:
        named = ((INPUTS[key].label.partition(",")[0].lower(), values[key]) for key in keys)
        return ", ".join(f"{name} {number(value, 12)}" for name, value in named)

    money = listed(key for key in entry.numbers_in_use if key not in shape.arguments)
    parameters = listed(shape.demand_class.numbers).replace(" demand", "") or plural(
        len(entry.demand.values), "row"
    )
    weights = entry.demand.weights
    if weights and min(weights) < 1 and (total := unusual_sum(weights)):  # Counts need no remark.
        parameters += f", with probabilities rescaled from a sum of {total}"
    whole = " Orders are whole units." if entry.allowed_orders.has_step else ""
    scale = (
        " Aims are scored from zero."
        if values.get("scale") == "zero" and entry.has_rival_aims
        else ""
    )
    return f"{money.capitalize()}. Demand: {shape.label}, {parameters}.{whole}{scale}"


def unusual_sum(weights: Sequence[float] | None) -> str | None:
    return number(sum(weights)) if weights and not math.isclose(sum(weights), 1) else None


def prices(problem: Problem, money: Money = PROFIT) -> str:
    if money is not PROFIT:
        under, over = problem.objectives.underage, problem.objectives.overage
        return f"Each unit too few costs {number(under)}, and each unit too many {number(over)}."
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
    if solution.problem.is_limited and solution.order.quantity in solution.problem.limits:
        return "This is a corner: your limit stops the order before the curves cross."
    smaller = "cannot reach the target even if it sells out"
    if not objectives.has_target or objectives.threshold < solution.memberships.lowest:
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
    old, new = _apart(before, after)
    if old == new:
        return f"{what} stays at {percent(after)}"
    return f"{what} {'rises' if after > before else 'falls'} from {old} to {new}"


def _apart(a: float, b: float) -> tuple[str, str]:
    """Two shares, with as many decimals as it takes to show the difference."""
    texts = [(percent(a), percent(b)), *((f"{a:.{n}%}", f"{b:.{n}%}") for n in range(2, 7))]
    return next((pair for pair in texts if pair[0] != pair[1]), texts[0])
