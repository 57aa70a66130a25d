import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.shop.fit import fit_all
from tests.helpers.problems import paper


def fits_of(*values):
    return {fit.kind: fit for fit in fit_all(np.array(values, dtype=float))}


@pytest.mark.parametrize(
    "truth",
    [
        nb.Poisson(3),
        nb.NegativeBinomial(4, 5),
        nb.Normal(50, 4),
        nb.Lognormal(80, 50),
        nb.Gamma(80, 50),
        nb.Uniform(20, 90),
        nb.Triangular(10, 30, 90),
    ],
    ids=repr,
)
def test_the_true_family_ranks_first_whether_discrete_or_rounded(truth):
    samples = [truth.sample(np.random.default_rng(seed), 4000).round() for seed in range(10)]
    winners = [fit_all(sample)[1].kind for sample in samples]
    # By chance, AIC prefers a wider family about one time in ten.
    assert winners.count(type(truth)) >= 8


def test_a_change_of_unit_leaves_the_ranking_alone():
    values = nb.Gamma(8, 5).sample(np.random.default_rng(0), 500)
    small, large = fit_all(values / 1000)[1:4], fit_all(values * 1000)[1:4]
    assert [fit.kind for fit in small] == [fit.kind for fit in large] and small[-1].excess_aic
    assert [fit.excess_aic for fit in small] == approx([fit.excess_aic for fit in large], abs=0.01)


@pytest.mark.parametrize(
    "values",
    [
        (0, 3, 5, 8),
        (0, 0, 0, 1, 0, 2, 0, 0, 5, 1),
        (9, 10, 10, 11),
        (7, 7, 7),
        (4,),
        (4, 9),
        (0.1, 0.1, 0.1),
        (1e6, 1e6 + 1, 1e6 + 3),
    ],
)
def test_awkward_histories_give_a_sound_fit_or_a_reason(values):
    for fit in fits_of(*values).values():
        if fit.demand:
            assert fit.demand.average == approx(np.mean(values), rel=0.05)
            assert np.isfinite(nb.solve(paper(demand=fit.demand)).order.expected_profit)
        else:
            assert fit.reason.endswith(".")


def test_the_reasons_name_the_cause():
    assert "variance above the mean" in fits_of(9, 10, 10, 11)[nb.NegativeBinomial].reason
    assert "negative" in fits_of(0, 0, 0, 1, 0, 2, 0, 0, 5, 1)[nb.Normal].reason
    assert "1 fraction, such as 1.5" in fits_of(1.5, 2, 4)[nb.Poisson].reason
    assert "the same" in fits_of(7, 7, 7)[nb.Gamma].reason
