from copy import deepcopy
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest

import newsboy as nb
from newsboy.links.entry import DemandEntry
from newsboy.links.query import write_problem
from newsboy.ui.shell.layout import PAGES
from newsboy.ui.state import link
from newsboy.ui.state.examples import EXAMPLES, FIRST_VISIT
from newsboy.ui.state.visit import Visit
from tests.helpers.app import apply_edits
from tests.helpers.problems import CASES, from_case, paper


def read(query):
    return link.read(dict(parse_qsl(query, keep_blank_values=True)))


def query_of(arguments):
    stated = arguments | arguments["demand"] | {"demand": arguments["demand"]["kind"]}
    stated = {"whole_units": False} | {k: v for k, v in stated.items() if k != "kind"}
    if "discounts" in stated:
        stated["discounts"] = [f"{start}:{cost}" for start, cost in stated["discounts"]]
    return {k: ",".join(map(str, v)) if isinstance(v, list) else str(v) for k, v in stated.items()}


def test_every_reference_problem_travels_in_a_link():
    for case in CASES:
        reading = link.read(query_of(case["problem"]))
        assert (reading.state.entry.problem, reading.notices) == (from_case(case), [])
        assert read(urlencode(write_problem(reading.state.entry))) == reading


def test_released_links_keep_their_meaning():
    query = (
        "price=20&cost=10&surplus_cost=15&target=1e3&demand=normal&mean=9&sd=4&clip_negative=true"
        "&shortage_cost=2&whole_units=true&fill_rate_goal=0.9&order=7&part=worked&view=two&x=sd"
        "&x_from=1&x_to=5&y=cost&y_from=2&y_to=9&result=alpha&fine=true&periods=500"
        "&simulation_seed=4&follow=own&seed=3&rounds=5&orders=4,6&utm_source=mail"
    )
    reading = read(query)
    options = {"shortage_cost": 2, "whole_units": True, "fill_rate_goal": 0.9}
    assert reading.state.entry.problem == paper(1000, nb.Normal(9, 4, True), **options)
    pages = ("explore", "paper", "sensitivity", "simulate", "play")
    written = {k: v for page in pages for k, v in link.write_settings(reading.state, page).items()}
    assert (len(written), reading.notices) == (17, [])
    assert written.items() <= dict(parse_qsl(query)).items()


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("price=abc", "price is 'abc'"),
        ("price=", "price is ''"),
        ("mean=nan", "mean is nan"),
        ("target=1e13", "target is 10000000000000"),
        ("demand=cauchy", "demand is 'cauchy'"),
        ("whole_units=maybe", "whole_units is 'maybe'"),
        ("demand=empirical&values=1,x", "values is 'x'"),
        ("periods=1000001", "from 10 to 1,000,000"),
        ("prise=30", "'prise', which Newsboy does not know"),
        ("demand=poisson&sd=3", "sd, which poisson demand does not take"),
        ("price=30", "uses cost = 10, surplus_cost = 15"),
    ],
)
def test_nothing_is_defaulted_in_silence(query, message):
    assert message in " ".join(read(query).notices)


def test_a_long_history_is_replaced_and_both_sides_are_told():
    history = nb.Empirical(np.random.default_rng(0).gamma(4, 25, 5000))
    query = write_problem(FIRST_VISIT.changed(demand=DemandEntry.of(history)))
    assert (query["omitted"], "values" in query) == ("5000", False)
    reading = link.read(query)
    assert "too long for a link" in reading.notices[0]
    assert reading.state.entry.problem.demand.average == pytest.approx(history.average, rel=1e-5)


def test_writing_a_link_changes_nothing():
    state = read("price=30&orders=4&played_on=price%3D21").state
    before = deepcopy(state)
    query = write_problem(state.entry) | link.write_settings(state, "play")
    assert state == before == link.read(query).state
    assert (state.entry["price"], state.game_entry["price"]) == (30, 21)


def publish(visit, page):
    visit.note_address_bar(query := visit.query(page))
    return query


