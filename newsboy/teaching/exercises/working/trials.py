"""Where an order is found by trying: a table that sets it beside its nearest rivals."""

import math

from newsboy.common.formatting import nice_step
from newsboy.model.objectives import Aim
from newsboy.model.order_text import order_text
from newsboy.model.solution import Solution
from newsboy.model.solver.bounds import may_recommend
from newsboy.model.solver.stretches import stretches_of
from newsboy.teaching.exercises.working.tex import cell, four, table

SYMBOLS: dict[Aim, str] = {"profit": "EP", "probability": r"\theta", "fill_rate": r"\beta"}
# Fractional orders are tried at round numbers, about so many to the middle half of demand.
_STEPS_ACROSS_DEMAND = 40


def chances(solution: Solution, best: float) -> str:
    """For Q₂*. Profit is there to break a tie."""
    problem, orders = solution.problem, _rivals(solution, best)
    objectives = problem.objectives
    rows = (
        [
            order_text(objectives, order),
            four(objectives.target_probability(order)),
            cell(objectives.expected_profit(order)),
        ]
        for order in orders
    )
    return table(["Order", r"Chance, $\theta$", "Profit, $EP$"], rows, orders.index(best))


def scores(solution: Solution) -> str:
    """For the compromise."""
    objectives, memberships = solution.problem.objectives, solution.memberships
    orders = _rivals(solution, solution.order.quantity)
    rows = []
    for order in orders:
        own = list(memberships.scores(objectives.values(order)).values())
        rows.append([order_text(objectives, order), *map(four, own), four(min(own))])
    names = (rf"Score $\mu_{{{SYMBOLS[aim]}}}$" for aim in memberships.by_aim)
    head = ["Order", *names, r"Lowest, $\alpha$"]
    return table(head, rows, orders.index(solution.order.quantity))


def _rivals(solution: Solution, best: float) -> list[float]:
    """Its two neighbours, each aim's best order, and the first order at each cost."""
    problem = solution.problem
    allowed, demand = problem.allowed_orders, problem.demand
    spread = demand.interquartile_range or demand.average
    step = allowed.step or nice_step(spread / _STEPS_ACROSS_DEMAND)
    place = round(best / step, 6)
    tried = [float(f"{n * step:.12g}") for n in (math.ceil(place) - 1, math.floor(place) + 1)]
    tried += [solution.best_profit.quantity]
    tried += [solution.best_probability.quantity] if solution.best_probability else []
    tried += [float(allowed.round_up(start)) for start in stretches_of(problem) if start]
    by_text = {
        order_text(problem.objectives, order): order
        for order in (*(x for x in tried if may_recommend(problem, x)), best)
    }
    return sorted(by_text.values())
