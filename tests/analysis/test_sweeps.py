from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.analysis.sweeps import RESULT_NAMES, solves_together, sweepable, value_of, vary
from newsboy.model.costs import RESTATED
from tests.helpers.problems import (
    KINDS,
    OPTIONS,
    PACKS_AND_FIXED_COST,
    SUPPLY,
    paper,
    random_problem,
    with_options,
)

SHORTAGE_INPUTS = ("shortage_cost", "fill_rate_goal")


@pytest.fixture
def solving_once(monkeypatch):
    """Sweeps have many cells in common, and most call `solve` for each, as the test does."""
    solve = cache(nb.solve)
    monkeypatch.setattr(nb, "solve", solve)
    monkeypatch.setattr("newsboy.analysis.sweeps.solve", solve)


def usable_value(problem, name):
    """With whole units a pack must be whole, also at 0.6 times this value."""
    if name == "second_order_cost":
        return problem.price
    return value_of(problem, name) or (5 if name == "pack_size" and problem.whole_units else 0.3)


def check_cells(problem, axes):
    """Compare every cell with `solve`, and return how many were valid."""
    grid, valid = nb.sweep(problem, **axes), 0
    assert grid.quantity.shape == tuple(map(len, axes.values()))
    for cell in np.ndindex(grid.quantity.shape):
        changes = {name: axes[name][i] for name, i in zip(axes, cell, strict=True)}
        try:
            solution = nb.solve(vary(problem, changes))
        except nb.InputError:
            assert np.isnan([grid.quantity[cell], grid.alpha[cell]]).all()
            assert grid.status[cell] == "invalid"
            continue
        safest, valid = solution.best_probability, valid + 1
        assert (grid.status[cell], grid.regime[cell]) == (solution.status, solution.regime)
        assert grid.alpha[cell] == approx(solution.alpha, abs=1e-9)
        for name in vars(solution.order).keys() & set(RESULT_NAMES):
            expected = np.array(getattr(solution.order, name), dtype=float)
            assert getattr(grid, name)[cell] == approx(expected, abs=1e-6, nan_ok=True)
        assert grid.best_profit_quantity[cell] == approx(solution.best_profit.quantity)
        assert grid.best_probability_quantity[cell] == approx(
            safest.quantity if safest else np.nan, nan_ok=True
        )
    return valid


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("options", [False, True])
@pytest.mark.slow
@pytest.mark.usefixtures("solving_once")
def test_every_input_and_pair_of_inputs_gives_what_solve_gives(kind, options):
    problem = random_problem(kind, 1, options)
    if kind == "normal":
        problem = replace(problem, demand=replace(problem.demand, clip_negative=options))
    inputs, factors = sweepable(problem), ([-1, 0, 1, 2.5], [0.6, 1])
    for names in (*combinations(inputs, 1), *combinations(inputs, 2)):
        if len({RESTATED.get(name, name) for name in names}) < len(names):
            continue
        axes = {
            name: usable_value(problem, name) * np.array(scaled)
            for name, scaled in zip(names, factors, strict=False)
        }
        # A second order leaves no shortage, so it is refused with these.
        at_odds = [name in names or getattr(problem, name) for name in SHORTAGE_INPUTS]
        is_refused = "second_order_cost" in names and any(at_odds)
        assert check_cells(problem, axes) or is_refused, names


@pytest.mark.parametrize("kind", ["uniform", "normal", "poisson"])
@pytest.mark.parametrize("options", [OPTIONS, OPTIONS[1:]], ids=["no target", "target"])
def test_each_input_of_a_problem_with_every_option(kind, options):
    problem = with_options(random_problem(kind, 1, options=False), options, 1)
    for name in sweepable(problem):
        assert check_cells(problem, {name: usable_value(problem, name) * np.array([0.6, 1, 3])})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_cells_that_are_solved_together_give_what_solve_gives(kind, seed):
    rng = np.random.default_rng([seed, list(KINDS).index(kind)])
    every = (*OPTIONS[1:], *PACKS_AND_FIXED_COST, *SUPPLY[:2])
    problem = replace(random_problem(kind, seed, options=False), whole_units=bool(seed % 2))
    if kind == "normal":
        problem = replace(problem, demand=replace(problem.demand, clip_negative=False))
    problem = with_options(problem, [name for name in every if rng.random() < 0.4], seed)
    mean, usual_profit = (
        problem.demand.average,
        (problem.price - problem.cost) * problem.demand.average,
    )
    sizes = {"fixed_cost": usual_profit / 2, "target": usual_profit / 2, "cost": problem.cost}
    sizes |= dict.fromkeys(("starting_stock", "min_order", "max_order"), mean)
    sizes |= {name: value_of(problem, name) for name in problem.demand.numbers}
    for names in rng.permutation(list(combinations(sizes, 2)))[:3].tolist():
        axes = {name: (sizes[name] * np.array([0, 0.6, 1, 1.7])).round(1) for name in names}
        assert solves_together(problem, *names)
        check_cells(problem, axes)


def test_a_sweep_takes_its_inputs_as_decimals_as_solve_does():
    """3 · (100.1 − 100) is the target, though not in floats."""
    problem = nb.Problem(101, 100, 0, 0.3, nb.Empirical([3]), whole_units=True)
    assert nb.sweep(problem, price=[100.1, 100.09]).target_probability.tolist() == [1, 0]


def test_a_cost_is_swept_in_the_form_in_which_it_is_stated():
    book = nb.Problem(180, 110, 0, None, nb.Normal(3192, 1181))
    for inputs in ({"salvage_value": [90]}, {"underage_cost": [7], "overage_cost": [2]}):
        assert nb.sweep(book, **inputs).quantity.item() == approx(4095.12, abs=0.005)


def test_the_deviation_alone():
    grid = nb.sweep(nb.Problem(10, 4, 0, 300, nb.Normal(100, 20)), sd=[10, 20, 30])
    assert grid.quantity == approx([100.501, 90.5474, 84.8183], rel=1e-5)


def test_unusable_values_give_blank_cells():
    grid = nb.sweep(paper(), mean=[15, np.nan, np.inf, 2e12, 0])
    assert np.isnan(grid.alpha).tolist() == [False, True, True, True, True]
    assert np.isnan(nb.sweep(paper(), price=[1, 2]).quantity).all()


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "one or two"),
        ({"price": [1], "cost": [1], "target": [1]}, "one or two"),
        ({"sd": [1]}, "'sd', but it must be one of: price"),
        ({"price": []}, "at least one number"),
        ({"price": ["a"]}, "price is 'a'"),
        ({"price": range(1001), "cost": range(1001)}, "at most 1,000,000"),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(nb.InputError, match=message):
        nb.sweep(paper(), **inputs)
