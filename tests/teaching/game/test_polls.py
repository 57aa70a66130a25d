import pytest

import newsboy as nb
from newsboy.common.limits import MOST_PLAYERS, MOST_QUESTIONS
from newsboy.teaching.game.polls import Polls
from newsboy.teaching.game.rooms import Rooms
from newsboy.teaching.game.store import Store


@pytest.fixture
def room(tmp_path):
    rooms = Rooms(Store(tmp_path))
    code, key = rooms.open("lobby's problem", [1, 2, 3])
    rooms.claim(code, "host", key)
    polls = Polls(rooms)
    polls.ask(code, "host", "first")
    return rooms, polls, code


def test_a_guess_can_be_changed_until_the_reveal_and_outlives_a_restart(room, tmp_path):
    rooms, polls, code = room
    for device, quantity in (("ann", 4), ("bo", 9), ("ann", 5)):
        polls.guess(code, device, 1, quantity)
    polls.ask(code, "host", "first")  # A second press goes on with the same question.
    polls.reveal(code, "host")
    polls.guess(code, "ann", 1, 5)  # A message may come twice.
    with pytest.raises(nb.InputError, match="closed before"):
        polls.guess(code, "ann", 1, 6)
    assert rooms.find(code).question == (1, "first", True, 2)
    assert Polls(Rooms(Store(tmp_path))).latest(code) == [(1, "first", True, {"ann": 5, "bo": 9})]


def test_a_late_guess_never_counts_for_the_next_question(room):
    _, polls, code = room
    polls.ask(code, "host", "second")
    with pytest.raises(nb.InputError, match="closed before"):
        polls.guess(code, "ann", 1, 4)
    assert [poll.guesses for poll in polls.latest(code)] == [{}, {}]


def test_only_a_host_asks_and_reveals(room):
    _, polls, code = room
    for action in (lambda *who: polls.ask(*who, "another"), polls.reveal, polls.put_away):
        with pytest.raises(nb.InputError, match="Only the host"):
            action(code, "ann")


def test_a_question_leads_to_a_game_and_a_game_to_a_question(room):
    rooms, polls, code = room
    rooms.play_again(code, "host", 1, "the game's", [7, 8, 9])
    lobby = rooms.find(code)
    assert (lobby.question, lobby.problem_json, lobby.game_number) == (None, "the game's", 1)
    rooms.join(code, "ann", "Ann")
    rooms.start(code, "host")
    with pytest.raises(nb.InputError, match="middle of a game"):
        polls.ask(code, "host", "second")
    rooms.place(code, "ann", 1, 4)
    rooms.end(code, "host")
    polls.ask(code, "host", "second")
    assert rooms.find(code).question.number == 2
    polls.put_away(code, "host")
    assert (rooms.find(code).question, rooms.find(code).demands) == (None, (7,))


def test_the_limits_are_named_and_a_deleted_room_keeps_no_guess(room):
    rooms, polls, code = room
    for student in range(MOST_PLAYERS):
        polls.guess(code, str(student), 1, 4)
    polls.guess(code, "0", 1, 5)
    with pytest.raises(nb.InputError, match="300 answers"):
        polls.guess(code, "one more", 1, 4)
    for number in range(1, MOST_QUESTIONS):
        polls.ask(code, "host", str(number))
    with pytest.raises(nb.InputError, match="50 questions"):
        polls.ask(code, "host", "one more")
    rooms.delete(code, "host")
    with rooms.store.reading() as db:
        assert db.execute("SELECT count(*) FROM guesses").fetchone() == (0,)
