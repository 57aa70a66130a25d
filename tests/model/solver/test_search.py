"""The traps of the model: cliffs, ties, several peaks and decimal inputs."""

from fractions import Fraction

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from newsboy.model.order_text import order_text
from tests.helpers.brute_force import check_against_brute_force
from tests.helpers.problems import KINDS, paper, random_problem


@pytest.mark.parametrize("whole_units", [False, True])
def test_inputs_mean_their_decimal_values(whole_units):
    problem = nb.Problem(0.3, 0.2, 0, 2.1, nb.Poisson(22), whole_units=whole_units)
    assert nb.solve(problem).order.quantity == 21
    assert problem.target_probability(21) == approx(stats.poisson(22).sf(20))
    assert problem.target_probability(21 - 1e-9) == 0


def test_a_thin_margin_keeps_its_decimal_value():
    problem = nb.Problem(1000.01, 1000, -999.99, 0.21, nb.Empirical([21, 30]), whole_units=True)
    assert problem.target_probability(21) == 1


def test_a_whole_order_is_searched_for_not_rounded():
    fractional = nb.solve(paper(153, nb.Uniform(10, 20)))
    whole = nb.solve(paper(153, nb.Uniform(10, 20), whole_units=True))
    assert (fractional.order.quantity, whole.order.quantity) == (15.3, 16)
    assert whole.problem.target_probability(15) == 0


def test_rounding_noise_is_no_chance():
    solution = nb.solve(nb.Problem(10, 5, 5, 35, nb.Normal(5, 1), 1, whole_units=True))
    assert (solution.status, solution.order.quantity) == ("no_compromise", 5)


def test_a_target_that_one_exact_demand_reaches_has_no_chance_however_dense_the_demand():
    assert nb.Problem(10, 5, 5, 5e6, nb.Normal(1e6, 1), 1).target_probability(1e6) == 0
    narrow = nb.Problem(10, 5, 5, 5e6, nb.Uniform(1e6 - 1, 1e6))
    assert nb.solve(narrow).status == "unreachable"
    assert nb.sweep(narrow, target=[5e6, 5e6 - 1]).status.tolist() == ["unreachable", "compromise"]


def test_a_chance_that_counts_as_none_is_not_scaled_up():
    problem = nb.Problem(10, 5, 5, 5 * 107, nb.Normal(100, 1))  # θ* is 1.3e-12.
    scores = nb.solve(problem).memberships.of_probability(np.array([107, 107.01, 107.1]))
    assert scores == approx([1, stats.norm.sf(7 + 0.1 / 15) / stats.norm.sf(7), 0])


def test_an_empirical_quantile_stops_at_an_exact_tie():
    for share in range(1, 100):
        problem = nb.Problem(1, (100 - share) / 100, 0, 0, nb.Empirical(range(1, 101)))
        assert nb.solve(problem).best_profit.quantity == share


def test_the_higher_of_two_smooth_peaks_is_found():
    humps = stats.rv_histogram(([4, 0, 6], [9, 12, 30, 34]), density=False)
    solution = check_against_brute_force(nb.Problem(10, 6, 1, 20, nb.FromScipy(humps), 8))
    assert solution.best_probability.target_probability == approx(0.6)


def test_a_gap_in_a_continuous_demand_costs_no_probability():
    humps = stats.rv_histogram(([1, 0, 9], [0, 2, 10, 30]), density=False)
    solution = check_against_brute_force(nb.Problem(10, 6, 1, 12, nb.FromScipy(humps)))
    assert solution.best_probability.quantity == approx(14)  # Where x_T reaches 10.


def test_negative_normal_demand_counts_unless_clipped():
    assert paper(0, nb.Normal(10, 10)).target_probability(0) == approx(stats.norm.cdf(1))
    assert paper(0, nb.Normal(10, 10, clip_negative=True)).target_probability(0) == 1


