import re
from itertools import combinations

import pytest
from pytest import approx

import newsboy as nb
from newsboy.formatting import order_text
from newsboy.ui.paper.worked import answer_key
from newsboy.ui.state.declarations import COST_FORMS
from tests.problems import (
    KINDS,
    OPTIONS,
    PACKS_AND_FIXED_COST,
    paper,
    random_problem,
    supply_problem,
    with_options,
)


def key_for(problem):
    return answer_key(nb.solve(problem), "")


def evaluate(tex):
    """A formula that holds only numbers, or None."""
    text = (
        tex.replace("{,}", "")
        .replace(r"\cdot", "*")
        .replace(r"\min", "min")
        .replace(r"\max", "max")
        .replace("\\ ", "")
    )
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", text)
    return eval(text) if re.fullmatch(r"(min|max|[-+*/(),.\d ])+", text) else None


@pytest.mark.parametrize("kind", KINDS)
def test_the_worked_arithmetic_is_true(kind):
    sets = [names for size in range(6) for names in combinations(OPTIONS, size)]
    sets += [(*PACKS_AND_FIXED_COST[:count], *names) for count in (1, 2) for names in sets[:6]]
    sets += [("fixed_cost", *names) for names in sets[:6]]
    problems = [
        with_options(random_problem(kind, seed), names, seed)
        for seed, names in enumerate([()] * 15 + sets)
    ]
    problems += [supply_problem(kind, seed) for seed in range(28)]
    for seed, problem in enumerate(problems):
        checked, solution = 0, nb.solve(problem)
        has_prices = problem.target is not None or any(
            (problem.fill_rate_goal, problem.discounts, problem.second_order_cost)
        )
        key = answer_key(solution, "", COST_FORMS[seed % (2 if has_prices else 3)])
        assert order_text(solution.problem.objectives, solution.order.quantity) in key.replace(
            "{,}", ","
        )
        for formula in re.findall(r"\$\$\n(.*)\n\$\$", key):
            sides = [] if r"\quad" in formula else map(evaluate, formula.split(" = "))
            values = [value for value in sides if value is not None]
            assert values == approx(values[:1] * len(values), rel=1e-3, abs=0.02), formula
            checked += len(values) > 1
        assert checked >= (2 if solution.status in ("profit_only", "no_order") else 4)


@pytest.mark.parametrize(
    ("problem", "phrase"),
    [
        (paper(150, nb.Uniform(10, 20)), "**Model 1** applies"),
        (paper(240, nb.Uniform(10, 20), price=30, surplus_cost=2), "**Model 2** applies"),
        (paper(120, nb.Uniform(10, 20), surplus_cost=0), "Models 1 and 2 agree"),
        (paper(80, nb.Uniform(10, 20)), "equation 14 takes its place"),
        (paper(150, nb.Uniform(10, 20), whole_units=True), "Neither"),
        (paper(250, nb.Uniform(10, 20)), r"\theta^* = 0"),
        (paper(120), "no compromise"),
        (paper(), "Q' = 10.7312"),
        (paper(150, nb.Uniform(10, 20), scale="zero"), r"\min(0,\ EP(0))"),
        (paper(150, nb.Uniform(10, 20), scale="zero"), "Neither"),
        (paper(profit_weight=0.8), r"\frac{EP(Q) - 0}{23.8229 - 0}\right)^{1.6}"),
        (paper(max_order=3), "EP(Q) - 0}{23.8229"),
        (paper(max_order=3), r"Q_1^* = 3, \quad Q_2^* = 2.5"),
        (paper(starting_stock=1), r"\max(0,\ 5.04708 - 1) = 4.04708"),
        (paper(starting_stock=1), "Neither"),
        (paper(discounts={8: 9}), "**At 9 each, from 8 units:**"),
        (paper(120, second_order_cost=16), "c_u = C_2 - C = 16 - 10 = 6"),
        (paper(None), "3. The answer"),
    ],
)
def test_the_worked_solution_fits_the_case(problem, phrase):
    assert phrase in key_for(problem)
