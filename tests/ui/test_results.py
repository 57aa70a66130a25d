"""What is said and exported about a solution."""

import csv
import io
import re

import pytest
from pytest import approx

import newsboy as nb
from newsboy.figures.explore import Scene
from newsboy.formatting import amount, number, percent
from newsboy.ui import exports, sweeping, wording
from newsboy.ui.worked import answer_key
from tests.problems import KINDS, paper, random_problem


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def key_for(problem):
    return answer_key(nb.solve(problem), "")


def test_the_answer_says_what_is_given_up_and_gained():
    assert wording.answer(nb.solve(paper())) == (
        "**Order 3.7702 units.** Compared with ordering 5.0471 for the best profit, you give up "
        "1.40 of expected profit, and the chance of earning at least 25 rises from 75% to 79.7%."
    )
    sentence = wording.answer(nb.solve(paper(fill_rate_goal=0.9)))
    assert "falls from 75% to 62.1%, while the fill rate rises from 28.6% to 45.1%" in sentence


def test_numbers_read_plainly():
    assert [amount(x) for x in (-1e-12, 0.00123, -2.5, 7, 12345.6)] == [
        "0",
        "0.0012",
        "−2.50",
        "7",
        "12,346",
    ]
    assert [percent(x) for x in (0, 1e-5, 0.5, 0.99999, 1)] == [
        "0%",
        "<0.1%",
        "50%",
        ">99.9%",
        "100%",
    ]
    assert [number(x) for x in (0.1 + 0.2, 1e6, -3e-9)] == ["0.3", "1,000,000", "−3e-09"]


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


def test_downloads_hold_the_solvers_numbers():
    solution = nb.solve(paper())
    (first, *others) = rows_of(exports.result_csv(solution, solution.orders, {"price": "20"}))
    assert (float(first["quantity"]), first["price"]) == (solution.order.quantity, "20")
    assert [float(row["alpha"]) for row in (first, *others)] == approx(
        [0.9413, 0.8857, 0.7597], abs=1e-4
    )
    curves = rows_of(exports.curves_csv(Scene.of(solution).curves))
    assert max(float(row["alpha"]) for row in curves) == approx(solution.alpha)
    cells = rows_of(sweeping.sweep_csv(nb.sweep(paper(), price=[5, 20], target=[25, 50])))
    assert [(cell["price"], cell["quantity"][:6]) for cell in cells[1:3]] == [
        ("5.0", ""),
        ("20.0", "3.7701"),
    ]
