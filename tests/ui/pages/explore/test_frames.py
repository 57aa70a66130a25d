"""A frame is the page that the release of its slider then draws."""

import json
import re
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest
from pytest import approx

import newsboy as nb
from newsboy.figures.sketch import sketch
from newsboy.links.query import write_problem
from newsboy.ui.pages.explore.view import View
from newsboy.ui.state.examples import EXAMPLES, FIRST_VISIT
from newsboy.ui.state.visit import Visit
from tests.helpers.app import apply_edits, numbers_in
from tests.helpers.problems import paper
from tests.helpers.server import finish, serve, visit

FIRST = urlencode(write_problem(FIRST_VISIT))
PINNED = urlencode({"pinned": FIRST})
LINKS = [
    *(urlencode(write_problem(example.entry)) for example in EXAMPLES.values()),
    f"{FIRST}&order=8&fill_rate_goal=0.9&max_order=9&{PINNED}",
    f"{FIRST}&answer=hidden&order=3",
    f"{FIRST}&present=true&fixed_cost=5&pack_size=2",
    "underage_cost=7&overage_cost=2&demand=poisson&mean=9&order=4",
]


def opened(query):
    visitor = Visit()
    visitor.follow_link(dict(parse_qsl(query)), "explore")
    return visitor


@pytest.mark.parametrize("query", LINKS, ids=range(len(LINKS)))
def test_each_sliders_frame_is_what_its_release_draws(query):
    sliders = opened(query).editor.slider_ranges | {"order": (0, 30, 1)}
    for key, (low, high, step) in sliders.items():
        for share in (0.02, 0.45, 1):
            visitor, value = opened(query), low + step * round(share * (high - low) / step)
            if key != "order" and visitor.entry[key] is None:
                continue
            before = View.of(visitor)
            frame = before.frame(key, value, list(before.figures))
            apply_edits(visitor, [{"key": key, "value": value, "isFromSlider": True}])
            after = View.of(visitor)
            assert frame["html"] == after.html, (key, value)
            figures = after.figures if visitor.is_valid else {}
            assert frame["sketches"] == {name: sketch(spec) for name, spec in figures.items()}


def test_a_frames_numbers_and_curve_are_the_solvers():
    view = View.of(opened(FIRST))
    frame, problem = view.frame("price", 21, list(view.figures)), paper(price=21)
    order = nb.solve(problem).order
    assert numbers_in(frame["html"])["Order"] == f"{order.quantity:.4f}"
    start, steps = re.search(
        r'#1f7bcb[^>]* d="M(.*?)l0,0 (.*?)"', frame["sketches"]["expected-profit"]
    ).groups()
    points = np.array(json.loads(f"[{start},{steps}]")).reshape(-1, 2).cumsum(axis=0) / 3000
    layout = view.figures["expected-profit"]["layout"]
    orders = np.interp(points[:, 0], [0, 1], layout["xaxis"]["range"]).clip(0)
    profits = np.interp(1 - points[:, 1], [0, 1], layout["yaxis"]["range"])
    assert profits == approx(problem.expected_profit(orders), abs=0.05)


def test_a_stamp_changes_with_all_but_its_own_slider():
    stamps = View.of(opened(FIRST)).stamps
    moved = opened(FIRST)
    assert View.of(moved).stamps == stamps
    moved.change("price", 20.5, is_from_slider=True)
    assert {key for key, x in View.of(moved).stamps.items() if x == stamps[key]} == {"price"}
    for more in ("order=4", "present=true", "answer=hidden", "whole_units=true", PINNED):
        assert View.of(opened(f"{FIRST}&{more}")).stamps["price"] != stamps["price"]


def test_a_hidden_answer_is_in_no_frame():
    view = View.of(opened(f"{FIRST}&answer=hidden"))
    frame = view.frame("target", 25, ["demand", "expected-profit", "memberships", "outcomes"])
    assert list(frame["sketches"]) == ["demand"] and "3.77" not in frame["html"]


def test_a_whole_drag_sees_only_a_few_axes():
    view, ranges = View.of(opened(FIRST)), set()
    names = list(view.figures)
    for price in np.arange(15, 50, 0.5):
        html = view.frame("price", price, names)["sketches"]["expected-profit"]
        ranges.add(tuple(re.findall('class="[xy]" style="(.*?)"', html)))
    assert 3 <= len(ranges) <= 12


async def wish_and_release(server):
    async with visit(server) as first, visit(server) as second:
        reply, frames = await first.wish("price", [21, 5, 22.5])
        assert "sell for 21," in frames[21]["html"] and len(frames[22.5]["sketches"]) == 3
        assert "Next, enter the cost" in frames[5]["html"] and not frames[5]["sketches"]
        again, shared = await second.wish("price", [21])
        assert (again["stamp"], shared[21]) == (reply["stamp"], frames[21])
        assert not (await first.wish("no such slider", [1]))[1]
        await first.slide("target", 30)
        assert "sell for 20," in first.text and "price=20&" in first.query
        # Streamlit joins a wish to a whole run that is asked for at the same time.
        first.frames = first.frames[0], ""
        assert await first.wish("price", [23]) == (None, {})
        assert 24 in (await second.wish("price", [24]))[1]


def test_a_server_answers_wishes_and_they_change_nothing():
    with serve() as server:
        finish(wish_and_release(server))
