import csv
import io
from urllib.parse import urlsplit

from tests.helpers.app import (
    apply_edits,
    components,
    downloads,
    enter,
    link_of,
    open_app,
    press,
    settle,
    words,
)
from tests.helpers.exercises import BOOK_LINK


def check(app, key, text):
    boxes = (box for data in components(app) for box in data.get("boxes", ()))
    box = next(box for box in boxes if box["key"] == f"attempt:{key}")
    edit = {"key": box["key"], "value": text, "context": box["context"]}
    apply_edits(app.session_state["visit"], [edit])
    return settle(app)


def test_no_answer_is_sent_until_it_is_asked_for():
    app = open_app(BOOK_LINK, "practice")
    assert "185" not in words(app) + str(components(app))
    assert "4{,}185.95" in words(open_app(f"{BOOK_LINK}&working=shown", "practice"))


def test_an_answer_and_its_verdict_stay_with_their_exercise():
    app = check(
        check(open_app(BOOK_LINK, "practice"), "best_order", "4184"), "critical_ratio", "20%"
    )
    assert "z-table" in app.success[0].value and "swapped" in app.warning[0].value
    enter(app, "price", "200")
    assert not (app.success or app.warning) and "4184" not in str(components(app))
    enter(app, "price", "190")
    assert "z-table" in app.success[0].value and "'text': '4184'" in str(components(app))


def test_a_text_that_is_no_number_is_kept_until_the_next_variant():
    app = check(open_app(BOOK_LINK, "practice"), "best_order", "plenty")
    assert "'text': 'plenty'" in str(components(app))
    press(app, "Another like this")
    assert link_of(app)["variant"] == "1" and "plenty" not in str(components(app))
    assert "sells for 140" in words(app) and link_of(app)["price"] == "190"
    assert "sells for 190" in words(press(app, "The sidebar's numbers"))


def test_an_own_order_and_a_service_level_reach_the_key():
    key = downloads(f"{BOOK_LINK}&order=3500&in_stock=0.95", "practice")["newsboy-answer-key.md"]
    assert "An order of 3,500" in key and "5{,}134.57" in key


def test_each_link_in_a_homeworks_key_opens_its_sheet_without_the_working():
    files = downloads(f"{BOOK_LINK}&in_stock=0.95&set_size=3&working=shown&variant=9", "practice")
    rows = list(csv.DictReader(io.StringIO(files["newsboy-key.csv"])))
    sheets = files["newsboy-questions.html"].split("<section>")[1:]
    assert len(rows) == len(sheets) == 3
    app = open_app(urlsplit(rows[2]["link"]).query, "practice")
    assert sheets[2].split("<p>")[1].removesuffix("</p>") in words(app).replace("\\", "")
    assert "$$" not in words(app)
    assert check(app, "in_stock_order", rows[2]["in_stock_order"]).success[0].value == "Right."


def test_a_set_has_a_limit():
    assert (
        "300"
        in words(enter(open_app(BOOK_LINK, "practice"), "set_size", "301")).split("Homework")[-1]
    )


def test_an_answer_may_be_written_as_the_page_writes_numbers():
    app = check(
        check(open_app(BOOK_LINK, "practice"), "best_order", "4,186"), "underage_cost", "80.000"
    )
    assert len(app.success) == 2


def test_all_the_working_defines_each_symbol_once():
    query = "price=20&cost=12&salvage_value=0&target=2000&demand=normal&mean=350&sd=70"
    text = words(open_app(f"{query}&working=shown", "practice"))
    assert text.count("A z-table has both") == text.count("below a certain demand") == 1
