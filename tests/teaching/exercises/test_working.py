import os
import re
import shutil
import subprocess
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from newsboy.teaching.exercises.key import answer_key
from newsboy.teaching.exercises.parts import parts_of
from tests.helpers.brute_force import scipy_twin
from tests.helpers.calculator import value_and_error
from tests.helpers.exercises import BOOK, TABLE, exercises
from tests.helpers.problems import (
    KINDS,
    paper,
)


def known_functions(problem):
    def at(order, measure):
        """The printed order is rounded, so it may be off the step or past a break."""
        return getattr(problem.objectives, measure)(max(order, 0.0))

    functions = {
        "EP": lambda q: at(q, "expected_profit"),
        "EC": lambda q: at(q, "expected_mismatch_cost"),
    }
    if (law := scipy_twin(problem.demand)) and not getattr(problem.demand, "clip_negative", False):
        functions |= {"G": law.cdf, "quantile": law.ppf}
    return functions


def check_steps(key, problem):
    functions, checked = known_functions(problem), 0
    for formula in re.findall(r"\$\$\n(.*)\n\$\$", key):
        sides = [value_and_error(side, functions) for side in re.split(r" = | .approx ", formula)]
        for (left, left_error), (right, right_error) in pairwise(filter(None, sides)):
            assert abs(left - right) <= 1.01 * (left_error + right_error) + 1e-9, (formula, problem)
            checked += 1
    return checked


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("every", [5, pytest.param(1, marks=pytest.mark.slow)])
def test_each_step_follows_from_its_printed_numbers(kind, every):
    for exercise in list(exercises(kind))[::every]:
        key = answer_key(exercise)
        assert check_steps(key, exercise.problem) >= 10
        assert key.isascii() and not re.search(r"\b(nan|inf)\b", key)


def test_a_wrong_step_is_noticed():
    with pytest.raises(AssertionError):
        check_steps(nb.worked_solution(BOOK).replace("0.841621", "0.841721"), BOOK)


@pytest.mark.parametrize("kind", KINDS)
def test_each_answer_stands_in_the_working_of_its_part(kind):
    for exercise in exercises(kind):
        for part in parts_of(exercise):
            text = " ".join(part.working()).replace("{,}", "")
            text = re.sub(r" .times 10\^\{(-\d+)\}", r"e\1", text)
            printed = np.array([float(x) for x in re.findall(r"-?\d+\.?\d*(?:e-\d+)?", text)])
            for question in part.questions:
                nearest = printed[abs(printed - question.answer).argmin()]
                assert nearest == approx(question.answer, rel=1e-5, abs=2e-4), question


@pytest.mark.parametrize(
    ("problem", "phrase"),
    [
        (BOOK, r"3{,}192 + 0.841621 \cdot 1{,}181 \approx 4{,}185.95"),
        (BOOK, r"1{,}181 \cdot 0.111638 \approx 131.844"),
        (BOOK, r"$\Phi(z)$ is the chance"),
        (BOOK, "The loss function $L(z)$ is"),
        (paper(None, nb.Empirical([1, 2, 3], [7, 3, 20])), "1 (7/30); 2 (3/30); 3 (20/30)"),
        (TABLE, "10 (0.2); 20 (0.5); 30 (0.3)"),
        (TABLE, "| **30** | **0.3** | **1** |"),
        (TABLE, "| 20 | 20 | 60 | 60 | 52 |"),
        (TABLE, r"\text{gain} = 3 \cdot (1 - 0.7) = 0.9"),
        (paper(150, nb.Uniform(10, 20)), "**Model 1** applies"),
        (paper(240, nb.Uniform(10, 20), price=30, surplus_cost=2), "**Model 2** applies"),
        (paper(120, nb.Uniform(10, 20), surplus_cost=0), "Models 1 and 2 agree"),
        (paper(80, nb.Uniform(10, 20)), "equation 14 takes its place"),
        (paper(250, nb.Uniform(10, 20)), r"\theta^* = 0"),
        (paper(120), "no compromise"),
        (paper(), "Q' = 10.7312"),
        (paper(profit_weight=0.8), r"\frac{EP(Q) - 0}{23.8229 - 0}\right)^{1.6}"),
        (paper(max_order=3), "EP(Q) - 0}{23.8229"),
        (paper(starting_stock=1), r"\max(0,\ 5.04708 - 1) \approx 4.04708"),
        (paper(discounts={8: 9}), "The nearest order that gets this cost is $8$"),
        (paper(120, second_order_cost=16), "16 - 10 = 6"),
        (paper(fixed_cost=30), "Q_1^* = 0"),
        (paper(demand=nb.FromScipy(stats.weibull_min(2, scale=15))), r"\int_"),
        (paper(demand=nb.FromScipy(stats.binom(30, 0.4))), "The bold row"),
    ],
)
def test_the_working_fits_the_case(problem, phrase):
    assert phrase in nb.worked_solution(problem)


