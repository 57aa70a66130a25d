"""Two games in one room, and who may win one."""

import csv
import io
import json
from unittest.mock import patch
from urllib.parse import parse_qsl, urlsplit

import plotly.graph_objects as go
import pytest

from newsboy.game.identity import device_of
from newsboy.ui.room.download import orders_csv
from newsboy.ui.shell.classroom import ROOMS
from newsboy.ui.state import link
from newsboy.ui.state.examples import CLASSIC_PAIR, FIRST_VISIT
from newsboy.ui.state.terms import played_problem, read_terms, write_terms
from tests.classroom import HOST, open_room
from tests.ui.app import charts, open_app, press, settle, words


@pytest.fixture
def browser():
    with patch("newsboy.ui.components.device_secret") as secret:

        def open_as(who, query="", page="room"):
            secret.return_value = who
            return open_app(query, page)

        yield open_as


def play(code, orders):
    """Each name's order for each round, or None for one that they miss."""
    host, game = device_of(HOST), ROOMS.find(code).game_number
    for name in orders:
        ROOMS.join(code, device_of(name), name)
    ROOMS.start(code, host)
    for number, quantities in enumerate(zip(*orders.values(), strict=True), start=1):
        for name, quantity in zip(orders, quantities, strict=True):
            if quantity is not None:
                ROOMS.place(code, device_of(name), number, quantity, game)
        ROOMS.reveal(code, host, number)


def linked_states(app):
    addresses = [urlsplit(button.proto.url) for button in app.get("link_button")]
    return {address.path: link.read(dict(parse_qsl(address.query))).state for address in addresses}


def html_of(app):
    return " ".join(part.proto.body for part in app.get("html"))


def test_nobody_wins_or_is_praised_for_orders_that_they_did_not_place(browser):
    code = open_room(ROOMS, [1, 2, 3])
    play(code, {"Idle": [None] * 3, "Late": [None, None, 3], "Keen": [15] * 3})
    said = words(browser(HOST, f"code={code}"))
    assert "**Keen won" in said and "best decisions came from Keen." in said
    assert said.index(">Keen<") < said.index(">Late<") < said.index(">Idle<") and "Missed" in said
    assert "You placed no order" in html_of(browser("Idle", f"code={code}"))
    late = browser("Late", f"code={code}")
    assert "You missed 2 rounds" in html_of(late) and "Decision." not in words(late)


def test_the_classic_pair_from_the_first_debrief_to_the_csv(browser):
    code = open_room(ROOMS, [40, 260, 150], CLASSIC_PAIR["high margin"])
    play(code, {"Ann": [170, 180, 190], "Bo": [180] * 3})
    host = press(browser(HOST, f"code={code}"), "The classic low margin: price 12, cost 9")
    assert host.title[0].value == "Game 2"
    assert "You buy at 9 and sell at 12" in html_of(browser("Ann", f"code={code}"))
    play(code, {"Ann": [130] * 3, "Bo": [120] * 3, "Cy": [140] * 3})

    host = browser(HOST, f"code={code}")
    said = words(host)
    assert "leaned toward mean demand from both sides" in said
    for cells in (["75%", "225", "180", "150.50"], ["25%", "75", "130", "150.50"]):
        assert "".join(f"<td >{cell}</td>" for cell in cells) in said
    go.Figure(json.loads(charts(host)[0]))
    assert linked_states(host)["/simulate"].own.order == 130 and ">Cy<" in said

    first = settle(host.segmented_control("shown_game_2").set_value(1))
    explore = linked_states(first)["/"]
    assert (explore.own.order, explore.entry) == (180, CLASSIC_PAIR["high margin"])
    assert ">Cy<" not in words(first)
    assert linked_states(browser("Bo", f"code={code}"))["/"].own.order == 120

    rows = list(csv.DictReader(io.StringIO(orders_csv(ROOMS.find(code)))))
    assert list(rows[0])[-1] == "game" and [row["game"] for row in rows] == ["1"] * 6 + ["2"] * 9
    assert float(rows[0]["profit"]) == 12 * 40 - 3 * 170
    assert all(float(row["demand"]) in range(1, 301) for row in rows)


def test_a_host_sends_any_problem_from_play_and_a_player_is_only_offered_the_way_back(browser):
    code = open_room(ROOMS, [1, 2, 3])
    play(code, {"Dee": [5] * 3})
    for page in ("play", "room"):
        labels = [part.proto.label for part in browser("Dee", page=page).get("page_link")]
        assert f"Back to room {code}, as a player" in labels
    assert not [b for b in browser("Dee", page="play").button if code in b.label]
    press(browser(HOST, "price=31&rounds=5", "play"), f"Play this problem next in room {code}")
    room = ROOMS.find(code)
    assert (room.game_number, room.rounds, read_terms(room.terms)["price"]) == (2, 5, 31)


def test_a_second_game_that_was_never_played_leaves_the_first_viewable(browser):
    code = open_room(ROOMS, [1, 2, 3])
    play(code, {"Ann": [5] * 3})
    press(browser(HOST, f"code={code}"), "The same problem")
    ROOMS.end(code, device_of(HOST))
    host = browser(HOST, f"code={code}")
    assert "nothing to debrief" in words(host)
    assert "Ann won" in words(settle(host.segmented_control("shown_game_2").set_value(1)))


def test_a_stored_room_of_version_1_keeps_its_unrounded_demand():
    terms = json.loads(write_terms(FIRST_VISIT.changed(whole_units=True)))
    assert played_problem(json.dumps(terms)).demand.discrete
    del terms["rounded"]
    assert not played_problem(json.dumps(terms)).demand.discrete


def test_the_first_of_the_classic_pair_keeps_the_best_order_back(browser):
    code = open_room(ROOMS, [100, 200, 300], CLASSIC_PAIR["high margin"])
    play(code, {"Ann": [180] * 3})
    host = browser(HOST, f"code={code}")
    assert ">Ann<" in words(host) and "225" not in words(host)
    (switch,) = (toggle for toggle in host.toggle if "Show it now" in toggle.label)
    switch.set_value(True)
    assert "225" in words(settle(host))
    (folded,) = browser("Ann", f"code={code}").expander
    assert "225" in folded.markdown[0].value


def test_a_winner_who_is_outdone_by_an_absent_player_is_explained(browser):
    code = open_room(ROOMS, [1, 2, 3])
    play(code, {"Late": [None, None, 3], "Keen": [15] * 3})
    said = words(browser(HOST, f"code={code}"))
    assert "in 3 rounds, among those who missed the fewest." in said
    assert ">3.00</td></tr>" in said  # The late player's one order, without the zeros before it.


def test_the_rules_say_when_every_demand_is_equally_likely(browser):
    code = open_room(ROOMS, [1, 2, 3], CLASSIC_PAIR["low margin"])
    said = html_of(browser(HOST, f"code={code}"))
    assert "any whole number from 1 to 300, all equally likely, and averages 150.50." in said