def test_a_fill_rate_goal_that_is_always_met_changes_nothing():
    plain = nb.solve(paper(110, nb.Uniform(10, 20)))
    easy = nb.solve(paper(110, nb.Uniform(10, 20), fill_rate_goal=0.5))
    assert (easy.order.quantity, easy.alpha) == approx((plain.order.quantity, plain.alpha))


@pytest.mark.parametrize("kind", KINDS)
def test_a_displayed_order_is_on_the_safe_side_of_its_cliff(kind):
    for seed in range(30):
        problem = random_problem(kind, seed)
        for order in nb.solve(problem).orders.values():
            shown = float(order_text(problem.objectives, order.quantity).replace(",", ""))
            assert shown == approx(order.quantity, abs=1e-4, rel=1e-5)
            assert problem.target_probability(shown) >= order.target_probability * (1 - 2e-4)


def test_a_third_is_displayed_rounded_up():
    problem = nb.Problem(4, 1, 30, 10, nb.Exponential(15))
    assert order_text(problem.objectives, nb.solve(problem).best_probability.quantity) == "3.3334"


def exact_answer(R, C, H, S, T, values, whole):
    """Exact fractions over every order at which anything changes, so that ties are true ties."""
    low, high = min(values), max(values)
    orders = {*values, *(((R + H) * x - T) / (C + H) for x in values)}
    orders |= {(S * x + T) / (R - C + S) for x in values} | {T / (R - C)}
    orders = (
        range(int(low), int(high) + 1) if whole else sorted(q for q in orders if low <= q <= high)
    )
    table = [
        [(R + H) * min(q, x) - (C + H) * q - S * max(x - q, 0) for x in values] for q in orders
    ]
    profit, chance = [sum(row) for row in table], [sum(y >= T for y in row) for row in table]

    def scale(column, worst):
        span = max(column) - worst
        return [max((v - worst) / Fraction(span), 0) if span else v == worst for v in column]

    alpha = list(map(min, scale(profit, min(profit[0], profit[-1])), scale(chance, chance[-1])))

    def best(score):
        return max(zip(score, profit, (-q for q in orders), strict=True))

    richest = -best(profit)[2]
    if not max(chance):
        return richest, richest, None
    return -best(alpha)[2] if max(alpha) else richest, richest, -best(chance)[2]


@pytest.mark.parametrize("seed", range(10))
def test_ties_go_to_the_highest_profit_then_the_smallest_order(seed):
    rng = np.random.default_rng(seed)
    for _ in range(40):
        C, margin, overage, S = (Fraction(int(n), 10) for n in rng.integers(1, 5, 4))
        R, H, S, T = (
            C + margin,
            overage - C,
            S * int(rng.integers(2)),
            Fraction(int(rng.integers(-9, 20)), 10),
        )
        values, whole = rng.integers(1, 14, rng.integers(1, 7)).tolist(), bool(rng.integers(2))
        solution = nb.solve(nb.Problem(R, C, H, T, nb.Empirical(values), S, whole))
        orders = solution.order, solution.best_profit, solution.best_probability
        expected = exact_answer(R, C, H, S, T, values, whole)
        assert [o and o.quantity for o in orders] == approx([q and float(q) for q in expected])


@pytest.mark.parametrize("whole_units", [False, True])
def test_a_large_history_matches_a_count_at_every_cliff(whole_units):
    rng = np.random.default_rng(1)
    values = np.sort(np.r_[rng.normal(400, 60, 12_000), rng.normal(1200, 90, 8_000)])
    problem = nb.Problem(10, 6, 1, 300, nb.Empirical(values), 3, whole_units)
    orders = np.r_[(11 * values - 300) / 7, (3 * values + 300) / 7]
    orders = np.arange(100.0, 1600) if whole_units else orders[orders >= 75]
    least, most = (300 + 7 * orders) / 11 - 1e-9, orders + (4 * orders - 300) / 3 + 1e-9
    counts = values.searchsorted(most) - values.searchsorted(least)
    solution = nb.solve(problem)
    assert solution.best_probability.target_probability == approx(counts.max() / 20_000, abs=1e-12)
    assert solution.memberships.alpha(orders).max() <= solution.alpha + 1e-12
