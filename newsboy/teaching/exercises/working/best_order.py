"""The critical ratio, and the order with the highest expected profit."""

from dataclasses import replace

import numpy as np

from newsboy.analysis.rules import has_reorder_rule, reorder_point
from newsboy.common.formatting import nice_step, step_name
from newsboy.model.demand import Empirical
from newsboy.model.problem import Problem
from newsboy.model.solver.optima import profit_peak
from newsboy.model.solver.stretches import best_profit_orders, stretches_of
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working import demand, tables
from newsboy.teaching.exercises.working.outcomes import outcome, stock_symbol
from newsboy.teaching.exercises.working.tex import (
    SaidOnce,
    cell,
    equation,
    fraction,
    narrow_tables,
    order_tex,
    tex,
    word,
)


def critical_ratio(exercise: Exercise) -> list[str]:
    text = "A unit too few costs the underage $c_u$, and a unit too many the overage $c_o$."
    if exercise.problem.profit.has_second_order:
        text += " No sale is lost, so a unit too few costs what the second order charges extra."
    costs = _two_costs(exercise.problem) if exercise.has_prices else []
    return [text, *costs, _ratio(exercise.problem)]


def best_order(exercise: Exercise) -> list[str]:
    """The steps to it, and why they work."""
    problem, best = exercise.problem, exercise.solution.best_profit.quantity
    return [
        *_steps(exercise, "Q_1^*"),
        *_reorder_point(problem),
        *_marginal_argument(problem, best),
        *_payoff_table(exercise),
    ]


def in_brief(exercise: Exercise, symbol: str) -> list[str]:
    """From the costs to what the best order expects, for a problem that a later part brings."""
    costs = _two_costs(exercise.problem) if exercise.has_prices else []
    steps = [*costs, _ratio(exercise.problem), *_steps(exercise, symbol)]
    return [*steps, *outcome(exercise, exercise.solution.best_profit.quantity)]


def _steps(exercise: Exercise, symbol: str) -> list[str]:
    problem = exercise.problem
    subject = "stock $Z$" if problem.starting_stock else "order $Q$"
    lines = [
        SaidOnce(
            f"$G(x)$ is the chance that demand is at most $x$. The best {subject} is the smallest "
            "at which $G$ reaches the critical ratio."
        ),
        *demand.parameters(problem.demand),
    ]
    orders, rivals = best_profit_orders(problem), rival_orders(problem)
    stretches = stretches_of(problem)
    for (start, stretch), end in zip(stretches.items(), [*stretches, np.inf][1:], strict=True):
        if start:
            lines.append(f"**At a cost of ${tex(stretch.cost)}$, from ${tex(start)}$ units.**")
            lines += [*_two_costs(stretch), _ratio(stretch)]
        lines += _at_one_cost(stretch, start, orders[start])
        if orders[start] >= end:
            lines.append(f"That order gets the discount from ${tex(end)}$, so this cost drops out.")
    if problem.fixed_cost and not problem.allowed_orders.least:
        lines.append("Ordering nothing saves the fixed cost, so it competes too.")
    if len(rivals) > 1:
        for order in rivals:
            lines += [f"**Ordering** ${tex(order)}$:", *outcome(exercise, order)]
        second, first = sorted(problem.expected_profit(order) for order in rivals)[-2:]
        if tex(first) == tex(second):
            lines.append(
                "The best two look the same. Later decimals decide, or else the smaller wins."
            )
    if problem.fixed_cost and not exercise.solution.best_profit.quantity:
        lines.append("No order gains more than its fixed cost, so none is placed.")
    return [
        *lines,
        f"So the {exercise.best_order_name} is:",
        equation(symbol, order_tex(problem, exercise.solution.best_profit.quantity)),
    ]


def rival_orders(problem: Problem) -> list[float]:
    """The orders whose profits have to be compared, from the smallest up."""
    orders, stretches, rivals = best_profit_orders(problem), stretches_of(problem), set()
    for (start, stretch), end in zip(stretches.items(), [*stretches, np.inf][1:], strict=True):
        rivals |= {order for order in (orders[start], *_neighbours(stretch)) if order < end}
    if problem.fixed_cost and not problem.allowed_orders.least:
        rivals.add(0.0)
    return sorted(rivals)


def order_for_stock(problem: Problem, stock: float) -> list[str]:
    """Nothing, where the order is the stock itself."""
    if not problem.starting_stock and stock >= 0:
        return []
    lacking = (
        f"{tex(stock)} - {tex(problem.starting_stock)}" if problem.starting_stock else tex(stock)
    )
    text = (
        "Order what the stock on hand lacks." if problem.starting_stock else "No order is negative."
    )
    order = max(problem.objectives.order_for(stock), 0.0)
    return [text, equation("Q", rf"\max(0,\ {lacking})", order)]


def _two_costs(problem: Problem) -> list[str]:
    cost = ("-", "cost", problem.cost)
    under = [("", "price", problem.price), cost, ("+", "penalty", problem.shortage_cost)]
    if problem.second_order_cost is not None:
        under = [("", "second-order cost", problem.second_order_cost), cost]
    leftover = ("+", "disposal") if problem.surplus_cost > 0 else ("-", "salvage")
    over = [("", "cost", problem.cost), (*leftover, abs(problem.surplus_cost))]
    return [_sum("c_u", under, problem.profit.underage), _sum("c_o", over, problem.profit.overage)]


