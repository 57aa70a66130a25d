"""The paper's closed forms, typed in afresh and solved with SciPy."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import newsboy as nb


def max_min(profit, probability, corner, peak):
    if corner >= peak or profit(corner) >= probability(corner):
        return corner, profit(corner)
    q = brentq(lambda q: profit(q) - probability(q), corner, peak, xtol=1e-13)
    return q, profit(q)


def prices(rng):
    cost = rng.uniform(1, 20)
    return cost + rng.uniform(1, 30), cost, rng.uniform(-0.9 * cost, 20)


@pytest.mark.parametrize("seed", range(40))
def test_uniform_equations_21_to_30(seed):
    rng = np.random.default_rng(seed)
    R, C, H = prices(rng)
    a, b = sorted(rng.uniform(0, 100, 2))
    T = (R - C) * rng.uniform(a, b)  # Equations 26 to 30 need T / (R − C) ≥ a.
    problem = nb.Problem(R, C, H, T, nb.Uniform(a, b))
    solution, q = nb.solve(problem), rng.uniform(T / (R - C), b)

    def eq21(Q):
        return (R + H) / (b - a) * (-(a**2) / 2 + Q * (b - Q / 2)) - (C + H) * Q

    def eq28(Q):
        return (b - Q) / (b - T / (R - C))

    def eq29(Q):
        gain = (R + H) / (b - a) * (Q * (b - Q / 2) - b**2 / 2) - (C + H) * (Q - b)
        return gain / ((C + H) ** 2 * (b - a) / (2 * (R + H)))

    def eq30(Q):
        gain = (R + H) / (b - a) * (Q * (b - Q / 2) - a * (b - a / 2)) - (C + H) * (Q - a)
        return gain / ((R - C) ** 2 * (b - a) / (2 * (R + H)))

    eq22 = a + (R - C) * (b - a) / (R + H)
    model_1 = (C + H) ** 2 >= (R - C) ** 2
    worst = eq21(b if model_1 else a)
    eq23_to_25 = (eq21(q) - worst) / (eq21(eq22) - worst)
    eq26 = (b - (T + (C + H) * T / (R - C)) / (R + H)) / (b - a)
    eq27 = (b - (T + (C + H) * b) / (R + H)) / (b - a)

    assert problem.expected_profit(q) == approx(eq21(q))
    assert solution.best_profit.quantity == approx(eq22)
    assert solution.memberships.of_profit(q) == approx(eq23_to_25)
    assert solution.best_probability.target_probability == approx(eq26)
    assert problem.target_probability(b) == approx(eq27)
    assert solution.memberships.of_probability(q) == approx(eq28(q))
    expected = max_min(eq29 if model_1 else eq30, eq28, T / (R - C), eq22)
    assert (solution.order.quantity, solution.alpha) == approx(expected, rel=1e-9)


@pytest.mark.parametrize("seed", range(40))
def test_exponential_equations_35_to_51(seed):
    rng = np.random.default_rng(seed)
    (R, C, H), rate = prices(rng), 1 / rng.uniform(1, 100)
    k = (C + H) / (R + H)

    def eq35(Q):
        return (R + H) / rate * (1 - np.exp(-rate * Q)) - (C + H) * Q

    def eq41(Q):
        return eq35(Q) / eq37

    def eq50(Q):
        return np.exp(rate * k * (T / (R - C) - Q))

    eq36 = -np.log(k) / rate
    eq37 = (R + H) / rate * (1 - k) + (C + H) / rate * np.log(k)
    T = (R - C) * eq36 * rng.uniform(0, 1.5)
    problem = nb.Problem(R, C, H, T, nb.Exponential(1 / rate))
    solution, q = nb.solve(problem), rng.uniform(T / (R - C), 1.6 * eq36)

    assert problem.expected_profit(q) == approx(eq35(q))
    assert solution.best_profit.quantity == approx(eq36)
    assert solution.best_profit.expected_profit == approx(eq37)
    assert solution.memberships.of_profit(q) == approx(eq41(q))
    assert problem.target_probability(0.99 * T / (R - C)) == 0  # Equation 42.
    assert problem.target_probability(q) == approx(np.exp(-rate * (T + (C + H) * q) / (R + H)))
    assert solution.best_probability.target_probability == approx(np.exp(-rate * T / (R - C)))
    assert solution.memberships.of_probability(q) == approx(eq50(q))
    eq51 = max_min(eq41, eq50, T / (R - C), eq36)
    assert (solution.order.quantity, solution.alpha) == approx(eq51, rel=1e-9)
