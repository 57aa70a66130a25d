"""Which orders do as well as a question's answer, and which do clearly worse."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from newsboy.analysis.curves import order_window, trace_curves
from newsboy.common.numeric import TINY, Array
from newsboy.model.objectives import Aim
from newsboy.model.problem import Problem
from newsboy.model.solution import Solution
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking.z_table import Z_STEP, needs_z_table, read_by
from newsboy.teaching.exercises.question import Basis, Question

# An order that loses more than this share of its aim does clearly worse.
_CLEARLY_WORSE = 0.01
# Chances or scores that agree to this share look the same in four decimals.
_SAME_SHARE = 5e-5
# Profits that differ by this share of the mismatch cost look the same.
_SAME_PROFIT = 1e-6
_ORDERS_TRIED = 1000
_HALVINGS = 30


@dataclass(frozen=True, eq=False)
class Merit:
    """What an order is chosen for. All the questions about that order share it.

    Attributes:
        of: The merit of any orders.
        tie: A loss of merit that is no loss at all.
        allowance: The most that a rounding may lose.
        table_error: The loss that a search with a z-table cannot see.
    """

    exercise: Exercise
    basis: Basis
    order: float
    of: Callable[[Any], Any]
    tie: float = 0.0
    allowance: float = _CLEARLY_WORSE
    table_error: float = 0.0

    @cached_property
    def best(self) -> float:
        return self.of(self.order)

    def crosses_cliff(self, order: float) -> bool:
        """Whether the merit drops at one stroke, on the way from the answer to this order."""
        problem, best, basis = self.exercise.problem, self.order, self.basis
        if basis == "in_stock":
            return problem.demand.discrete
        if basis in ("safest", "compromise") and chance_jumps(problem, best, order):
            return True
        return loses_discount(problem, best, order)

    def passes(self, order: float) -> bool:
        """Whether the problem allows this order, and it does about as well as the answer."""
        if not self.exercise.problem.allowed_orders.allows(order):
            return False
        loss = self.best - self.of(order)
        return bool(loss <= self.tie or (loss <= self.allowance and not self.crosses_cliff(order)))

    def last_passing(self, start: float, end: float) -> float:
        """How far orders pass, from one that does."""
        if self.passes(end):
            return end
        # Mostly the answer itself is on the edge, which then needs no search.
        is_on_the_way = min(start, end) <= self.order <= max(start, end)
        if is_on_the_way and not self.passes(self.order + (end - self.order) * 2.0**-_HALVINGS):
            return self.order
        return _edge(self.passes, start, end)

    def stretches_within(self, loss: float) -> list[tuple[float, float]]:
        """The first and last order of each run of allowed ones that lose no more than this."""
        problem, drawn = self.exercise.problem, _orders_to_try(self.exercise)
        allowed, objectives = problem.allowed_orders, problem.objectives
        far_ends = [0.0, 2 * drawn[-1], *map(allowed.round_up, objectives.breaks)]
        orders = np.concatenate([drawn, far_ends, [self.order]])
        orders = np.unique(allowed.clip(allowed.round_to_nearest(orders)))

        def is_within(order: Any) -> Any:
            return self.of(allowed.round_to_nearest(order)) >= self.best - loss

        def end_of_run(inside: int, outside: int) -> float:
            if not 0 <= outside < orders.size:
                return float(orders[inside])
            pair = float(orders[inside]), float(orders[outside])
            if not allowed.has_order_between(min(pair), max(pair)):
                return pair[0]
            return float(allowed.round_to_nearest(_edge(is_within, *pair)))

        changes = np.flatnonzero(np.diff(is_within(orders), prepend=False, append=False))
        runs = changes.reshape(-1, 2).tolist()
        return [(end_of_run(first, first - 1), end_of_run(past - 1, past)) for first, past in runs]


def merit_behind(exercise: Exercise, question: Question) -> Merit:
    return _merit(exercise, question.basis, question.order)


@lru_cache(maxsize=8)
def _merit(exercise: Exercise, basis: Basis, order: float) -> Merit:
    solution, objectives = exercise.solution, exercise.problem.objectives
    measured_by, table_error = partial(Merit, exercise, basis, order), 0.0
    match basis:
        case "best":
            best = solution.best_profit
            noise = objectives.profit_tolerance(best.quantity, best.expected_profit)
            tie = _SAME_PROFIT * best.expected_mismatch_cost + noise
            size = max(abs(best.expected_profit), best.expected_mismatch_cost)
            return measured_by(objectives.expected_profit, tie, _CLEARLY_WORSE * size + tie)
        case "safest":
            merit: Callable[[Any], Any] = objectives.target_probability
            if exercise.problem.profit.shortage_slope > 0:  # Only then is the order searched for.
                table_error = table_errors(exercise).get("probability", 0.0)
        case "compromise":
            merit = solution.memberships.alpha
            if exercise.problem.levels:
                merit = partial(_alpha_and_profit, solution)
            is_searched_for = solution.regime == "crossing" or exercise.problem.levels
            if is_searched_for and (errors := table_errors(exercise)):
                lowest = score_range(exercise, "alpha", objectives.values(order), errors)[0]
                table_error = solution.alpha - lowest
        case "in_stock":
            return measured_by(objectives.in_stock_probability)
        case "fill_rate":
            return measured_by(objectives.fill_rate)
        case _:
            return measured_by(lambda _: 0.0)
    tie, allowance = (share * merit(order) for share in (_SAME_SHARE, _CLEARLY_WORSE))
    return measured_by(merit, tie, allowance, min(table_error, allowance))


def _alpha_and_profit(solution: Solution, orders: Any) -> Any:
    """With stated levels, many orders may share the best α. One that earns less does worse."""
    best, profits = solution.order, solution.problem.objectives.expected_profit(orders)
    size = max(abs(best.expected_profit), best.expected_mismatch_cost, TINY)
    lost = np.maximum(best.expected_profit - profits, 0.0) / size
    return np.minimum(solution.memberships.alpha(orders), solution.alpha * (1 - lost))


@lru_cache(maxsize=2)
def _orders_to_try(exercise: Exercise) -> Array:
    solution = exercise.solution
    return trace_curves(solution, order_window(solution), points=_ORDERS_TRIED).orders


def chance_jumps(problem: Problem, start: float, end: float) -> bool:
    """Whether θ jumps between two orders."""
    objectives = problem.objectives
    if problem.demand.discrete:
        return bool(objectives.target_probability(start) != objectives.target_probability(end))
    return bool(objectives.large_enough(start) != objectives.large_enough(end))


def loses_discount(problem: Problem, start: float, end: float) -> bool:
    return problem.objectives.at(end).cost > problem.objectives.at(start).cost


@lru_cache(maxsize=2)
def table_errors(exercise: Exercise) -> dict[Aim, float]:
    """How far a z-table can put each aim's value from its best one. Empty if none is needed."""
    problem, solution = exercise.problem, exercise.solution
    if not needs_z_table(problem.demand):
        return {}
    one_entry_off = read_by(lambda z: z + Z_STEP, problem).objectives
    orders = [solution.memberships.lowest, *(x.quantity for x in solution.orders.values())]
    pairs = [(problem.objectives.values(q), one_entry_off.values(q)) for q in orders]
    return {
        aim: max(abs(exact[aim] - read[aim]) for exact, read in pairs)
        for aim in solution.memberships.by_aim
    }


def score_range(
    exercise: Exercise, score: str, values: dict[Aim, float], errors: dict[Aim, float]
) -> tuple[float, float]:
    """The lowest and the highest that an aim's score, or "alpha", comes to with such errors."""
    memberships = exercise.solution.memberships
    aims = [aim for aim in memberships.by_aim if score in (aim, "alpha")]
    lowest, highest = (
        float(memberships.least({aim: values[aim] + sign * errors.get(aim, 0) for aim in aims}))
        for sign in (-1, 1)
    )
    return lowest, highest


def _edge(holds: Callable[[float], Any], inside: float, outside: float) -> float:
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside
