from dataclasses import replace

import numpy as np
import pytest

import newsboy as nb
from newsboy.model.order_text import order_text
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking import mark, ranges_of
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.statement import statement
from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.exercises import BOOK, TABLE, exercises, variants_of
from tests.helpers.problems import KINDS, classroom_problem, paper
from tests.helpers.student import Student

ASKED = Exercise(BOOK, own_order=3500, in_stock=0.95, fill_rate=0.99)
# Cachon and Terwiesch work this one by their tables: z = 0.77, and for 3,500, z = 0.26.
WETSUIT = Exercise(replace(BOOK, price=180), own_order=3500)
SMALL = nb.Problem.with_salvage(10, 4, 1, None, nb.Normal(50, 8))
BY_TABLE = nb.Problem.with_salvage(70, 39, 22, 1860, nb.Normal(100, 20))
HALFWAY = Exercise(nb.Problem(8, 3, 0, None, nb.Uniform(0, 20)))
ON_A_CLIFF = Exercise(paper(153, nb.Uniform(10, 20)))
THIRDS = Exercise(nb.Problem(8, 2, 0, 1400, nb.Empirical([120, 160, 200, 240], [1, 3, 15, 1])))
BAKERY = Exercise(EXAMPLES["Bakery"].entry.problem)
EVEN = Exercise(nb.Problem(100, 50, 0, None, nb.Normal(350, 105), pack_size=6))
NOTHING = Exercise(nb.Problem(10, 9, 0, None, nb.Normal(10, 10)))
STOCKED = nb.Problem.with_salvage(50, 20, 5, None, nb.Normal(100, 25), starting_stock=130)
PENALISED = nb.Problem(50, 30, -10, None, nb.Normal(100, 25), 5, whole_units=True)
TIED = nb.Problem.with_salvage(10, 4, 2, None, nb.Empirical([10, 20, 30, 40], [4, 6, 5, 5]))


def marked(exercise, key, given):
    questions = {q.key: q for part in parts_of(exercise) for q in part.questions}
    return mark(exercise, questions[key], given)


@pytest.mark.parametrize(
    ("exercise", "key", "given", "words"),
    [
        (ASKED, "critical_ratio", 80, "Right."),
        (HALFWAY, "critical_ratio", 0.63, "as rounded"),
        (HALFWAY, "critical_ratio", 63, "as rounded"),
        (HALFWAY, "critical_ratio", 0.62, "as rounded"),
        (HALFWAY, "best_order", 13, "as rounded"),
        (THIRDS, "compromise_order", 233.3334, "Right."),
        (THIRDS, "compromise_order", 233.34, "as rounded"),
        (Exercise(STOCKED, in_stock=0.95), "in_stock_order", 12, "as rounded"),
        (Exercise(nb.Problem(12, 6, 0, None, nb.Poisson(6))), "best_expected_profit", 24.48, "two"),
        (Exercise(nb.Problem(25, 9, 0, None, nb.Lognormal(1000, 150))), "best_order", 1043.8, ""),
        (BAKERY, "safest_order", 33, "just as well"),
        (BAKERY, "safest_order", 34, "just as well"),
        (EVEN, "best_order", 354, "profits that a z-table gives"),
        (
            Exercise(nb.Problem(20, 12, 0, None, nb.Normal(350, 70), pack_size=10)),
            "best_order",
            340,
            "z-table",
        ),
        (NOTHING, "best_expected_sales", 0, "Right."),
        (NOTHING, "best_expected_leftover", 0, "Right."),
        (NOTHING, "best_expected_profit", 0, "sells nothing"),
        (ASKED, "best_expected_sales", 3060.16, "Right."),
        (Exercise(replace(SMALL, demand=nb.Normal(100, 20))), "best_expected_profit", 537, "whole"),
        (Exercise(BY_TABLE), "best_probability_membership", 0.8995, "z-table"),
        (ASKED, "best_order", 4186, "as rounded"),
        (ASKED, "best_order", 4184, "0.84 for z = 0.8416. The exact value is 4,185.95"),
        (ASKED, "best_order", 4196, "0.85 for z"),
        (Exercise(replace(BOOK, whole_units=True)), "best_order", 4184, "z-table"),
        (ASKED, "in_stock_order", 5141, "1.65 for z"),
        (WETSUIT, "best_order", 4101, "0.77 for z"),
        (WETSUIT, "own_expected_profit", 187_220, "exact value"),
        (Exercise(paper()), "critical_ratio", 0.29, "as rounded"),
        (Exercise(paper()), "best_order", 5.14, "ratio rounded to 0.29"),
        (Exercise(paper()), "alpha", 0.94, "0.941"),
        (Exercise(paper(None, nb.Normal(1000, 300))), "best_order", 835, "0.29, and by a z-table"),
        (Exercise(SMALL), "best_expected_leftover", 5.76, "z-table"),
        (
            Exercise(replace(SMALL, whole_units=True)),
            "best_expected_sales",
            48.24,
            "before it is rounded",
        ),
        (Exercise(TIED), "best_order", 40, "just as well"),
        (Exercise(TIED), "best_expected_sales", 25.5, "just as well"),
        (
            Exercise(replace(BOOK, whole_units=True, second_order_cost=132)),
            "best_order",
            3262,
            "just as well",
        ),
        (Exercise(BOOK, own_order=9000), "own_in_stock_probability", 1, "Right"),
        (
            Exercise(paper(None, nb.Normal(100, 10)), own_order=55),
            "own_in_stock_probability",
            0,
            "as rounded",
        ),
        (
            Exercise(paper(None, nb.Uniform(0, 1000), whole_units=True)),
            "best_order",
            290,
            "ratio rounded to 0.29",
        ),
        (
            Exercise(paper(None, nb.Uniform(0, 99), whole_units=True)),
            "best_order",
            29,
            "order rounded to 29",
        ),
    ],
)
def test_sensible_rounding_and_a_z_table_pass(exercise, key, given, words):
    verdict = marked(exercise, key, given)
    assert verdict.is_right and words in verdict.text


