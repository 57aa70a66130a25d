"""Python's side of the messages. tests/browser/test_outbox.py has the browser's."""

import pytest
from pytest import approx

from newsboy.ui.components.messaging.inbox import Inbox
from newsboy.ui.components.messaging.pacing import LONGEST_PAUSE, LOOK_BACK_SECONDS, Pacer
from newsboy.ui.shell.layout import page_handlers
from newsboy.ui.state.visit import Visit


def message(identity, key, value, comma=False):
    return {"id": identity, "edits": [{"key": key, "value": value}], "usesDecimalComma": comma}


def test_a_message_that_comes_again_counts_once():
    inbox, visit = Inbox(), Visit()
    handlers = page_handlers(visit)
    were_new = [inbox.receive(visit, message(n, "game_order", "4,5"), handlers) for n in "112"]
    assert were_new == [True, False, True] and inbox.acknowledged_id == "2"
    assert visit.state.game.orders == (4.5, 4.5)


def test_a_run_without_a_message_changes_nothing():
    inbox, visit = Inbox("7"), Visit()
    assert not inbox.receive(visit, None, None)
    assert inbox.acknowledged_id == "7" and not visit.is_edited


def test_a_refused_edit_is_acknowledged_and_read_in_the_browsers_language():
    inbox, visit = Inbox(), Visit()
    inbox.receive(visit, message("1", "target", "3.125", comma=True), None)
    assert inbox.acknowledged_id == "1"
    assert visit.refused_texts["target"].readings == ("3125", "3.1250")


def test_a_page_can_handle_a_key_itself():
    visit, handled = Visit(), []
    Inbox().receive(visit, message("1", "target", 9), {"target": handled.append})
    assert handled == [{"key": "target", "value": 9}] and visit.entry.target == 25


class Server:
    """Made-up clocks. Runs come 50 ms apart, from each visitor in turn."""

    def __init__(self):
        self.now = self.busy = 0.0
        self.pacer = Pacer(lambda: self.now, lambda: self.busy)
        self.visitors = [object() for _ in range(40)]

    def pause_after_runs(self, visitors, load):
        for run in range(100):
            self.now += 0.05
            self.busy += 0.05 * load
            pause = self.pacer.pause_for(self.visitors[run % visitors])
        return pause


@pytest.mark.parametrize("load", [0.1, 1.0])
def test_a_lone_visitor_never_pauses(load):
    assert Server().pause_after_runs(1, load) == 0


def test_the_pause_grows_with_the_load_and_with_the_crowd_up_to_a_limit():
    by_load = [Server().pause_after_runs(10, load) for load in (0.1, 0.5, 0.6, 1.0)]
    assert by_load[0] == 0 and by_load == sorted(set(by_load))
    assert by_load[-1] == LONGEST_PAUSE
    assert Server().pause_after_runs(19, 0.5) == approx(2 * by_load[1])


def test_visitors_who_have_stopped_are_forgotten():
    server = Server()
    assert server.pause_after_runs(40, 1.0) > 1
    server.now += LOOK_BACK_SECONDS
    assert server.pacer.pause_for(server.visitors[0]) == 0
