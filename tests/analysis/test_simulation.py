import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.analysis.simulation import Z_95, simulate
from tests.helpers.problems import KINDS, paper, random_problem


def run(problem, periods, seed=1):
    return simulate(problem, nb.solve(problem).orders, periods, seed)


@pytest.mark.parametrize("kind", KINDS)
def test_simulated_values_agree_with_exact_ones_within_their_standard_error(kind):
    for seed in range(6):
        for result in run(random_problem(kind, seed), 50_000, seed).runs.values():
            for measure in (result.profit, result.hit_rate):
                # A demand too rare to be drawn adds to the error, but not to the sample's spread.
                error = measure.margin[-1] / Z_95 + abs(measure.exact) / 50_000
                assert abs(measure.final - measure.exact) <= 4 * error + 1e-9
            assert result.histogram.sum() == approx(1)


def test_the_band_covers_about_95_runs_in_100():
    finals = [run(paper(), 400, seed).runs["compromise"].profit for seed in range(300)]
    assert np.mean([abs(f.final - f.exact) <= f.margin[-1] for f in finals]) == approx(
        0.95, abs=0.03
    )


def test_risk_measures_match_a_uniform_demand_worked_by_hand():
    problem = paper(0, nb.Uniform(0, 100))
    result = simulate(problem, {"own": nb.Order.of(problem, 70)}, 1_000_000, 3).runs["own"]
    assert result.loss_chance == approx(0.5, abs=0.002)  # 35x − 1750 < 0 below x = 50.
    assert result.worst_mean == approx(35 * 2.5 - 1750, abs=1)
    assert result.profit.running.size <= 150


def test_meeting_the_target_exactly_is_a_hit_and_lands_right_of_the_line():
    simulation = run(nb.Problem(0.3, 0.2, 0, 2.1, nb.Poisson(22), whole_units=True), 20_000)
    result = simulation.runs["compromise"]
    assert result.histogram[simulation.edges[:-1] > 2.1 - 1e-9].sum() == approx(
        result.hit_rate.final
    )


def test_the_seed_fixes_the_demands():
    first, again, other = (run(paper(), 100, s).runs["profit"].profit.final for s in (1, 1, 2))
    assert first == again != other


def test_too_many_periods_are_refused():
    with pytest.raises(nb.InputError, match="1,000,000"):
        run(paper(), 1_000_001)


def test_the_fewest_periods_still_give_a_line():
    simulation = simulate(paper(), nb.solve(paper()).orders, 10, seed=1)
    assert simulation.checkpoints.tolist() == list(range(1, 11))
