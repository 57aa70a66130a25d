"""What holds for every page."""

import re

import pytest

from newsboy.links.distributions import DISTRIBUTIONS
from tests.helpers.app import charts, choose, open_app, press, widget, words

VIEWS = [
    (None, "order=3"),
    ("practice", "working=shown&order=4&in_stock=0.9&fill_rate=0.9&scarf=true&cvar_tail=0.1"),
    ("practice", "variant=17"),
    ("sensitivity", "view=one"),
    ("sensitivity", "view=two"),
    ("sensitivity", "view=animation"),
    ("simulate", "order=0&periods=10"),
    ("play", "rounds=3&orders=4,0,8"),
    ("data", ""),
]
ODD_PROBLEMS = [
    "demand=empirical&values=7",
    "demand=poisson&mean=0.01",
    "demand=normal&mean=1e6&sd=1&target=5e6",
    "demand=normal&mean=1&sd=50&price=11",
    "demand=lognormal&mean=0.067&sd=0.013&target=0.3",
    "demand=gamma&mean=1&sd=900&shortage_cost=1e-300",
    "price=1e12&cost=0&surplus_cost=15&target=-1e12&mean=1e12",
    "price=2e-9&cost=1e-9&surplus_cost=0&target=1e12&mean=1e-12",
    "demand=uniform&low=10&high=20&target=250&fill_rate_goal=1e-9",
    *(f"demand={demand}&shortage_cost=4&fill_rate_goal=0.9" for demand in DISTRIBUTIONS),
    "target=none&demand=empirical&values=7&in_stock=0.9&scarf=true&cvar_tail=0.1",
    "target=none&fill_rate_goal=0.9&profit_weight=0.8&demand=poisson&max_order=9",
    "salvage_value=3&scale=zero&demand=uniform&min_order=40",
    *(f"demand={demand}&pack_size=4&fixed_cost=9" for demand in DISTRIBUTIONS),
    "fixed_cost=500&shortage_cost=2&in_stock=0.9&scarf=true&cvar_tail=0.1",
    "fixed_cost=500&target=none&demand=uniform",
    "fixed_cost=500&target=none&fill_rate_goal=0.9&min_order=1",
    "fixed_cost=3&target=-3&demand=normal&mean=1&sd=50&price=11",
    "fixed_cost=5&max_order=0",
    "fixed_cost=1e12",
    "underage_cost=7&overage_cost=2&pack_size=2&max_order=9",
    "max_order=0&in_stock=0.5&cvar_tail=0.5",
    "underage_cost=7&overage_cost=2&demand=negative_binomial&scarf=true&min_order=30",
]


@pytest.mark.parametrize("problem", ODD_PROBLEMS)
@pytest.mark.slow
def test_every_page_draws_every_problem(problem):
    for page, settings in VIEWS:
        app = open_app(f"{problem}&{settings}", page)
        assert not app.error and "but it must be" not in words(app), (page, words(app))
        assert len(app.subheader) >= 3 if page == "practice" else charts(app)
        assert not re.search(r"\b(nan|inf)\b", words(app))


MENUS = {
    None: ["demand", "costs"],
    "simulate": ["follow"],
    "data": ["orders_for", "source"],
}


@pytest.mark.parametrize("page", MENUS)
def test_every_entry_of_every_menu(page):
    for name in MENUS[page]:
        app = open_app("order=3", page)
        labels = [x for x in widget(app, name).options if x != "Fit a distribution…"]
        assert len(labels) > 1
        for label in labels:
            assert not choose(app, name, label).error, (name, label)


TEXTBOOK = "price=180&cost=110&surplus_cost=-90&target=25&demand=normal&mean=3192&sd=1181"


@pytest.mark.parametrize(
    ("page", "settings"),
    [(None, ""), ("simulate", ""), ("paper", "part=worked"), ("sensitivity", "x=sd&x_to=9e4")],
)
def test_an_impossible_figure_comes_with_its_reason(page, settings):
    reason = "selling less than nothing"
    assert reason in words(open_app(f"{TEXTBOOK}&{settings}", page))
    assert reason not in words(open_app(f"{TEXTBOOK}&{settings}&clip_negative=true", page))


def test_one_click_counts_negative_demand_as_zero():
    app = open_app(TEXTBOOK)
    assert "−0.88" in words(app)
    assert "−0.88" not in words(press(app, "Count it as zero"))


@pytest.mark.parametrize(
    ("page", "query", "message"),
    [
        ("sensitivity", "x_from=9&x_to=3", "To must be above From"),
        ("sensitivity", "x=price&x_from=1&x_to=5", "invalid over this whole range"),
        ("sensitivity", "x=sd", "no sd to vary"),
        ("play", "rounds=3&orders=1,2,3,4", "at most 3"),
        ("play", "orders=1&played_on=price%3D1", "above cost"),
        ("simulate", "demand=poisson&order=1.5", "whole number"),
        (None, "demand=empirical&values=1,2&weights=1", "one weight for each value"),
        (None, "demand=empirical&values=", "at least one number"),
        (None, "demand=normal&sd=-1", "The standard deviation is -1"),
        (None, "demand=uniform&low=-5&high=-5", "The lowest demand is -5"),
    ],
)
def test_a_bad_setting_gets_a_message(page, query, message):
    assert message in words(open_app(query, page))
