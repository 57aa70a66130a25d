"""No target, the scale, the weight, the limits, and costs as a textbook states them."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from tests.helpers.brute_force import check_against_brute_force
from tests.helpers.problems import KINDS, OPTIONS, paper, random_problem, with_options

BOOK = nb.Normal(3192, 1181)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("option", OPTIONS)
def test_each_option_alone(kind, option):
    for seed in range(6):
        problem = random_problem(kind, seed, options=seed > 1)
        check_against_brute_force(with_options(problem, [option], seed))


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_every_set_of_options(kind):
    sets = [names for size in range(2, 6) for names in combinations(OPTIONS, size)]
    for seed, names in enumerate(sets):
        problem = random_problem(kind, 100 + seed, options=seed % 3 > 0)
        check_against_brute_force(with_options(problem, names, seed))


@pytest.mark.parametrize("options", [[name] for name in OPTIONS] + [OPTIONS[1:]], ids="+".join)
def test_options_with_a_scipy_demand(options):
    for seed, frozen in enumerate([stats.weibull_min(1.5, scale=20), stats.binom(40, 0.3)]):
        check_against_brute_force(with_options(paper(60, nb.FromScipy(frozen)), options, seed))


def test_the_textbooks_answer_however_the_costs_are_stated():
    z = stats.norm.ppf(70 / 90)
    for problem in (
        nb.Problem(180, 110, -90, None, BOOK),
        nb.Problem.with_salvage(180, 110, 90, None, BOOK),
        nb.Problem.from_mismatch_costs(70, 20, BOOK),
    ):
        solution = nb.solve(problem)
        order = solution.order
        assert (solution.status, solution.regime, solution.alpha) == ("profit_only",) * 2 + (1,)
        assert (round(order.quantity, 2), order.in_stock_probability) == (4095.12, approx(70 / 90))
        assert order.expected_mismatch_cost == approx(90 * 1181 * stats.norm.pdf(z))
        assert order.target_probability is solution.best_probability is None
        assert "4,095.12" in str(solution)


@pytest.mark.parametrize("kind", KINDS)
def test_more_weight_on_profit_never_earns_less(kind):
    for seed in range(4):
        grid = nb.sweep(random_problem(kind, seed), profit_weight=np.linspace(0.05, 0.95, 10))
        assert (np.diff(grid.expected_profit) >= -1e-7).all() and len(set(grid.status)) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_limits_that_allow_the_compromise_change_nothing(kind):
    compared = 0
    for seed in range(10):
        free = nb.solve(random_problem(kind, seed))
        if free.status == "compromise":
            q, compared = free.order.quantity, compared + 1
            held = nb.solve(replace(free.problem, min_order=0.9 * q, max_order=1.01 * q))
            assert (held.order.quantity, held.alpha) == approx((q, free.alpha))
    assert compared


def test_one_odd_day_moves_the_order_less_on_the_zero_scale():
    rng, moved = np.random.default_rng(0), {"range": 0, "zero": 0}
    for _ in range(40):
        days = rng.gamma(9, 11, 100).round()
        for scale in moved:
            before, after = (
                nb.solve(nb.Problem(10, 4, 0, 400, nb.Empirical(history), scale=scale)).order
                for history in (days, [*days, 2 * days.max()])
            )
            moved[scale] += abs(after.quantity / before.quantity - 1) > 0.03
    assert moved["zero"] < moved["range"] / 3


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: paper(profit_weight=1), "profit_weight is 1, .* from 0.05 to 0.95"),
        (lambda: paper(profit_weight=None), "profit_weight is None"),
        (lambda: paper(scale="payoff"), 'scale is .payoff., .* "range" or "zero"'),
        (lambda: paper(min_order=-1), "min_order is -1, but it must be 0 or more"),
        (lambda: paper(min_order=5, max_order=4), r"max_order is 4, .* at least min_order \(5\)"),
        (lambda: paper(min_order=3.2, max_order=3.8, whole_units=True), "whole number in between"),
        (lambda: nb.Problem.with_salvage(9, 5, 5, None, BOOK), r"salvage_value is 5, .* cost \(5"),
        (lambda: nb.Problem.from_mismatch_costs(0, 2, BOOK), "underage_cost is 0, .* above 0"),
        (lambda: nb.sweep(paper(), salvage_value=[1], overage_cost=[2]), "only one of them"),
    ],
)
def test_a_refusal_names_the_cure(make, message):
    with pytest.raises(nb.InputError, match=message):
        make()
