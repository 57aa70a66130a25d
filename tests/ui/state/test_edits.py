import pytest

from newsboy.ui.state.visit import Visit
from tests.helpers.app import apply_edits, enter, fields, link_of, open_app


def sent(visit, key, value, comma=False):
    visit.uses_decimal_comma = comma
    apply_edits(visit, [{"key": key, "value": value}])
    return visit


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("20,5", 20.5),
        (" 20.5 ", 20.5),
        ("0,125", 0.125),
        ("0.250", 0.25),
        ("3.125", 3.125),
        ("1234,567", 1234.567),
        ("1 200", 1200),
        ("1'200.5", 1200.5),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("1,200,000", 1_200_000),
        ("−3", -3),
        ("1e3", 1000),
        ("١٢", 12),
        ("۱۲٫۵", 12.5),
        ("१२.५", 12.5),
        ("１２．５", 12.5),
    ],
)
def test_a_number_is_read_as_it_was_meant(text, value):
    assert sent(Visit(), "target", text).entry.target == value


@pytest.mark.parametrize(
    ("text", "comma", "readings"),
    [
        ("1,200", False, ("1200", "1.2")),
        ("-1,250", True, ("-1250", "-1.25")),
        ("25.000", False, ("25000", "25")),
        ("3.125", True, ("3125", "3.1250")),
        ("12 apples", False, ()),
        ("1,2,3", False, ()),
        ("1e13", False, ()),
        ("", False, ()),
    ],
)
def test_any_other_text_is_kept_and_asked_about(text, comma, readings):
    visit = sent(Visit(), "target", text, comma=comma)
    assert (visit.entry.target, visit.refused_texts["target"].text) == (25, text)
    assert visit.refused_texts["target"].readings == readings


@pytest.mark.parametrize("page", [None, "sensitivity", "simulate", "play"])
@pytest.mark.slow
def test_every_box_reads_groups_and_keeps_what_it_refuses(page):
    query = "view=two&rounds=50&demand=normal"
    for key in fields(open_app(query, page)):
        app = open_app(query, page)
        field = fields(enter(app, key, "7 apples"))[key]
        assert field["text"] == "7 apples" and "is not a number" in field["note"]
        assert not fields(enter(app, key, "16,0"))[key]["note"]
        assert link_of(app)["orders" if key == "game_order" else key] == "16"


def test_where_only_a_whole_number_will_do_there_is_nothing_to_ask():
    assert sent(Visit(), "periods", "10,000").state.simulation.periods == 10_000
    assert "whole number from 10" in sent(Visit(), "periods", "5").refused_texts["periods"].reason


def test_a_game_under_way_keeps_its_seed():
    visit = sent(Visit(), "game_order", "4,5")
    assert sent(visit, "seed", "9").state.game.seed == 1


def test_an_emptied_box_drops_your_own_order():
    assert sent(sent(Visit(), "order", "8"), "order", "").state.own.order is None
