import pickle
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from tests.helpers.brute_force import BruteForce, check_against_brute_force
from tests.helpers.problems import CASES, KINDS, classroom_problem, from_case, paper, random_problem

MONEY = ("price", "cost", "surplus_cost", "target", "shortage_cost")


@pytest.mark.parametrize(
    ("problem", "quantity", "alpha", "regime"),
    [
        (paper(150, nb.Uniform(10, 20)), 15, 0.91, "corner"),
        (paper(25), 3.7702, 0.9413, "crossing"),
        (paper(50), 5.0015, 0.9999, "crossing"),  # Printed as 5.0013; see docs/model.md.
    ],
)
def test_the_papers_three_results(problem, quantity, alpha, regime):
    solution = nb.solve(problem)
    assert round(solution.order.quantity, 4) == quantity
    assert round(solution.alpha, 4) == alpha
    assert solution.regime == regime
    assert solution.best_probability.quantity == problem.target / 10


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_case(case):
    solution = nb.solve(from_case(case))
    safest = solution.best_probability
    found = vars(solution.order) | {
        "alpha": solution.alpha,
        "best_profit_quantity": solution.best_profit.quantity,
        "best_expected_profit": solution.best_profit.expected_profit,
        "best_target_probability": safest.target_probability if safest else 0,
    }
    tolerance = {"abs": case["tolerance"]} if "tolerance" in case else {"rel": 1e-6, "abs": 1e-6}
    expected = dict(case["expected"])
    if "source" not in case:  # A textbook has no target, and so no status.
        assert solution.status == expected.pop("status")
    assert expected and {name: found[name] for name in expected} == approx(expected, **tolerance)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(40))
def test_no_order_beats_the_answer(kind, seed):
    check_against_brute_force(random_problem(kind, seed))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_no_order_beats_the_answer_to_round_numbers_and_high_targets(kind):
    statuses = {check_against_brute_force(classroom_problem(kind, n)).status for n in range(40)}
    assert len(statuses) > 1


@pytest.mark.parametrize("kind", KINDS)
def test_the_answer_is_not_dominated(kind):
    rivals = 0
    for seed in range(10):
        problem = replace(random_problem(kind, seed), fill_rate_goal=None)
        order, truth = nb.solve(problem).order, BruteForce(problem)
        richer = truth.allowed & (truth.profit > order.expected_profit + 1e-5)
        assert not (richer & (truth.chance >= order.target_probability + 1e-13)).any()
        rivals += richer.sum()
    assert rivals


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("rate", [1e-3, 7, 1e5])
def test_a_change_of_currency_rescales_only_the_profit(kind, rate):
    for seed in range(10):
        problem = random_problem(kind, seed)
        money = {name: float(f"{getattr(problem, name) * rate:.12g}") for name in MONEY}
        before, after = nb.solve(problem), nb.solve(replace(problem, **money))
        assert (after.status, after.alpha) == (before.status, approx(before.alpha, abs=1e-9))
        assert after.order.quantity == approx(before.order.quantity, rel=1e-6)
        assert after.order.expected_profit == approx(before.order.expected_profit * rate, rel=1e-6)


@pytest.mark.parametrize("kind", ["uniform", "exponential", "normal", "lognormal", "gamma"])
@pytest.mark.parametrize("factor", [1e-4, 12, 1e6])
def test_a_change_of_unit_rescales_the_order(kind, factor):
    for seed in range(10):
        problem = replace(random_problem(kind, seed), whole_units=False)
        demand = problem.demand
        demand = replace(demand, **{n: getattr(demand, n) * factor for n in demand.numbers})
        before = nb.solve(problem)
        after = nb.solve(replace(problem, demand=demand, target=problem.target * factor))
        assert after.alpha == approx(before.alpha, abs=1e-9)
        assert after.order.quantity == approx(before.order.quantity * factor, rel=1e-6)


@pytest.mark.parametrize(
    "demand",
    [
        nb.Lognormal(0.067, 0.013),
        nb.Normal(1e6, 1),
        nb.NegativeBinomial(600, 830),
        nb.Poisson(0.01),
        nb.Poisson(1e6),
    ],
    ids=repr,
)
@pytest.mark.parametrize("options", [{}, {"shortage_cost": 6}, {"whole_units": True}], ids=str)
@pytest.mark.slow
def test_extreme_demand(demand, options):
    best = nb.solve(paper(0, demand, surplus_cost=-6, **options)).best_profit.expected_profit
    check_against_brute_force(paper(best, demand, surplus_cost=-6, **options))


@pytest.mark.parametrize("ratio", [1e-12, 1e-9, 1e-5])
def test_a_critical_ratio_near_zero(ratio):
    """Expected profit is then a parabola over [0, Q′], and θ is 1 to first order."""
    problem = nb.Problem(1, 0, 1 / ratio - 1, 0, nb.Exponential(15))
    best = nb.solve(problem).best_profit
    assert best.quantity == approx(-15 * np.log1p(-ratio), rel=1e-12, abs=0)
    assert best.expected_profit == approx(best.quantity / 2, rel=ratio + 1e-12, abs=0)


@pytest.mark.parametrize("tail", [1e-20, 1e-12, 1e-5])
def test_a_critical_ratio_near_one(tail):
    solution = nb.solve(nb.Problem(1, tail, 0, 5, nb.Exponential(15)))
    assert solution.best_profit.quantity == approx(-15 * np.log(tail), rel=1e-12)
    assert solution.best_profit.expected_profit == approx(15 * (1 - tail + tail * np.log(tail)))
    assert solution.alpha == approx(1, abs=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_inputs_of_any_size_give_a_sound_answer_or_a_refusal(kind):
    rng, solved = np.random.default_rng(5), 0
    for _ in range(200):
        size = [float(f"{10 ** rng.uniform(-12, 12):.2g}") for _ in range(8)]
        arguments = [size[5:]] if kind == "empirical" else size[5:][: len(KINDS[kind].numbers)]
        try:
            problem = nb.Problem(
                *sorted(size[:2], reverse=True),
                surplus_cost=size[2],
                target=size[3] * rng.choice([-1, 0, 1]),
                demand=KINDS[kind](
                    *(sorted(arguments) if "low" in KINDS[kind].numbers else arguments)
                ),
                shortage_cost=size[4] * rng.integers(2),
                whole_units=bool(rng.integers(2)),
                fill_rate_goal=rng.choice([None, 0.9]),
            )
            solution, solved = nb.solve(problem), solved + 1
        except nb.InputError:
            continue
        assert 0 <= solution.alpha <= 1
        assert np.isfinite(list(vars(solution.order).values())).all(), problem
    assert solved > 10


def test_results_are_frozen_and_print_readably():
    solution = nb.solve(paper())
    with pytest.raises(FrozenInstanceError):
        solution.alpha = 1
    assert pickle.loads(pickle.dumps(solution)) == solution
    assert "critical ratio 0.2857" in str(solution)
    assert "3.7702" in str(solution)
    assert "np." not in repr(nb.solve(paper(demand=nb.Poisson(15))))
