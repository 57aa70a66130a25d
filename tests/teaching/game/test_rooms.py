import random
import sqlite3
from concurrent.futures import ThreadPoolExecutor

import pytest

import newsboy as nb
from newsboy.common.limits import MOST_GAMES, MOST_PLAYERS, MOST_ROOMS
from newsboy.teaching.game.identity import as_name, ticket_for
from newsboy.teaching.game.rate_limit import Caller, RateLimit
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store

DEMANDS = [11.125, 22.375, 33.625]
PROBLEM = nb.Problem(20, 10, 15, target=25, demand=nb.Exponential(15))
DAY = 24 * 3600


@pytest.fixture
def rooms(tmp_path):
    return Rooms(Store(tmp_path))


def seated(rooms, *players, demands=DEMANDS):
    """A started game. Each player's device and name are the same text."""
    code, key = rooms.open("{}", demands)
    rooms.claim(code, "host", key)
    for player in players:
        rooms.join(code, player, player)
    rooms.start(code, "host")
    return code


def counted(rooms, code):
    room = rooms.find(code)
    games = {p.name: room.game(PROBLEM, False, rooms.orders_of(p)) for p in room.players.values()}
    return {name: list(game.orders) for name, game in games.items()}


def test_a_round_is_revealed_once_all_have_ordered_and_the_last_ends_the_game(rooms):
    code = seated(rooms, "a", "b")
    for number in (1, 2, 3):
        rooms.place(code, "a", number, 5)
        assert rooms.find(code).demands == tuple(DEMANDS[: number - 1])
        rooms.place(code, "b", number, number)
    assert (rooms.find(code).phase, rooms.find(code).open_round) == ("over", None)
    assert counted(rooms, code) == {"a": [5, 5, 5], "b": [1, 2, 3]}


def test_a_missing_order_repeats_the_last_or_is_zero_for_a_latecomer(rooms):
    code = seated(rooms, "a", "b")
    rooms.place(code, "a", 1, 7)
    rooms.reveal(code, "host", 1)
    rooms.join(code, "late", "late")
    rooms.place(code, "late", 2, 4)
    for number in (2, 3):
        rooms.reveal(code, "host", number)
    assert counted(rooms, code) == {"a": [7, 7, 7], "b": [0, 0, 0], "late": [0, 4, 4]}
    with pytest.raises(nb.InputError, match="is over"):
        rooms.join(code, "later", "later")


def test_every_step_can_be_repeated_and_a_late_order_joins_no_later_round(rooms):
    code = seated(rooms, "a", "b")
    for quantity in (7, 8):
        rooms.join(code, "a", "another name")
        rooms.start(code, "host")
        rooms.place(code, "a", 1, quantity)
        rooms.reveal(code, "host", 1)
    for number in (1, 3):
        with pytest.raises(nb.InputError, match=f"Round {number} closed"):
            rooms.place(code, "b", number, 9)
    assert counted(rooms, code) == {"a": [7], "b": [0]}


def test_removing_the_one_who_is_waited_for_reveals_but_removing_everybody_does_not(rooms):
    code, other = seated(rooms, "a", "b"), seated(rooms, "c", "d")
    a, b = rooms.find(code).players.values()
    rooms.place(code, "a", 1, 7)
    rooms.remove(other, "host", a.id)
    rooms.remove(code, "host", b.id)
    assert counted(rooms, code) == {"a": [7]} and rooms.find(other).open_round == 1
    with pytest.raises(nb.InputError, match="no seat"):
        rooms.place(code, "b", 2, 1)
    rooms.remove(code, "host", a.id)
    assert rooms.find(code).open_round == 2 and rooms.orders(code) == {}


@pytest.mark.parametrize(
    ("step", "arguments"),
    [
        *((step, ()) for step in ("start", "end", "delete", "host_key")),
        *((step, (1,)) for step in ("reveal", "remove", "hide_names")),
    ],
)
def test_only_the_host_runs_the_room(rooms, step, arguments):
    code, (other, other_key) = seated(rooms, "a"), rooms.open("{}", DEMANDS)
    before = rooms.find(code)
    assert rooms.claim(other, "a", other_key)
    assert not any(rooms.claim(code, "a", key) for key in ("", code, other_key, "é"))
    with pytest.raises(nb.InputError, match="Only the host"):
        getattr(rooms, step)(code, "a", *arguments)
    assert rooms.find(code) == before


def test_the_key_moves_the_host_to_another_device_however_it_is_typed(rooms):
    code = seated(rooms, "a")
    assert rooms.claim(code, "tablet", rooms.host_key(code, "host").lower().replace("-", " "))
    rooms.end(code, "tablet")
    assert rooms.find(code).phase == "over"


