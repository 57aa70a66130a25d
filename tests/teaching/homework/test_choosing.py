from collections import Counter
from dataclasses import replace

import pytest

import newsboy as nb
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.variants import variant
from newsboy.teaching.homework.choosing import choose_variants
from tests.helpers.exercises import TABLE
from tests.helpers.problems import paper

SMALL_COUNT = nb.Problem(15, 10, 0, None, nb.Binomial(10, 1 / 3), whole_units=True)


@pytest.mark.parametrize("problem", [TABLE, SMALL_COUNT, paper()], ids=["table", "count", "paper"])
@pytest.mark.parametrize("size", [5, 60, 300])
def test_no_order_serves_over_a_tenth_and_no_variant_expects_a_loss(problem, size):
    variants, note = choose_variants(Exercise(problem), size)
    orders = [nb.solve(each.problem).order for each in variants.values()]
    assert len(orders) == size and not note and min(x.expected_profit for x in orders) >= 0
    assert max(Counter(x.quantity for x in orders).values()) <= max(size / 10, 1)
    number, last = variants.popitem()
    assert variant(Exercise(problem), number) == last


def test_a_set_that_cannot_be_fair_says_why():
    variants, note = choose_variants(Exercise(replace(TABLE, starting_stock=500)), 20)
    assert list(variants) == list(range(1, 21)) and "An order of 0 is an answer in 20 of" in note


def test_the_variants_that_vary_more_keep_their_numbers():
    problems = [variant(Exercise(x), 1_000_000_017).problem for x in (TABLE, SMALL_COUNT)]
    table, count = problems
    assert (table.price, table.cost, table.demand.values.tolist()) == (7.8, 3.1, [150, 300, 450])
    assert (count.price, count.cost, count.demand) == (23, 16, nb.Binomial(45, 1 / 3))
