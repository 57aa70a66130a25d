"""A problem, and why its answer is what it is, in plain words, as Markdown."""

import math
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from newsboy.analysis.causes import cause_of_best_profit
from newsboy.analysis.levels import workable_worst_level
from newsboy.analysis.targets import highest_workable_target
from newsboy.common.formatting import (
    amount,
    discounts_text,
    in_full,
    listed,
    number,
    packs,
    percent,
    plural,
    round_down,
    step_name,
)
from newsboy.figures.style import PROFIT, Money
from newsboy.links.entry import Entry
from newsboy.model.demand import Demand, Empirical
from newsboy.model.inputs import INPUTS
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.model.solution import Order, Solution
from newsboy.model.solver import solve
from newsboy.model.solver.no_order import best_placed_order
from newsboy.model.solver.stretches import has_stretches
from newsboy.ui.shell import supply

T = TypeVar("T")
_MOST_VALUES_STATED = 8
_ABOUT_ONE_MORE = (
    "One unit more pays for as long as the chance of needing it, times the underage cost, beats "
    "the chance of having it left over, times the overage cost. That holds until demand is "
    "covered as often as the critical ratio: underage / (underage + overage)."
)
_OVERRULED_BY = {
    "covered": " Here not even the first unit pays.",
    "fixed_cost": " Here all such units together do not pay for the fixed cost.",
    "discount": " Here the order goes on past that, as its last unit lowers the cost of them all.",
    "limit": " Here your limit overrules that.",
}
# As a share of the order and of mean demand together.
_A_LITTLE = 1e-6
_AIM_NAMES = {"profit": "profit", "probability": "the chance", "fill_rate": "the fill rate"}


def without_limits(solution: Solution) -> Solution:
    problem = solution.problem
    return solve(replace(problem, min_order=0, max_order=None)) if problem.is_limited else solution


def unrestricted(solution: Solution) -> Solution:
    """Without limits, and without packs."""
    problem = solution.problem
    if not (problem.is_limited or problem.pack_size):
        return solution
    return solve(replace(problem, min_order=0, max_order=None, pack_size=None))


def explanation(solution: Solution) -> str:
    """Why this order is the answer or, if the target fails, which targets would work."""
    return f"{_why(solution)} {supply.about_reordering(solution)}".strip()


def _why(solution: Solution) -> str:
    problem = solution.problem
    if solution.regime == "profit_only":
        return _ABOUT_ONE_MORE + _OVERRULED_BY.get(cause_of_best_profit(solution), "")
    if solution.regime == "no_order":
        return _no_order_explanation(solution)
    if solution.regime == "corner":
        return _corner_explanation(solution)
    if solution.regime == "no_conflict":
        if problem.levels:
            return "Of the orders that score 1 on every aim, this one expects the most profit."
        return "There is no conflict here: one order scores 1 on every aim."
    if solution.regime == "crossing":
        worst = "no more than ordering nothing" if problem.scale == "zero" else "its worst"
        best = "its best"
        if problem.levels:
            worst, best = "its worst level", "its best level"
        weighted = "" if problem.profit_weight == 0.5 else ", and then weighted"
        return (
            f"Each aim is scored from 0 ({worst}) to 1 ({best}){weighted}: that is the paper's "
            "fuzzy “membership”. The compromise is the order whose lowest score, α, is highest."
        )
    return _no_compromise_explanation(solution)


def _no_order_explanation(solution: Solution) -> str:
    placed = best_placed_order(solution.problem)
    gain = placed.expected_profit + solution.problem.fixed_cost - solution.order.expected_profit
    text = "The fixed cost is paid for any order, however small, so ordering nothing saves it."
    if not placed.quantity or gain <= 0:
        return f"{text} Here no allowed order would earn more even without it."
    return f"{text} An order would pay if that cost were below {amount(gain)}."


