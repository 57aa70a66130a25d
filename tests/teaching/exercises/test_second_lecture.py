import re
from dataclasses import replace

import pytest
from scipy import stats

import newsboy as nb
from newsboy.analysis.pooling import Pooling, can_be_pooled
from newsboy.analysis.supply_chain import Contract, usual_production_cost
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.key import answer_key
from newsboy.teaching.exercises.marking import mark
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.statement import statement
from newsboy.teaching.exercises.variants import variant
from newsboy.teaching.homework.canvas import canvas_zip
from newsboy.teaching.homework.moodle import moodle_xml
from tests.helpers.exercises import exercises
from tests.helpers.gradebooks import read_canvas, read_moodle
from tests.helpers.student import Student

SHOP = Exercise(nb.Problem.with_salvage(20, 10, 2, 700, nb.Normal(100, 30)))
BOTH = replace(SHOP, contract=Contract(4, 6, 0.1), pooling=Pooling(4, 0.25))


def questions_of(exercise):
    return {q.key: q for part in parts_of(exercise) for q in part.questions}


def by_z_table(price, cost, salvage, mean, sd, order=None):
    """The order, its profit, its sales and its leftovers."""
    z = round(stats.norm.ppf((price - cost) / (price - salvage)), 2)
    z = z if order is None else round((order - mean) / sd, 2)
    order, sales = mean + z * sd, mean - sd * round(stats.norm.pdf(z) - z * stats.norm.sf(z), 4)
    return order, price * sales + salvage * (order - sales) - cost * order, sales, order - sales


@pytest.mark.parametrize("number", range(12))
def test_a_student_with_a_z_table_and_the_statement_is_right_everywhere(number):
    exercise = variant(BOTH, number) if number else BOTH
    student = Student(" ".join(statement(exercise)))
    price, cost, salvage = student.price, student.cost, -student.disposal
    making, buyback = student.one("makes each unit for #"), student.one("back for #")
    share, count = student.one("gets #%") / 100, student.one("# locations")
    mean, sd = student.law.mean(), student.law.std()
    firm = by_z_table(price, making, salvage, mean, sd)
    order, profit, sales, left = by_z_table(price * (1 - share), cost, buyback, mean, sd)
    supplier = (cost - making) * order + share * price * sales - (buyback - salvage) * left
    total_sd = sd * (count * (1 + (count - 1) * student.one("correlation of #"))) ** 0.5
    pooled = by_z_table(price, cost, salvage, count * mean, total_sd)
    ratio = round((price - making) / (price - salvage), 4)
    answers = {
        "integrated_order": firm[0],
        "retailer_order": order,
        "retailer_expected_profit": profit,
        "supplier_expected_profit": supplier,
        "efficiency": (profit + supplier) / firm[1],
        "coordinating_buyback": cost - (price * (1 - share) - cost) * (1 / ratio - 1),
        "pooled_sd": total_sd,
        "pooled_order": pooled[0],
        "pooled_expected_profit": pooled[1],
        "pooling_gain": pooled[1] - count * by_z_table(price, cost, salvage, mean, sd)[1],
    }
    questions = questions_of(exercise)
    (cloze,) = read_moodle(moodle_xml([(1, exercise)]))[1].values()
    canvas = [group["Variant 1"] for group in read_canvas(canvas_zip([(1, exercise)]))]
    for key, answer in answers.items():
        place = list(questions).index(key)
        for given, is_right in ((round(answer, 4), True), (round(answer * 0.9, 4), False)):
            assert mark(exercise, questions[key], given).is_right == is_right, (key, given)
            assert cloze.mark(place, given)[0] == canvas[place].mark(0, given)[0] == is_right


@pytest.mark.parametrize(
    ("key", "given", "slip"),
    [
        ("integrated_order", 104.19, "wholesale price as the cost"),
        ("retailer_order", 104.19, "left out the contract"),
        ("supplier_expected_profit", 6 * 112.92, "only the supplier's margin"),
        ("pooled_sd", 120, "added the deviations"),
        ("pooled_order", 416.77, "added the separate orders"),
    ],
)
def test_the_usual_slips_are_named(key, given, slip):
    assert slip in mark(BOTH, questions_of(BOTH)[key], given).text


@pytest.mark.parametrize("kind", ["normal", "exponential", "poisson", "empirical", "uniform"])
def test_any_exercise_takes_both_parts_and_its_variants_keep_them(kind):
    for number, plain in enumerate(list(exercises(kind))[::3], start=1):
        problem, pooling = plain.problem, Pooling(3)
        contract = Contract(usual_production_cost(problem), problem.cost / 20, 0.01)
        exercise = replace(
            plain,
            contract=contract if plain.has_prices else None,
            pooling=pooling if can_be_pooled(problem.demand) else None,
        )
        for each in (exercise, variant(exercise, number)):
            assert answer_key(each).isascii()
            for question in questions_of(each).values():
                assert mark(each, question, question.answer).is_right, (question, each)


def test_the_suppliers_payments_stand_in_the_working():
    key = re.sub(r"\s+", " ", answer_key(BOTH))
    assert r"(10 - 4) \cdot 112.922 + 2 \cdot 93.3993 - (6 + (-2)) \cdot 19.5225" in key
