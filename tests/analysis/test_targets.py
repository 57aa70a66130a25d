from dataclasses import replace

import pytest

import newsboy as nb
from newsboy.analysis.targets import highest_workable_target, suggest_target, target_suits
from tests.helpers.problems import KINDS, paper, random_problem


def test_the_limit_is_the_margin_on_the_largest_order_that_does_not_lose():
    assert highest_workable_target(paper(1e12)) == 107  # Q′ = 10.73.
    assert highest_workable_target(paper(250, nb.Uniform(10, 20))) == 199


@pytest.mark.parametrize("kind", KINDS)
def test_a_hinted_or_suggested_target_has_a_compromise(kind):
    for seed in range(8):
        problem = replace(random_problem(kind, seed), target=1e7, fill_rate_goal=None)
        for target in (highest_workable_target(problem), suggest_target(nb.solve(problem))):
            assert nb.solve(replace(problem, target=target)).status == "compromise"


def test_no_target_helps_where_only_ordering_nothing_pays_but_a_fill_rate_is_wanted():
    assert highest_workable_target(paper(10, nb.Poisson(0.3), fill_rate_goal=0.9)) is None


def test_a_target_from_another_scale_does_not_suit():
    assert target_suits(nb.solve(paper(25)))
    assert not target_suits(nb.solve(paper(25, nb.Normal(1000, 100))))
