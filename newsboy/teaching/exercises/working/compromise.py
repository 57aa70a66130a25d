"""The memberships of the aims, and the order that is best on the weakest of them."""

import math
from collections.abc import Iterable
from dataclasses import replace

from newsboy.analysis.curves import profit_limit
from newsboy.model.memberships import Membership
from newsboy.model.objectives import Aim
from newsboy.model.order_text import order_text
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution, about_flaws
from newsboy.model.solver import solve
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working import paper_cases, target, trials
from newsboy.teaching.exercises.working.outcomes import fill_rate, outcome
from newsboy.teaching.exercises.working.tex import equation, four, fraction, operand, order_tex, tex
from newsboy.teaching.exercises.working.trials import SYMBOLS


def memberships(exercise: Exercise) -> list[str]:
    """Each aim's scale, and how the best order for one aim scores on the others."""
    problem, solution = exercise.problem, exercise.solution
    is_papers_case = paper_cases.is_papers_case(problem)
    lines = paper_cases.closed_forms(problem) if is_papers_case else []
    if list(problem.levels) != problem.aims:
        lines += [*_worst_values(exercise), *_best_values(problem)]
    lines.append(_about_scales(solution))
    for aim, membership in solution.memberships.by_aim.items():
        name = SYMBOLS[aim]
        lines.append(equation(rf"\mu_{{{name}}}(Q)", _score_formula(aim, membership, f"{name}(Q)")))
    if is_papers_case:
        lines += paper_cases.model(solution)
    others: list[Aim] = [aim for aim in solution.memberships.by_aim if aim != "profit"]
    lines += ["**At** $Q_1^*$:", *_scores(exercise, solution.best_profit.quantity, others)]
    if safest := solution.best_probability:
        lines += ["**At** $Q_2^*$:", *_scores(exercise, safest.quantity, ["profit"])]
    return lines


def max_min(exercise: Exercise) -> list[str]:
    problem, solution = exercise.problem, exercise.solution
    quantity, aims = solution.order.quantity, solution.memberships.by_aim
    found = equation("Q^*", order_tex(problem, quantity))
    if solution.status != "compromise":
        text = "At every order one membership is 0, so there is no compromise."
        text += " The best-profit order stands in for it."
        return [text, found, equation(r"\alpha", 0), _advice(solution)]
    scores = solution.memberships.scores(problem.objectives.values(quantity))
    return [
        r"Choose the order whose smallest membership, $\alpha$, is highest. A tie goes to the "
        f"higher expected profit (equations 15 to 18). {_why(solution, scores.values())}",
        trials.scores(solution),
        found,
        *_scores(exercise, quantity, list(aims)),
        equation(
            r"\alpha", rf"\min({', '.join(map(four, scores.values()))})", four(solution.alpha)
        ),
        _advice(solution),
    ]


def _advice(solution: Solution) -> str:
    quantity = order_text(solution.problem.objectives, solution.order.quantity)
    return f"**Order {quantity}.** {about_flaws(solution)}".strip()


def _values(exercise: Exercise, quantity: float, aims: Iterable[Aim]) -> list[str]:
    """The working of an order's value on each of these aims."""
    problem, wanted = exercise.problem, set(aims)
    lines = []
    if "profit" in wanted and paper_cases.is_papers_case(problem):
        lines.append(paper_cases.expected_profit(problem, quantity))
    elif wanted & {"profit", "fill_rate"}:
        lines += outcome(exercise, quantity)
    if "fill_rate" in wanted:
        lines.append(fill_rate(problem, quantity))
    return lines + (target.chance(problem, quantity) if "probability" in wanted else [])


def _scores(exercise: Exercise, quantity: float, aims: list[Aim]) -> list[str]:
    values, lines = exercise.problem.objectives.values(quantity), _values(exercise, quantity, aims)
    for aim in aims:
        membership, value = exercise.solution.memberships.by_aim[aim], values[aim]
        name, score = rf"\mu_{{{SYMBOLS[aim]}}}({tex(quantity)})", four(membership(value))
        if membership.flat or not membership.worst < value <= membership.best:
            lines.append(equation(name, score))
        else:
            lines.append(equation(name, _score_formula(aim, membership, tex(value)), score))
    return lines