def _no_compromise_explanation(solution: Solution) -> str:
    problem = solution.problem
    remedies = _remedies(problem)
    if cure := level_to_lower(solution):
        return f"No order is above the worst level on every aim. {cure}"
    if problem.target is None:
        return f"Every order scores 0 on profit or on the fill rate. To fix that, {remedies}."
    cause = _why_target_fails(solution)
    if (step := problem.allowed_orders.step) and _without_step(problem).status == "compromise":
        in_steps = step_name(step).capitalize()
        return f"{cause} **{in_steps} are the cause:** without them, this target has a compromise."
    if problem.is_limited and without_limits(solution).status == "compromise":
        return f"{cause} **Your limits are the cause:** without them, this target has a compromise."
    highest_target = highest_workable_target(problem)
    if highest_target is None:
        return f"{cause} No target helps here: {remedies}."
    return f"{cause} **Targets up to about {number(highest_target, 4)} have a compromise.**"


def level_to_lower(solution: Solution) -> str:
    """Nothing, unless stated levels are what rules a compromise out."""
    problem = solution.problem
    if not (problem.levels and solution.status == "no_compromise"):
        return ""
    cures = []
    for aim in problem.levels:
        if (level := workable_worst_level(solution, aim)) is not None:
            text = in_full(level) if aim == "profit" else f"{in_full(100 * level)}%"
            cures.append(f"the {INPUTS[f'worst_{aim}_level'].plain_name} to {text}")
    if cures:
        return f"Lower {', or '.join(cures)}."
    free = solve(replace(problem, profit_levels=None, probability_levels=None))
    if free.status != "compromise" or len(problem.levels) < 2:
        return ""
    profit = in_full(round_down(free.order.expected_profit, 3))
    chance = in_full(round_down(100 * (free.order.target_probability or 0), 3))
    return f"Lower both worst levels, such as to below {profit} and {chance}%."


def _without_step(problem: Problem) -> Solution:
    return solve(replace(problem, pack_size=None, whole_units=False))


def _remedies(problem: Problem) -> str:
    """The changes, other than a lower target, that could make a compromise possible."""
    remedies = []
    if problem.is_limited:
        remedies.append("loosen the limits")
    if problem.fill_rate_goal:
        remedies.append("drop the fill-rate goal")
    if not remedies:
        return "raise the margin"
    return f"{', '.join(remedies)}, or raise the margin"


def _why_target_fails(solution: Solution) -> str:
    problem = solution.problem
    best_probability = solution.best_probability
    if best_probability is None:
        if _without_step(replace(problem, min_order=0, max_order=None)).best_probability:
            return "Only an order that is not allowed could earn the target."
        return "Demand is never, or almost never, high enough to earn the target."
    flaw = "scores 0 on one of the aims"
    # If the chance only falls as the order grows, every order with one is at least this large.
    has_one_cliff = not (problem.profit.shortage_slope or has_stretches(problem))
    is_past_the_peak = best_probability.quantity > solution.best_profit.quantity
    profit = solution.memberships.profit
    if has_one_cliff and is_past_the_peak and best_probability.expected_profit <= profit.worst:
        flaw = f"expects a profit of {amount(profit.worst)} or less, which scores 0"
    quantity = order_text(problem.objectives, best_probability.quantity)
    allowed = "allowed " if problem.allowed_orders.is_restricted else ""
    return (
        f"Ordering {quantity} would give a {percent(best_probability.target_probability)} chance, "
        f"at an expected profit of {amount(best_probability.expected_profit)}. But every "
        f"{allowed}order with a chance {flaw}."
    )


def problem_summary(entry: Entry, without: Container[str] = ()) -> str:
    """The problem in one line, for places where the sidebar cannot be seen.

    It leaves out the numbers whose keys are in `without`.
    """
    family = entry.demand.family
    keys = [key for key in entry.numbers_in_use if key not in family.arguments]
    money = _named_values(entry, [key for key in keys if key not in without])
    demand = ", ".join(filter(None, [family.label, _demand_parameters(entry, without)]))
    text = f"{money.capitalize()}. Demand: {demand}.".removeprefix(". ")
    if entry.given.get("discounts"):
        text += f" The cost is {discounts_text(entry.problem.discounts or {})}."
    if entry.allowed_orders.step == 1:
        text += " Orders are whole units."
    if entry.stated.get("scale") == "zero" and entry.has_rival_aims:
        text += " Aims are scored from zero."
    return text


def _named_values(entry: Entry, keys: Iterable[str]) -> str:
    """These inputs with their values, as in "price 20, cost 10"."""
    values = entry.stated
    named = ((INPUTS[key].plain_name, values[key]) for key in keys)
    return ", ".join(f"{name} {number(value, 12)}" for name, value in named)


