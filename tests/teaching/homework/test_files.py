import csv
import io
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import newsboy as nb
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.key import answer_key
from newsboy.teaching.exercises.marking import mark, ranges_of
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.homework.canvas import canvas_zip
from newsboy.teaching.homework.choosing import choose_variants
from newsboy.teaching.homework.moodle import moodle_xml
from newsboy.teaching.homework.on_paper import key_table, question_sheets
from tests.helpers.exercises import BOOK, exercises
from tests.helpers.gradebooks import read_canvas, read_moodle
from tests.helpers.problems import paper
from tests.helpers.student import Student

AWKWARD = (
    "Çay #1 ~ {1:NUMERICAL:=3} <b>&amp; $$5$$ \\(x\\) 'is' -- ![a](/b) www.a.example for {price}."
)


def files_of(exercise, size):
    variants = choose_variants(exercise, size).variants.items()
    key = list(csv.DictReader(io.StringIO(key_table(variants, str))))
    return read_moodle(moodle_xml(variants))[1], read_canvas(canvas_zip(variants)), key


def test_a_student_with_the_files_alone_is_marked_by_them():
    moodle, canvas, key = files_of(Exercise(BOOK), 12)
    assert len(moodle) == len(key) == 12 and [len(group) for group in canvas] == [12] * 7
    for (name, asked), row in zip(moodle.items(), key, strict=True):
        student, order = Student(asked.text.replace("\n", " ")), canvas[3][name]
        assert (
            Student(order.text.replace("\n", " ")).price == student.price
            and "Order, Q₁*" in order.text
        )
        under, over = student.price - student.cost, student.cost + student.disposal
        z, mean, sd = stats.norm.ppf(under / (under + over)), student.law.mean(), student.law.std()
        exact, by_table, swapped = (round(mean + x * sd, 2) for x in (z, round(z, 2), -z))
        (_, low, high, _), *_ = order.blanks[0]
        assert (low, high) == (float(row["best_order_lowest"]), float(row["best_order_highest"]))
        for right in (exact, by_table, round(exact)):
            assert asked.mark(3, right)[0] and low <= right <= high
        for wrong in (swapped, mean, exact + sd / 2):
            assert not asked.mark(3, wrong)[0] and not order.mark(0, wrong)[0]
        assert "swapped" in asked.mark(3, swapped)[1] and "the mean" in asked.mark(3, mean)[1]
        assert asked.mark(0, under)[0] and asked.mark(2, round(100 * under / (under + over), 2))[0]
        assert "as a fraction" in order.text and r"\(c_u\)" in asked.working
        assert "$$" in order.working and "$" not in order.working.replace("$$", "")


@pytest.mark.parametrize("kind", ["normal", "uniform", "poisson", "empirical"])
def test_the_files_accept_what_practice_accepts(kind):
    rng = np.random.default_rng(0)
    for exercise in list(exercises(kind))[::4]:
        (cloze,) = read_moodle(moodle_xml([(1, exercise)]))[1].values()
        canvas = [group["Variant 1"] for group in read_canvas(canvas_zip([(1, exercise)]))]
        questions = [question for part in parts_of(exercise) for question in part.questions]
        for place, (question, single) in enumerate(zip(questions, canvas, strict=True)):
            accepted, slips = ranges_of(exercise, question)
            middles = [(x.low + x.high) / 2 for x in (*accepted, *slips)]
            near = question.answer * (1 + rng.normal(0, 0.01, 2))
            for given in {
                round(float(x), 4) for x in (question.answer, *rng.choice(middles, 3), *near)
            }:
                if question.is_order:
                    given = float(exercise.problem.allowed_orders.round_to_nearest(given))
                is_right, says = mark(exercise, question, given)
                if question.is_share and given > 1:
                    continue
                assert cloze.mark(place, given)[0] == is_right, (exercise, question, given)
                if is_right or "You" in says:
                    assert single.mark(0, given)[0] == is_right, (exercise, question, given)


def test_a_story_arrives_as_it_was_typed():
    exercise = Exercise(BOOK, story=f"{AWKWARD}\x0b\nSecond paragraph.")
    told = AWKWARD.replace("{price}", "190")
    (cloze,) = read_moodle(moodle_xml([(1, exercise)]))[1].values()
    for asked in (cloze, read_canvas(canvas_zip([(1, exercise)]))[0]["Variant 1"]):
        assert asked.text.startswith(f"{told}\nSecond paragraph.\n")
        assert not re.search(r"<b>&|\$|\\\(|www\.", asked.html)
    assert len(cloze.blanks) == 7 and "&lt;b&gt;&amp;amp;" in question_sheets([(1, exercise)])
    assert r"\<b\>\&amp; \$\$5" in answer_key(exercise)


def test_only_the_ticked_parts_are_asked_and_each_homework_has_its_own_category():
    exercise = Exercise(paper(), "surplus", skipped=("ratio", "outcome", "memberships"))
    moodle, canvas, key = files_of(exercise, 2)
    assert len(moodle["Variant 1"].blanks) == len(canvas) == 5 and "critical_ratio" not in key[0]
    others = exercise, replace(exercise, skipped=())
    assert len({read_moodle(moodle_xml([(1, each)]))[0] for each in others}) == 2


def test_no_file_accepts_an_order_that_is_rounded_over_a_cliff():
    exercise = Exercise(paper(153, nb.Uniform(10, 20)), "surplus")
    *_, order, _ = (group["Variant 1"] for group in read_canvas(canvas_zip([(1, exercise)])))
    assert [order.mark(0, x)[0] for x in (15, 15.29, 15.3)] == [False, False, True]


def test_a_range_is_not_stretched_to_a_far_value_that_a_z_table_can_give():
    hotel = Exercise(nb.Problem.from_mismatch_costs(80, 200, nb.Normal(5, 3)), "mismatch")
    cost = files_of(hotel, 1)[1][-1]["Variant 1"]
    assert [cost.mark(0, x)[0] for x in (288.48, 310)] == [True, False]


def test_the_first_range_holds_what_a_z_table_gives():
    moodle, _, key = files_of(Exercise(BOOK), 30)
    for asked, row in zip(moodle.values(), key, strict=True):
        for name, x in Student(asked.text.replace("\n", " "), uses_table=True).answers().items():
            assert float(row[f"{name}_lowest"]) <= x <= float(row[f"{name}_highest"]), (name, row)
