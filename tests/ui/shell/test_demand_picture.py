import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import newsboy as nb
from newsboy.figures.axes import Axes
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.links.entry import DemandEntry
from newsboy.ui.shell.demand_picture import demand_picture


def ticks_of(picture):
    """The place of each tick in percent, by its value."""
    found = re.findall(r'--at:([\d.]+)%">(.*?)<', picture)
    return {float(text.replace(",", "").replace("−", "-")): float(at) for at, text in found}


def value_at(picture, places):
    values, at = zip(*ticks_of(picture).items(), strict=True)
    return np.polyval(np.polyfit(at, values, 1), places)


def test_the_area_is_the_density_over_its_axis():
    picture = demand_picture(nb.Normal(100, 20), Axes())
    corners = re.findall(r"([\d.]+)% ([\d.]+)%", picture)[1:-1]
    across, down = np.array(corners, dtype=float).T
    density = stats.norm(100, 20).pdf(value_at(picture, across))
    assert 1 - down / 100 == approx(density / density.max(), abs=0.01)


def test_a_bar_stands_on_each_value_and_names_its_probability():
    picture = demand_picture(nb.Empirical([2, 9, 20], [1, 2, 1]), Axes())
    bars = re.findall(r"left:([\d.]+)%;width:([\d.]+)%;height:([\d.]+)%", picture)
    left, width, height = np.array(bars, dtype=float).T
    assert value_at(picture, left + width / 2) == approx([2, 9, 20], abs=0.05)
    assert height.tolist() == [50, 100, 50] and "Demand 9: 50%" in picture


@pytest.mark.parametrize("kind", DISTRIBUTIONS)
@pytest.mark.parametrize("mean", [0.02, 15.0, 3192.0, 1e7])
def test_every_demand_of_any_size_has_a_shape_and_an_axis(kind, mean):
    demand = DemandEntry.taking(kind, DISTRIBUTIONS[kind].around(mean)).distribution
    picture = demand_picture(demand, Axes())
    assert re.search('class="(bar|area)"', picture) and not re.search(r"nan|inf", picture)
    assert 2 <= len(ticks_of(picture)) <= 7


def test_a_count_has_whole_ticks():
    assert list(ticks_of(demand_picture(nb.Poisson(0.3), Axes()))) == [0, 1, 2]


def test_a_flat_demand_has_bars_of_one_height():
    picture = demand_picture(nb.Empirical(range(1, 301)), Axes())
    assert re.findall(r"height:([\d.]+)%", picture) == ["100.0"] * 50
