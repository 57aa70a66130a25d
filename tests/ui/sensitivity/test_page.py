import pytest

from newsboy.ui.state.distributions import DISTRIBUTIONS
from tests.ui.app import charts, choose, open_app, widget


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
