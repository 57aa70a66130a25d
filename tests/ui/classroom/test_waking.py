"""The thread that redraws pages, with stand-ins for the pages."""

import threading
from unittest.mock import Mock, patch

import pytest

from newsboy.ui.classroom import waking
from newsboy.ui.classroom.hosting import ROOMS
from tests.helpers.classroom import open_room


def watch(code, view=lambda room: room, failure=None, next_page="room"):
    """Watch a room as a page does, and return an event that is set when that page is woken."""
    woken = threading.Event()

    def wake():
        woken.set()
        if failure:
            raise failure

    waker = Mock(session=woken, is_shown=True, wake=wake)
    visit = Mock(page="room")
    with (
        patch.object(waking.Waker, "of_this_fragment", return_value=waker),
        waking.watching(visit, ROOMS.find(code), view),
    ):
        pass
    visit.page = next_page
    return woken


@pytest.mark.parametrize("fails_in", ["waking", "the view"])
def test_an_error_for_one_page_stops_no_other_and_logs_no_name(caplog, fails_in):
    def broken_view(room):
        return [{}[player.name] for player in room.players.values()]

    code, name = open_room(ROOMS, [1, 2, 3]), "Unusual name"
    if fails_in == "waking":
        watch(code, failure=RuntimeError(name))
    else:
        watch(code, broken_view)
    healthy = watch(code)
    ROOMS.join(code, "device", name)
    assert healthy.wait(30)
    assert "could not be updated" in caplog.text and "test_waking.py" in caplog.text
    assert name not in caplog.text


def test_a_page_is_woken_by_a_change_outside_its_room():
    address = ["192.0.2.7"]
    woken = watch(open_room(ROOMS, [1, 2, 3]), lambda room: (room, address[0]))
    assert not woken.wait(0.5)
    address[0] = "198.51.100.3"
    assert woken.wait(30)


def test_a_visitor_who_is_opening_another_page_is_not_woken():
    code = open_room(ROOMS, [1, 2, 3])
    leaving, staying = watch(code, next_page="play"), watch(code)
    ROOMS.join(code, "device", "Ann")
    assert staying.wait(30) and not leaving.wait(0.5)
