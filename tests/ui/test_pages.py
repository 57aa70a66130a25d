import csv
import io
import re
from urllib.parse import urlencode

import pytest

import newsboy as nb
from newsboy.ui import fitting, uploading
from newsboy.ui.catalogue import SHAPES
from newsboy.ui.show import literal
from tests.ui.app import choose, link_of, open_app, press, settle, widget, words

VIEWS = [
    (None, "order=3"),
    ("paper", "part=worked"),
    ("sensitivity", "view=one"),
    ("sensitivity", "view=two"),
    ("sensitivity", "view=animation"),
    ("simulate", "order=0&periods=10"),
    ("play", "rounds=3&orders=4,0,9"),
    ("data", ""),
]
ODD_PROBLEMS = [
    "demand=empirical&values=7",
    "demand=poisson&mean=0.01",
    "demand=normal&mean=1e6&sd=1&target=5e6",
    "demand=normal&mean=1&sd=50&price=11",
    "demand=lognormal&mean=0.067&sd=0.013&target=0.3",
    "demand=gamma&mean=1&sd=900&shortage_cost=1e-300",
    "price=1e12&cost=0&target=-1e12&mean=1e12",
    "price=2e-9&cost=1e-9&surplus_cost=0&target=1e12&mean=1e-12",
    "demand=uniform&low=10&high=20&target=250&fill_rate_goal=1e-9",
    *(f"demand={demand}&shortage_cost=4&fill_rate_goal=0.9" for demand in SHAPES),
]


@pytest.mark.parametrize("problem", ODD_PROBLEMS)
def test_every_page_draws_every_problem(problem):
    for page, settings in VIEWS:
        app = open_app(f"{problem}&{settings}", page)
        assert not app.error, (page, words(app))
        assert len(app.subheader) == 7 if page == "paper" else app.main.get("plotly_chart")
        assert not re.search(r"\b(nan|inf)\b", words(app))


MENUS = {
    None: ["demand"],
    "paper": ["part"],
    "simulate": ["follow"],
    "data": ["fit", "source"],
}


@pytest.mark.parametrize("page", MENUS)
def test_every_entry_of_every_menu(page):
    for name in MENUS[page]:
        app = open_app("order=3", page)
        labels = widget(app, name).options
        assert len(labels) > 1
        for label in labels:
            assert not choose(app, name, label).error, (name, label)


@pytest.mark.parametrize("demand", SHAPES)
def test_sensitivity_varies_every_input_in_every_view(demand):
    for view in ("one", "animation", "two"):
        app = open_app(f"demand={demand}&view={view}", "sensitivity")
        labels = widget(app, "x").options
        assert len(labels) == 6 + len(SHAPES[demand].kind.numbers)
        for label in labels:
            assert choose(app, "x", label).main.get("plotly_chart"), (view, label)
    for name in ("y", "result"):
        for label in widget(app, name).options:
            assert choose(app, name, label).main.get("plotly_chart"), (name, label)


TEXTBOOK = "price=180&cost=110&surplus_cost=-90&target=25&demand=normal&mean=3192&sd=1181"


@pytest.mark.parametrize(
    ("page", "settings"),
    [(None, ""), ("simulate", ""), ("paper", "part=worked"), ("sensitivity", "x=sd&x_to=9e4")],
)
def test_an_impossible_figure_comes_with_its_reason(page, settings):
    reason = "selling less than nothing"
    assert reason in words(open_app(f"{TEXTBOOK}&{settings}", page))
    assert reason not in words(open_app(f"{TEXTBOOK}&{settings}&clip_negative=true", page))


def test_one_click_counts_negative_demand_as_zero():
    app = open_app(TEXTBOOK)
    assert "−0.88" in words(app)
    assert "−0.88" not in words(press(app, "Count it as zero"))


@pytest.mark.parametrize(
    ("page", "query", "message"),
    [
        ("sensitivity", "x_from=9&x_to=3", "To must be above From"),
        ("sensitivity", "x=price&x_from=1&x_to=5", "invalid over this whole range"),
        ("sensitivity", "x=sd", "no sd to vary"),
        ("play", "rounds=3&orders=1,2,3,4", "at most 3"),
        ("play", "orders=1&played_on=price%3D1", "above cost"),
        ("simulate", "demand=poisson&order=1.5", "whole number"),
        (None, "demand=empirical&values=1,2&weights=1", "one weight for each value"),
        (None, "demand=empirical&values=", "at least one number"),
        (None, "demand=normal&sd=-1", "The standard deviation is -1"),
        (None, "demand=uniform&low=-5&high=-5", "The lowest demand is -5"),
    ],
)
def test_a_bad_setting_gets_a_message(page, query, message):
    assert message in words(open_app(query, page))


def play(app, order):
    app.number_input("game_order").set_value(order)
    return settle(next(b for b in app.button if b.label == "Place order").click())


def test_a_game_hides_the_optimal_orders_until_its_end():
    app = open_app("rounds=3", "play")
    for _ in range(2):
        play(app, 6)
        assert "5.0" not in words(app)
        assert "Best" not in app.main.get("plotly_chart")[0].proto.spec
    assert "the best-profit order is\n  5.05" in words(play(app, 6))


def test_a_game_keeps_its_problem_through_an_edit_and_a_reload():
    app = play(open_app("", "play"), 6)
    settle(widget(app, "price").set_value(50))
    reloaded = open_app(urlencode(link_of(app)), "play")
    assert widget(reloaded, "price").value == 50
    assert "Round 2 of 12" in words(reloaded)
    assert "sell at 20" in words(reloaded)


def upload(content):
    app = settle(widget(open_app("", "data"), "source").set_value("upload"))
    return settle(app.file_uploader[0].upload("sales.csv", content))


def test_a_slider_move_does_not_read_the_file_again(monkeypatch):
    app = upload(b"sales\n40\n52\n47")
    monkeypatch.setattr(uploading, "Spreadsheet", None)
    assert "sell at 30" in words(settle(widget(app, "price_slider").set_value(30.0)))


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


def test_a_column_name_stays_text():
    assert literal("$a$ [x](y) *b*") == r"\$a\$ \[x\]\(y\) \*b\*"
    history = nb.read_demand(b'"=SUM(A1);+2"\n4\n5')
    assert next(csv.reader(io.StringIO(fitting.history_csv(history)))) == ["'=SUM(A1);+2"]