def _sum(name: str, terms: list[tuple[str, str, float]], total: float) -> str:
    """In words, and then in numbers. Each term has its sign, and one that adds 0 is left out."""
    kept = [(sign, text, value) for sign, text, value in terms if value or not sign]
    in_words = " ".join(f"{sign} {word(text)}" for sign, text, _ in kept)
    in_numbers = " ".join(f"{sign} {tex(value)}" for sign, _, value in kept)
    return equation(name, in_words.strip(), in_numbers.strip(), total)


def _ratio(problem: Problem) -> str:
    under, over = tex(problem.profit.underage), tex(problem.profit.overage)
    sides = fraction("c_u", "c_u + c_o"), fraction(under, f"{under} + {over}")
    return equation(word("critical ratio"), *sides, problem.profit.critical_ratio)


def _at_one_cost(stretch: Problem, start: float, order: float) -> list[str]:
    """From the ratio to the best `order` that the step, the limits and the break `start` allow."""
    objectives, allowed = stretch.objectives, stretch.allowed_orders
    stock, unrounded = objectives.critical_stock(), objectives.critical_order()
    lines = demand.quantile(
        stretch.demand, stretch.profit.critical_ratio, stock, stock_symbol(stretch)
    )
    lines += order_for_stock(stretch, stock)
    if order != profit_peak(stretch):
        is_at_break = start and order == allowed.round_up(start)
        cause = "gets this cost" if is_at_break else "the limits allow"
        lines.append(f"The nearest order that {cause} is ${tex(order)}$.")
    elif stretch.fixed_cost and unrounded < (allowed.step or order):
        lines.append("An order that is placed is above 0, so the smallest such order is the best.")
    elif allowed.step and len(_neighbours(stretch)) == 2:
        lines.append(f"Orders come in {step_name(allowed.step)}, so its two neighbours compete.")
    elif order != unrounded:
        lines.append(f"The nearest order that is allowed is ${tex(order)}$.")
    return lines


def _neighbours(stretch: Problem) -> set[float]:
    """The allowed orders on each side of the best fractional one."""
    allowed, unrounded = stretch.allowed_orders, stretch.objectives.critical_order()
    both = allowed.round_down(unrounded), allowed.round_up(unrounded)
    return {float(order) for order in both if allowed.is_within_limits(order)}


def _reorder_point(problem: Problem) -> list[str]:
    if not (problem.starting_stock and has_reorder_rule(problem)):
        return []
    if not (point := reorder_point(problem)):
        return []
    objectives = replace(problem, starting_stock=0).objectives
    at_best = objectives.expected_mismatch_cost(objectives.critical_stock())
    return [
        f"At the best stock, leftovers and shortages cost only ${tex(at_best)}$. The reorder point "
        "$s$ is the lower stock at which they cost just the fixed cost more. A goal seek finds it.",
        equation(
            word("their cost at") + r"\ s",
            f"{tex(at_best)} + {tex(problem.fixed_cost)}",
            objectives.expected_mismatch_cost(point),
        ),
        equation("s", point),
    ]


def _marginal_argument(problem: Problem, best: float) -> list[str]:
    """At the cost that the `best` order pays."""
    piece, law = problem.objectives.at(best), problem.demand
    stock = problem.objectives.critical_stock(best)
    if stock <= 0:
        return []
    if law.discrete:
        below = tables.values_around(law, stock)
        before = below[below < stock].max(initial=-1.0)
        places = {f"For the last unit up to ${tex(stock)}$": before, "For the next unit": stock}
    else:
        past = stock + max(nice_step(law.interquartile_range) / 20, 1e-12)
        places = {f"At ${tex(stock)}$": stock, f"Just past it, at ${tex(past)}$": past}
    scope = f", at a cost of ${tex(piece.cost)}$" if problem.discounts else ""
    lines = [
        f"**Why the ratio works{scope}.** One more unit gains $c_u$ if demand is high enough to "
        "need it, and loses $c_o$ if not. Add units for as long as the gain is the larger."
    ]
    for place, x in places.items():
        unsold = float(law.cdf(x))
        gain = rf"{tex(piece.underage)} \cdot (1 - {tex(unsold)})"
        risk = rf"{tex(piece.overage)} \cdot {tex(unsold)}"
        lines += [
            f"{place}, the chance of not needing it is ${tex(unsold)}$:",
            equation(word("gain"), gain, piece.underage * (1 - unsold)),
            equation(word("risk"), risk, piece.overage * unsold),
        ]
    return lines


def _payoff_table(exercise: Exercise) -> list[str]:
    problem = exercise.problem
    law, objectives, allowed = problem.demand, problem.objectives, problem.allowed_orders
    if not isinstance(law, Empirical) or law.points.size > tables.SMALL_TABLE:
        return []
    best = exercise.solution.best_profit.quantity
    matching = allowed.clip(allowed.round_up(np.maximum(objectives.order_for(law.points), 0.0)))
    orders = sorted({*matching.tolist(), best})
    payoff = objectives.profit if exercise.has_prices else objectives.mismatch_cost
    payoffs = [payoff(order, law.points) for order in orders]
    head = ["Order", *map(cell, law.points), "Expected"]
    rows = [
        [cell(order), *map(cell, row), cell(float(row @ law.shares))]
        for order, row in zip(orders, payoffs, strict=True)
    ]
    money = "profit" if exercise.has_prices else "mismatch cost"
    return [
        f"**The payoff table** has the {money} of each order at each demand. The last column "
        "weighs them by their probabilities.",
        *narrow_tables(head, rows, orders.index(best)),
    ]
