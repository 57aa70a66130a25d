"""Asking the class, from far away and in a hurry."""

import re

from playwright.sync_api import expect

from tests.browser.driving import box, chart, download_text, enter, settle
from tests.browser.hosting import PHONE, button, join, order, sees
from tests.browser.looking import faults_of
from tests.helpers.server import serve


def guess(phone, text, label="Send"):
    box(phone, "Your order").fill(text)
    button(phone, label).dblclick()
    sees(phone, f"Your order of {text} is in")


def test_two_questions_and_then_a_game_in_one_room(open_page, far):
    host = open_page(f"{far.url}/?present=true", width=1024)
    button(host, "Hide answer").click()
    button(host, "Ask the class").dblclick()
    sees(host, "0 answers")
    expect(host.get_by_alt_text("QR code")).to_be_in_viewport(ratio=1)
    link = host.locator(".link").inner_text()
    ann, bo = (open_page(link, **PHONE) for _ in range(2))
    guess(ann, "15")
    guess(ann, "12", "Change")
    guess(bo, "8")
    sees(host, "2 answers")
    assert faults_of(ann) == faults_of(host) == [] and "3.77" not in ann.content()

    button(host, "Reveal").click()
    sees(host, "The class's median is 10")
    sees(ann, "You ordered 12, and the model orders 3.7702")
    expect(chart(host, "expected-profit").get_by_text("Class median = 10")).to_be_visible()
    assert faults_of(host) == faults_of(ann) == []
    enter(host, "Target profit", "50")
    button(host, "Ask again").click()
    sees(bo, "at least 50")
    guess(bo, "5")
    host.reload()
    sees(host, "1 answer")
    button(host, "Reveal").click()
    sees(host, "its last median of 10 in grey")
    sees(ann, "You sent no order")

    button(host, "Leave").click()
    assert download_text(host, "Guesses as CSV").count("\n") == 4
    host.get_by_role("link", name=re.compile("play a game")).click()
    button(host, "Play a game").click()
    button(host, "The same problem").click()
    ann.get_by_label("Your name").fill("Ann")
    button(ann, "Join").click()
    button(host, "Start").click()
    order(ann, 1, "4")
    sees(host, "Round 2 of 12")


def test_a_games_room_is_asked_a_question_through_a_restart(open_page, tmp_path):
    with serve(data=tmp_path) as server:
        host = open_page(f"{server.url}/play")
        button(host, re.compile("Host a class game")).click()
        phone = join(open_page, host.locator(".link").inner_text(), "Ann")
        host.get_by_role("link", name="Ask a question").click()
        settle(host)
        button(host, "Ask the class").click()
        guess(phone, "6")
    with serve(data=tmp_path, port=int(server.url.rpartition(":")[2])):
        sees(host, "1 answer")
        button(host, "Reveal").click()
        sees(host, "The class's median is 6")
        sees(phone, "You ordered 6, and the model orders 3.7702")
        host.close()
        phone.close()
