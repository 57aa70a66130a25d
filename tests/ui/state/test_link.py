from copy import deepcopy
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest

import newsboy as nb
from newsboy.ui.state import link
from newsboy.ui.state.entry import DemandEntry
from newsboy.ui.state.examples import FIRST_VISIT
from newsboy.ui.state.visit import Visit
from tests.problems import CASES, from_case, paper


def read(query):
    return link.read(dict(parse_qsl(query, keep_blank_values=True)))


def query_of(arguments):
    stated = arguments | arguments["demand"] | {"demand": arguments["demand"]["kind"]}
    stated = {"whole_units": False} | {k: v for k, v in stated.items() if k != "kind"}
    return {k: ",".join(map(str, v)) if isinstance(v, list) else str(v) for k, v in stated.items()}


def test_every_reference_problem_travels_in_a_link():
    for case in CASES:
        reading = link.read(query_of(case["problem"]))
        assert (reading.state.entry.problem, reading.notices) == (from_case(case), [])
        assert read(urlencode(link.write_problem(reading.state.entry))) == reading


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
    query = link.write_problem(FIRST_VISIT.changed(demand=DemandEntry.of(history)))
    assert (query["omitted"], "values" in query) == ("5000", False)
    reading = link.read(query)
    assert "too long for a link" in reading.notices[0]
    assert reading.state.entry.problem.demand.average == pytest.approx(history.average, rel=1e-5)


def test_writing_a_link_changes_nothing():
    state = read("price=30&orders=4&played_on=price%3D21").state
    before = deepcopy(state)
    query = link.write_problem(state.entry) | link.write_settings(state, "play")
    assert state == before == link.read(query).state
    assert (state.entry["price"], state.game_entry["price"]) == (30, 21)


def publish(visit, page):
    visit.note_address_bar(query := visit.query(page))
    return query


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
    visit.place_order(6.0)
    visit.change("price", 33.0)
    publish(visit, "play")
    visit.follow_link(earlier, "play")
    assert (visit.entry["price"], visit.state.game.orders) == (20, (4, 6))
