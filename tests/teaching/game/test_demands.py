import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from newsboy.common.formatting import demand_text
from newsboy.teaching.game import Game
from newsboy.teaching.game.demands import as_played, draw_demands
from tests.helpers.problems import KINDS, paper, random_problem


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("whole_units", [False, True])
def test_every_profit_follows_from_the_demand_that_is_shown(kind, whole_units):
    for seed in range(4):
        problem = replace(random_problem(kind, seed), whole_units=whole_units, shortage_cost=0)
        game = Game(problem, seed, 20, (4.0,) * 20, rounded=True)
        shown = np.array([float(demand_text(x).replace(",", "")) for x in game.demands])
        sold = np.minimum(shown, 4)
        by_hand = problem.price * sold - problem.cost * 4 - problem.surplus_cost * (4 - sold)
        assert game.earnings.profits == approx(by_hand, abs=1e-9)
        assert (shown == shown.round(0 if whole_units else 4)).all()


def test_a_whole_game_is_judged_by_the_rounded_demand():
    played = as_played(paper(demand=nb.Normal(2, 3), whole_units=True), rounded=True).demand
    counts = np.arange(6.0)
    assert played.cdf(counts) == approx(stats.norm(2, 3).cdf(counts + 0.5))


@pytest.mark.parametrize(
    "demand", [nb.Exponential(3), nb.Lognormal(2000, 1100), nb.Normal(1e9, 1e8)]
)
def test_its_demands_come_from_that_very_distribution(demand):
    problem = paper(demand=demand, whole_units=True)
    played = as_played(problem, rounded=True).demand
    drawn = draw_demands(problem, 20_000, random.Random(0), rounded=True)
    assert np.isin(drawn, played.points).all()
    assert drawn.mean() == approx(played.average, abs=4 * played.deviation / 20_000**0.5)
    assert played.average == approx(demand.average, rel=0.01)
