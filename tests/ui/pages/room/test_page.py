import csv
import io
import json
import re
from dataclasses import replace
from unittest.mock import patch

import plotly.graph_objects as go
import pytest

import newsboy as nb
from newsboy.links.distributions import DISTRIBUTIONS
from newsboy.links.entry import DemandEntry
from newsboy.teaching.game.identity import device_of
from newsboy.teaching.game.room import check_order
from newsboy.ui.classroom import hosting
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.classroom.problem_json import entry_as_json, entry_from_json
from newsboy.ui.pages.room import joining
from newsboy.ui.pages.room.download import orders_csv
from newsboy.ui.shell import addresses
from newsboy.ui.state.examples import FIRST_VISIT, PAPER, STORIES, TEXTBOOK
from newsboy.ui.state.visit import Visit
from tests.helpers.app import charts, open_app, press, settle, words
from tests.helpers.classroom import HOST, open_room

ENTRIES = {
    **{name: example.entry for name, example in (PAPER | TEXTBOOK | STORIES).items()},
    **{
        kind: FIRST_VISIT.changed(demand=DemandEntry.taking(kind, shape.around(15.0)))
        for kind, shape in DISTRIBUTIONS.items()
    },
    "costs alone": FIRST_VISIT.restated("mismatch"),
    "unreachable": PAPER["Uniform"].entry.changed(target=1000.0),
    "no compromise": FIRST_VISIT.changed(target=120.0),
    "options": FIRST_VISIT.changed(shortage_cost=4.0, fill_rate_goal=0.9, max_order=9.0),
    "packs": FIRST_VISIT.changed(pack_size=0.5, fixed_cost=4.0),
    "no order": FIRST_VISIT.changed(fixed_cost=400.0),
    "one demand": FIRST_VISIT.changed(demand=DemandEntry.table((7.0,))),
}
MARKUP = "<i>=*a*</i> :red[$x$]"


@pytest.fixture
def browser():
    """Opens the room's page as the browser with a secret, and stays that browser."""
    with patch("newsboy.ui.components.device_secret") as secret:

        def open_as(who, code):
            secret.return_value = who
            return open_app(f"code={code}", "room")

        yield open_as


def text_of(app):
    shown = (part.proto.body for part in app.get("html") if "<style" not in part.proto.body)
    return " ".join([words(app), *shown, *(title.value for title in app.title)])


def played(entry, rounds, names=("Ann", MARKUP, "=Idle")):
    """Of five rounds. The second player orders in the open round too, and the last one never."""
    demand, host = entry.problem.demand, device_of(HOST)
    code = open_room(ROOMS, [demand.percentile(p) for p in (0.3, 0.9, 0.5, 0.1, 0.7)], entry)
    for name in names:
        ROOMS.join(code, device_of(name), name)
    ROOMS.start(code, host)
    for number in range(1, min(rounds + 1, 5) + 1):
        ROOMS.place(code, device_of(names[1]), number, 2 + number)
        if number <= rounds:
            ROOMS.place(code, device_of(names[0]), number, round(demand.average))
            ROOMS.reveal(code, host, number)
    return code


@pytest.mark.parametrize(
    ("name", "rounds"), [*((name, 4) for name in ENTRIES), *(("T = 25", n) for n in range(3))]
)
@pytest.mark.slow
def test_every_problem_can_be_played_and_debriefed_after_any_round(browser, name, rounds):
    assert entry_from_json(entry_as_json(ENTRIES[name])) == ENTRIES[name]
    code = played(ENTRIES[name], rounds)
    assert f"Round {rounds + 1} of 5" in text_of(browser("Ann", code))
    host = browser(HOST, code)
    assert "<b>1 of 3</b> have ordered" in text_of(host)
    debrief = press(host, "End it now")
    assert ("won, with" if rounds else "nothing to debrief") in text_of(debrief)
    assert "nan" not in text_of(debrief) and not debrief.error
    for spec in charts(debrief):
        go.Figure(json.loads(spec))
    for board in debrief.segmented_control:
        for measure in ("targets", "decisions")[len(board.options) < 3 :]:
            assert "Model: " in text_of(settle(board.set_value(measure)))
    for player in ("Ann", "=Idle"):
        assert "Game over" in text_of(browser(player, code))


def test_a_class_that_orders_the_mean_leans_even_among_the_models_orders(browser):
    code = played(STORIES["Bakery"].entry, 5, names=("Ann", "Bo"))
    ROOMS.remove(code, device_of(HOST), ROOMS.find(code).players[device_of("Bo")].id)
    said = words(browser(HOST, code))
    assert "The class leaned toward mean demand.** Its median order averaged 60." in said
    assert "it may have been a choice" in said


def test_an_outlier_flattens_no_figure(browser):
    code, host = open_room(ROOMS, [12, 9, 20]), device_of(HOST)
    for name in ("Ann", "Joker"):
        ROOMS.join(code, name, name)
    ROOMS.start(code, host)
    for name, order in (("Ann", 8), ("Joker", 1200)):
        ROOMS.place(code, name, 1, order)
    ROOMS.end(code, host)
    trade_off, orders = map(json.loads, charts(browser(HOST, code))[:2])
    assert trade_off["layout"]["yaxis"]["range"][0] > -200
    assert trade_off["data"][-2]["marker"]["symbol"] == ["circle", "arrow-down"]
    assert orders["layout"]["yaxis"]["range"][1] < 30


def test_a_player_sees_no_answer_and_no_sidebar(browser):
    app = browser("Ann", played(FIRST_VISIT, 2))
    assert not app.sidebar.children and not app.get("page_link") and not app.button
    assert not any(hint in text_of(app) for hint in ("5.05", "3.77", "Model", "=Idle"))


