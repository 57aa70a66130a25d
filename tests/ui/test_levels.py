import json
from urllib.parse import quote, urlencode

import pytest

import newsboy as nb
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.marking import mark
from newsboy.teaching.exercises.parts import parts_of
from newsboy.teaching.exercises.variants import variant
from tests.helpers.app import (
    answers,
    charts,
    choose,
    enter,
    link_of,
    open_app,
    settle,
    top_html,
    widget,
    words,
)
from tests.helpers.problems import paper

GOALS = "profit_levels=20,24&probability_levels=0.75,0.85"


def with_options_open(query=""):
    app = open_app(query)
    app.session_state["options"] = True
    return settle(app)


def switched(app, key, value):
    app.session_state["options"] = True
    return settle(widget(app, key).set_value(value))


def test_own_goals_start_from_the_levels_in_use_and_end_with_the_switch():
    app = with_options_open()
    before = answers(app)
    assert answers(switched(app, "has_levels", True)) == before
    assert link_of(app)["profit_levels"] == "0,23.8229"
    typed = {"worst_profit": "20", "best_profit": "24"}
    for key, text in (typed | {"best_probability": "85%", "worst_probability": "0.75"}).items():
        app.session_state["options"] = True
        enter(app, f"{key}_level", text)
    assert GOALS in urlencode(link_of(app), safe=",") and "Order 3.6275" in words(app)
    assert answers(switched(app, "has_levels", False)) == before


def test_each_pair_is_a_band_in_its_figure():
    for chart, levels in zip(charts(open_app(GOALS)), ([20, 24], [0.75, 0.85]), strict=False):
        band = json.loads(chart)["layout"]["shapes"][0]
        assert [band["y0"], band["y1"]] == levels and "scores 1" in chart
    assert "scores 1" not in charts(open_app())[0]


@pytest.mark.parametrize(
    ("query", "cure"),
    [
        (
            "23,25&probability_levels=0.8,0.9",
            "profit level to 22.2, or the worst chance level to 78",
        ),
        ("30,35", "Lower the worst profit level to 23.8."),
        ("30,35&probability_levels=0.9,1", "both worst levels, such as to below 22.4 and"),
    ],
)
def test_without_a_compromise_the_first_screen_says_what_to_lower(query, cure):
    assert cure in top_html(open_app(f"profit_levels={query}"))


def test_levels_go_with_their_aim_and_come_back_from_under_over():
    query = link_of(switched(open_app(GOALS), "has_target", False))
    assert "profit_levels" not in query
    assert (
        link_of(switched(open_app(urlencode(query)), "has_target", True))["profit_levels"]
        == "20,24"
    )
    app = open_app(urlencode(link_of(choose(open_app(GOALS), "costs", "Under/over"))))
    assert link_of(choose(app, "costs", "Surplus cost"))["probability_levels"] == "0.75,0.85"
    assert "two numbers with a comma" in words(open_app("profit_levels=20"))
    assert "pair of profit levels is 24 and 20" in words(open_app("profit_levels=24,20"))


@pytest.mark.parametrize(("pinned", "compares"), [(GOALS, True), ("profit_levels=20,24", False)])
def test_pin_compares_alpha_only_on_the_same_levels(pinned, compares):
    app = open_app(f"{pinned}&price=20.5&pinned={quote(pinned + '&target=25')}")
    assert ("α rises by" in words(app)) == compares


@pytest.mark.parametrize(
    ("page", "query", "says"),
    [
        ("sensitivity", "x=worst_profit_level", "compromise"),
        ("sensitivity", "view=two&x=best_profit_level&y=best_probability_level", "level"),
        ("practice", "working=shown&variant=3", "is useless to you"),
        ("play", "rounds=3&orders=3,4,5", "85% is all that you need"),
        ("simulate", "", "3.6275"),
    ],
)
def test_the_other_pages_take_them(page, query, says):
    app = open_app(f"{GOALS}&{query}", page)
    assert says in words(app) + " ".join(charts(app)) and not app.error


def test_only_the_most_profitable_of_the_orders_that_meet_both_goals_is_right():
    exercise = Exercise(paper(profit_levels=(15, 20), probability_levels=(0.7, 0.78)))
    order = parts_of(exercise)[-1].questions[0]
    assert [mark(exercise, order, x).is_right for x in (3.5, 4.21, 4.22, 4.5)] == [0, 1, 1, 0]
    assert {variant(exercise, n).solution.alpha > 1 - 1e-12 for n in range(1, 20)} == {True}
    assert nb.link(exercise.problem).endswith("profit_levels=15,20&probability_levels=0.7,0.78")
    assert nb.curves(exercise.problem, [2.5]).profit_score[0] == pytest.approx(0.6194, abs=1e-4)
