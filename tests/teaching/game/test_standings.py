import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.teaching.game.room import Player, Room
from newsboy.teaching.game.standings import Standings

UNIFORM = nb.Problem(20, 10, 15, target=110, demand=nb.Uniform(10, 20))
DEMANDS = (19.0, 11.0, 18.0, 12.0, 20.0, 10.0, 17.0, 13.0)


def standings(*orders, problem=UNIFORM, demands=DEMANDS, as_cost=False):
    """Players have the ids 1, 2 and so on. None is a missed round."""
    players = {str(n): Player(n, 100 + n, str(n), False) for n in range(1, len(orders) + 1)}
    room = Room("CODE", "", 12, "over", demands, False, frozenset(), players)
    placed = ({n: q for n, q in enumerate(own, 1) if q is not None} for own in orders)
    return Standings.of(room, problem, as_cost, dict(enumerate(placed, 1)))


def profit(q, x):
    return 20 * np.minimum(q, x) - 10 * q - 15 * np.maximum(q - x, 0)


def test_each_leaderboard_agrees_with_brute_force():
    orders = np.random.default_rng(0).uniform(8, 20, (6, 8))
    result, grid = standings(*orders.tolist()), np.linspace(10, 20, 200_001)
    rivals = {role: np.full(8, o.quantity) for role, o in nb.solve(UNIFORM).orders.items()}
    everybody = dict(enumerate(orders, 1)) | rivals
    truth = {
        "profit": lambda own: profit(own, np.array(DEMANDS)).sum(),
        "targets": lambda own: (profit(own, np.array(DEMANDS)) >= 110 - 1e-9).sum(),
        "decisions": lambda own: sum(profit(q, grid).mean() for q in own),
    }
    assert len(rivals) == 3
    for measure, value in truth.items():
        lines = result.leaderboards[measure]
        values = [value(everybody[line.who]) for line in lines]
        assert len(lines) == 9 and values == sorted(values, reverse=True)
        assert result.ranks(measure) == {
            who: 1 + sum(value(other) > value(own) for other in orders)
            for who, own in enumerate(orders, 1)
        }
    for who, _, score in result.leaderboards["profit"]:
        expected = [truth[measure](everybody[who]) for measure in ("profit", "decisions")]
        assert [score.total, score.expected_total] == approx(expected, rel=1e-4)


def test_luck_wins_on_profit_but_not_on_decisions():
    result = standings(DEMANDS, [13] * 8)
    assert (result.ranks("profit"), result.ranks("decisions")) == ({1: 1, 2: 2}, {2: 1, 1: 2})


def test_the_lowest_mismatch_cost_wins_where_there_is_no_profit():
    problem = nb.Problem.from_mismatch_costs(7, 2, demand=nb.Uniform(10, 20))
    result = standings([10] * 8, [18] * 8, problem=problem, as_cost=True)
    assert result.ranks("profit") == {2: 1, 1: 2} and list(result.rivals) == ["profit"]
    assert result.games[1].earnings.total == approx(-7 * (sum(DEMANDS) - 80))


def test_equal_totals_share_a_rank_whatever_their_rounding():
    result = standings([0.1, 0.2, 0.31], [0.31, 0.2, 0.1], [0, 0, 0], demands=DEMANDS[:3])
    assert result.ranks("profit") == {1: 1, 2: 1, 3: 3}


@pytest.mark.parametrize(
    ("order", "lean"),
    [(12.9, "none"), (14, "toward_mean"), (17, "past_mean"), (11, "away_from_mean")],
)
def test_the_lean_ignores_an_outlier_an_idler_and_the_rounds_before_a_latecomer(order, lean):
    result = standings([order] * 8, [order] * 8, [1e9] * 8, [None] * 8, [None] * 6 + [order] * 2)
    assert result.class_habits == (lean, None, False) and result.habits[5].lean == lean
    assert list(result.averages(np.sqrt)) == [1, 2, 3, 5]


def test_a_class_that_follows_the_last_demand_is_found_out():
    following = [15, *(15 + (x - 15) / 3 for x in DEMANDS[:-1])]
    result = standings(following, following, [13] * 8)
    assert result.class_habits.chased
    assert [own.chased for own in result.habits.values()] == [True, True, False]


def test_chance_alone_is_called_chasing_about_one_time_in_twenty():
    rng = np.random.default_rng(1)
    result = standings(*rng.uniform(10, 20, (600, 12)).tolist(), demands=(*DEMANDS, 14, 16, 15, 11))
    assert np.mean([own.chased for own in result.habits.values()]) == approx(0.05, abs=0.025)
