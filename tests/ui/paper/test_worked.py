import re

import pytest
from pytest import approx

import newsboy as nb
from newsboy.ui.paper.worked import answer_key
from tests.problems import KINDS, paper, random_problem


def key_for(problem):
    return answer_key(nb.solve(problem), "")


def evaluate(tex):
    """A formula that holds only numbers, or None."""
    text = tex.replace("{,}", "").replace(r"\cdot", "*").replace(r"\min", "min").replace("\\ ", "")
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", text)
    return eval(text) if re.fullmatch(r"(min|[-+*/(),.\d ])+", text) else None


@pytest.mark.parametrize("kind", KINDS)
def test_the_worked_arithmetic_is_true(kind):
    for seed in range(25):
        checked = 0
        for formula in re.findall(r"\$\$\n(.*)\n\$\$", key_for(random_problem(kind, seed))):
            sides = [] if r"\quad" in formula else map(evaluate, formula.split(" = "))
            values = [value for value in sides if value is not None]
            assert values == approx(values[:1] * len(values), rel=1e-3, abs=0.02), formula
            checked += len(values) > 1
        assert checked >= 4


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
    ],
)
def test_the_worked_solution_fits_the_case(problem, phrase):
    assert phrase in key_for(problem)