def _demand_parameters(entry: Entry, without: Container[str] = ()) -> str:
    """The parameters of the distribution or a table's rows, which are only counted if many."""
    demand = entry.demand
    keys = [key for key in demand.family.demand_class.numbers if key not in without]
    text = _named_values(entry, keys).replace(" demand", "")
    if len(demand.values) > _MOST_VALUES_STATED:
        text = plural(len(demand.values), "row")
    elif demand.values:
        text = _with_chances(demand.distribution)
    # Weights that are all 1 or more are counts, which nobody expects to sum to 1.
    if demand.weights and min(demand.weights) < 1 and (total := unusual_sum(demand.weights)):
        text += f", with probabilities rescaled from a sum of {total}"
    return text


def _with_chances(table: Demand) -> str:
    assert isinstance(table, Empirical)
    pairs = zip(table.points, table.shares, strict=True)
    return listed(f"{number(value, 12)} ({number(100 * share, 4)}%)" for value, share in pairs)


def unusual_sum(weights: Sequence[float] | None) -> str | None:
    """The sum of the weights as text, or None if it is 1 or there are no weights."""
    return number(sum(weights)) if weights and not math.isclose(sum(weights), 1) else None


def rows(measures: Mapping[str, Callable[[T], str]], columns: Iterable[T]) -> list[list[str]]:
    """A table with a row for each measure: its name, and then its text for each column."""
    items = list(columns)
    return [[name, *map(to_text, items)] for name, to_text in measures.items()]


def units(problem: Problem, order: Order) -> str:
    """An order in words, such as "72 units" or "72 units, 6 packs of 12"."""
    quantity = order_text(problem.objectives, order.quantity)
    text = f"{quantity} unit{'' if quantity == '1' else 's'}"
    if problem.pack_size and order.quantity:
        text += f", {packs(order.quantity, problem.pack_size)}"
    return text


def perfect_information(solution: Solution, money: Money = PROFIT) -> str:
    if solution.problem.objectives.breaks.size or solution.problem.profit.on_hand:
        return ""  # With discounts or stock, knowing demand would not save the mismatch cost.
    best = "best-profit" if money is PROFIT else "lowest-cost"
    text = (
        f"The **value of perfect information** is "
        f"{amount(solution.best_profit.expected_mismatch_cost)}: the {best} order's mismatch cost, "
        "which you would save by ordering exactly the demand."
    )
    return f"{text} It leaves the fixed cost aside." if solution.problem.fixed_cost else text


def _corner_explanation(solution: Solution) -> str:
    """What stops the order on each side, as found by trying the orders next to it."""
    problem, quantity = solution.problem, solution.order.quantity
    allowed, objectives = problem.allowed_orders, problem.objectives
    step = allowed.step or _A_LITTLE * (quantity + problem.demand.average)
    smaller, larger = (float(allowed.round_to_nearest(quantity + x)) for x in (-step, step))
    which = "the next" if allowed.step else "a slightly"
    below, above = _fault_of(solution, max(smaller, 0)), _fault_of(solution, larger)
    text = f"This is a corner: {which} smaller order {below}, and {which} larger order {above}."
    if not quantity or below == above:
        text = f"This is a corner: {which} {'smaller or ' if quantity else ''}larger order {above}."
    best_profit_order = solution.best_profit.quantity
    if objectives.large_enough(best_profit_order):
        return text
    highest_target = number(round_down(objectives.at(best_profit_order).peak(best_profit_order), 4))
    return f"{text} The best-profit order can reach targets up to {highest_target}."


def _fault_of(solution: Solution, rival: float) -> str:
    problem, objectives = solution.problem, solution.problem.objectives
    if not problem.allowed_orders.is_within_limits(rival):
        return "is outside your limits"
    if objectives.at(rival).cost > objectives.at(solution.order.quantity).cost:
        return "loses the discount"
    if objectives.has_target and not objectives.large_enough(rival):
        return "cannot reach the target even if it sells out"
    if not rival and problem.fixed_cost and not problem.starting_stock:
        return "is no order at all"
    scores = solution.memberships.scores(objectives.values(rival))
    weakest = min(scores, key=scores.__getitem__)
    if scores[weakest] >= solution.alpha:
        return "scores no higher"
    return f"scores less on {_AIM_NAMES[weakest]}"
