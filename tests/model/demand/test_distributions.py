import pickle
from dataclasses import replace

import mpmath
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from tests.helpers.brute_force import check_against_brute_force, scipy_twin
from tests.helpers.problems import KINDS, paper, random_problem

NAMED = [
    nb.Uniform(3, 11),
    nb.Triangular(2, 5, 14),
    nb.Triangular(2, 2, 14),
    nb.Triangular(2, 14, 14),
    nb.Exponential(15),
    nb.Normal(10, 6),
    nb.Lognormal(12, 9),
    nb.Gamma(8, 11),
    nb.Poisson(7.5),
    nb.Binomial(30, 0.4),
    nb.Binomial(1, 0.905),
    nb.NegativeBinomial(9, 6),
    nb.NegativeBinomial(9, 3.0001),
]


@pytest.mark.parametrize("demand", NAMED, ids=repr)
def test_closed_forms_agree_with_scipy(demand):
    twin, x, shares = scipy_twin(demand), np.arange(-1.25, 40, 0.75), np.linspace(0.01, 0.99, 21)
    assert demand.average == approx(twin.mean())
    assert demand.cdf(x) == approx(twin.cdf(x))
    assert demand.sf(x) == approx(twin.sf(x))
    assert demand.density(x) == approx(twin.pmf(x) if demand.discrete else twin.pdf(x), abs=1e-9)
    assert demand.quantile(shares, 1 - shares) == approx(twin.ppf(shares))


@pytest.mark.parametrize("demand", [*NAMED, nb.Empirical([1, 5, 9], [3, 1, 2])], ids=repr)
def test_floats_and_arrays_give_the_same_values(demand):
    problem, orders = paper(demand=demand, shortage_cost=2), np.arange(0.0, 24).reshape(4, 6)
    for objective in (problem.expected_profit, problem.target_probability, problem.fill_rate):
        assert objective(orders).ravel() == approx([objective(q) for q in orders.flat], rel=1e-12)
        assert type(objective(3)) is float
    assert pickle.loads(pickle.dumps(problem)) == problem


def test_the_lower_tail_of_a_huge_count_keeps_its_digits():
    mean, k = 1e9, 1e9 + 150_000  # 4.7 deviations out, where SciPy's value is 70% too small.
    with mpmath.workdps(40):
        exact = 1 - mpmath.gammainc(k + 1, mean, regularized=True)
    assert nb.Poisson(mean).sf(k) == approx(float(exact), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "frozen",
    [
        stats.weibull_min(0.7, scale=20),
        stats.beta(0.5, 0.5, 5, 20),
        stats.pareto(2.5, scale=8),
        stats.t(3, 30, 5),
        stats.binom(40, 0.3),
        stats.geom(0.05),
        stats.poisson(12, loc=5),
        stats.skellam(20, 6),
    ],
    ids=lambda frozen: frozen.dist.name,
)
@pytest.mark.parametrize("options", [{}, {"shortage_cost": 7, "fill_rate_goal": 0.9}], ids=str)
def test_any_scipy_distribution(frozen, options):
    check_against_brute_force(paper(60, nb.FromScipy(frozen), surplus_cost=-3, **options))


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "empirical"])
def test_a_scipy_twin_gives_the_named_distributions_answer(kind):
    for seed in range(5):
        problem = random_problem(kind, seed)
        if not getattr(problem.demand, "clip_negative", False):
            twin = nb.solve(replace(problem, demand=nb.FromScipy(scipy_twin(problem.demand))))
            named = nb.solve(problem)
            assert (twin.alpha, twin.order.quantity) == approx((named.alpha, named.order.quantity))


@pytest.mark.parametrize("loc", [1.1, 0.1, 0.7, -0.3, 1000.01])
def test_a_shifted_count_keeps_every_value(loc):
    for count in (stats.binom(10, 0.5, loc=loc), stats.binom(10, 0.5, loc), stats.poisson(5, loc)):
        demand = nb.FromScipy(count)
        assert (demand.average, demand.percentile(0.5)) == approx((5 + loc, 5 + loc))