def test_names_stay_text_and_can_be_hidden_everywhere_even_after_a_reload(browser):
    code = played(FIRST_VISIT, 4)
    for ended in (False, True):
        app = press(browser(HOST, code), "End it now") if ended else browser(HOST, code)
        markup = " ".join([*(part.proto.body for part in app.get("html")), *charts(app)])
        assert "&lt;i&gt;=*a*" in markup and "<i>" not in markup
        settle(app.toggle("hide_names").set_value(True))
        app = browser(HOST, code)
        everything = " ".join([text_of(app), *charts(app), *app.selectbox[0].options])
        assert "Player " in everything
        assert re.findall(r'[>" ]Ann[<" ]|\*a\*|=Idle', everything) == []
        settle(app.toggle("hide_names").set_value(False))


def test_the_csv_holds_every_order_and_no_formula():
    code = played(PAPER["Uniform"].entry, 2)
    ROOMS.end(code, device_of(HOST))
    head, *rows = csv.reader(io.StringIO(orders_csv(ROOMS.find(code))))
    assert ",".join(head) == (
        "player,name,round,order,placed,demand,profit,target_reached,mismatch_cost,expected_profit,"
        "game"
    )
    assert [row[1:] for row in rows[:2]] == [
        ["Ann", "1", "15.0", "True", "13.0", "80.0", "False", "50.0", "106.25", "1"],
        ["Ann", "2", "15.0", "True", "19.0", "150.0", "True", "40.0", "106.25", "1"],
    ]
    assert rows[4][1:] == [MARKUP, "3", "5.0", "True", "", "", "", "", "", "1"]
    assert [row[1:5] for row in rows[5:]] == [["'=Idle", n, "0.0", "False"] for n in "12"]


def test_a_taken_name_is_refused_and_stays_in_its_box(browser):
    app = browser("new", played(FIRST_VISIT, 1))
    app.text_input("name").set_value("ann")
    assert "“ann” is taken" in words(press(app, "Join")) and app.text_input("name").value == "ann"
    app.text_input("name").set_value("Ann B")
    assert "You placed no order, so it was 0" in text_of(press(app, "Join"))


def test_wrong_codes_and_keys_are_slowed_but_a_seat_never_waits(browser):
    code = played(FIRST_VISIT, 1)
    with patch.object(joining, "time") as clock:
        for _ in range(4):
            assert "No room has the code BBBBBB" in words(settle(browser("Ann", "bbb-bbb")))
        assert [call.args for call in clock.sleep.call_args_list] == [(1,)]
        assert "Round 2" in text_of(browser("Ann", code)) and clock.sleep.call_count == 1
        app = browser("guesser", code)
        for _ in range(4):
            assert "not this room's host key" in words(press(app, "Host from here"))
        assert clock.sleep.call_count == 2
        app.text_input("host_key").set_value(ROOMS.host_key(code, device_of(HOST)))
        assert "have ordered" in text_of(press(app, "Host from here"))


def test_only_the_host_is_told_of_a_room_in_memory(browser):
    code = played(FIRST_VISIT, 1)
    with patch.object(ROOMS.store, "fault", "Permission denied"):
        assert "only in memory" in words(browser(HOST, code))
        assert "only in memory" not in words(browser("Ann", code))


@pytest.mark.parametrize(("order", "says"), [(1, "at least 2"), (10, "at most 9"), (2.5, "whole")])
def test_players_keep_to_the_problems_limits(order, says):
    problem = replace(FIRST_VISIT.problem, min_order=2, max_order=9, whole_units=True)
    with pytest.raises(nb.InputError, match=says):
        check_order(problem, order)


def test_a_second_click_opens_no_second_room_and_each_room_has_its_own_demands():
    visit, demands = Visit(), set()
    for _ in range(2):
        code, ticket = hosting.open_room(visit, 3, hosting.problem_of(visit)).values()
        assert hosting.open_room(visit, 3, hosting.problem_of(visit))["code"] == code
        ROOMS.claim_first(code, "host", ticket)
        ROOMS.start(code, "host")
        ROOMS.reveal(code, "host", 1)
        demands.add(ROOMS.find(code).demands)
    assert len(demands) == 2


def test_a_table_too_long_for_a_link_is_stored_whole_up_to_a_limit():
    def table(size):
        return FIRST_VISIT.changed(demand=DemandEntry.of(nb.Empirical(range(size))))

    assert entry_from_json(entry_as_json(table(5000))) == table(5000)
    with pytest.raises(nb.InputError, match="up to 5,000 demands"):
        entry_as_json(table(5001))


@pytest.mark.parametrize(
    ("address", "listens_on", "shown"),
    [
        ("http://localhost:8501/room", None, "http://192.0.2.7:8501/room"),
        ("http://localhost:8501/room", "127.0.0.1", "http://localhost:8501/room"),
        ("https://example.org/course/room", None, "https://example.org/course/room"),
    ],
)
def test_a_laptops_link_is_one_that_phones_can_open(address, listens_on, shown):
    with (
        patch.object(addresses, "network_address", return_value="192.0.2.7"),
        patch("streamlit.get_option", return_value=listens_on),
    ):
        assert addresses.for_other_devices(address) == shown


def test_the_link_follows_a_laptop_to_another_network():
    with patch("socket.socket") as make, patch("streamlit.get_option", return_value=None):
        probe = make.return_value.__enter__.return_value
        for address in ("192.0.2.7", "198.51.100.3"):
            probe.getsockname.return_value = address, 50000
            assert addresses.for_other_devices("http://localhost/room") == f"http://{address}/room"
        probe.connect.side_effect = OSError("Network is unreachable")
        assert addresses.for_other_devices("http://localhost/room") == "http://localhost/room"
