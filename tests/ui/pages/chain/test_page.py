from urllib.parse import urlencode

import pytest

from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.ui.pages.chain.view import View
from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.app import (
    act,
    answers,
    charts,
    components,
    enter,
    fields,
    link_of,
    load_example,
    open_app,
    top_html,
    words,
)

SHOP = "price=20&cost=10&salvage_value=2&demand=normal&mean=100&sd=30&production_cost=4"
STANDS = "price=10&cost=3&salvage_value=1&target=none&demand=normal&mean=100&sd=25&locations=2"


def offered(app):
    return [action["label"] for data in components(app) for action in data.get("actions", ())]


def test_coordinate_sets_the_buyback_and_says_who_gains():
    app = open_app(f"{SHOP}&target=none", "chain")
    assert "orders 104.1913,** where one firm would order 136.6192" in words(app)
    assert answers(app)[2]["Efficiency"] == "94.3%"
    assert link_of(act(app, "Coordinate"))["buyback_price"] == "8.75"
    assert "is coordinated" in words(app) and answers(app)[2]["Efficiency"] == "100%"
    assert "the retailer gains 149.42 and the supplier loses 63.50" in words(app)


def test_with_a_target_it_says_why_that_does_not_suffice():
    app = act(open_app(f"{SHOP}&target=700", "chain"), "Coordinate")
    assert "would coordinate a retailer without a target" in words(app)
    assert [x["Expected profit"] for x in answers(app)[:2]] == ["895.55", "537.33"]


def test_the_suppliers_best_price_is_one_press_away():
    app = act(open_app(f"{SHOP}&target=none", "chain"), "Supplier's price")
    assert link_of(app)["cost"].startswith("16.4") and "Wholesale price" in charts(app)[1]


def test_the_second_figure_follows_the_term_that_has_moved_and_a_reload_keeps_it():
    app = enter(open_app(f"{SHOP}&target=none", "chain"), "revenue_share", "20%")
    for each in (app, open_app(urlencode(link_of(app)), "chain")):
        assert "What the revenue share does" in charts(each)[1] and "Now 0.2" in charts(each)[1]


def test_a_bad_term_says_what_is_valid_and_keeps_the_figures():
    app = enter(open_app(f"{SHOP}&target=none", "chain"), "buyback_price", "12")
    assert "Buyback price is 12, but it must be from 0 to below" in words(app)
    assert len(charts(app)) == 2 and "104.1913" in words(enter(app, "buyback_price", ""))


def test_two_stands_side_by_side():
    app = open_app(STANDS, "chain")
    assert "needs 227.03" in words(app) and "and earns 39.25 more" in words(app)
    assert [x["Order"] for x in answers(app)] == ["238.24", "227.04", "−11.20"]
    assert "233.11" in words(enter(app, "correlation", "0.5"))
    assert "above −0.5 for 3" in words(enter(enter(app, "locations", "3"), "correlation", "-0.7"))


@pytest.mark.parametrize("kind", DISTRIBUTIONS)
def test_each_demand_is_pooled_or_explained(kind):
    app = open_app(f"demand={kind}&chain=pooling", "chain")
    if kind in ("uniform", "triangular", "lognormal"):
        assert f"several {kind} demands has no formula" in words(app)
        act(app, "Use a gamma demand")
    assert len(charts(app)) == 2 and "Chance" not in top_html(app) and "not compared" in words(app)


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_starts_on_values_that_work_and_each_sliders_ends_do_too(name):
    app = load_example(open_app(f"{SHOP}&buyback_price=9", "chain"), name)
    if not EXAMPLES[name].entry.has_prices:
        assert "needs a price" in words(app) and len(charts(act(app, "Pooling"))) == 2
        return
    assert "newsboy-waiting" not in top_html(app)
    view = View.of(app.session_state["visit"])
    for key in ("production_cost", "buyback_price", "revenue_share"):
        for end in fields(app)[key]["slider"][:2]:
            assert len(view.frame(key, end, list(view.figures))["sketches"]) == 2, (key, end)


@pytest.mark.parametrize(
    ("query", "key", "value"),
    [
        (f"{SHOP}&target=700", "buyback_price", 6.0),
        (f"{SHOP}&target=700&buyback_price=3", "cost", 12.0),
        ("", "cost", 1.0),
        ("", "production_cost", 7.0),
        (STANDS, "locations", 5.0),
        (STANDS, "sd", 40.0),
    ],
)
def test_a_frame_is_what_its_release_shows(query, key, value):
    app = open_app(query, "chain")
    before = View.of(app.session_state["visit"])
    frame = before.frame(key, value, list(before.figures))
    after = View.of(enter(app, key, value, isFromSlider=True).session_state["visit"])
    assert frame == after.frame(key, value, list(after.figures))
    assert frame["html"] == top_html(app) != before.drawn.html


def test_practice_gains_a_part_only_for_a_term_that_was_set():
    app = open_app("", "chain")
    visit = app.session_state["visit"]
    assert "production_cost" in link_of(app) and "production_cost" not in visit.query("practice")
    enter(app, "buyback_price", "2")
    query = urlencode(visit.query("practice"))
    assert "attempt:efficiency" in fields(open_app(query, "practice"))
    assert "attempt:pooling_gain" in fields(open_app(STANDS, "practice"))
    assert "on pooling is left out" in words(open_app("demand=uniform&locations=2", "practice"))


def test_a_presentation_has_no_sidebar():
    app = act(open_app("", "chain"), "Present")
    assert not app.sidebar.children and "Leave" in offered(app) and link_of(app)["present"]


@pytest.mark.parametrize(
    ("terms", "says"),
    [
        ("buyback_price=8.7501", "as good as one firm's 136.6192. The chain is coordinated."),
        ("buyback_price=8.75&fixed_cost=1000", "does not pay for the fixed cost"),
        ("buyback_price=8.75&discounts=136.62:9", "Against the plain wholesale price"),
    ],
)
def test_a_sentence_names_what_holds_the_chain_back(terms, says):
    assert says in words(open_app(f"{SHOP}&target=none&{terms}", "chain"))
