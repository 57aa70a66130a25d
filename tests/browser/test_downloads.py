"""Each download arrives at the first press and holds what was typed, on a far and busy server."""

import csv
import io

import pytest
from playwright.sync_api import expect

from tests.browser.driving import box, download, download_text, enter, go_to, settle
from tests.browser.hosting import button, sees
from tests.helpers.server import serve
from tests.helpers.shops import cells_of


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def files_saved_by(page):
    saved = []
    page.on("download", lambda file: saved.append(file.suggested_filename))
    return saved


def test_a_sweep_holds_the_range_that_was_just_typed(open_page, far):
    page = open_page(f"{far.url}/sensitivity")
    for end in (120, 90, 150, 60):
        page.get_by_role("spinbutton", name="To", exact=True).fill(str(end))
        assert float(rows_of(download_text(page, "Sweep"))[-1]["target"]) == end


def test_a_result_and_an_answer_key_hold_the_price_that_was_just_typed(open_page, far):
    explore, paper = open_page(far.url), open_page(f"{far.url}/paper?part=worked")
    for price in ("31", "32", "33"):
        box(explore, "Price").fill(price)
        assert rows_of(download_text(explore, "Result"))[0]["price"] == price
        box(paper, "Price").fill(price)
        assert f"sell for {price}," in download_text(paper, "Answer key")


def test_a_workbook_and_a_sheet_hold_the_price_that_was_just_typed(open_page, far):
    page = open_page(f"{far.url}/data")
    for price in (7, 8, 9):
        page.get_by_label("Price of Loaves").fill(str(price))
        products = cells_of(download(page, button(page, "Workbook")), "Products")
        assert next(row for row in products if row[0] == "Loaves")[1] == price
        page.get_by_label("Price of Loaves").fill(f"1{price}")
        assert f"Loaves,1{price}.0," in download_text(page, "Sheet as CSV")


def test_a_press_that_leaves_the_focus_in_the_box_still_sends_its_text(open_page, far):
    """As a tap on an iPhone does."""
    page = open_page(far.url)
    box(page, "Price").fill("31")
    with page.expect_download() as started:
        button(page, "Result").dispatch_event("click")
    assert rows_of(started.value.path().read_text("utf-8-sig"))[0]["price"] == "31"


def test_two_buttons_at_once_and_a_double_click_give_one_file_each(open_page, far):
    page = open_page(far.url)
    saved = files_saved_by(page)
    button(page, "Result").dblclick()
    button(page, "Curves").click()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    enter(page, "Target profit", "50")
    sees(page, "5.0015")
    settle(page)
    assert sorted(saved) == ["newsboy-curves.csv", "newsboy-result.csv"]


@pytest.mark.parametrize(
    ("address", "label", "text", "pressed", "reason"),
    [
        ("", "Price", "3o", "Result", "What you typed in “Price, R” cannot be used"),
        ("", "Price", "5", "Curves", "The problem is not valid"),
        ("sensitivity", "From", "9000", "Sweep", "The page changed, and no longer offers"),
    ],
)
def test_a_file_that_would_not_hold_what_was_typed_is_refused(
    open_page, far, address, label, text, pressed, reason
):
    page = open_page(f"{far.url}/{address}")
    saved, valid = files_saved_by(page), box(page, label).input_value()
    box(page, label).fill(text)
    button(page, pressed).click()
    sees(page, f"Nothing was downloaded. {reason}")
    enter(page, label, valid)
    assert download_text(page, pressed)
    assert len(saved) == 1
    assert not page.get_by_text("Nothing was downloaded").count()


def test_a_page_switch_straight_after_a_press_waits_for_the_file(open_page, far):
    page = open_page(far.url)
    for price in range(21, 27):
        box(page, "Price").fill(str(price))
        with page.expect_download() as started:
            button(page, "Result").click()
            go_to(page, "Simulate")
        assert rows_of(started.value.path().read_text("utf-8-sig"))[0]["price"] == str(price)
        go_to(page, "Explore")


def test_a_press_outlives_a_lost_connection(open_page, far):
    page = open_page(far.url)
    for delay in (0, 80, 160):
        with page.expect_download():
            button(page, "Result").click()
            page.wait_for_timeout(delay)
            far.drop_connections()


def test_a_press_outlives_a_restart(open_page):
    with serve() as first:
        page = open_page(f"{first.url}/?price=21")
    with page.expect_download(timeout=90_000) as started:
        button(page, "Result").click()
        with serve(port=int(first.url.rpartition(":")[2])):
            assert rows_of(started.value.path().read_text("utf-8-sig"))[0]["price"] == "21"
            page.close()
