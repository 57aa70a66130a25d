import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.sweeps import sweepable, value_of, vary
from tests.problems import KINDS, paper, random_problem


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("options", [False, True])
def test_each_cell_is_what_solve_gives(kind, options):
    for seed in range(10):
        problem, rng = random_problem(kind, seed, options), np.random.default_rng(seed)
        names = rng.choice(sweepable(problem), 2, replace=False).tolist()
        factors = np.array([-1, 0, 0.6, 1, 2.5])
        axes = {
            name: (value_of(problem, name) or 0.3) * factors[i:] for i, name in enumerate(names)
        }
        grid = nb.sweep(problem, **axes)
        assert grid.quantity.shape == (5, 4)
        for cell in np.ndindex(5, 4):
            try:
                changes = {name: axes[name][i] for name, i in zip(names, cell, strict=True)}
                solution = nb.solve(vary(problem, changes))
            except nb.InputError:
                assert np.isnan([grid.quantity[cell], grid.alpha[cell]]).all()
                assert grid.status[cell] == "invalid"
                continue
            safest = solution.best_probability
            assert (grid.status[cell], grid.regime[cell]) == (solution.status, solution.regime)
            assert grid.alpha[cell] == approx(solution.alpha, abs=1e-9)
            for name in ("quantity", "expected_profit", "target_probability", "fill_rate"):
                assert getattr(grid, name)[cell] == approx(getattr(solution.order, name), abs=1e-6)
            assert grid.best_profit_quantity[cell] == approx(solution.best_profit.quantity)
            assert grid.best_probability_quantity[cell] == approx(
                safest.quantity if safest else np.nan, nan_ok=True
            )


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
