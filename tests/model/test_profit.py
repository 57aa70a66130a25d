"""The shape of profit, against the paper's own equation."""

import numpy as np
import pytest
from pytest import approx

from newsboy import Poisson, Problem
from newsboy.model.costs import Costs


@pytest.mark.parametrize("seed", range(20))
def test_the_peak_and_the_slopes_give_the_papers_profit_and_its_target(seed):
    rng = np.random.default_rng(seed)
    cost, margin, shortage_cost, fixed_cost, q = rng.uniform(1, 20, 5) * [
        1,
        1,
        seed % 2,
        seed % 3,
        1,
    ]
    price, surplus_cost, x = cost + margin, rng.uniform(-cost, 10), rng.uniform(0, 40, 500)
    shape = Problem(
        price, cost, surplus_cost, 10, Poisson(9), shortage_cost, fixed_cost=fixed_cost
    ).profit
    left_over, short = np.maximum(q - x, 0), np.maximum(x - q, 0)
    paper = (price + surplus_cost) * np.minimum(q, x) - (cost + surplus_cost) * q
    paper -= shortage_cost * short + fixed_cost

    by_shape = shape.peak(q) - shape.leftover_slope * left_over - shape.shortage_slope * short
    assert by_shape == approx(paper) and shape.at_demand(q, x) == approx(paper)
    assert (shape.reaches_target(q, x) == (paper >= 10)).all()
    low, high = shape.demands_losing(q, 7.0)
    assert ((paper >= shape.peak(q) - 7) == ((x >= low) & (x <= high))).all()


@pytest.mark.parametrize(
    "keys",
    [("price", "surplus_cost"), ("price", "salvage_value"), ("underage_cost", "overage_cost")],
)
def test_each_cost_form_leads_back_to_the_same_decimals(keys):
    costs = Costs(4.5, 1.4, -0.3)
    every = costs.in_every_form(shortage_cost=0.2)
    assert (every["underage_cost"], every["overage_cost"]) == (3.3, 1.1)
    assert Costs.of({key: every[key] for key in (*keys, "cost")} | {"shortage_cost": 0.2}) == costs
