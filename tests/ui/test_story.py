import re
from urllib.parse import quote, urlencode

import pytest

from newsboy.ui.classroom import hosting
from newsboy.ui.pages.room import guessing, wording
from newsboy.ui.state.examples import EXAMPLES
from tests.helpers.app import (
    answers,
    apply_edits,
    choose,
    components,
    download_all,
    enter,
    fields,
    link_of,
    load_example,
    markups,
    open_app,
    settle,
    top_html,
    words,
)
from tests.helpers.exercises import BOOK_LINK
from tests.helpers.gradebooks import read_moodle

PARKAS = "Parkas sell for {price}, cost { Cost }, and fetch {salvage value} in spring."


def tell(app, story):
    apply_edits(app.session_state["visit"], [{"key": "story", "value": story}])
    return settle(app)


def typed(app):
    return next(data["text"] for data in components(app) if data["view"] == "textBox")


def test_a_story_replaces_the_statement_and_the_rest_is_stated_after_it():
    app = tell(open_app(f"{BOOK_LINK}&pack_size=5", "practice"), PARKAS)
    told = "Parkas sell for 190, cost 110, and fetch 90 in spring."
    assert told in words(app) and told in markups(app)["story_preview"]
    assert "packs of 5" in words(app) and "Demand is normal, with mean 3,192" in words(app)
    assert not re.search("You order a product|Each unit", words(app))
    text = words(open_app(urlencode(link_of(app) | {"variant": "17"}), "practice"))
    assert "Parkas sell for 250, cost 140" in text


@pytest.mark.parametrize(
    ("story", "rest"),
    [
        ("{price} {mean}.", ["sells for 190 and costs 110", "value of 90", "deviation 1,181"]),
        ("{price} {cost} {mean} {sd}.", ["value of 90", "Demand is normal."]),
        (
            "At {price}, i.e. dear, earn {target}. Go.",
            ["sells for 190", "has no {target}, so a sentence"],
        ),
    ],
)
def test_an_exercise_can_be_solved_whatever_its_story_leaves_out(story, rest):
    text = words(open_app(f"{BOOK_LINK}&story={quote(story)}", "practice"))
    assert [each for each in rest if each not in text] == []


@pytest.mark.parametrize(
    ("story", "says"), [("At {prise}.", "has {prise}, which"), ("x" * 1001, "1,001 characters")]
)
def test_a_story_that_cannot_be_used_is_kept_with_the_reason(story, says):
    app = tell(open_app(BOOK_LINK, "practice"), story)
    assert says in words(app) and typed(app) == story and not download_all(app)
    assert says in words(open_app(f"story={quote(story)}"))


def test_a_story_is_plain_text_and_follows_the_sliders_on_every_page():
    query = f"{BOOK_LINK}&story={quote('<i>**Hats**</i> at {price} [x](y).')}"
    as_html = "&lt;i&gt;**Hats**&lt;/i&gt; at 200 [x](y)."
    app = enter(open_app(query), "price", 200, isFromSlider=True)
    problem_json = hosting.problem_of(app.session_state["visit"])
    hidden = open_app(f"{urlencode(link_of(app))}&answer=hidden")
    in_a_room = wording.rules(problem_json), guessing._problem_html(problem_json)
    assert all(as_html in html for html in (top_html(app), top_html(hidden), *in_a_room))
    for page in ("play", "practice"):
        markdown = " ".join(x.value for x in open_app(query, page).markdown)
        assert r"\<i\>\*\*Hats\*\*\<\/i\> at 190 \[x\]\(y\)" in markdown


def test_an_examples_story_stays_through_a_slider_and_a_reload_until_it_is_emptied():
    app = load_example(open_app("", "practice"), "Bakery")
    assert "story" not in link_of(app)
    assert "Loaves cost" in words(app)
    assert "Loaves" not in words(open_app(urlencode(link_of(tell(app, ""))), "practice"))
    moved = enter(load_example(app, "Bakery"), "price", 5, isFromSlider=True)
    assert "sell for 5 fresh" in words(open_app(urlencode(link_of(moved)), "practice"))


@pytest.mark.parametrize(("name", "order"), [("Hotel", "3.30"), ("Seats", "26")])
def test_a_story_without_goods_asks_nothing_about_sales(name, order):
    app = load_example(open_app("order=4&in_stock=0.9"), name)
    assert answers(app)[0]["Order"].startswith(order) and "Too few" in answers(app)[2]
    assert not re.search("(?i)fill rate|sales", words(app) + markups(app)["comparison"])
    exercise = open_app(urlencode(link_of(app) | {"order": "4"}), "practice")
    asked = " ".join(key for key in fields(exercise) if key.startswith("attempt:"))
    assert "underage_cost" in asked and not re.search("sales|fill_rate|leftover", asked)


def test_the_first_visits_story_goes_into_no_link_and_not_with_other_costs():
    app = choose(enter(open_app("", "practice"), "price", "30"), "costs", "Under/over")
    assert "story" not in link_of(app) and "attempt:best_expected_sales" in fields(app)


def test_an_unticked_part_is_left_out_of_the_page_the_files_and_the_links():
    app = open_app(f"{BOOK_LINK}&set_size=2&story={quote(PARKAS)}", "practice")
    files = download_all(settle(app.checkbox("asks_outcome").uncheck()))
    assert link_of(app)["skip"] == "outcome" and "attempt:best_expected_sales" not in fields(app)
    asked = read_moodle(files["newsboy-moodle.xml"].decode())[1]["Variant 2"]
    assert len(asked.blanks) == 4 and asked.text.startswith("Parkas")
    assert b"skip=outcome&story=Parkas" in files["newsboy-key.csv"]


@pytest.mark.parametrize("name", [name for name in EXAMPLES if EXAMPLES[name].story])
def test_each_examples_story_is_told_whole(name):
    assert "is left out" not in words(load_example(open_app("", "practice"), name))