@pytest.mark.parametrize("problem", [paper(150, nb.Uniform(10, 20)), paper()])
def test_the_papers_own_memberships_are_the_solvers(problem):
    solution = nb.solve(problem)
    formula = re.findall(r"\\mu_\{\\theta\}\(Q\) = (.*)", nb.worked_solution(problem))[-1]
    value, _ = value_and_error(formula.replace("Q", "17"), {})
    assert value == approx(solution.memberships.of_probability(17))


@pytest.mark.parametrize("problem", [BOOK, TABLE, paper(None), paper(None, fixed_cost=3)])
def test_a_plain_problem_has_no_word_of_the_paper(problem):
    assert not re.search(r"surplus|\bH\b|equation|paper", nb.worked_solution(problem))


@pytest.mark.slow
def test_pandoc_takes_every_formula():
    if not shutil.which("pandoc") and not os.environ.get("CI"):
        pytest.skip("pandoc is not installed")
    keys = "\n".join(answer_key(each) for kind in KINDS for each in list(exercises(kind))[::4])
    # For JATS it has to parse each formula, which for LaTeX it only copies.
    for output in ("latex", "jats"):
        command = ["pandoc", "--fail-if-warnings", f"--to={output}"]
        result = subprocess.run(command, input=keys, capture_output=True, text=True, check=False)
        assert (result.returncode, result.stderr) == (0, "")
        assert r"\$" not in result.stdout


@pytest.mark.parametrize("kind", KINDS)
def test_no_order_that_is_tried_beats_the_marked_one(kind):
    for exercise in list(exercises(kind))[::2]:
        problem, scales = exercise.problem, exercise.solution.memberships
        for part in parts_of(exercise):
            tables = (text for text in part.working() if text.startswith("| Order | Score"))
            for rows in (text.replace(",", "").splitlines()[2:] for text in tables):
                alphas = {row: float(row.split("|")[-2].strip(" *")) for row in rows}
                (marked,) = (row for row in rows if "**" in row)
                assert alphas[marked] == max(alphas.values()), problem
                assert alphas[marked] == approx(
                    scales.alpha(exercise.solution.order.quantity), abs=1e-4
                )


def test_the_crossing_stands_between_two_round_orders():
    key = nb.worked_solution(paper())
    assert re.findall(r"^\| \**([\d.]+)", key, re.M) == ["2.5", "3.5", "3.7702", "4", "5.0471"]
    assert key.count("missed below a certain demand") == 1


def test_a_cost_whose_order_earns_the_next_discount_drops_out():
    key = nb.worked_solution(replace(BOOK, discounts={1000: 105, 6000: 104}))
    assert "this cost drops out" in key and "EP(4{,}185.95)" not in key
    assert "At $4{,}416.03$" in key


def test_a_reorder_point_is_stated_in_its_own_terms_and_derived():
    problem = nb.Problem.from_mismatch_costs(
        11, 5, nb.Normal(144, 25), fixed_cost=15, starting_stock=100
    )
    key = nb.worked_solution(problem)
    assert "Each unit too few costs 11" in key and "s = 145.035" in key
    assert check_steps(key, problem) >= 10