def test_a_room_holds_no_demand_to_come_and_no_order(rooms):
    code = seated(rooms, "a", "b")
    rooms.reveal(code, "host", 1)
    rooms.place(code, "a", 2, 77.875)
    known = repr(vars(rooms.find(code)))
    assert [str(x) in known for x in (*DEMANDS, 77.875)] == [True, False, False, False]


def test_two_connections_lose_and_double_no_order(tmp_path):
    servers, rng = [Rooms(Store(tmp_path)) for _ in range(2)], random.Random(0)
    players = [f"p{n}" for n in range(20)]
    code = seated(servers[0], *players)
    for number in (1, 2, 3):
        tries = [(rooms, player, number) for rooms in servers for player in players]
        rng.shuffle(tries)
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda t: t[0].place(code, t[1], t[2], t[2] + int(t[1][1:])), tries))
        assert [len(rooms.find(code).demands) for rooms in servers] == [number, number]
    assert counted(servers[1], code) == {f"p{n}": [n + 1, n + 2, n + 3] for n in range(20)}


def test_a_full_room_refuses_a_new_player_but_not_one_who_returns(rooms):
    code = seated(rooms, *map(str, range(MOST_PLAYERS)))
    rooms.join(code, "7", "7")
    with pytest.raises(nb.InputError, match="300 players"):
        rooms.join(code, "new", "new")
    assert len({player.number for player in rooms.find(code).players.values()}) == MOST_PLAYERS


def test_a_full_server_evicts_no_room_until_it_is_seven_days_old(tmp_path):
    now = [0]
    rooms = Rooms(Store(tmp_path), lambda: now[0])
    first = seated(rooms, "a")
    now[0] = 7 * DAY - 1
    rest = [rooms.open("{}", DEMANDS)[0] for _ in range(MOST_ROOMS - 1)]
    with pytest.raises(nb.InputError, match="which is its limit"):
        rooms.open("{}", DEMANDS)
    assert rooms.find(first)
    now[0] += 1
    rooms.open("{}", DEMANDS)
    assert not rooms.find(first) and all(map(rooms.find, rest))


def test_a_ticket_makes_only_the_first_browser_a_host(rooms):
    code, key = rooms.open("{}", DEMANDS)
    for device, ticket in [
        ("a", ""),
        ("b", "é\ud800"),
        ("c", ticket_for(key)),
        ("d", ticket_for(key)),
    ]:
        rooms.claim_first(code, device, ticket)
    assert rooms.find(code).hosts == {"c"} and not rooms.claim(code, "e", ticket_for(key))


@pytest.fixture
def sqlite_that_keeps_deleted_rows(monkeypatch):
    """Most builds of SQLite do. Debian's overwrites them unasked, which would hide a fault."""
    connect = sqlite3.connect

    def connect_as_elsewhere(*arguments, **options):
        db = connect(*arguments, **options)
        db.execute("PRAGMA secure_delete=OFF")
        return db

    monkeypatch.setattr(sqlite3, "connect", connect_as_elsewhere)


@pytest.mark.usefixtures("sqlite_that_keeps_deleted_rows")
@pytest.mark.parametrize("how", ["removed", "deleted", "expired"])
def test_names_leave_the_disk(tmp_path, how):
    def on_disk(name):
        return any(name.encode() in path.read_bytes() for path in tmp_path.iterdir())

    now = [0]
    rooms = Rooms(Store(tmp_path), clock=lambda: now[0])
    # A full class, as SQLite moves rows about when it splits and joins pages.
    names = [f"Unusual name {number:03}" for number in range(MOST_PLAYERS)]
    code = seated(rooms, *names)
    assert all(map(on_disk, names[::30]))
    if how == "removed":
        for player in random.Random(0).sample(list(rooms.find(code).players.values()), len(names)):
            rooms.remove(code, "host", player.id)
            assert not on_disk(player.name)
        return
    if how == "deleted":
        rooms.delete(code, "host")
    else:
        now[0] = 8 * DAY
    assert not rooms.find(code) and not on_disk("Unusual name")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("  Ay\u015fe \n K ", "Ayşe K"),
        ("Zoe\u0308", "Zoë"),
        ("a\u202eb\x00\ud800", "ab"),
        ("👩\u200d🍳", "👩\u200d🍳"),
        ("<b>=1</b>", "<b>=1</b>"),
    ],
    ids=ascii,
)
def test_a_name_loses_only_what_cannot_be_seen(typed, name):
    assert as_name(typed) == name


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        *((blank, "Enter a name") for blank in ("", " ", "\u200b\u200d", "\u3164")),
        *((same, "is taken") for same in ("ANN B", "annb", "Ａnn\u200d B")),
        ("MODEL : best profit", "the model's own"),
        ("x" * 25, "24 characters"),
    ],
    ids=ascii,
)
def test_a_name_is_visible_short_and_nobody_elses(rooms, typed, reason):
    with pytest.raises(nb.InputError, match=reason):
        rooms.join(seated(rooms, "Ann B"), "new", typed)


