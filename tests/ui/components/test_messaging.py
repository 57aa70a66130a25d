"""Python's side of the messages. tests/browser/test_outbox.py has the browser's."""

from newsboy.ui.components.messaging.inbox import Inbox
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
