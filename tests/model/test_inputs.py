import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest
from scipy import stats

import newsboy as nb
from tests.helpers.problems import KINDS, ROOT, paper

UNUSABLE = [np.nan, np.inf, -np.inf, "12", 1.1e12, 10**400, True, [1], 1j, Decimal("NaN")]


@pytest.mark.parametrize("name", [*nb.Problem.numbers, "fill_rate_goal", "max_order"])
def test_a_problem_refuses_what_is_no_usable_number(name):
    for value in UNUSABLE:
        with pytest.raises(nb.InputError, match=f"^{name} is .+, but it must be"):
            paper(**{name: value})


@pytest.mark.parametrize("kind", [kind for kind in KINDS.values() if kind.numbers])
def test_a_demand_refuses_what_is_no_usable_number(kind):
    valid = {"low": 1, "mode": 2, "high": 3, "mean": 4, "sd": 3, "trials": 5, "probability": 0.5}
    for name in kind.numbers:
        for value in [*UNUSABLE, None, -1]:
            with pytest.raises(nb.InputError, match=f"^{name} is"):
                kind(**{key: valid[key] for key in kind.numbers} | {name: value})


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: paper(price=10), r"price is 10, but it must be above cost \(10\)"),
        (lambda: paper(cost=-1), "cost is -1, but it must be 0 or more"),
        (lambda: paper(surplus_cost=-10), "surplus_cost is -10"),
        (lambda: paper(shortage_cost=-1), "shortage_cost is -1"),
        (lambda: paper(fill_rate_goal=95), "fill_rate_goal is 95, .* at most 1"),
        (lambda: paper(fill_rate_goal=0), "fill_rate_goal is 0"),
        (lambda: paper(whole_units="no"), "whole_units is 'no'"),
        (lambda: paper(demand=stats.norm(5)), "demand is .*FromScipy"),
        (lambda: paper().expected_profit([1, -2]), r"order\[1\] is -2"),
        (lambda: paper().fill_rate("3"), "order is '3'"),
        (lambda: paper().target_probability(np.nan), "order is nan"),
        (lambda: nb.solve(nb.Problem(1.001, 1, 1e9, 0, nb.Poisson(1e12), 1e9)), "200,000 orders"),
        (lambda: nb.Order.of(paper(), -1), "order is -1"),
        (lambda: nb.solve(None), "problem is None"),
        (lambda: nb.Uniform(5, 5), r"high is 5, .* above low \(5\)"),
        (lambda: nb.Triangular(1, 5, 4), "mode is 5"),
        (lambda: nb.Exponential(0), "mean is 0"),
        (lambda: nb.NegativeBinomial(9, 3), "variance is above the mean"),
        (lambda: nb.NegativeBinomial(0.01, 0.1), "variance is above the mean"),
        (lambda: nb.Empirical([]), "at least one number"),
        (lambda: nb.Empirical([[1, 2], [3]]), "flat list"),
        (lambda: nb.Empirical([3, -1]), r"values\[1\] is -1"),
        (lambda: nb.Empirical([3, np.nan]), r"values\[1\] is nan"),
        (lambda: nb.Empirical([3, "4"]), "values is '4'"),
        (lambda: nb.Empirical([0, 0]), "values average 0"),
        (lambda: nb.Empirical([0, 5], [1, 0]), "values average 0"),
        (lambda: nb.Empirical([1, 2], [1]), "one weight for each value"),
        (lambda: nb.Empirical([1, 2], [0, 0]), "weights are all 0"),
        (lambda: nb.FromScipy(stats.cauchy(5)), "mean of FromScipy.cauchy.5.. is nan"),
        (lambda: nb.FromScipy(stats.pareto(0.9)), "is inf"),
        (lambda: nb.FromScipy(stats.norm(-3)), "is -3"),
        (lambda: nb.FromScipy(stats.norm([1, 2])), "one finite number"),
        (lambda: nb.FromScipy(stats.gamma), "stats.gamma without its .* frozen distribution"),
        (lambda: nb.FromScipy(stats.Normal), "the class Normal without its parameters"),
        (lambda: nb.FromScipy([1, 2]), "frozen is a list"),
        (lambda: nb.FromScipy(stats.Normal(mu=-1, sigma=2)), r"Normal\(mu=-1.0, sigma=2.0.. is -1"),
        (lambda: nb.FromScipy(stats.Normal(mu=[1, 2], sigma=2)), "one finite number"),
        (
            lambda: paper(demand=stats.Normal(mu=5, sigma=2)),
            "demand is SciPy's Normal, .*FromScipy",
        ),
        (lambda: nb.FromScipy(stats.randint(0, 10**9)), "4,194,304 whole values"),
    ],
)
def test_a_refusal_names_the_input_and_its_value(make, message):
    with pytest.raises(nb.InputError, match=message) as refusal:
        make()
    assert isinstance(refusal.value, ValueError)


def test_any_kind_of_real_number_is_welcome():
    assert paper(np.int64(25), price=Decimal("20"), cost=np.float32(10)) == paper()


@pytest.mark.parametrize("narrow", [np.float32, np.float16])
def test_a_narrow_float_means_its_decimals_wherever_it_is_given(narrow):
    problem = nb.Problem(narrow(1.3), narrow(0.8), 0, 10, nb.Empirical([20, 30]), whole_units=True)
    assert nb.solve(problem).order.quantity == 20
    assert nb.sweep(problem, price=np.array([1.3], narrow)).quantity.tolist() == [20]
    assert nb.Normal(narrow(1.3), narrow(0.1)) == nb.Normal(1.3, 0.1)
    for values in (np.array([1.3, 2.1], narrow), [narrow(1.3), 2.1], (narrow(1.3), Decimal("2.1"))):
        assert nb.Empirical(values, values).weights.tolist() == [1.3, 2.1]
    cliff = nb.Problem(2, 1, 0, 1.3, nb.Empirical([5]))
    assert cliff.target_probability(narrow(1.3)) == 1
    assert nb.Order.of(cliff, narrow(1.3)).quantity == 1.3


def test_a_masked_value_never_counts():
    values = np.ma.masked_equal([4, -999, 6, 8], -999)
    assert nb.Empirical(values).values.tolist() == [4, 6, 8]
    assert nb.Empirical(values, np.ma.masked_equal([1, 1, 3, 7], 7)) == nb.Empirical([4, 6], [1, 3])
    assert nb.sweep(paper(), target=values).status.tolist()[:2] == ["compromise", "invalid"]
    with pytest.raises(nb.InputError, match=r"order\[0\] is nan"):
        paper().expected_profit(np.ma.masked_equal([4, 6], 4))
    with pytest.raises(nb.InputError, match="all masked"):
        nb.Empirical(np.ma.masked_all(3))


def test_names_that_load_on_first_use_are_offered_by_completion():
    assert set(nb.__all__) <= set(dir(nb))


def test_the_library_loads_no_interface():
    heavy = "{'streamlit', 'plotly', 'pandas', 'scipy.stats', 'scipy.special', 'openpyxl'}"
    code = f"import newsboy, sys; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "set()\n"
