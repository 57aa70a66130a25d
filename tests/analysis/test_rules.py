import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import newsboy as nb
from newsboy.analysis.rules import tail_mean
from tests.helpers.problems import KINDS, ROOT, from_case, paper, random_problem, with_options

PUBLISHED = json.loads((ROOT / "tests/reference/rules.json").read_text("utf-8"))
SHARES = (np.arange(20_000) + 0.5) / 20_000


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case["name"])
def test_published_orders(case):
    arguments = [case["argument"]] if "argument" in case else []
    assert getattr(nb, case["rule"])(from_case(case), *arguments).quantity == approx(
        case["quantity"]
    )


def evenly(demand):
    shares = SHARES[5::10] - 0.5 / SHARES.size if demand.discrete else SHARES
    return np.asarray(demand.quantile(shares, 1 - shares))


@pytest.mark.parametrize("kind", KINDS)
def test_the_deviation_is_that_of_demand_itself(kind):
    for seed in range(3):
        demand = random_problem(kind, seed).demand
        assert demand.deviation == approx(evenly(demand).std(), rel=0.02)


@pytest.mark.parametrize("kind", KINDS)
def test_an_in_stock_order_is_the_smallest_that_is_enough(kind):
    for seed in range(8):
        problem = random_problem(kind, seed)
        order = nb.in_stock_order(problem, 0.9)
        less = order.quantity - (1 if problem.whole_units else 1e-6)
        assert problem.demand.cdf(less) < 0.9 <= order.in_stock_probability + 1e-12
    assert nb.in_stock_order(paper(0, nb.Uniform(10, 20), whole_units=True), 0.3).quantity == 13


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("tail", [0.05, 0.4, 1])
def test_no_order_has_a_better_tail(kind, tail):
    for seed in range(3):
        problem = random_problem(kind, seed)
        demands, best = evenly(problem.demand), nb.cvar_order(problem, tail).quantity

        def worst_mean(q, p=problem, x=demands):
            sold = np.minimum(q, x)
            profits = p.price * sold - p.cost * q - p.surplus_cost * (q - sold)
            return np.sort(profits - p.shortage_cost * (x - sold))[: round(tail * x.size)].mean()

        rivals = np.r_[np.linspace(0, demands[-1], 30), best + 1, max(best - 1, 0)]
        rivals = rivals.round() if problem.whole_units else rivals
        slack = 2e-3 * problem.price * problem.demand.average
        assert max(map(worst_mean, rivals)) <= worst_mean(best) + slack
        assert tail_mean(problem.objectives, best, tail) == approx(worst_mean(best), abs=10 * slack)


@pytest.mark.parametrize("seed", range(12))
def test_a_whole_scarf_order_is_best_against_the_worst_demand(seed):
    """The worst demand with that mean and deviation, by a linear program over a grid."""
    problem = replace(
        random_problem("gamma", seed), demand=nb.Gamma(4, 1 + seed / 2), whole_units=True
    )
    x, sd = np.arange(0, 80, 0.1), problem.demand.sd

    def worst_case(q):
        profits = problem.objectives.profit(q, x)
        return optimize.linprog(profits, A_eq=[x**0, x, x**2], b_eq=[1, 4, 16 + sd**2]).fun

    best = nb.scarf_order(problem).quantity
    assert max(worst_case(best + 1), worst_case(max(best - 1, 0))) <= worst_case(best) + 1e-2


@pytest.mark.parametrize(
    "rule", [nb.scarf_order, nb.cvar_order, lambda p: nb.in_stock_order(p, 0.4)]
)
def test_a_rule_keeps_to_the_limits_and_never_goes_below_zero(rule):
    assert rule(paper(min_order=40.5, whole_units=True)).quantity == 41
    assert rule(paper(demand=nb.Normal(100, 5), max_order=2)).quantity == 2
    assert rule(paper(demand=nb.Normal(1, 50))).quantity == 0


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: nb.scarf_order(paper(demand=nb.FromScipy(stats.pareto(1.5)))), "lighter tail"),
        (lambda: nb.scarf_order(paper(demand=nb.FromScipy(stats.zipf(2.5)))), "lighter tail"),
        (lambda: nb.in_stock_order(paper(), 95), "probability is 95, .* 0.95 is 95%"),
        (lambda: nb.in_stock_order(paper(), 1), "below 1"),
        (lambda: nb.cvar_order(paper(), tail=0), "tail is 0"),
        (lambda: nb.cvar_order(None), "a Problem"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(nb.InputError, match=message):
        make()


@pytest.mark.parametrize("kind", KINDS)
def test_the_reorder_point_is_the_highest_stock_at_which_solve_orders(kind):
    problems = [
        nb.Problem(80, 20, -15, None, nb.Exponential(200), fixed_cost=1800, discounts={400: 18.4})
    ]
    for seed in range(12):
        plain = replace(random_problem(kind, seed, options=False), target=None)
        problems.append(with_options(plain, ["discounts", "fixed_cost"][: seed % 3 or 2], seed))
    for problem in problems:
        point = nb.reorder_point(problem)
        below, above = (replace(problem, starting_stock=max(point + x, 0)) for x in (-1e-4, 1e-4))
        assert nb.solve(above).order.quantity == 0
        assert nb.solve(below).order.quantity > 0 or point == 0
