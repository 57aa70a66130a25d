"""The levels that score 0 and 1: those in use, and those that would allow a compromise."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from newsboy.common.checking import InputError
from newsboy.common.formatting import round_down
from newsboy.model.objectives import Aim
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import find_optima

# Of the distance between two levels. Where the aims hardly conflict, it takes many.
_DIGITS = (6, 10, 14)
_HALVINGS = 16


def levels_in_use(solution: Solution) -> dict[str, Any]:
    """As arguments, with as few digits as leave the displayed order as it is."""
    shown = partial(order_text, solution.problem.objectives)
    for digits in _DIGITS:
        levels = _rounded_levels(solution, digits)
        with suppress(InputError):  # The page will say that they are past a limit.
            order = find_optima(replace(solution.problem, **levels)).order
            if shown(float(order)) == shown(solution.order.quantity):
                break
    return levels


def _rounded_levels(solution: Solution, digits: int) -> dict[str, Any]:
    levels = {}
    for aim, scale in solution.memberships.by_aim.items():
        worst, best = float(scale.worst), float(scale.best)
        if aim == "probability" and not solution.best_probability:
            worst, best = 0.0, 1.0
        elif scale.flat:  # Only the best value scores.
            worst = best - 10.0 ** (2 - digits) * (abs(best) or 1)
        decimals = digits - math.ceil(math.log10(best - worst))
        # The best is rounded down, so that an order that reaches it still scores 1.
        best = math.floor(round(best * 10.0**decimals, 3)) / 10.0**decimals
        levels[f"{aim}_levels"] = round(worst, decimals) + 0.0, round(best, decimals)
    levels.pop("fill_rate_levels", None)
    return levels


def workable_worst_level(solution: Solution, aim: Aim) -> float | None:
    """For a problem with no compromise: a round level, about the highest that would give one.

    None if lowering this aim's worst level alone does not help.
    """
    problem = solution.problem
    working, failing = 0.0, problem.levels[aim][0]
    if aim == "profit":
        profits = [order.expected_profit for order in solution.orders.values()]
        margin = max(map(abs, profits)) or 1.0
        working, failing = min(profits) - margin, min(failing, max(profits))
    if working >= failing or not _has_compromise(problem, aim, working):
        return None
    for _ in range(_HALVINGS):
        middle = (working + failing) / 2
        works = _has_compromise(problem, aim, middle)
        working, failing = (middle, failing) if works else (working, middle)
    return round_down(working, 3)


def _has_compromise(problem: Problem, aim: Aim, worst: float) -> bool:
    changes: dict[str, Any] = {f"{aim}_levels": (worst, problem.levels[aim][1])}
    try:
        return bool(find_optima(replace(problem, profit_weight=0.5, **changes)).alpha)
    except InputError:
        return False
