"""Asking the class, with the host on Explore and the phones on the room's page."""

import csv
import io
import json
import math
import re
from base64 import b64decode
from unittest.mock import patch
from urllib.parse import urlencode

import numpy as np
import pytest
from pytest import approx

from newsboy.teaching.game.identity import device_of
from newsboy.ui.classroom.hosting import POLLS, ROOMS
from tests.helpers.app import (
    act,
    components,
    download_all,
    enter,
    link_of,
    open_app,
    settle,
    words,
)
from tests.helpers.problems import paper

FIRST = "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15"


@pytest.fixture
def secret():
    with patch("newsboy.ui.components.device_secret", return_value="the teacher") as mock:
        yield mock


def asked(guesses, query=FIRST):
    app = act(open_app(f"{query}&answer=hidden"), "Ask the class")
    answer(app, guesses)
    return app, link_of(app)["room"]


def answer(app, guesses):
    room = ROOMS.find(link_of(app)["room"])
    for student, quantity in enumerate(guesses):
        POLLS.guess(room.code, device_of(str(student)), room.question.number, quantity)


def html_of(app):
    return " ".join(part.proto.body for part in app.get("html"))


def dots(app, place):
    """The traces of guesses in a figure, the grey one first."""
    spec = next(data for data in components(app) if "top" in data)["figures"][place]["spec"]
    return [trace for trace in spec["data"] if "answer" in "".join(trace.get("text", ""))]


def values(array):
    return np.frombuffer(b64decode(array["bdata"]))


def test_one_press_shows_a_code_and_a_count_and_a_reload_keeps_them(secret):
    app, code = asked([4, 8])
    for each in (settle(app), open_app(urlencode(link_of(app)))):
        assert f"room?code={code}" in html_of(each) and "<b>2</b> answers" in html_of(each)
        assert "How many would you order?" in words(each) and not dots(each, 0)


def test_reveal_puts_each_guess_on_the_curves_and_says_where_the_median_is(secret):
    app = act(asked([4, 8, 8, 12, 9])[0], "Reveal")
    assert (
        "median is 8,** from 5 answers: above the best on average, the compromise and the best "
        "chance; below mean demand."
    ) in words(app)
    for place, truth in enumerate((paper().expected_profit, paper().target_probability)):
        (trace,) = dots(app, place)
        assert values(trace["x"]).tolist() == [4, 8, 9, 12]
        assert values(trace["y"]) == approx(truth([4, 8, 9, 12]))
        assert trace["text"][1] == "2 answers of 8"
        assert trace["marker"]["size"][1] > trace["marker"]["size"][0]


@pytest.mark.parametrize(
    "guesses", [[7], [0], [1e9], [5] * 300, [*np.linspace(1, 14, 299), 1e12]], ids=lambda x: len(x)
)
def test_no_class_flattens_the_curves_or_loses_a_guess(secret, guesses):
    app = act(asked(guesses)[0], "Reveal")
    (trace,) = dots(app, 0)
    assert sum(int(text.split()[0]) for text in trace["text"]) == len(guesses)
    assert values(trace["x"]).max() <= 24 and max(trace["marker"]["size"]) <= 34
    assert ("A ring marks 1 answer" in words(app)) == (max(guesses) > 100)


def test_the_next_question_keeps_the_code_and_the_last_guesses_in_grey(secret):
    app, code = asked([10, 12])
    enter(act(app, "Reveal"), "target", "40")
    assert len(dots(app, 0)) == 1 and "median" not in words(app)
    answer(act(app, "Ask again"), [4, 6])
    assert link_of(app)["room"] == code and link_of(app)["answer"] == "hidden"
    grey, current = dots(act(app, "Reveal"), 0)
    assert (values(grey["x"]).tolist(), values(current["x"]).tolist()) == ([10, 12], [4, 6])
    assert "its last median of 11 in grey" in words(app)
    file = download_all(app)[f"newsboy-guesses-{code}.csv"].decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(file)))
    assert [(x["question"], x["student"], x["order"]) for x in rows][1::2] == [
        ("1", "2", "12.0"),
        ("2", "2", "6.0"),
    ]
    assert "target=40" in rows[-1]["problem"]


def test_reveal_goes_back_to_the_problem_that_the_class_has_answered(secret):
    app = enter(asked([4])[0], "price", "30")
    assert "The phones show another problem" in words(app)
    assert link_of(act(app, "Reveal"))["price"] == "20" and "median is 4" in words(app)


def test_a_phone_gets_no_answer_until_the_reveal_and_then_its_own_beside_it(secret):
    host, code = asked([9, 12])
    secret.return_value = "0"
    phone = open_app(f"code={code}", "room")
    everything = html_of(phone) + json.dumps(components(phone))
    assert "Your order of 9 is in" in everything and "sell for 20" in everything
    assert not re.search(r"3\.77|5\.04|22\.4|Compromise|order of 12", everything)
    act(host, "Reveal")
    assert "You ordered 9, and the model orders 3.7702" in html_of(settle(phone))
    profit = 35 * 15 * (1 - math.exp(-9 / 15)) - 25 * 9
    assert f"{profit:.2f}" in html_of(phone) and "median of 2 answers is 10.5" in html_of(phone)


def test_a_student_who_opens_the_teachers_link_sees_no_guess_and_reveals_nothing(secret):
    host, code = asked([9])
    secret.return_value = "a student"
    app = open_app(urlencode(link_of(host)))
    assert "does not host" in words(app) and "room" not in link_of(app)
    assert not dots(act(app, "Reveal"), 0) and not ROOMS.find(code).question.is_revealed


@pytest.mark.parametrize("guesses", [[], [10, 12]])
def test_the_first_change_after_a_reveal_hides_the_answer_to_the_next_question(secret, guesses):
    app = act(asked(guesses)[0], "Reveal")
    stamps = next(data["top"]["stamps"] for data in components(app) if "top" in data)
    assert list(stamps) == ["order"] and "3.7702" in words(enter(app, "order", "4"))
    assert "5.0015" not in words(enter(app, "target", "50")) and link_of(app)["answer"] == "hidden"
    assert "5.0015" in words(act(app, "Reveal")) and "Order 6 " in words(enter(app, "target", "60"))


def test_back_does_not_show_the_answer_to_an_open_question(secret):
    _, code = asked([10])
    assert "3.7702" not in words(open_app(f"{FIRST}&room={code}"))


def test_guesses_about_other_goods_are_not_compared(secret):
    app = enter(act(asked([10, 12])[0], "Reveal"), "mean", "3000")
    answer(act(app, "Ask again"), [900])
    assert "median is 900" in words(act(app, "Reveal")) and "in grey" not in words(app)


def test_without_a_target_the_axis_suits_the_guesses(secret):
    app = act(asked([5, 9, 15, 20], FIRST.replace("25", "none"))[0], "Reveal")
    spec = next(data for data in components(app) if "top" in data)["figures"][0]["spec"]
    assert 20 <= spec["layout"]["xaxis"]["range"][1] <= 30
