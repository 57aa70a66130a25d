from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from tests.helpers.brute_force import scipy_twin
from tests.helpers.problems import paper

STAND = nb.Problem.with_salvage(10, 3, 1, None, nb.Normal(100, 25))


def test_two_stands():
    one, both = nb.solve(STAND).order, nb.solve(nb.pool(STAND, 2)).order
    assert both.expected_profit - 2 * one.expected_profit == approx(39.25, abs=0.005)
    orders = [nb.solve(nb.pool(STAND, 2, x)).order.quantity for x in (0.5, 1)]
    assert orders == approx([233.11, 2 * one.quantity], abs=0.005)


@pytest.mark.parametrize(
    "demand",
    [
        nb.Poisson(4),
        nb.Binomial(7, 0.3),
        nb.NegativeBinomial(5, 3),
        nb.Gamma(6, 2),
        nb.Exponential(3),
    ],
    ids=repr,
)
def test_the_sum_is_that_of_independent_draws(demand):
    totals = scipy_twin(demand).rvs((100_000, 3), random_state=1).sum(axis=1)
    x = np.percentile(totals, [10, 50, 90])
    pooled = nb.pool(paper(demand=demand), 3).demand
    assert pooled.cdf(x) == approx([np.mean(totals <= each) for each in x], abs=0.005)


@pytest.mark.parametrize(
    "values", [[10, 20, 30], [0.1, 0.2, 0.7], [1.37, 250.11, 9999.5], [5, 5, 5]]
)
@pytest.mark.parametrize("count", [1, 2, 5, 6])
def test_a_table_is_summed_exactly(values, count):
    truth = Counter()
    for drawn in product(zip(values, [0.2, 0.5, 0.3], strict=True), repeat=count):
        truth[round(sum(x for x, _ in drawn), 9)] += np.prod([share for _, share in drawn])
    pooled = nb.pool(paper(demand=nb.Empirical(values, [2, 5, 3])), count).demand
    assert pooled.points.tolist() == sorted(truth)
    assert pooled.shares == approx([truth[x] for x in sorted(truth)], rel=1e-12)


def test_a_thousand_tables_keep_their_ends():
    pooled = nb.pool(paper(demand=nb.Empirical(range(1, 31))), 1000).demand
    assert pooled.support == (1000, 30_000) and pooled.average == approx(15_500)


def test_what_belongs_to_a_location_grows_and_the_rest_stays():
    options = {"pack_size": 2, "fixed_cost": 3, "discounts": {8: 9}, "probability_levels": (0, 1)}
    one = paper(0.1, starting_stock=1, min_order=2, max_order=9, profit_levels=(1, 2), **options)
    larger = {"starting_stock": 3, "min_order": 6, "max_order": 27, "profit_levels": (3, 6)}
    assert nb.pool(one, 3) == paper(0.3, nb.Gamma(45, 15 * 3**0.5), **larger, **options)


@pytest.mark.parametrize(
    ("demand", "arguments", "says"),
    [
        (
            nb.Uniform(0, 12),
            (2,),
            "gamma demand with its mean, 6, and its deviation, 3.46",
        ),
        (nb.Normal(9, 2), (0,), "locations is 0"),
        (nb.Normal(9, 2), (2.5,), "locations is 2.5"),
        (nb.Normal(9, 2), (3, -0.5), "above −0.5 for 3 locations"),
        (nb.Poisson(9), (2, 0.5), "0, unless demand is normal"),
        (nb.Empirical(range(300)), (1000,), "over 50,000 values"),
    ],
)
def test_what_cannot_be_pooled_is_refused(demand, arguments, says):
    with pytest.raises(nb.InputError, match=says):
        nb.pool(replace(STAND, demand=demand), *arguments)
