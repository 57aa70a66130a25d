"""Packs, a fixed cost, and strong weights on thin margins."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from tests.helpers.brute_force import check_against_brute_force
from tests.helpers.problems import (
    KINDS,
    OPTIONS,
    PACKS_AND_FIXED_COST,
    paper,
    random_problem,
    thin_margin_problem,
    with_options,
)

NEW_OPTIONS = [["pack_size"], ["fixed_cost"], PACKS_AND_FIXED_COST]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("names", NEW_OPTIONS, ids="+".join)
def test_with_every_demand_and_option(kind, names):
    for seed, others in enumerate([(), (), *([name] for name in OPTIONS), OPTIONS[1:]]):
        problem = random_problem(kind, 200 + seed, options=seed > 0)
        check_against_brute_force(with_options(problem, [*others, *names], seed))


@pytest.mark.parametrize("names", NEW_OPTIONS, ids="+".join)
def test_with_a_scipy_demand(names):
    for seed, frozen in enumerate([stats.weibull_min(1.5, scale=20), stats.binom(40, 0.3)]):
        check_against_brute_force(with_options(paper(30, nb.FromScipy(frozen)), names, seed))


@pytest.mark.parametrize("kind", KINDS)
def test_a_pack_of_one_is_whole_units_and_a_tiny_pack_is_none(kind):
    for seed in range(5):
        problem = replace(random_problem(kind, seed), whole_units=False)
        whole = nb.solve(replace(problem, whole_units=True))
        assert nb.solve(replace(problem, pack_size=1)).order == whole.order
        fine = nb.solve(replace(problem, pack_size=1e-9)).best_profit.expected_profit
        assert fine == approx(nb.solve(problem).best_profit.expected_profit, abs=1e-6)


def test_a_pack_means_its_decimals():
    problem = nb.Problem(20, 10, 15, 3, nb.Empirical([0.3, 0.7]), pack_size=0.1, max_order=0.3)
    assert nb.solve(problem).order.quantity == 0.3
    assert nb.in_stock_order(replace(problem, max_order=None), 1).quantity == 0.7


def test_an_order_is_placed_only_if_it_earns_more_than_its_fixed_cost():
    problem = nb.Problem(40, 12, -2, None, nb.Empirical([200, 400, 650], [3, 6, 1]))
    grid = nb.sweep(problem, fixed_cost=[0, 8919, 8920, 9000])
    assert grid.status.tolist() == ["profit_only"] * 2 + ["no_order"] * 2
    assert grid.quantity.tolist() == [400, 400, 0, 0]
    assert grid.expected_profit == approx([8920, 1, 0, 0]) and grid.alpha.tolist() == [1, 1, 0, 0]
    forced = nb.solve(replace(problem, fixed_cost=9000, min_order=1)).order
    assert (forced.quantity, forced.expected_profit) == approx((400, -80))


def test_ordering_nothing_pays_no_fixed_cost():
    problem = paper(0, fixed_cost=100)
    assert problem.expected_profit([0, 1e-9]) == approx([0, -100])
    assert problem.target_probability([0, 9.99, 10]) == approx([1, 0, np.exp(-10 / 15)])
    solution = nb.solve(problem)
    assert solution.status == "no_order" and solution.best_probability == solution.order


@pytest.mark.parametrize("kind", KINDS)
def test_the_other_rules_keep_to_packs_and_ignore_the_fixed_cost(kind):
    packed = replace(random_problem(kind, 3), pack_size=3)
    for rule in (
        lambda p: nb.in_stock_order(p, 0.9),
        nb.scarf_order,
        lambda p: nb.cvar_order(p, 0.5),
    ):
        plain, charged = rule(packed), rule(replace(packed, fixed_cost=50))
        assert plain.quantity == charged.quantity and plain.quantity % 3 == 0
        assert plain.expected_profit - charged.expected_profit == approx(
            50 if plain.quantity else 0
        )
        assert plain.expected_mismatch_cost == charged.expected_mismatch_cost


def test_a_sweep_marks_the_pack_sizes_that_cannot_be():
    grid = nb.sweep(
        paper(whole_units=True, min_order=3, max_order=5), pack_size=[0, 1.5, 2, 6, np.nan]
    )
    assert grid.quantity == approx([np.nan, np.nan, 4, np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"pack_size": 0}, "pack_size is 0, but it must be above 0"),
        ({"pack_size": "12"}, "pack_size is '12', but it must be a number"),
        ({"pack_size": 2.5, "whole_units": True}, "pack_size is 2.5, .* a whole number"),
        ({"pack_size": 12, "min_order": 1, "max_order": 9}, r"multiple of pack_size \(12\)"),
        ({"fixed_cost": -1}, "fixed_cost is -1, but it must be 0 or more"),
        ({"fixed_cost": None}, "fixed_cost is None"),
    ],
)
def test_a_refusal_names_the_cure(options, message):
    with pytest.raises(nb.InputError, match=message):
        paper(**options)


@pytest.mark.parametrize(
    ("problem", "quantity", "alpha"),
    [
        (
            nb.Problem(10, 9, 0, None, nb.Exponential(100), 0, False, 0.9, profit_weight=0.05),
            21.4556,
            0.05369,
        ),
        (
            nb.Problem(10, 9.9, 0, None, nb.Exponential(100), 0, False, 0.9, profit_weight=0.1),
            2.0134,
            0.00105,
        ),
        (
            nb.Problem(0.5, 0.35, -0.1, 9.75, nb.Exponential(50), 0.05, profit_weight=0.05),
            65.9187,
            0.01243,
        ),
    ],
)
def test_a_strong_weight_goes_right_up_to_where_profit_scores_nothing(problem, quantity, alpha):
    solution = check_against_brute_force(problem)
    assert (round(solution.order.quantity, 4), round(solution.alpha, 5)) == (quantity, alpha)


@pytest.mark.parametrize("kind", KINDS)
def test_no_order_beats_the_answer_on_a_thin_margin(kind):
    for seed in range(16):
        check_against_brute_force(thin_margin_problem(kind, seed))
