import pytest

import newsboy as nb
from newsboy.analysis.regimes import runs_along
from newsboy.links.distributions import DISTRIBUTIONS
from tests.helpers.app import charts, choose, open_app, widget, words
from tests.helpers.problems import paper


@pytest.mark.parametrize("demand", DISTRIBUTIONS)
@pytest.mark.slow
def test_sensitivity_varies_every_input_in_every_view(demand):
    for view in ("one", "animation", "two"):
        app = open_app(f"demand={demand}&view={view}", "sensitivity")
        labels = widget(app, "x").options
        assert len(labels) == 13 + len(DISTRIBUTIONS[demand].demand_class.numbers)
        for label in labels:
            assert charts(choose(app, "x", label)), (view, label)
    for name in ("y", "result"):
        for label in widget(app, name).options:
            assert charts(choose(app, name, label)), (name, label)


def test_a_regime_ends_where_the_summary_says():
    # The aims agree at 150·ln(1.4) = 50.47, and profit is back to 0 for the order 10.731.
    text = words(open_app("", "sensitivity"))
    assert "to 50.5 ·" in text and "from about 50.5 to 107.3 ·" in text


def test_a_sweep_of_few_points_prints_no_digit_that_it_cannot_know():
    sweep = nb.sweep(paper(), target=range(3, 130, 9))
    ends = [run.end for run in runs_along(paper(), sweep, is_whole=False)]
    assert ends == [50, 110, 129]
