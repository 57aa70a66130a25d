import pytest

from newsboy.ui.shell.widgets import EDITIONS
from newsboy.ui.state.catalogue import SHAPES
from newsboy.ui.state.examples import STORIES
from tests.ui.app import link_of, metrics, open_app, settle, widget, words

PAPER = "price=20&cost=10&surplus_cost=15"


def test_the_first_visit_shows_the_crossing_and_fills_the_address_bar():
    app = open_app()
    assert list(metrics(app).values()) == ["3.7702", "0.9413", "22.42", "79.7%"]
    link = "&".join(f"{key}={value}" for key, value in link_of(app).items())
    assert link == f"{PAPER}&target=25&demand=exponential&mean=15"


@pytest.mark.parametrize(("name", "order"), [("Uniform", "15"), ("T = 50", "5.0015")])
def test_one_click_loads_an_example(name, order):
    app = settle(open_app().pills[0].set_value(name))
    assert metrics(app)["Order, Q"] == order


@pytest.mark.parametrize("name", STORIES)
def test_each_story_shows_a_real_conflict(name):
    solution = STORIES[name].entry.solution
    assert len({order.quantity for order in solution.orders.values()}) == 3
    assert solution.order.target_probability > solution.best_profit.target_probability + 0.05


@pytest.mark.parametrize("demand", SHAPES)
@pytest.mark.slow
def test_every_slider_works_at_both_ends_and_holds_still(demand):
    app = open_app(f"demand={demand}&fill_rate_goal=0.9")
    app.session_state["visit"].editor.options_open = True
    app.session_state["options"] = True
    sliders = [(s.key.partition("--")[0], s.min, s.max, s.value) for s in settle(app).slider]
    assert len(sliders) == 6 + len(SHAPES[demand].kind.numbers)
    for key, _, _, start in sliders:
        low, high = widget(app, key).min, widget(app, key).max
        for value in (low, high, start):
            slider = widget(settle(widget(app, key).set_value(value)), key)
            assert (slider.min, slider.max, slider.value) == (low, high, value)
            assert len(app.metric) == 4 or "but it must be" in words(app)
            assert float(link_of(app).get(key.removesuffix("_slider"), 0)) == value


@pytest.mark.parametrize(
    ("key", "value"), [("price", 190), ("price", 0.3), ("mean", 4.53), ("mean", 32_000)]
)
def test_a_typed_number_is_kept_exactly_and_the_slider_follows(key, value):
    app = open_app("price=20&cost=0.1&surplus_cost=0&target=0&demand=exponential&mean=15")
    before = link_of(app)
    slider = widget(settle(widget(app, key).set_value(value)), f"{key}_slider")
    assert link_of(app) == before | {key: f"{value:g}"}
    assert slider.min < slider.value == value < slider.max
    assert 40 <= (slider.max - slider.min) / slider.step <= 400
    assert slider.max <= 10 * value


def test_a_long_session_reuses_its_widget_keys_and_stays_right():
    app, keys = open_app(), set()
    for target in range(30, 30 + 2 * EDITIONS):
        box = widget(settle(widget(app, "target_slider").set_value(float(target))), "target")
        assert box.value == target
        keys.add(box.key)
    assert len(keys) == EDITIONS


def test_an_invalid_combination_says_what_to_change_and_keeps_every_value():
    app = settle(widget(open_app(), "cost").set_value(25))
    assert "Price is 20, but it must be above cost (25)" in words(app)
    assert (link_of(app)["cost"], link_of(app)["mean"]) == ("25", "15")
    assert metrics(settle(widget(app, "price").set_value(35)))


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
    assert len(app.main.get("plotly_chart")) == 4


def test_switching_the_distribution_keeps_the_scale_and_what_was_entered():
    app = open_app(f"{PAPER}&target=25&demand=uniform&low=900&high=1100")
    link = link_of(settle(widget(app, "demand").set_value("poisson")))
    assert (link["mean"], link["whole_units"]) == ("1000", "true")
    link = link_of(settle(widget(app, "demand").set_value("uniform")))
    assert (link["low"], link["high"], link.get("whole_units")) == ("900", "1100", None)


def test_your_own_order_joins_the_figures_and_the_table():
    app = settle(widget(open_app(), "order_on_explore").set_value(8))
    assert all("Your order" in chart.proto.spec for chart in app.main.get("plotly_chart"))
    assert "17.01" in app.main.get("html")[-1].proto.body
    assert link_of(app)["order"] == "8"
