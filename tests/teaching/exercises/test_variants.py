import csv
import io

import pytest

import newsboy as nb
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.statement import statement
from newsboy.teaching.exercises.variants import variant
from newsboy.teaching.homework.on_paper import key_table, question_sheets
from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.exercises import BOOK, exercises, variants_of
from tests.helpers.problems import KINDS, ROOT, paper


def of_example(example):
    return Exercise(example.entry.problem, example.entry.cost_form)


def released_variants():
    """One line for each. A line that is in the reference file must never change."""
    mismatch = Exercise(nb.Problem.from_mismatch_costs(11, 5, nb.Poisson(12)), "mismatch", 9)
    table = nb.Empirical([10, 20, 30], [2, 5, 3])
    every_option = paper(
        60, nb.Triangular(5, 15, 40), shortage_cost=2, min_order=4, max_order=30, pack_size=2,
        fixed_cost=6, starting_stock=3, discounts={20: 9},
    )  # fmt: skip
    problems = [paper(), BOOK, paper(60, table), paper(120, second_order_cost=16), every_option]
    for exercise in (*map(Exercise, problems), mismatch):
        for number in (1, 17, 300):
            other = variant(exercise, number)
            given = vars(other.problem) | vars(other.problem.demand) | {"own": other.own_order}
            names = [
                *other.problem.demand.numbers,
                "price",
                "cost",
                "surplus_cost",
                "target",
                "own",
            ]
            names += ["shortage_cost", "min_order", "max_order", "fixed_cost", "starting_stock"]
            names += ["discounts", "second_order_cost"]
            mean = round(other.problem.demand.average, 6)
            yield f"{number}: {mean} " + " ".join(f"{n}={given[n]}" for n in names if given[n])


def test_a_variant_keeps_its_numbers():
    released = (ROOT / "tests/reference/variants.txt").read_text("utf-8").splitlines()
    assert list(released_variants()) == released


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_a_class_gets_different_problems_of_the_same_kind(example):
    exercise = of_example(example)
    others = variants_of(exercise, 30).values()
    assert {other.solution.regime for other in others} == {exercise.solution.regime}
    assert len({" ".join(statement(other)) for other in others}) >= 27


@pytest.mark.parametrize("kind", KINDS)
def test_any_problem_has_a_variant(kind):
    for number, exercise in enumerate(list(exercises(kind))[::2], start=1):
        other = variant(exercise, number)
        assert other.problem != exercise.problem
        assert other.solution.regime == exercise.solution.regime
        assert other.problem.allowed_orders.is_on_step(other.own_order)


def test_the_numbers_are_round():
    for other in variants_of(Exercise(BOOK), 50).values():
        problem = other.problem
        numbers = problem.price, problem.cost, problem.demand.mean, problem.demand.sd
        assert all(x == float(f"{x:.2g}") for x in numbers)


def test_the_key_answers_the_sheets():
    variants = variants_of(Exercise(BOOK, in_stock=0.95), 5)
    sheets = question_sheets(variants.items()).split("<section>")[1:]
    rows = list(csv.DictReader(io.StringIO(key_table(variants.items(), lambda n: f"link {n}"))))
    for sheet, row, exercise in zip(sheets, rows, variants.values(), strict=True):
        problem = exercise.problem
        assert f"Variant {row['variant']}<" in sheet and f"sells for {problem.price:g} " in sheet
        assert float(row["best_order"]) == nb.solve(problem).order.quantity
        assert float(row["in_stock_order"]) == nb.in_stock_order(problem, 0.95).quantity


def test_the_best_profit_order_keeps_its_discount():
    for other in variants_of(Exercise(paper(discounts={8: 9})), 30).values():
        solution = other.solution
        assert (
            solution.order.quantity < min(other.problem.discounts) <= solution.best_profit.quantity
        )


def test_an_own_order_keeps_its_place_in_demand():
    for other in variants_of(
        Exercise(paper(None, nb.Uniform(100, 120)), own_order=110), 60
    ).values():
        assert other.problem.demand.cdf(other.own_order) == pytest.approx(0.5, abs=0.1)