@pytest.mark.parametrize(
    ("exercise", "key", "given", "words"),
    [
        (ASKED, "underage_cost", 20, "You have swapped"),
        (ON_A_CLIFF, "compromise_order", 15, "too small to earn the target"),
        (
            Exercise(replace(ON_A_CLIFF.problem, whole_units=True)),
            "compromise_order",
            15,
            "too small to earn",
        ),
        (THIRDS, "compromise_order", 233, "too small to earn the target"),
        (THIRDS, "compromise_order", 233.33, "too small to earn the target"),
        (Exercise(paper(None, discounts={8.25: 8})), "best_order", 8, "too small for the discount"),
        (BAKERY, "safest_order", 33.5, "does not allow"),
        (Exercise(STOCKED, in_stock=0.95), "in_stock_order", 0, "too low"),
        (Exercise(paper(None, nb.Uniform(100, 200))), "best_expected_leftover", 0, "too low"),
        (Exercise(PENALISED), "best_expected_profit", 1530, "too low"),
        (Exercise(PENALISED), "best_expected_profit", 1571, "too high"),
        (BAKERY, "safest_order", 36, "too high"),
        (EVEN, "best_order", 360, "too high"),
        (EVEN, "best_order", 350, "Round it"),
        (
            Exercise(nb.Problem(12, 8, -6, None, nb.Normal(100, 20))),
            "best_order",
            91.39,
            "may have left out the salvage value, or swapped",
        ),
        (ASKED, "critical_ratio", 0.2, "swapped"),
        (ASKED, "best_order", 2198, "swapped"),
        (ASKED, "best_order", 2200, "swapped"),
        (ASKED, "overage_cost", 110, "salvage"),
        (ASKED, "critical_ratio", 0.42, "salvage"),
        (ASKED, "best_order", 2957, "salvage"),
        (ASKED, "best_order", 3192, "the mean"),
        (ASKED, "own_fill_rate", 0.6029, "mixed up"),
        (ASKED, "own_in_stock_probability", 0.895, "mixed up"),
        (ASKED, "fill_rate_order", 5939, "mixed up"),
        (
            Exercise(nb.Problem(7, 5, -1, None, nb.Uniform(0, 50), whole_units=True)),
            "best_order",
            16,
            "too low",
        ),
        (ASKED, "best_order", 4172, "too low"),
        (
            Exercise(replace(BOOK, discounts={5000: 105})),
            "best_expected_profit",
            215_976,
            "too low",
        ),
        (Exercise(replace(BOOK, demand=nb.Normal(1000, 5))), "best_order", 1000, "the mean"),
        (Exercise(replace(BOOK, demand=nb.Poisson(4.5))), "best_order", 5, "too low"),
        (Exercise(paper()), "best_expected_sales", 4.27, "too low"),
        (ASKED, "best_order", 4210, "too high"),
        (Exercise(paper()), "compromise_order", 4, "too high"),
        (Exercise(TABLE), "best_order", 29, "too low"),
        (Exercise(paper(None, nb.Poisson(900), whole_units=True)), "best_order", 884, "too high"),
        (Exercise(paper(pack_size=2)), "best_order", 5.047, "Round it"),
        (Exercise(paper(cost=12, surplus_cost=-0.5)), "overage_cost", 12, "left out the salvage"),
        (Exercise(paper(None, nb.Uniform(0, 22), pack_size=3)), "best_order", 9, "too high"),
        (Exercise(paper(None, nb.Uniform(0, 22), whole_units=True)), "best_order", 7, "too high"),
        (Exercise(replace(BOOK, pack_size=1000)), "best_expected_sales", 3060.2, "too high"),
        (
            Exercise(replace(BOOK, max_order=4000), fill_rate=0.99),
            "fill_rate_order",
            4004,
            "does not allow",
        ),
    ],
)
def test_a_slip_is_named_and_the_answer_is_not(exercise, key, given, words):
    verdict = marked(exercise, key, given)
    assert not verdict.is_right and words in verdict.text
    assert not any(character.isdigit() for character in verdict.text)