def test_a_guesser_waits_long_their_class_briefly_and_others_not_at_all():
    now = [0]
    guesses, guesser = RateLimit(lambda: now[0]), Caller("guesser", "campus")
    waits = []
    for _ in range(200):
        waits.append(guesses.seconds_to_wait(guesser))
        guesses.note_wrong(guesser)
    assert waits[:5] == [0, 0, 0, 1, 2] and waits[-1] == 15
    assert guesses.seconds_to_wait(Caller("classmate", "campus")) == 2
    assert guesses.seconds_to_wait(Caller("stranger", "home")) == 0
    now[0] = 601
    assert guesses.seconds_to_wait(guesser) == 0


def finished(rooms, code, *orders, game=1):
    for player, quantity in orders:
        rooms.place(code, player, 1, quantity, game)
    rooms.end(code, "host")


def test_a_second_game_keeps_the_code_the_seats_and_the_first_game(rooms):
    code = seated(rooms, "a", "b")
    rooms.play_again(code, "host", 1, "too early", [1, 2, 3])
    finished(rooms, code, ("a", 4), ("b", 5))
    with pytest.raises(nb.InputError, match="Only the host"):
        rooms.play_again(code, "a", 1, "second", [7, 8, 9, 10])
    for _ in "a double-click":
        rooms.play_again(code, "host", 1, "second", [7, 8, 9, 10])
    rooms.join(code, "c", "Late")
    rooms.start(code, "host")
    rooms.place(code, "a", 1, 99, game=1)  # Sent again by a phone that was away.
    with pytest.raises(nb.InputError, match="closed"):
        rooms.place(code, "c", 1, 99, game=1)
    rooms.place(code, "a", 1, 6, game=2)

    first, second = rooms.find(code).each_game
    assert (first.problem_json, first.phase, first.demands, first.rounds) == (
        "{}",
        "over",
        (11.125,),
        3,
    )
    assert (second.problem_json, second.open_round, second.demands, second.rounds) == (
        "second",
        1,
        (),
        4,
    )
    assert (list(first.players), list(second.players)) == (["a", "b"], ["a", "b", "c"])
    assert [player.has_ordered for player in second.players.values()] == [True, False, False]
    assert [rooms.orders(code, game) for game in (1, 2)] == [{1: {1: 4}, 2: {1: 5}}, {1: {1: 6}}]


def test_a_room_holds_only_so_many_games(rooms):
    code = seated(rooms, "a")
    for game in range(1, MOST_GAMES):
        finished(rooms, code)
        rooms.play_again(code, "host", game, "{}", DEMANDS)
    finished(rooms, code)
    with pytest.raises(nb.InputError, match=f"holds {MOST_GAMES} games"):
        rooms.play_again(code, "host", MOST_GAMES, "{}", DEMANDS)


def test_a_timed_round_is_revealed_once_when_its_time_is_up_even_after_a_restart(tmp_path):
    def open_round_at(time):
        now[0] = time
        restarted = Rooms(Store(tmp_path), clock=lambda: now[0])
        restarted.reveal_overdue()
        restarted.reveal_overdue()
        return restarted.find(code).open_round

    now = [100]
    rooms = Rooms(Store(tmp_path), clock=lambda: now[0])
    code = seated(rooms, "a")
    assert open_round_at(500) == 1
    rooms.set_round_time(code, "host", 30)
    assert [open_round_at(time) for time in (529, 530, 559)] == [1, 2, 2]
    rooms.place(code, "a", 2, 5)  # The next round then has its own 30 seconds.
    assert open_round_at(588) == 3
    rooms.set_round_time(code, "host", None)
    assert open_round_at(9000) == 3
    rooms.set_round_time(code, "host", 10)
    assert open_round_at(9010) is None and rooms.find(code).deadline is None


def test_a_browser_finds_its_own_rooms_and_no_others(rooms):
    first, second = seated(rooms, "a"), seated(rooms, "a", "b")
    assert rooms.codes_of("host") == rooms.codes_of("a") == [second, first]
    assert (rooms.codes_of("b"), rooms.codes_of("c")) == ([second], [])
