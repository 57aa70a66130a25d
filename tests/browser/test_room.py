"""A class game, as a host and three phones play it."""

import csv
import io
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from newsboy.teaching.game.identity import ticket_for
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store
from newsboy.ui.classroom.problem_json import entry_as_json
from newsboy.ui.state.examples import FIRST_VISIT
from tests.browser.driving import box, choose, download_text, enter, settle
from tests.browser.hosting import button, host_a_game, join, order, sees
from tests.browser.looking import faults_of
from tests.helpers.server import serve

NAMES = ("Ayşe", "<b>*Bo*</b>", "=1+1")


def test_a_whole_game_with_the_server_killed_in_the_middle(open_page, tmp_path):
    with serve(data=tmp_path, base_path="course") as first:
        host = host_a_game(open_page, f"{first.url}/play?rounds=4")
        link = host.locator(".link").inner_text()
        assert link == host.url and re.fullmatch(rf"{first.url}/room\?code=[A-Z]{{6}}", link)
        ayse, bo = (join(open_page, link, name) for name in NAMES[:2])
        sees(host, "2 players joined")
        assert faults_of(host) == []
        button(host, "Start").dblclick()
        order(ayse, 1, "4,5")
        sees(host, "1 of 2 have ordered")
        order(bo, 1, "6")

        order(ayse, 2, "7")
        late = join(open_page, link, NAMES[2], color_scheme="dark")
        sees(ayse, "Your order of 7 is in")
        box(late, "Your order").fill("2")
        assert faults_of(late) == faults_of(host) == []
    order(bo, 2, "8")  # While there is no server at all.

    with serve(data=tmp_path, base_path="course", port=urlsplit(link).port):
        sees(bo, "Your order of 8 is in")
        sees(host, "2 of 3 have ordered")
        button(late, "Place order").click()
        sees(ayse, "Round 3 of")
        ayse.reload()
        order(ayse, 3, "3")
        sees(host, "1 of 3 have ordered")
        button(host, "Reveal now").dblclick()
        sees(bo, "You placed no order, so it stayed at 8")
        for phone, text in ((ayse, "5"), (bo, "1 000"), (late, "0")):
            order(phone, 4, text)
        sees(bo, "You are number 2 of 3")  # The latecomer earned more, but missed more rounds.
        sees(host, "won, with a total profit")
        rows = list(csv.DictReader(io.StringIO(download_text(host, "Every order as CSV"))))
        assert [float(row["order"]) for row in rows] == [4.5, 7, 3, 5, 6, 8, 8, 1000, 0, 2, 2, 0]
        total = sum(float(row["profit"]) for row in rows[:4])
        shown = host.get_by_role("row", name="Ayşe").get_by_role("cell").nth(2).inner_text()
        assert float(shown.replace("−", "-")) == pytest.approx(total, abs=0.0051)
        expect(host.locator(".annotation-text").get_by_text(NAMES[1])).to_be_visible()
        assert faults_of(host) == faults_of(bo) == []
        host.set_viewport_size({"width": 390, "height": 844})
        host.reload()
        sees(host, "won, with")
        assert faults_of(host) == []

        button(host, re.compile("Delete the room")).click()
        button(host, "Delete it now").click()
        for page in (host, ayse, bo, late):
            sees(page, "This room has been deleted")
            page.close()


def test_the_host_moves_to_another_device_and_removes_a_player(open_page):
    host = host_a_game(open_page, "play?price=31")
    link = host.url
    phone, tablet = join(open_page, link, "Rude"), open_page("room")
    button(host, re.compile("Host key")).click()
    host.get_by_text("Show the key").click()
    key = host.locator("pre").inner_text()
    host.keyboard.press("Escape")
    expect(host.get_by_text(key)).to_have_count(0)
    button(host, re.compile("Host key")).click()
    expect(host.get_by_label("Show the key")).not_to_be_checked()
    assert key not in host.content() and host.url == link

    tablet.get_by_label("Room code").fill(link[-6:].lower())
    tablet.keyboard.press("Enter")
    tablet.get_by_text("I am the host").click()
    tablet.get_by_role("textbox", name="Host key").fill(key)
    tablet.keyboard.press("Enter")
    button(tablet, re.compile("Remove a player")).click()
    choose(tablet, "Player", "Rude")
    button(tablet, "Remove").click()
    sees(phone, "The host removed you")
    sees(host, "Nobody here yet")
    expect(tablet.get_by_text("Their orders go too")).to_have_count(0)
    host.go_back()
    expect(host).to_have_url(re.compile(r"play\?price=31&"))
    expect(host.get_by_text("does not know")).to_have_count(0)
    host.get_by_role("link", name=f"Back to room {link[-6:]}").click()
    sees(host, "Nobody here yet")