@pytest.mark.parametrize("kind", KINDS)
def test_every_question_takes_its_answer_and_refuses_a_far_one(kind):
    for exercise in list(exercises(kind))[::3]:
        for question in (q for part in parts_of(exercise) for q in part.questions):
            assert mark(exercise, question, question.answer) == (True, "Right.")
            assert not mark(exercise, question, 300 + 2 * abs(question.answer)).is_right


def test_no_variant_of_the_first_example_takes_an_order_that_has_lost_its_chance():
    for exercise in variants_of(Exercise(paper(150, nb.Uniform(10, 20))), 100).values():
        order = exercise.solution.order.quantity
        for given in (round(order), round(order, 1), round(order, 2)):
            if not exercise.problem.target_probability(given):
                assert not marked(exercise, "compromise_order", given).is_right


def some_exercises(kind):
    """Not those whose chance is too slim to compute, or needs an order such as 29/3 exactly."""
    classroom = (Exercise(classroom_problem(kind, seed)) for seed in range(8))
    for exercise in (*list(exercises(kind))[::4], *classroom):
        problem, solution = exercise.problem, exercise.solution
        texts = [order_text(problem.objectives, x.quantity) for x in solution.orders.values()]
        safest = solution.best_probability
        is_slim = problem.target is not None and (not safest or safest.target_probability < 1e-4)
        if not is_slim and max(map(len, texts)) < 12:
            yield exercise


@pytest.mark.parametrize("kind", KINDS)
def test_whatever_a_careful_student_gets_from_the_statement_is_accepted(kind):
    marked_answers = 0
    for exercise in some_exercises(kind):
        questions = {q.key: q for part in parts_of(exercise) for q in part.questions}
        for uses_table in {False, kind == "normal"}:
            answers = Student(" ".join(statement(exercise)), uses_table).answers()
            for key in answers.keys() & questions.keys():
                verdict = mark(exercise, questions[key], answers[key])
                assert verdict.is_right, (key, answers[key], questions[key], exercise.problem)
                marked_answers += 1
    assert marked_answers > 100


@pytest.mark.parametrize("kind", KINDS)
def test_no_order_that_is_accepted_does_clearly_worse(kind):
    for exercise in some_exercises(kind):
        student, allowed = Student(" ".join(statement(exercise))), exercise.problem.allowed_orders
        for question in (q for part in parts_of(exercise) for q in part.questions if q.is_order):
            if question.basis not in ("best", "safest", "compromise"):
                continue
            # A single point is a range of the width of a rounding error.
            ranges = ranges_of(exercise, question).accepted
            tried = [x for each in ranges for x in np.linspace(each.low, each.high, 7)[1:-1]]
            orders = allowed.round_to_nearest(np.array([float(f"{x:.11g}") for x in tried]))
            losses = student.share_lost(question.basis, orders[allowed.allows(orders)])
            assert losses.size and losses.max() < 0.0125, (question, exercise.problem)
