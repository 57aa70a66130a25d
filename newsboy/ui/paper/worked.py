"""A worked solution of any problem, as Markdown with the problem's numbers in the formulas.

This module chooses the steps. They are written in single_aim_steps.py and compromise_steps.py.
"""

from typing import NamedTuple

from newsboy.figures.style import COST, PROFIT
from newsboy.solution import Solution
from newsboy.ui.paper import compromise_steps, single_aim_steps
from newsboy.ui.shell import wording


class Step(NamedTuple):
    title: str
    body: str


def worked_solution(solution: Solution, cost_form: str = "surplus") -> list[Step]:
    """The numbered steps. `cost_form` is how the visitor stated the costs."""
    problem = solution.problem
    money = COST if cost_form == "mismatch" else PROFIT
    # Limits on the order do not change the memberships, so the first steps ignore them.
    unlimited = wording.without_limits(solution)

    steps = {"The critical ratio": single_aim_steps.critical_ratio(unlimited, cost_form)}
    if money is PROFIT:
        steps["The best-profit order"] = single_aim_steps.best_profit(unlimited)
    else:
        steps["The lowest-cost order"] = single_aim_steps.lowest_cost(unlimited)
    if problem.target is not None:
        steps["The best-probability order"] = single_aim_steps.best_probability(unlimited)
    if solution.status != "profit_only":
        steps["The bounds on the order"] = compromise_steps.bounds(unlimited)
        steps["The memberships"] = compromise_steps.scaled_aims(unlimited)
        steps["Model 1 or Model 2"] = compromise_steps.which_model(solution)
    if problem.is_limited:
        steps["The limits"] = single_aim_steps.best_within_limits(solution, money)
    if solution.status == "profit_only":
        steps["The answer"] = [wording.answer(solution)]
    else:
        steps["The max-min"] = compromise_steps.max_min(solution)
    return [
        Step(f"{number}. {title}", "\n\n".join(paragraphs))
        for number, (title, paragraphs) in enumerate(steps.items(), start=1)
    ]


def answer_key(solution: Solution, statement: str, cost_form: str = "surplus") -> str:
    """The worked solution as one Markdown file. It starts with `statement`, the problem's text."""
    steps = (f"## {title}\n\n{body}" for title, body in worked_solution(solution, cost_form))
    return "\n\n".join(["# Answer key", statement, *steps]) + "\n"
