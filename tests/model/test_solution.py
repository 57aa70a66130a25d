"""What a solution says besides the order: the spread of profit, and when to take care."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import newsboy as nb
from tests.helpers.brute_force import scipy_twin
from tests.helpers.problems import KINDS, paper, random_problem


def deviation_by_definition(problem, q):
    demand, law = problem.demand, scipy_twin(problem.demand)

    def profit(x):
        x = np.maximum(x, 0) if getattr(demand, "clip_negative", False) else x
        sold = np.minimum(q, x)
        lost = problem.shortage_cost * (x - sold)
        return (problem.price + problem.surplus_cost) * sold - lost

    if demand.discrete:
        values = demand.values if law is None else np.arange(law.isf(1e-15) + 1)
        weights = demand.weights if law is None else law.pmf(values)
        return float(np.cov(profit(values), aweights=weights, ddof=0)) ** 0.5
    shares = [1e-15, 1e-9, 1e-4, 0.05, 0.5]
    kinks = [*law.ppf(shares), *law.isf(shares), q, 0, getattr(demand, "mode", 0)]
    ends = np.unique(np.clip(kinks, *law.ppf([1e-15]), law.isf(1e-15)))

    def mean_of(f):
        pieces = pairwise(ends)
        return sum(integrate.quad(lambda x: f(x) * law.pdf(x), *piece)[0] for piece in pieces)

    mean = mean_of(profit)
    return mean_of(lambda x: (profit(x) - mean) ** 2) ** 0.5


def check_deviation(problem):
    scale = (problem.profit.underage + problem.profit.overage) * problem.demand.average
    for share in (0, 0.37, 1.21, 1e6):
        q = share * problem.demand.average
        found = nb.Order.of(problem, q).profit_deviation
        assert found == approx(deviation_by_definition(problem, q), rel=1e-6, abs=1e-6 * scale)


@pytest.mark.filterwarnings("ignore::scipy.integrate.IntegrationWarning")
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("shortage_cost", [0, 7])
def test_the_deviation_of_profit_follows_its_definition(kind, shortage_cost):
    problem = random_problem(kind, shortage_cost)
    check_deviation(replace(problem, shortage_cost=shortage_cost, fixed_cost=3))


@pytest.mark.parametrize(
    "demand",
    [
        nb.Normal(10, 12, clip_negative=True),
        nb.Normal(10, 12),
        nb.FromScipy(stats.weibull_min(1.5, scale=20)),
        nb.FromScipy(stats.t(6, 30, 4)),
        nb.FromScipy(stats.binom(40, 0.3)),
    ],
    ids=repr,
)
def test_so_it_does_for_negative_and_for_scipy_demands(demand):
    check_deviation(paper(demand=demand, shortage_cost=4))


@pytest.mark.parametrize("family", [nb.Normal, nb.Lognormal, nb.Gamma, nb.NegativeBinomial])
def test_a_narrow_demand_keeps_its_digits(family):
    """At the mean of a demand that is all but normal, sales vary by sd·√(1/2 − 1/2π)."""
    order = nb.Order.of(nb.Problem(3, 1, 0, None, family(1e11, 1e6)), 1e11)
    assert order.profit_deviation == approx(3e6 * (0.5 - 0.5 / math.pi) ** 0.5, rel=1e-4)


def test_a_heavy_tail_makes_it_infinite_only_if_shortages_cost():
    problem = nb.Problem(3, 1, 0, None, nb.FromScipy(stats.pareto(1.5)))
    # For Q = 4, sales have the moments 3 − 2/√Q = 2 and 4·√Q − 3 = 5.
    assert nb.Order.of(problem, 4).profit_deviation == approx(3)
    assert nb.Order.of(replace(problem, shortage_cost=1), 4).profit_deviation == math.inf


def test_the_textbooks_table():
    problem = nb.Problem.with_salvage(
        40, 12, 2, None, nb.Empirical([200, 400, 650], [0.3, 0.6, 0.1])
    )
    best = nb.solve(problem).best_profit
    assert (best.quantity, best.expected_profit) == approx((400, 8920))
    assert best.expected_mismatch_cost == approx(1300)
    assert best.profit_deviation == approx((11_200 - 3600) * (0.3 * 0.7) ** 0.5)


def test_an_answer_that_nobody_should_follow_unwarned_is_printed_with_a_warning():
    solution = nb.solve(nb.Problem(16, 8, 9, 32, nb.Exponential(4), 2, profit_weight=0.9))
    assert solution.status == "compromise"
    assert str(solution).endswith(
        "Take care. This order expects a loss of 7.73 and has under a 1% chance of the target. The "
        f"best-profit order, {solution.best_profit.quantity:.4f}, expects a profit of 0.54."
    )


@pytest.mark.parametrize("kind", KINDS)
def test_there_is_a_caution_for_an_avoidable_loss_a_slim_chance_or_a_negative_demand(kind):
    for seed in range(40):
        solution = nb.solve(random_problem(kind, seed))
        order, caution = solution.order, solution.caution or ""
        avoidable = order.expected_profit < -1e-9 < solution.best_profit.expected_profit
        assert ("This order expects a loss" in caution) == avoidable
        assert ("chance of the target" in caution) == (order.target_probability < 0.01)
        is_often_negative = solution.problem.demand.cdf(-1e-9) > 0.01
        assert "clip_negative=True" in caution or not is_often_negative
        assert bool(caution) == ("Take care" in str(solution))
        assert avoidable or order.target_probability < 0.01 or kind == "normal" or not caution
        assert f"{solution} {caution}".isascii()  # Redirected output on Windows takes no more.


def test_an_empty_shelf_sells_nothing_though_a_normal_demand_can_be_negative():
    order = nb.Order.of(nb.Problem(10, 9, 0, None, nb.Normal(10, 10)), 0)
    assert (order.expected_sales, order.expected_leftover, order.expected_lost_sales) == (0, 0, 10)
