import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.teaching.game import Game
from newsboy.teaching.game.debrief import Debrief
from tests.helpers.problems import paper


def played(orders, problem=None, seed=1):
    return Game(problem or paper(), seed, len(orders), tuple(orders))


def test_a_seed_gives_the_same_demands_for_good():
    first_draws_of_seed_1 = np.array([0.13436424411240122, 0.8474337369372327, 0.763774618976614])
    assert played([1, 2, 3]).demands == approx(-15 * np.log(1 - first_draws_of_seed_1))


def test_demand_depends_on_neither_the_orders_nor_the_number_of_rounds():
    assert played([1] * 5).demands.tolist() == played([9] * 20).demands[:5].tolist()


def test_demand_is_never_negative_and_expectations_know_it():
    game = played([0] * 100, paper(demand=nb.Normal(1, 10)))
    assert game.demands.min() == 0
    assert (game.earnings.total, game.earnings.expected_total) == approx((0, 0), abs=1e-9)


def test_the_debrief_separates_luck_from_decision():
    game = played([10, 10, 10])
    debrief = Debrief.of(game)
    own, best = debrief.earnings["own"], debrief.earnings["profit"]
    assert own.total == approx(sum(35 * min(10, x) - 250 for x in game.demands))
    assert own.hits.tolist() == [False, True, True]
    assert own.expected_total == approx(3 * (525 * (1 - np.exp(-10 / 15)) - 250))
    assert best.expected_total == approx(3 * 23.822911)
    assert own.total == approx(best.expected_total - debrief.decision_cost + own.luck)


@pytest.mark.parametrize(
    ("order", "lean"),
    [
        (3.77, "none"),
        (10, "toward_mean"),
        (15, "toward_mean"),
        (25, "past_mean"),
        (0, "away_from_mean"),
    ],
)
def test_leaning(order, lean):
    assert Debrief.of(played([order] * 5)).lean == lean


def test_chasing_is_told_from_random_ordering():
    demands = played([1] * 20).demands
    assert Debrief.of(played([5, *demands[:-1]])).chased
    assert Debrief.of(played([5] * 20)).chasing is None
    rng = np.random.default_rng(0)
    accused = [Debrief.of(played(rng.uniform(0, 9, 20), seed=s)).chased for s in range(200)]
    assert np.mean(accused) < 0.09


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda: played([1, 2, 3]).play(4), "at most 3"),
        (lambda: Game(paper(), 1, 5).play(-1), "0 or more"),
        (lambda: Game(paper(whole_units=True), 1, 5).play(1.5), "whole number"),
        (lambda: Debrief.of(Game(paper(), 1, 5).play(1)), "1 of 5"),
        (lambda: Game(paper(), 1, 101), "3 to 100"),
    ],
)
def test_refusals(act, message):
    with pytest.raises(nb.InputError, match=message):
        act()
