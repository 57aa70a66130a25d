"""Packs, the fixed cost, cautions and the two further results, as the pages show them."""

import csv
import io
import re

import pytest
from pytest import approx

from tests.helpers.app import (
    charts,
    choose,
    downloads,
    enter,
    fields,
    link_of,
    open_app,
    settle,
    words,
)

TABLE = "price=40&cost=12&salvage_value=2&target=none&demand=empirical&values=200,400,650"
TABLE += "&weights=0.3,0.6,0.1"


def test_the_answer_gives_units_and_packs():
    app = open_app(f"{TABLE}&pack_size=12")
    assert "Order 408 units, 34 packs of 12." in words(app)
    assert "a multiple of 12" in fields(enter(app, "order", "400"))["order"]["note"]
    assert "Your order = 396" in charts(enter(app, "order", "396"))[0]


def test_ordering_nothing_is_explained_with_both_profits():
    app = open_app(f"{TABLE}&fixed_cost=9000")
    assert (
        "**Order nothing.** That expects 0. After the fixed cost, the best purchase (400 units) "
        "expects −80." in words(app)
    )
    assert "below 8,920" in words(app) and "No order beats ordering nothing" in charts(app)[0]
    assert "none is placed" in words(open_app(f"{TABLE}&fixed_cost=9000&part=worked", "paper"))


def test_both_are_edited_cleared_and_kept_through_each_cost_form():
    app = open_app(TABLE)
    for key, text in (("pack_size", "12"), ("fixed_cost", "50,5")):
        app.session_state["options"] = True
        enter(settle(app), key, text)
    assert link_of(choose(app, "costs", "Under/over"))["pack_size"] == "12"
    link = link_of(choose(app, "costs", "Surplus cost"))
    assert (link["pack_size"], link["fixed_cost"]) == ("12", "50.5")
    assert "pack_size" not in link_of(enter(app, "pack_size", ""))


@pytest.mark.parametrize(
    ("bad", "says"),
    [
        ("pack_size=0&order=5", "The pack size is 0, but it must be above 0"),
        ("pack_size=-2.5&order=5", "The pack size is -2.5"),
        ("pack_size=2.5&whole_units=true", "a whole number, as whole units is on"),
        ("fixed_cost=-1", "The fixed cost is -1, but it must be 0 or more"),
    ],
)
def test_a_bad_value_is_refused_in_plain_words(bad, says):
    assert says in words(open_app(f"{TABLE}&{bad}"))


def test_a_game_keeps_to_packs_and_charges_only_an_order_that_is_placed():
    query = f"{TABLE}&pack_size=100&fixed_cost=50&orders=0,200"
    app = open_app(query, "play")
    assert "packs of 100. Placing an order costs 50, whatever its size." in words(app)
    assert "a multiple of 100" in fields(enter(app, "game_order", "250"))["game_order"]["note"]
    rounds = csv.DictReader(io.StringIO(downloads(query, "play")["newsboy-rounds.csv"]))
    assert [float(row["profit"]) for row in rounds] == [0, 200 * 28 - 50]


def test_a_simulation_is_net_of_the_fixed_cost():
    text = words(open_app(f"{TABLE}&fixed_cost=920", "simulate"))
    assert "8,000" in text and "2,680" in text  # The exact average, and the worst periods.


@pytest.mark.parametrize("view", ["one", "two", "animation"])
def test_both_can_be_swept(view):
    for x, y in (("pack_size", "fixed_cost"), ("fixed_cost", "pack_size")):
        query = f"price=20&cost=10&surplus_cost=15&target=5&demand=poisson&mean=15&view={view}"
        app = open_app(f"{query}&x={x}&y={y}", "sensitivity")
        assert charts(app) and not app.error and "Invalid" not in words(app)
        assert ("No order" in words(app)) == (view == "one" and x == "fixed_cost")


def test_the_deviation_and_perfect_information_are_on_the_page_and_in_the_file():
    text = words(open_app(TABLE))
    assert "**value of perfect information** is 1,300" in text
    assert "Standard deviation of profit" in text and "3,482.76" in text
    row, *_ = csv.DictReader(io.StringIO(downloads(TABLE)["newsboy-result.csv"]))
    assert float(row["profit_deviation"]) == approx(3482.7575)


@pytest.mark.parametrize(("page", "part"), [(None, ""), ("paper", "&part=worked")])
def test_a_caution_stands_beside_the_answer(page, part):
    query = "price=16&cost=8&surplus_cost=9&target=32&demand=exponential&mean=4&shortage_cost=2"
    app = open_app(f"{query}&profit_weight=0.9{part}", page)
    assert "expects a loss of 7.73" in words(app) and re.search("under (a )?1%", words(app))
