"""What programs and users hold from earlier releases, whose own code wrote the references."""

import inspect
import json
import sqlite3
from contextlib import closing
from operator import attrgetter

import pytest
from pytest import approx

import newsboy as nb
from newsboy.teaching.game.identity import device_of
from newsboy.teaching.game.polls import Polls
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store
from newsboy.ui.classroom.problem_json import entry_from_json
from tests.helpers.app import downloads, open_app, words
from tests.helpers.problems import ROOT


def release(commit):
    return json.loads((ROOT / f"tests/reference/release_{commit}.json").read_text("utf-8"))


RELEASE = release("0800728")
# A new public name goes into a file of its own, so that each release's record stays as it was.
RELEASES = [path.stem.removeprefix("release_") for path in ROOT.glob("tests/reference/release_*")]
NAMES = {commit: release(commit).get("names", {}) for commit in sorted(RELEASES)}
PAPER = "price=20&cost=10&surplus_cost=15"
FIRST = f"{PAPER}&target=25&demand=exponential&mean=15"


def arguments_of(function):
    marks = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    arguments = (
        marks.get(p.kind, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(function).parameters.values()
    )
    return [argument.partition(" at 0x")[0] for argument in arguments]  # A function's address.


def test_every_public_name_is_pinned():
    assert set(nb.__all__) <= {name for names in NAMES.values() for name in names}


@pytest.mark.parametrize(("commit", "name"), [(c, name) for c in NAMES for name in NAMES[c]])
def test_a_public_name_keeps_its_arguments(commit, name):
    released, found = NAMES[commit][name], attrgetter(name)(nb)
    assert name.partition(".")[0] in nb.__all__
    if "arguments" in released:
        before = [argument for argument in released["arguments"] if argument[0] != "_"]
        now = arguments_of(found)
        assert now[: len(before)] == before
        added = now[len(released["arguments"]) :]
        assert all("=" in argument for argument in added)


@pytest.mark.parametrize(
    ("page", "query", "phrases"),
    [
        (None, FIRST, ["Order 3.7702 units"]),
        (
            None,
            f"{PAPER}&target=1e2&demand=normal&mean=19&sd=8&clip_negative=true&shortage_cost=2"
            "&whole_units=true&fill_rate_goal=0.9&order=7",
            ["Order 18 units", "70.7%", "80.5%", "Your order"],
        ),
        (None, f"{PAPER}&target=25&demand=poisson&mean=9", ["Order 6 units"]),
        (None, f"{PAPER}&target=25&demand=empirical&omitted=5000&mean=15&sd=4", ["Order 11.0119"]),
        ("paper", f"{PAPER}&target=150&demand=uniform&low=10&high=20&part=worked", ["Q^* = 15\n"]),
        ("sensitivity", f"{FIRST}&view=one&x=target&x_from=0&x_to=120", ["about 50.5 to 107"]),
        (
            "simulate",
            f"{PAPER}&target=25&demand=empirical&values=2,9,20&weights=1,2,1&order=8&periods=500"
            "&simulation_seed=4&follow=own",
            ["37.57", "35.06", "78.6%"],
        ),
        (
            "play",
            FIRST.replace("price=20", "price=50")
            + "&seed=3&rounds=5&orders=4,6&played_on="
            + FIRST.replace("=", "%3D").replace("&", "%26"),
            ["Round 3 of 5", "demand was 11.79. Your profit was 60"],
        ),
        (
            "data",
            "price=4&cost=1.5&surplus_cost=0&target=100&demand=exponential&mean=15",
            ["sells for 4 and costs 1.5", "The target is 100"],
        ),
    ],
)
def test_a_link_keeps_its_answer(page, query, phrases):
    text = words(open_app(query, page))
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize("query", RELEASE["games"], ids=lambda query: query.split("&")[4])
def test_a_game_keeps_its_demands(query):
    rounds = downloads(f"{query}&seed=7&rounds=4&orders=1,2,3,4", "play")["newsboy-rounds.csv"]
    demands = [float(line.split(",")[2]) for line in rounds.splitlines()[1:]]
    assert demands == approx(RELEASE["games"][query], rel=1e-12)


@pytest.mark.parametrize(
    ("name", "page", "query"),
    [
        ("result", None, f"{FIRST}&fill_rate_goal=0.9"),
        ("curves", None, f"{FIRST}&fill_rate_goal=0.9"),
        ("sweep", "sensitivity", "view=two"),
        ("rounds", "play", "orders=1"),
        ("history", "data", ""),
    ],
)
def test_every_released_csv_column_keeps_its_name(name, page, query):
    head = downloads(query, page)[f"newsboy-{name}.csv"].splitlines()[0]
    released = RELEASE["csv"][name].replace("sold", "Loaves")
    assert set(released.split(",")) <= set(head.split(","))


def test_a_room_of_schema_1_opens_whole(tmp_path):
    with closing(sqlite3.connect(tmp_path / "rooms.sqlite3")) as db:
        db.executescript((ROOT / "tests/reference/rooms_1.sql").read_text("utf-8"))
    rooms = Rooms(Store(tmp_path), clock=lambda: 1)
    rooms.place("BCDFGH", device_of("Bo's secret"), 2, 6)
    room = rooms.find("BCDFGH")
    assert (room.open_round, room.demands, room.hides_names) == (3, (9, 20), True)
    assert [player.name for player in room.players.values()] == ["Ayşe", "Bo"]
    assert rooms.orders("BCDFGH") == {1: {1: 4, 2: 5}, 2: {2: 6}}
    assert rooms.host_key("BCDFGH", device_of("the host's secret")) == "BBBB-CCCC-DDDD-FFFF"
    rooms.end("BCDFGH", device_of("the host's secret"))
    rooms.play_again("BCDFGH", device_of("the host's secret"), 1, room.problem_json, [1, 2, 3])
    first, second = Rooms(Store(tmp_path), clock=lambda: 1).find("BCDFGH").each_game
    assert (first.demands, second.phase, len(second.players)) == ((9, 20), "lobby", 2)
    assert rooms.store.fault is None and rooms.orders("BCDFGH", 2) == {}
    demand = nb.Empirical([2, 9, 20], [1, 2, 1])
    assert repr(entry_from_json(room.problem_json).problem) == repr(
        nb.Problem.with_salvage(20, 10, 4, target=25, demand=demand, whole_units=True)
    )


def test_a_room_of_schema_2_opens_whole(tmp_path):
    with closing(sqlite3.connect(tmp_path / "rooms.sqlite3")) as db:
        db.executescript((ROOT / "tests/reference/rooms_2.sql").read_text("utf-8"))
    rooms = Rooms(Store(tmp_path), clock=lambda: 1)
    assert (rooms.find("BCDFGH").round_seconds, rooms.find("BCDFGH").deadline) == (30, 30)
    rooms.place("BCDFGH", device_of("Bo's secret"), 1, 12, game=2)
    games = rooms.find("BCDFGH").each_game
    assert [(game.demands, entry_from_json(game.problem_json)["cost"]) for game in games] == [
        ((9,), 10),
        ((7,), 5),
    ]
    assert rooms.orders("BCDFGH", 1) == {1: {1: 4}, 2: {1: 6}}
    assert rooms.orders("BCDFGH", 2) == {1: {1: 11}, 2: {1: 12}}


def test_a_room_of_schema_3_opens_whole(tmp_path):
    with closing(sqlite3.connect(tmp_path / "rooms.sqlite3")) as db:
        db.executescript((ROOT / "tests/reference/rooms_3.sql").read_text("utf-8"))
    polls = Polls(Rooms(Store(tmp_path), clock=lambda: 1))
    polls.guess("BCDFGH", device_of("Bo's secret"), 2, 6)
    assert [
        (entry_from_json(poll.problem_json)["target"], poll.is_revealed, [*poll.guesses.values()])
        for poll in polls.latest("BCDFGH")
    ] == [(25, True, [4, 9]), (50, False, [5, 6])]