@pytest.mark.parametrize("comes_back_by", ["connection", "new tab"])
def test_a_phone_that_was_away_returns_to_its_seat(open_page, comes_back_by):
    sockets, away = [], []

    def relay(socket):
        sockets.append(socket)
        socket.close() if away else socket.connect_to_server()

    host = host_a_game(open_page, "play")
    phone = join(open_page, host.url, "Ann", relay=relay)
    button(host, "Start").click()
    sees(phone, "Round 1 of")
    enter(phone, "Your order", "abc")
    sees(phone, "is not a number")
    away.append(True)
    sockets[0].close()
    button(host, re.compile("Reveal now")).click()
    button(host, "Reveal it anyway").dblclick()
    sees(host, "Round 2 of")
    if comes_back_by == "new tab":
        phone = phone.context.new_page()
        phone.goto(host.url)
    else:
        away.clear()
    order(phone, 2, "5")
    sees(phone, "Round 3 of")
    settle(phone)
    expect(phone.get_by_test_id("stSidebar")).to_have_count(0)
    expect(phone.get_by_text("In round 2, demand was")).to_be_in_viewport()


def test_a_host_whose_switch_to_the_room_was_cut_short_still_gets_there(open_page, tmp_path):
    code, key = Rooms(Store(tmp_path)).open(entry_as_json(FIRST_VISIT), [1, 2, 3])
    with serve(data=tmp_path) as server:
        link = f"{server.url}/play?code={code}&ticket={ticket_for(key)}"
        host = open_page(link)
        sees(host, "Nobody here yet")
        host.goto(link)  # As Back would, now that the room has its host.
        sees(host, "Play as a class")
        host.close()


def test_a_timed_game_and_then_a_second_one_that_the_phones_follow(open_page):
    host = open_page("play?rounds=3", width=1024)
    button(host, "Host the classic pair").click()
    link = host.locator(".link").inner_text()
    ann, bo = (join(open_page, link, name) for name in ("Ann", "Bo"))
    choose(host, "Time for each round", "10 s a round")
    button(host, "Start").click()
    order(ann, 1, "180")
    for page in (host, bo):
        expect(page.get_by_role("timer")).to_have_text(re.compile(r"\d+ s left"))
    sees(bo, "You placed no order")
    choose(host, "Time for each round", "No time limit")
    expect(bo.get_by_role("timer")).to_have_count(0)
    for number in (2, 3):
        order(ann, number, "180")
        order(bo, number, "170")
    sees(host, "This game is over")
    host.get_by_text("Show it now").click()
    sees(host, "Ann won")
    table = host.locator(".newsboy-leaderboard .newsboy-table")
    assert table.evaluate("table => table.scrollWidth <= table.clientWidth")

    button(host, re.compile("Play again")).click()
    button(host, re.compile("The classic low margin")).dblclick()
    sees(bo, "and costs 9")
    bo.goto(host.url.partition("?")[0])
    bo.get_by_role("button", name="as a player").click()
    sees(bo, "Game 2")
    button(host, "Start").click()
    for number in (1, 2, 3):
        order(ann, number, "130")
        order(bo, number, "120")
    sees(host, "from both sides")
    assert faults_of(host) == faults_of(bo) == []
    with host.context.expect_page() as opened:
        host.get_by_role("link", name="Explore the class").click()
    expect(opened.value.get_by_role("spinbutton", name="Try your own order")).to_have_value("125")

    for _ in range(3):  # The room's watcher must leave the next page alone, whenever it looks.
        button(host, re.compile("Play again")).click()
        host.get_by_role("link", name="Another problem").click()
        sees(host, "Round 1 of 3")
        settle(host)
        host.get_by_role("link", name="as its host").click()
        sees(host, "from both sides")
