import pytest

from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.model.inputs import INPUTS
from newsboy.ui.state.examples import STORIES
from tests.helpers.app import (
    answers,
    charts,
    enter,
    fields,
    link_of,
    load_example,
    markups,
    metrics,
    open_app,
    settle,
    widget,
    words,
)

PAPER = "price=20&cost=10&surplus_cost=15"


def test_the_first_visit_shows_the_crossing_and_fills_the_address_bar():
    app = open_app()
    # By the paper's formulas: Q₁* = 15·ln(35 / 25), Q₂* = 25 / 10, and θ* = exp(−2.5 / 15).
    assert [list(numbers.values()) for numbers in answers(app)] == [
        ["5.0471", "23.82", "75%"],
        ["2.5", "18.10", "84.6%"],
        ["3.7702", "22.42", "79.7%", "0.9413"],
    ]
    link = "&".join(f"{key}={value}" for key, value in link_of(app).items())
    assert link == f"{PAPER}&target=25&demand=exponential&mean=15"


@pytest.mark.parametrize(("name", "order"), [("Uniform", "15"), ("T = 50", "5.0015")])
def test_the_menu_loads_an_example(name, order):
    app = load_example(open_app(), name)
    assert metrics(app)["Order"] == order


@pytest.mark.parametrize("name", [name for name in STORIES if STORIES[name].entry.has_prices])
def test_each_story_shows_a_real_conflict(name):
    solution = STORIES[name].entry.solution
    assert len({order.quantity for order in solution.orders.values()}) == 3
    assert solution.order.target_probability > solution.best_profit.target_probability + 0.05


@pytest.mark.parametrize("demand", DISTRIBUTIONS)
@pytest.mark.slow
def test_every_slider_works_at_both_ends_and_holds_still(demand):
    app = open_app(f"demand={demand}&fill_rate_goal=0.9")
    app.session_state["options"] = True
    sliders = {key: field for key, field in fields(settle(app)).items() if field["slider"]}
    del sliders["order"]
    assert len(sliders) == 9 + len(DISTRIBUTIONS[demand].demand_class.numbers)
    for key, start in sliders.items():
        low, high, _ = ends = fields(app)[key]["slider"]
        for value in (low, high, start["value"]):
            field = fields(enter(app, key, value, isFromSlider=True))[key]
            assert (field["slider"], field["value"]) == (ends, value)
            assert len(charts(app)) == 6 and not app.error
            assert float(link_of(app).get(key, INPUTS[key].default)) == value


@pytest.mark.parametrize(
    ("key", "value"), [("price", 190), ("price", 0.3), ("mean", 4.53), ("mean", 32_000)]
)
def test_a_typed_number_is_kept_exactly_and_the_slider_follows(key, value):
    app = open_app("price=20&cost=0.1&surplus_cost=0&target=0&demand=exponential&mean=15")
    before = link_of(app)
    low, high, step = fields(enter(app, key, str(value)))[key]["slider"]
    assert link_of(app) == before | {key: f"{value:g}"}
    assert low < value < high <= 10 * value
    assert 40 <= (high - low) / step <= 400


def test_an_invalid_combination_says_what_to_change_and_keeps_every_value():
    app = enter(open_app(), "cost", "25")
    assert "Next, enter the cost, or a higher price.** Price is 20, but it" in words(app)
    assert len(charts(app)) == 6 and not answers(app) and not app.error
    assert (link_of(app)["cost"], link_of(app)["mean"]) == ("25", "15")
    assert metrics(enter(app, "price", "35"))["Order"] != "3.7702"


@pytest.mark.parametrize(
    ("query", "phrases"),
    [
        ("target=150&demand=uniform&low=10&high=20", ["This is a corner", "targets up to 128.5"]),
        ("target=250&demand=uniform&low=10&high=20", ["No order has a chance", "up to about 199"]),
        ("target=120&demand=exponential&mean=15", ["No compromise", "up to about 107"]),
        ("target=30&demand=normal&mean=10&sd=10", ["negative 15.9% of the time"]),
        ("target=9&demand=empirical&values=1,2&weights=0.5,0.4", ["sum to 0.9, not 1"]),
    ],
)
def test_special_cases_are_explained_and_still_drawn(query, phrases):
    app = open_app(f"{PAPER}&{query}")
    assert all(phrase in words(app) for phrase in phrases)
    assert len(charts(app)) == 6


def test_switching_the_distribution_keeps_the_scale_and_what_was_entered():
    app = open_app(f"{PAPER}&target=25&demand=uniform&low=900&high=1100")
    link = link_of(settle(widget(app, "demand").set_value("poisson")))
    assert (link["mean"], link["whole_units"]) == ("1000", "true")
    link = link_of(settle(widget(app, "demand").set_value("uniform")))
    assert (link["low"], link["high"], link.get("whole_units")) == ("900", "1100", None)


def test_your_own_order_joins_the_figures_and_the_table():
    app = enter(open_app(), "order", "8")
    assert all("Your order" in chart for chart in charts(app))
    assert metrics(app, is_own=True)["Expected profit"] == "17.01"
    assert len(charts(app)) == 6 and "17.01" in markups(app)["comparison"]
    assert link_of(app)["order"] == "8"


def test_the_question_keeps_an_examples_goods_while_its_numbers_change():
    app = enter(open_app(), "price", "21")
    question = "Newspapers cost 10 and sell for 21, and demand averages 15. How many should you"
    assert f"{question} order to earn 25?" in words(app)
    assert "Loaves cost 1.4 to bake, and sell for 4.5" in words(load_example(app, "Bakery"))
    assert "Your goods cost 10" in words(open_app("target=0"))
    assert "order to break even?" in words(open_app("target=0"))


def test_an_own_order_is_scored():
    # By the paper's formulas: EP(8) / EP(Q₁*) = 17.01 / 23.82, which is below θ(8) / θ*.
    assert metrics(open_app("order=8"), is_own=True)["α"] == "0.7140"
    assert metrics(open_app("max_order=6&order=8"), is_own=True)["α"] == "0.0000"


def test_without_a_target_the_same_places_hold_the_textbooks_answer():
    assert [list(x.values()) for x in answers(load_example(open_app(), "Textbook"))] == [
        ["4,185.95", "222,296"],
        ["80", "20", "80%"],
        ["80%", "95.9%", "1,125.80"],
    ]


def test_an_answer_that_does_not_exist_has_no_numbers():
    first, second, third = answers(open_app(f"{PAPER}&target=250&demand=uniform&low=10&high=20"))
    assert first["Order"] == "12.8571" and {*second.values(), *third.values()} == {"–"}
