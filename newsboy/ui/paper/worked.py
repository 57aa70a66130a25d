"""A worked solution of any problem, as Markdown with the problem's numbers in the formulas.

This module chooses the steps. They are written in the modules whose names end in _steps.
"""

from dataclasses import replace
from typing import NamedTuple

from newsboy.figures.style import COST, PROFIT
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve
from newsboy.solver.bounds import smallest_placed_order
from newsboy.solver.stretches import has_stretches
from newsboy.ui.paper import compromise_steps, single_aim_steps, supply_steps
from newsboy.ui.shell import wording


class Step(NamedTuple):
    title: str
    body: str


def worked_solution(solution: Solution, cost_form: str = "surplus") -> list[Step]:
    """The numbered steps. `cost_form` is how the visitor stated the costs."""
    problem = solution.problem
    money = COST if cost_form == "mismatch" else PROFIT
    plain = _at_full_cost_if_placed(problem)
    unlimited = wording.without_limits(solution) if has_stretches(problem) else plain

    steps = {"The critical ratio": single_aim_steps.critical_ratio(plain, cost_form)}
    if money is PROFIT:
        steps["The best-profit order"] = single_aim_steps.best_profit(plain)
    else:
        steps["The lowest-cost order"] = single_aim_steps.lowest_cost(plain)
    if problem.discounts:
        steps["The discounts"] = supply_steps.discounts(unlimited)
    if problem.objectives.jumps_at_zero:
        steps["Is an order worth its fixed cost?"] = single_aim_steps.order_or_not(solution)
    seeks_compromise = solution.status not in ("profit_only", "no_order")
    if seeks_compromise:
        if problem.target is not None:
            steps["The best-probability order"] = single_aim_steps.best_probability(unlimited)
        steps["The bounds on the order"] = compromise_steps.bounds(unlimited)
        steps["The memberships"] = compromise_steps.memberships_step(unlimited)
        steps["Model 1 or Model 2"] = compromise_steps.which_model(solution)
    if problem.is_limited and solution.status != "no_order":
        steps["The limits"] = single_aim_steps.best_within_limits(solution, money)
    if seeks_compromise:
        steps["The max-min"] = compromise_steps.max_min(solution)
    else:
        steps["The answer"] = [wording.answer(solution)]
    return [
        Step(f"{number}. {title}", "\n\n".join(paragraphs))
        for number, (title, paragraphs) in enumerate(steps.items(), start=1)
    ]


def answer_key(solution: Solution, statement: str, cost_form: str = "surplus") -> str:
    """The worked solution as one Markdown file. It starts with `statement`, the problem's text."""
    steps = (f"## {title}\n\n{body}" for title, body in worked_solution(solution, cost_form))
    return "\n\n".join(["# Answer key", statement, *steps]) + "\n"


def _at_full_cost_if_placed(problem: Problem) -> Solution:
    """What the first steps work out. Limits do not change the memberships, so they come later."""
    least = smallest_placed_order(problem) if problem.objectives.jumps_at_zero else 0
    return solve(replace(problem, discounts=None, min_order=least, max_order=None))
