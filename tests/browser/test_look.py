"""Every page is in order at the size of a projector and of a phone."""

from itertools import product

import pytest

from tests.browser.looking import faults_of

PAPER = "price=20&cost=10&surplus_cost=15"
BOOK, RULES = "demand=normal&mean=3192&sd=1181", "in_stock=0.95&scarf=true&cvar_tail=0.05"
ADDRESSES = [
    f"?{PAPER}&target=50&demand=exponential&mean=15&order=5.02",
    f"?{PAPER}&target=5e6&demand=normal&mean=1e6&sd=1",
    f"?{PAPER}&target=40&demand=poisson&mean=9&shortage_cost=4&fill_rate_goal=0.9&order=0",
    f"?{PAPER}&target=120&demand=exponential&mean=15",
    f"?price=180&cost=110&salvage_value=90&target=none&{BOOK}&max_order=3500&{RULES}",
    "?underage_cost=7&overage_cost=2&demand=poisson&mean=9&order=8",
    f"simulate?price=180&cost=110&salvage_value=90&target=25&{BOOK}&{RULES}",
    "paper",
    "paper?part=worked",
    f"sensitivity?{PAPER}&target=150&demand=uniform&low=10&high=20",
    "sensitivity?view=two",
    "sensitivity?view=animation",
    "simulate?order=8",
    "play",
    "play?rounds=4&orders=5,3,9,12",
    "data",
]
SCREENS = [*product(ADDRESSES, [1366], ["light"]), *product(ADDRESSES, [390], ["dark"])]


@pytest.mark.parametrize(("address", "width", "scheme"), [*SCREENS, (ADDRESSES[0], 1024, "dark")])
def test_nothing_collides_overflows_or_fails_axe(open_page, address, width, scheme):
    page = open_page(address, width=width, color_scheme=scheme, reduced_motion="reduce")
    assert page.locator(".stMain .js-plotly-plot").count() or address in (
        "play",
        "paper?part=worked",
    )
    assert faults_of(page) == []


def test_the_collision_check_can_fail(open_page):
    page = open_page()
    page.add_style_tag(content=".annotation * { transform: translate(0) !important }")
    assert any("collides" in fault for fault in faults_of(page))
