"""The question as a student asks it: salvage, no target, limits, priorities and other rules."""

import re
from urllib.parse import urlencode

import pytest

from tests.helpers.app import (
    answers,
    charts,
    choose,
    downloads,
    enter,
    fields,
    link_of,
    load_example,
    metrics,
    open_app,
    press,
    settle,
    widget,
    words,
)

DEMAND = "demand=normal&mean=3192&sd=1181"
BOOK = f"price=180&cost=110&salvage_value=90&target=none&{DEMAND}"
MISMATCH = f"underage_cost=70&overage_cost=20&{DEMAND}"


def test_typing_in_the_textbooks_problem_gives_its_answer():
    app = choose(choose(open_app(), "costs", "Salvage"), "demand", "Normal")
    typed = {"price": "180", "cost": "110", "salvage_value": "90", "mean": "3192", "sd": "1181"}
    for key, text in typed.items():
        enter(app, key, text)
    assert "A target of 25 is out of scale" in words(app) and "Order 3,572.99" in words(app)
    press(app, "Use no target")
    assert urlencode(link_of(app)) == BOOK
    assert "Order 4,095.12 units.** That covers demand just as often" in words(app)
    assert metrics(app)["Fill rate"] == "95.3%" and answers(app)[1]["Ratio"] == "77.8%"


def test_a_fitting_target_is_one_click_away():
    app = press(open_app(BOOK.replace("none", "25")), "Aim for 150,000")
    assert link_of(app)["target"] == "150000" and "out of scale" not in words(app)
    assert (
        link_of(settle(widget(open_app(BOOK), "has_target").set_value(True)))["target"] == "150000"
    )
    assert "out of scale" not in words(open_app()) + words(open_app("target=0"))


@pytest.mark.parametrize(
    "query",
    [
        BOOK,
        MISMATCH,
        f"{BOOK}&fill_rate_goal=0.9&scale=zero&profit_weight=0.7&min_order=5&max_order=4000&in_stock=0.95",
    ],
)
def test_a_link_reopens_in_the_form_in_which_it_was_entered(query):
    app = open_app(query)
    assert urlencode(link_of(app)) == query and not app.warning
    assert query.split("=")[0] in fields(app) and "surplus_cost" not in fields(app)


def test_switching_the_form_of_the_costs_loses_nothing():
    app = open_app("shortage_cost=2")
    before, mismatch = link_of(app), link_of(choose(app, "costs", "Under/over"))
    assert (mismatch["underage_cost"], mismatch["overage_cost"]) == ("12", "25")
    assert link_of(choose(app, "costs", "Surplus cost")) == before


@pytest.mark.parametrize(
    ("page", "settings"),
    [(None, ""), ("sensitivity", ""), ("simulate", ""), ("play", "rounds=3&orders=1,2,3")],
)
def test_with_mismatch_costs_alone_no_profit_is_reported(page, settings):
    app = open_app(f"{MISMATCH}&{settings}", page)
    shown = words(app) + " ".join(charts(app))
    assert "mismatch cost" in shown and not re.search("[Pp]rofit", shown)


def test_the_cost_of_the_mismatch_is_the_textbooks():
    assert metrics(open_app(MISMATCH))["Expected cost"] == "31,653"
    assert "approx 31{,}65" in words(open_app(f"{MISMATCH}&part=worked", "paper"))
    assert "31,653" in words(open_app(MISMATCH, "simulate"))
    assert downloads(MISMATCH)["newsboy-result.csv"].splitlines()[1].split(",")[2] == ""


def test_a_limit_is_shaded_and_its_cost_is_said():
    app = open_app(f"{BOOK}&max_order=3000")
    assert "Order 3,000 units" in words(app)
    assert "order 4,095.12 units. **Against that order, your limits cost 16,109" in words(app)
    assert all('"type": "rect"' in chart for chart in charts(app)[:3])


def test_other_rules_join_the_table_and_the_trade_off():
    app = settle(widget(open_app(BOOK), "rules").set_value(["in_stock", "scarf", "cvar_tail"]))
    assert all(order in words(app) for order in ("5,134.57", "3,981.09", "1,109.04"))
    assert all(name in charts(app)[4] for name in ("In-stock rule", "Scarf's rule", "CVaR rule"))
    assert link_of(enter(app, "in_stock", "99%"))["in_stock"] == "0.99"
    assert "as 0.95 or 95% is" in words(enter(app, "in_stock", "99"))


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("cost=5&salvage_value=6", "The salvage value is 6, but it must be below cost (5)"),
        ("underage_cost=0&overage_cost=1", "The underage cost is 0"),
        (f"{MISMATCH}&target=5", "target, which a problem with these costs does not take"),
        ("min_order=5&max_order=3", "The largest order is 3, but it must be at least the smallest"),
        ("scale=payoff", "one of range, zero"),
    ],
)
def test_what_cannot_be_used_is_named(query, message):
    assert message in words(open_app(query))


def test_a_deviation_from_a_much_larger_demand_does_not_carry_over():
    app = choose(load_example(open_app(BOOK), "T = 25"), "demand", "Normal")
    link = link_of(app)
    assert float(link["mean"]) == 15
    assert float(link["sd"]) < 15


def test_with_three_aims_the_weight_and_the_trade_off_say_so():
    app = open_app("fill_rate_goal=0.95")
    assert "also weighs the fill rate" in words(app)
    assert "Other aims matter more" in str(fields(app)["profit_weight"])
    assert "also weighs the fill rate" not in words(open_app())


@pytest.mark.parametrize(("page", "extra"), [("sensitivity", "&view=two"), ("simulate", "")])
def test_a_choice_that_only_stands_in_changes_no_link(page, extra):
    """It would be a Back step that does nothing, and would outlast the problem that needed it."""
    visit = open_app(MISMATCH + extra, page).session_state["visit"]
    assert urlencode(visit.query("explore")) == MISMATCH + extra


def test_a_range_makes_the_input_that_stood_in_a_chosen_one():
    link = link_of(enter(open_app(MISMATCH, "sensitivity"), "x_to", "9"))
    assert (link["x"], link["x_to"]) == ("underage_cost", "9")
