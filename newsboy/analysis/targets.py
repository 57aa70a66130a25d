"""Which targets work for a problem."""

from dataclasses import replace

from newsboy.common.checking import LARGEST, InputError
from newsboy.common.formatting import round_down
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.model.solver import solve

_MOST_BISECTIONS = 40
# The search stops when it knows the highest target to within this share of its size.
_RELATIVE_TOLERANCE = 2e-3


def highest_workable_target(problem: Problem) -> float | None:
    """A round target just under the highest one that has a compromise, or None if none is found.

    It is meant for a problem whose own target has no compromise.
    """
    failing = problem.profit.target
    profit_scale = problem.profit.underage * problem.demand.average
    easy_targets = (0.0, -profit_scale, -100 * profit_scale)
    working = next((target for target in easy_targets if _has_compromise(problem, target)), None)
    if working is None or working > failing:
        return None
    # No compromise can earn more than this. Starting here keeps the search short for a huge target.
    cheapest = problem.objectives.pieces[-1]
    most_earned = cheapest.margin * problem.demand.ceiling + problem.profit.base_profit(0.0)
    failing = min(failing, most_earned + profit_scale)
    for _ in range(_MOST_BISECTIONS):
        if failing - working <= _RELATIVE_TOLERANCE * abs(working):
            break
        middle = (working + failing) / 2
        if _has_compromise(problem, middle):
            working = middle
        else:
            failing = middle
    rounded = round_down(working, 3)
    return rounded if _has_compromise(problem, rounded) else working


def suggest_target(solution: Solution) -> float:
    """A round target a little under the best expected profit: demanding, but usually met."""
    problem = solution.problem
    best_profit = solution.best_profit.expected_profit
    a_fifth_less = best_profit - abs(best_profit) / 5
    target = round_down(max(-LARGEST, min(a_fifth_less, LARGEST)), 2)
    if _has_compromise(problem, target):
        return target
    return highest_workable_target(replace(problem, target=target)) or 0.0


def target_suits(solution: Solution) -> bool:
    """Whether the target has a compromise, and is similar in size to the best expected profit."""
    best_profit = solution.best_profit.expected_profit
    is_similar = best_profit / 4 <= solution.problem.profit.target <= 2 * best_profit
    return is_similar and solution.status == "compromise"


def out_of_scale(solution: Solution) -> bool:
    """Whether the target is so far from the profits that it seems meant for another problem.

    A target of 0 means breaking even, which makes sense for any problem.
    """
    target = solution.problem.target
    best_profit = solution.best_profit.expected_profit
    if target and best_profit > 0:
        return not best_profit / 50 <= abs(target) <= 10 * best_profit
    return False


def _has_compromise(problem: Problem, target: float) -> bool:
    try:
        return solve(replace(problem, target=target)).status == "compromise"
    except InputError:
        return False