HUMPS = [stats.Uniform(a=9, b=12), stats.Uniform(a=30, b=34)]
VARIABLES = {
    "Normal": (lambda: stats.Normal(mu=20, sigma=6), stats.norm(20, 6)),
    "Binomial": (lambda: stats.Binomial(n=40, p=0.3), stats.binom(40, 0.3)),
    "Mixture": (
        lambda: stats.Mixture(HUMPS, weights=[0.4, 0.6]),
        stats.rv_histogram(([4, 0, 6], [9, 12, 30, 34]), density=False),
    ),
    "unbounded Mixture": (
        lambda: stats.Mixture([stats.Normal(mu=20, sigma=6)] * 2),
        stats.norm(20, 6),
    ),
    "truncate": (
        lambda: stats.truncate(stats.Normal(mu=10, sigma=8), lb=0),
        stats.truncnorm(-10 / 8, np.inf, 10, 8),
    ),
    "make_distribution": (
        lambda: 5 * stats.make_distribution(stats.gamma)(a=2) + 1,
        stats.gamma(2, 1, 5),
    ),
    "discrete make_distribution": (
        lambda: stats.make_distribution(stats.poisson)(mu=12),
        stats.poisson(12),
    ),
}


@pytest.mark.parametrize("name", VARIABLES)
@pytest.mark.parametrize("options", [{}, {"shortage_cost": 7, "fill_rate_goal": 0.9}], ids=str)
@pytest.mark.slow
def test_a_newer_random_variable_gives_its_frozen_twins_answer(name, options):
    make, twin = VARIABLES[name]
    found = nb.solve(paper(60, nb.FromScipy(make()), surplus_cost=-3, **options))
    known = check_against_brute_force(paper(60, nb.FromScipy(twin), surplus_cost=-3, **options))
    assert found.alpha == approx(known.alpha)
    assert vars(found.order) == approx(vars(known.order), abs=1e-6)


@pytest.mark.slow
def test_heavy_tails_keep_their_mean():
    pareto = paper(demand=nb.FromScipy(stats.pareto(1.1)))
    assert pareto.fill_rate(100) == approx((11 - 10 * 100**-0.1) / 11)
    zipf = stats.zipf(2.5)
    assert paper(demand=nb.FromScipy(zipf)).fill_rate(2) == approx((1 + zipf.sf(1)) / zipf.mean())


def test_a_scipy_table_is_an_empirical_demand():
    table = stats.rv_discrete(values=([1, 4.5, 9], [0.2, 0.5, 0.3]))
    same = nb.Empirical([3, 6.5, 11], [2, 5, 3])
    found = nb.solve(paper(demand=nb.FromScipy(table(loc=2)))).order
    assert vars(found) == approx(vars(nb.solve(paper(demand=same)).order))


def test_an_empirical_demand_is_its_own_frozen_copy():
    values = np.array([3.0, 1.0, 3.0])
    demand = nb.Empirical(values)
    values[0] = 99
    assert demand.values.tolist() == [3, 1, 3]
    assert {demand} == {nb.Empirical([1, 3], weights=[1, 2])}
    assert len(repr(nb.Empirical(range(100_000)))) < 100


def test_a_value_without_weight_is_no_possible_demand():
    assert nb.Empirical([1, 5, 9, 50], [0, 1, 1, 0]).support == (5, 9)


def test_ten_possible_buyers_by_counting_every_outcome():
    problem = nb.Problem(15, 10, 0, None, nb.Binomial(10, 1 / 3), whole_units=True)
    order, x = nb.solve(problem).order, np.arange(11)
    chances, profits = stats.binom.pmf(x, 10, 1 / 3), 15 * np.minimum(x, 3) - 30
    assert order.quantity == 3 and order.expected_profit == approx(chances @ profits)
    assert order.profit_deviation**2 == approx(chances @ profits**2 - order.expected_profit**2)


@pytest.mark.parametrize("arguments", [(2.5, 0.5), (0, 0.5), (2e9, 0.5), (5, 0), (5, 1)])
def test_a_binomial_needs_whole_trials_and_a_real_chance(arguments):
    with pytest.raises(nb.InputError, match=r"whole number from 1|above 0 and below 1"):
        nb.Binomial(*arguments)
