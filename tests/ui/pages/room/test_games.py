"""Two games in one room, and who may win one."""

import csv
import io
import json
import re
from functools import partial
from unittest.mock import patch
from urllib.parse import parse_qsl, urlsplit

import plotly.graph_objects as go
import pytest

from newsboy.teaching.game.identity import device_of
from newsboy.ui.classroom.hosting import ROOMS
from newsboy.ui.classroom.problem_json import entry_as_json, entry_from_json, played_problem
from newsboy.ui.pages.room import page, player
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.pages.room.download import orders_csv
from newsboy.ui.state import link
from newsboy.ui.state.edits import apply_edits
from newsboy.ui.state.examples import CLASSIC_PAIR, FIRST_VISIT
from tests.helpers.app import charts, fields, link_of, open_app, press, settle, words
from tests.helpers.classroom import HOST, open_room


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
    """For each page, what the first link to it holds."""
    addresses = [urlsplit(button.proto.url) for button in app.get("link_button")][::-1]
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
    assert "Each unit sells for 12 and costs 9" in html_of(browser("Ann", f"code={code}"))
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
    label = f"Back to room {code}, as a player"
    assert label in [part.proto.label for part in browser("Dee", page="play").get("page_link")]
    assert link_of(press(browser("Dee"), label)) == {"code": code}
    assert not [b for b in browser("Dee", page="play").button if code in b.label]
    press(browser(HOST, "price=31&rounds=5", "play"), f"Play this problem next in room {code}")
    room = ROOMS.find(code)
    assert (room.game_number, room.rounds, entry_from_json(room.problem_json)["price"]) == (
        2,
        5,
        31,
    )


def test_a_second_game_that_was_never_played_leaves_the_first_viewable(browser):
    code = open_room(ROOMS, [1, 2, 3])
    play(code, {"Ann": [5] * 3})
    press(browser(HOST, f"code={code}"), "The same problem")
    ROOMS.end(code, device_of(HOST))
    host = browser(HOST, f"code={code}")
    assert "nothing to debrief" in words(host)
    assert "Ann won" in words(settle(host.segmented_control("shown_game_2").set_value(1)))


def test_a_stored_room_of_version_1_keeps_its_unrounded_demand():
    problem_json = json.loads(entry_as_json(FIRST_VISIT.changed(whole_units=True)))
    assert played_problem(json.dumps(problem_json)).demand.discrete
    del problem_json["rounded"]
    assert not played_problem(json.dumps(problem_json)).demand.discrete


def test_the_first_of_the_classic_pair_keeps_the_best_order_back(browser):
    code = open_room(ROOMS, [100, 200, 300], CLASSIC_PAIR["high margin"])
    play(code, {"Ann": [180] * 3})
    host = browser(HOST, f"code={code}")
    assert ">Ann<" in words(host) and "225" not in words(host)
    (switch,) = (toggle for toggle in host.toggle if "Show it now" in toggle.label)
    switch.set_value(True)
    assert "225" in words(settle(host))
    assert "225" not in words(browser("Ann", f"code={code}"))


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


def play_next(code, entry, demands, orders):
    game = ROOMS.find(code).game_number
    ROOMS.play_again(code, device_of(HOST), game, entry_as_json(entry), demands)
    if orders:
        play(code, orders)


@pytest.mark.parametrize("games_before", [0, 1])
@pytest.mark.parametrize("pair", [list(CLASSIC_PAIR), list(CLASSIC_PAIR)[::-1]])
def test_the_pair_gives_nothing_away_until_both_are_played(browser, pair, games_before):
    first, second = (CLASSIC_PAIR[name] for name in pair)
    best = [f"{entry.solution.order.quantity:.0f}" for entry in (first, second)]
    demands, orders = [100, 200, 300], {"Ann": [181] * 3}
    code = open_room(ROOMS, demands, FIRST_VISIT if games_before else first)
    play(code, orders)
    if games_before:
        play_next(code, first, demands, orders)
    said = words(browser(HOST, f"code={code}"))
    assert f"offers the {pair[1].replace(' ', '-')} product" in said and "best-profit" not in said
    for _ in ("at half time", "in the next lobby"):
        phone = browser("Ann", f"code={code}")
        assert "comes after the other product" in words(phone)
        assert words(phone).count("best-profit order is") == games_before
        assert best[0] not in re.sub(r"Player \d+", "", words(phone))
        assert len(phone.get("link_button")) == games_before
        if ROOMS.find(code).phase == "over":
            play_next(code, second, demands, None)

    play(code, orders)
    phone = browser("Ann", f"code={code}")
    assert all(f"the best-profit order is {order}," in words(phone) for order in best)
    assert len(phone.get("link_button")) == 2 + games_before
    assert "The games side by side" in [h.value for h in browser(HOST, f"code={code}").header]


def test_a_refused_order_stays_in_its_own_game(browser):
    code = open_room(ROOMS, [1, 2, 3])
    ROOMS.join(code, device_of("Ann"), "Ann")
    ROOMS.start(code, device_of(HOST))
    phone = browser("Ann", f"code={code}")
    me = Attendee(phone.session_state["visit"], code, device_of("Ann"))
    edit = {"key": player.ORDER, "value": "-4", "context": fields(phone)[player.ORDER]["context"]}
    apply_edits(me.visit, [edit], {player.ORDER: partial(player.place_order, me)})
    assert "0 or more" in fields(settle(phone))[player.ORDER]["note"]
    ROOMS.end(code, device_of(HOST))
    play_next(code, FIRST_VISIT, [1, 2, 3], None)
    ROOMS.start(code, device_of(HOST))
    box = fields(settle(phone))[player.ORDER]
    assert (box["text"], box["note"]) == ("", "")


def test_a_removal_redraws_a_final_rank_but_no_phone_in_a_game():
    code = open_room(ROOMS, [1, 2, 3])
    for name in ("Ann", "Bo", "Cy"):
        ROOMS.join(code, device_of(name), name)
    ROOMS.start(code, device_of(HOST))
    for name, redraws in (("Bo", False), ("Cy", True)):
        before = page._phone_view(device_of("Ann"), ROOMS.find(code))
        ROOMS.remove(code, device_of(HOST), ROOMS.find(code).players[device_of(name)].id)
        assert (page._phone_view(device_of("Ann"), ROOMS.find(code)) != before) is redraws
        ROOMS.end(code, device_of(HOST))


def test_the_class_is_said_to_have_chased_only_if_its_players_did(browser):
    """Each round, two of the five are far off, and the median order is the last demand."""
    demands = [10, 30, 12, 28, 14, 26, 16, 24, 18, 22, 20]
    followed = [20, *demands[:-1]]
    off_now_and_then = {
        f"P{who}": [900 if (who + n) % 5 < 2 else order for n, order in enumerate(followed)]
        for who in range(5)
    }
    for orders, verdict in (
        (off_now_and_then, "The median order followed the last demand, though most players"),
        ({"Ann": followed, "Bo": followed}, "The class chased the last demand."),
    ):
        code = open_room(ROOMS, demands)
        play(code, orders)
        assert verdict in words(browser(HOST, f"code={code}"))
