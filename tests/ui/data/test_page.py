import csv
import io

import pytest

import newsboy as nb
from newsboy.ui.data import fitting, uploading
from newsboy.ui.shell.show import literal
from tests.ui.app import enter, link_of, settle, upload, widget, words


def test_a_slider_move_does_not_read_the_file_again(monkeypatch):
    app = upload(b"sales\n40\n52\n47")
    monkeypatch.setattr(uploading, "Spreadsheet", None)
    assert "sell at 30" in words(enter(app, "price", 30.0, slid=True))


def test_the_page_asks_what_the_file_leaves_open():
    app = upload(b"date;fish;lamb\n01/02/2024;316.307;1\n01/03/2024;298.114;7")
    assert "2 columns could be demand" in words(app)
    assert "is ambiguous" in words(settle(widget(app, "column").set_value("fish")))
    assert "from 298,114 to 316,307" in words(settle(widget(app, "decimal").set_value(",")))
    settle(widget(app, "day_first").set_value(True))
    assert "1 period of “fish”" in words(settle(widget(app, "weekdays").set_value(["Thu"])))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"0\n0\n0", "Every value is 0"),
        (b"hello", "No cell holds"),
        (b"7\n7\n7", "at least 8 periods"),
    ],
)
def test_a_history_that_cannot_serve_gets_a_message(content, message):
    assert message in words(upload(content))


def test_one_click_uses_the_history_and_the_offered_target():
    link = link_of(settle(upload(b"sales\n400\n520\n400").button("use").click()))
    assert (link["values"], link["weights"], link["target"]) == ("400,520", "2,1", "3200")
    assert link["scale"] == "zero"


def test_a_column_name_stays_text():
    assert literal("$a$ [x](y) *b*") == r"\$a\$ \[x\]\(y\) \*b\*"
    history = nb.read_demand(b'"=SUM(A1);+2"\n4\n5')
    assert next(csv.reader(io.StringIO(fitting.history_csv(history)))) == ["'=SUM(A1);+2"]
