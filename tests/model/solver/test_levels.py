from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.analysis.levels import levels_in_use, workable_worst_level
from tests.helpers.brute_force import check_against_brute_force
from tests.helpers.problems import (
    KINDS,
    OPTIONS,
    PACKS_AND_FIXED_COST,
    paper,
    random_problem,
    supply_problem,
    with_levels,
    with_options,
)


def problems(kind, seeds):
    for seed in seeds:
        option = (*OPTIONS, *PACKS_AND_FIXED_COST)[seed % 7]
        yield random_problem(kind, seed, options=False), seed
        yield with_options(random_problem(kind, seed), [option], seed), seed
        yield supply_problem(kind, seed), seed


@pytest.mark.parametrize(
    ("profit", "chance", "order", "alpha"),
    [
        ((20, 24), (0.75, 0.85), 3.6275, 0.5223),
        ((15, 20), (0.7, 0.78), 4.2177, 1),
        ((23, 25), (0.8, 0.9), 5.0471, 0),
    ],
)
def test_the_papers_example_with_a_managers_goals(profit, chance, order, alpha):
    solution = nb.solve(paper(profit_levels=profit, probability_levels=chance))
    assert (solution.order.quantity, solution.alpha) == approx((order, alpha), abs=5e-5)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seeds", [range(7), pytest.param(range(7, 28), marks=pytest.mark.slow)])
def test_no_order_beats_the_answer(kind, seeds):
    for problem, seed in problems(kind, seeds):
        check_against_brute_force(with_levels(problem, seed), tolerance=2e-6)


@pytest.mark.parametrize("kind", KINDS)
def test_stating_the_levels_in_use_moves_nothing(kind):
    for problem, _ in problems(kind, range(7)):
        if len(problem.aims) > 1:
            before = nb.solve(problem)
            after = nb.solve(replace(problem, **levels_in_use(before)))
            assert after.status == before.status
            assert after.alpha == approx(before.alpha, abs=1e-4)
            assert after.order.quantity == approx(before.order.quantity, rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("demand", [nb.Exponential(15), nb.Uniform(1, 20), nb.Poisson(6)], ids=repr)
@pytest.mark.parametrize("options", [{}, {"whole_units": True}, {"discounts": {6: 9}}], ids=repr)
def test_a_sweep_of_the_levels_gives_each_cells_own_answer(demand, options):
    problem = paper(25, demand, profit_levels=(5, 20), probability_levels=(0.5, 0.8), **options)
    profits, chances = [4, 10, 22, 90], [0.4, 0.7, 0.8, 1]
    grid = nb.sweep(problem, best_profit_level=profits, best_probability_level=chances)
    assert np.isnan(grid.quantity[0]).all() and np.isnan(grid.quantity[:, 0]).all()
    for i, j in np.ndindex(3, 3):
        levels = {"profit_levels": (5, profits[i + 1]), "probability_levels": (0.5, chances[j + 1])}
        solution = nb.solve(replace(problem, **levels))
        assert grid.quantity[i + 1, j + 1] == approx(solution.order.quantity)
        assert grid.regime[i + 1, j + 1] == solution.regime


def test_the_level_to_lower_is_what_the_other_worst_level_allows():
    solution = nb.solve(paper(profit_levels=(23, 25), probability_levels=(0.8, 0.9)))
    orders = np.linspace(2.5, 6, 100_001)
    profits, chances = 525 * (1 - np.exp(-orders / 15)) - 25 * orders, np.exp(-(1 + orders) / 21)
    assert 0 < profits[chances > 0.8].max() - workable_worst_level(solution, "profit") < 0.1
    assert 0 < chances[profits > 23].max() - workable_worst_level(solution, "probability") < 0.001


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ({"profit_levels": (24, 20)}, "the worst level, and then a higher"),
        ({"profit_levels": 20}, "two numbers"),
        ({"profit_levels": ("20", 24)}, "profit_levels"),
        ({"profit_levels": (20, float("nan"))}, "profit_levels"),
        ({"probability_levels": (75, 85)}, "within 0 and 1"),
        ({"target": None, "profit_levels": (1, 2)}, "unless a target"),
        ({"target": None, "fill_rate_goal": 0.9, "probability_levels": (0, 1)}, "no target"),
    ],
)
def test_bad_levels_are_refused(arguments, says):
    with pytest.raises(nb.InputError, match=says):
        paper(**arguments)