def went_back_to(query):
    """As address.js marks each address that it leaves."""
    return query | {"back": "true"}


def test_a_page_link_that_is_some_edits_behind_loses_no_edit():
    visit = Visit()
    visit.follow_link({}, "explore")
    publish(visit, "explore")
    stale = visit.query("simulate")
    for price in (31.0, 32.0, 33.0):
        visit.change("price", price)
        publish(visit, "explore")
    visit.follow_link(stale, "simulate")
    assert visit.entry["price"] == 33


def test_the_back_button_undoes_an_edit_but_no_round():
    visit = Visit()
    visit.follow_link(dict(parse_qsl("seed=3&orders=4")), "play")
    earlier = publish(visit, "play")
    apply_edits(visit, [{"key": "game_order", "value": 6.0}])
    visit.change("price", 33.0)
    publish(visit, "play")
    visit.follow_link(went_back_to(earlier), "play")
    assert (visit.entry["price"], visit.state.game.orders) == (20, (4, 6))


def test_an_address_that_lags_behind_undoes_nothing_and_forward_redoes():
    visit = Visit()
    visit.follow_link({}, "explore")
    addresses = [publish(visit, "explore")]
    for price in (31.0, 32.0):
        visit.change("price", price)
        addresses.append(publish(visit, "explore"))
    for lagging in addresses:
        visit.follow_link(lagging, "explore")
        assert publish(visit, "explore")["price"] == "32"
    for address, price in ((went_back_to(addresses[1]), "31"), (addresses[2], "32")):
        visit.follow_link(address, "explore")
        assert publish(visit, "explore")["price"] == price and not visit.link_notices


def reloaded(visit, page="explore"):
    again = Visit()
    again.follow_link(visit.query(page), page)
    assert not again.link_notices
    return again


@pytest.mark.parametrize("page", PAGES)
def test_what_was_set_on_any_page_outlives_back_and_a_reload_on_another(page):
    visit = Visit()
    visit.follow_link({}, page)
    earlier = publish(visit, page)
    typed = {"order": 4, "x_to": 120, "in_stock": 0.9, "periods": 500, "seed": 7}
    apply_edits(visit, [{"key": key, "value": value} for key, value in typed.items()])
    publish(visit, page)
    assert reloaded(visit, page).state == visit.state

    visit.follow_link(went_back_to(earlier), page)
    for settings in visit.state.settings.values():
        for key in typed.keys() & settings.readers().keys():
            assert (getattr(settings, key) == typed[key]) is (page not in settings.pages), key


@pytest.mark.parametrize("name", EXAMPLES)
def test_prices_and_aims_come_back_from_under_over_after_a_reload(name):
    visit, entry = Visit(), EXAMPLES[name].entry
    visit.load(entry)
    visit.switch_cost_form("mismatch")
    visit = reloaded(visit)
    visit.switch_cost_form(entry.cost_form)
    assert visit.entry == entry and not visit.link_notices


def test_a_link_with_under_over_alone_gets_no_target_and_says_where_its_prices_come_from():
    visit = Visit()
    query = "underage_cost=3.1&overage_cost=1.1&demand=poisson&mean=9"
    visit.follow_link(dict(parse_qsl(query)), "explore")
    visit.switch_cost_form("salvage")
    assert (visit.entry.prices, visit.entry.target) == ((4.2, 1.1, 0), None)
    assert "no price or cost" in visit.link_notices[0]


@pytest.mark.parametrize("by_hand", [None, True, False])
@pytest.mark.parametrize("count", ["poisson", "negative_binomial", "empirical"])
def test_a_reload_changes_nothing_about_when_whole_units_go_off(count, by_hand):
    visit = Visit()
    visit.enter(visit.editor.switch_demand(visit.entry, count))
    if by_hand is not None:
        visit.change("whole_units", by_hand)
    for each in (reloaded(visit), visit):
        assert each.editor.switch_demand(each.entry, "exponential")["whole_units"] is bool(by_hand)
