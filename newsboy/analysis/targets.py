"""Which targets work for a problem."""

from dataclasses import replace

from newsboy.formatting import round_down
from newsboy.inputs import LARGEST, InputError
from newsboy.problem import Problem
from newsboy.solution import Solution
from newsboy.solver import solve


def highest_workable_target(problem: Problem) -> float | None:
    """A round target just under the highest that has a compromise, for a problem that has none."""
    failing = problem.objectives.target
    scale = problem.objectives.underage * problem.demand.average
    working = next((t for t in (0.0, -scale, -100 * scale) if _works(problem, t)), None)
    if working is None or working > failing:
        return None
    # No order that could be a compromise earns more than this, however far off the target is.
    failing = min(failing, problem.objectives.margin * problem.demand.ceiling + scale)
    for _ in range(40):
        if failing - working <= 2e-3 * abs(working):
            break
        middle = (working + failing) / 2
        working, failing = (middle, failing) if _works(problem, middle) else (working, middle)
    rounded = round_down(working, 3)
    return rounded if _works(problem, rounded) else working


def suggest_target(solution: Solution) -> float:
    """A round target a little under the best expected profit: demanding, but usually met."""
    problem, best = solution.problem, solution.best_profit.expected_profit
    target = round_down(max(-LARGEST, min(best - abs(best) / 5, LARGEST)), 2)
    if _works(problem, target):
        return target
    return highest_workable_target(replace(problem, target=target)) or 0.0


def target_suits(solution: Solution) -> bool:
    """Whether the target is of the size of the profits on offer."""
    problem, best = solution.problem, solution.best_profit.expected_profit
    return best / 4 <= problem.objectives.target <= 2 * best and solution.status == "compromise"


def out_of_scale(solution: Solution) -> bool:
    """Whether the target looks left over from another problem. Break-even never does."""
    target, best = solution.problem.target, solution.best_profit.expected_profit
    return bool(target and best > 0 and not best / 50 <= abs(target) <= 10 * best)


def _works(problem: Problem, target: float) -> bool:
    try:
        return solve(replace(problem, target=target)).status == "compromise"
    except InputError:
        return False