def _score_formula(aim: Aim, membership: Membership, value: str) -> str:
    if membership.flat and aim == "fill_rate":  # The lowest order already meets the goal.
        return "1"
    if membership.flat:
        return rf"1 \text{{ at }} {tex(membership.best)}, \text{{ else }} 0"
    worst = operand(membership.worst)
    share = fraction(f"{value} - {worst}", f"{tex(membership.best)} - {worst}")
    return share if membership.power == 1 else rf"\left({share}\right)^{{{tex(membership.power)}}}"


def _worst_values(exercise: Exercise) -> list[str]:
    problem, scales = exercise.problem, exercise.solution.memberships
    has_top = problem.scale == "range" and scales.highest < math.inf
    lowest = 0.0 if problem.scale == "zero" else scales.lowest
    if problem.scale == "zero":
        text = "The worst of each aim is that of ordering nothing, and a profit of at most 0."
    elif has_top:
        text = (
            f"The orders that match the lowest and the highest demand, $Q^L = {tex(lowest)}$ and "
            f"$Q^U = {tex(scales.highest)}$, set the worst of each aim."
        )
    else:
        text = (
            f"Demand has no upper limit. So the worst chance is 0, and the worst profit is 0 or "
            f"that of the lowest order, $Q^L = {tex(lowest)}$. Past its peak, expected profit "
            "falls back to that worst value at an order that the paper calls $Q'$ (equation 13). "
            f"Here $Q' = {tex(profit_limit(_without_limits(problem)))}$."
        )
    if problem.levels:
        text = f"This is for an aim whose levels are not stated. {text}"
    aims = scales.by_aim.keys() - problem.levels.keys()
    lines = [text]
    if at_lowest := _values(exercise, lowest, aims - {"probability"}):
        lines += [f"**At** ${tex(lowest)}$:", *at_lowest]
    if has_top and (at_highest := _values(exercise, scales.highest, aims - {"fill_rate"})):
        lines += [f"**At** ${tex(scales.highest)}$:", *at_highest]
    if problem.profit_levels:
        return lines
    ends = (
        problem.expected_profit(lowest),
        problem.expected_profit(scales.highest) if has_top else 0,
    )
    worst = rf"\min({tex(ends[0])},\ {tex(ends[1])})"
    return [*lines, equation(r"EP_{\min}", worst, scales.profit.worst)]


def _best_values(problem: Problem) -> list[str]:
    if not problem.is_limited:
        return []
    free = _without_limits(problem).orders
    orders = " and ".join(f"${tex(free[aim].quantity)}$" for aim in SYMBOLS if aim in free)
    return [f"Limits move no scale, so the best values are those without them, at {orders}."]


def _without_limits(problem: Problem) -> Solution:
    return solve(replace(problem, min_order=0, max_order=None))


def _about_scales(solution: Solution) -> str:
    text = "Each aim is scaled from its worst (0) to its best (1), and clipped (equations 12, 14)."
    if solution.problem.levels:
        text += " Where the statement gives an aim's two levels, they are its worst and its best."
    if solution.memberships.fill_rate:
        text += r" The best of the fill rate $\beta$ is its goal."
    if (weight := solution.problem.profit_weight) != 0.5:
        text += (
            f" With the weight $w = {tex(weight)}$, profit's score is raised to the power $2w$, "
            "and each other one to $2(1 - w)$. A higher power is harder to satisfy."
        )
    return text


def _why(solution: Solution, scores: Iterable[float]) -> str:
    lowest, second_lowest = sorted(scores)[:2]
    if solution.regime == "no_conflict" and solution.problem.levels:
        return "Here every goal can be met, so take the most profitable order that meets them all."
    if solution.regime == "no_conflict":
        return "Here one order does best on every aim."
    if solution.regime == "corner":
        return (
            "Here the memberships do not cross. The weakest is at a peak of its own. Or it could "
            "gain only from a step that is not allowed, or that loses the target or a discount. So "
            "the answer is a corner."
        )
    if math.isclose(lowest, second_lowest, rel_tol=1e-9):
        return (
            "One membership rises as another falls, so set them equal. Bisection, or a "
            "spreadsheet's goal seek, finds where they cross."
        )
    return (
        "The memberships are not equal at the best order. So try the orders around it, and take "
        "the one with the highest minimum."
    )
