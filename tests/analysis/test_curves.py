from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.analysis.curves import order_window, profit_limit, trace_curves
from tests.helpers.problems import KINDS, paper, random_problem


@pytest.mark.parametrize("kind", KINDS)
def test_the_decision_curve_peaks_at_the_answer(kind):
    for seed in range(20):
        solution = nb.solve(random_problem(kind, seed))
        curves = trace_curves(solution, order_window(solution))
        assert curves.alpha[curves.allowed].max() == approx(solution.alpha, abs=1e-9)


def test_the_efficient_orders_lie_between_the_two_optima():
    solution = nb.solve(paper())
    curves = trace_curves(solution, order_window(solution))
    efficient = curves.orders[curves.efficient(curves.values["probability"])]
    assert (efficient.min(), efficient.max()) == approx((2.5, 5.0470835))


def test_expected_profit_is_back_at_zero_at_q_prime():
    limit = profit_limit(nb.solve(paper()))
    assert limit > 5.05
    assert 525 * (1 - np.exp(-limit / 15)) == approx(25 * limit)


def test_a_narrow_peak_fills_the_window():
    left, right = order_window(nb.solve(paper(5e6, nb.Normal(1e6, 1))))
    assert left < 1e6 < right < left + 20


def test_one_freak_day_does_not_stretch_the_window():
    assert order_window(nb.solve(paper(400, nb.Empirical([*range(50, 150), 5000]))))[1] < 200
    assert order_window(nb.solve(paper(110, nb.Uniform(10, 20)))) == (10, 20)


def test_a_large_history_gives_light_curves():
    history = nb.Empirical(np.random.default_rng(0).gamma(4, 25, 100_000))
    solution = nb.solve(replace(paper(400, history), shortage_cost=3))
    assert trace_curves(solution, order_window(solution)).orders.size < 700
