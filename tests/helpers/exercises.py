"""Exercises for the tests: two from textbooks, and seeded ones with every option."""

import newsboy as nb
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.variants import variant
from tests.helpers.problems import (
    OPTIONS,
    PACKS_AND_FIXED_COST,
    random_problem,
    supply_problem,
    with_levels,
    with_options,
)

BOOK_LINK = "price=190&cost=110&salvage_value=90&target=none&demand=normal&mean=3192&sd=1181"
BOOK = nb.Problem.with_salvage(190, 110, 90, None, nb.Normal(3192, 1181))
TABLE = nb.Problem.with_salvage(5, 2, 1, None, nb.Empirical([10, 20, 30], [0.2, 0.5, 0.3]))


def variants_of(exercise, count):
    return {number: variant(exercise, number) for number in range(1, count + 1)}


def exercises(kind):
    problems = [random_problem(kind, seed, options=seed > 3) for seed in range(8)]
    for seed, name in enumerate((*OPTIONS, *PACKS_AND_FIXED_COST)):
        problems.append(with_options(random_problem(kind, seed), [name], seed))
    problems += [supply_problem(kind, seed) for seed in range(14)]
    problems += [with_levels(problem, seed) for seed, problem in enumerate(problems[2:8])]
    demand = problems[0].demand
    yield Exercise(nb.Problem.from_mismatch_costs(7, 3, demand, pack_size=2), "mismatch", 4)
    for problem in problems:
        own = float(problem.allowed_orders.round_up(round(problem.demand.average)))
        yield Exercise(problem, "surplus", own, 0.9, 0.95, True, 0.2)
