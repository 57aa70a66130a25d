"""Nothing typed is lost."""

import re

from playwright.sync_api import expect

from tests.browser.driving import answer, box, choose, enter, settle
from tests.helpers.server import serve


def test_typing_from_box_to_box_loses_no_digit(open_page):
    page = open_page()
    for price, cost, delay in (("180", "110", 120), ("190", "120", 250), ("200", "130", 0)):
        for label, text in (("Price", price), ("Cost, C", cost)):
            box(page, label).click(click_count=3)
            page.keyboard.type(text, delay=delay)
        page.keyboard.press("Tab")
        expect(page).to_have_url(re.compile(f"price={price}&cost={cost}&"))
        expect(box(page, "Cost, C")).to_have_value(cost)


def test_a_comma_is_read_and_an_ambiguous_one_is_asked_about(open_page):
    page = open_page()
    enter(page, "Price", "20,5")
    expect(page).to_have_url(re.compile("price=20.5&"))
    enter(page, "Mean demand", "1,200")
    expect(page.get_by_label("Sidebar").get_by_text("can be read two ways")).to_be_visible()
    expect(box(page, "Mean demand")).to_have_value("1,200")
    assert page.url.endswith("mean=15")
    page.get_by_role("button", name="1200", exact=True).click()
    expect(page).to_have_url(re.compile("mean=1200$"))
    expect(page.get_by_text("can be read two ways")).to_have_count(0)


def test_a_value_typed_just_before_a_page_switch_arrives(open_page):
    page = open_page()
    for price, title in (("31", "Simulate"), ("32", "Play"), ("33", "Explore")):
        box(page, "Price").fill(price)
        page.get_by_role("link", name=title, exact=True).click()
        expect(page).to_have_url(re.compile(f"price={price}&"))
        expect(page).to_have_title(f"{title} · Newsboy")
        settle(page)


def test_no_letter_leaves_while_a_page_link_is_pressed(open_page):
    sent = []

    def relay(socket):
        # Listen first. Once connected, Playwright passes on a message that nobody listens for.
        socket.on_message(lambda message: (sent.append(message), server.send(message)))
        server = socket.connect_to_server()

    page = open_page(relay=relay)
    box(page, "Price").fill("31")
    page.get_by_role("link", name="Play", exact=True).click(delay=300)
    expect(page).to_have_url(re.compile(r"/play\?price=31&"))
    assert [b"edits" in message for message in sent].index(True) > 1


def test_every_kind_of_first_edit_counts_after_a_restart(open_page):
    with serve() as first:
        explore, play, data = (
            open_page(f"{first.url}/{p}") for p in ("", "play?orders=3", "data?price=4&cost=3")
        )
        enter(explore, "Cost, C", "9")
        expect(explore).to_have_url(re.compile("cost=9&"))
        data.get_by_text("Upload files").click()
        file = {"name": "own.csv", "mimeType": "text/csv", "buffer": b"sales\n4\n6\n5"}
        data.locator("input[type=file]").first.set_input_files(file)
        expect(answer(data)).to_contain_text("sales: order 4")
    enter(explore, "Price", "30")  # While there is no server at all.
    with serve(port=int(first.url.rpartition(":")[2])):
        enter(play, "Your order", "5")
        expect(explore.get_by_text("Price 30, cost 9")).to_be_visible(timeout=90_000)
        choose(explore, "Demand, X", "Gamma")
        expect(explore).to_have_url(re.compile("price=30&cost=9&.*demand=gamma"))
        expect(answer(play)).to_contain_text("Round 3 of 12. Last round you ordered 5")
        expect(data.get_by_text("upload your files again")).to_be_visible()
        expect(data.get_by_text("Loaves")).to_have_count(0)
        for page in (explore, play, data):
            page.close()


def test_setting_a_first_option_takes_no_typing_from_the_next_box(open_page):
    page = open_page()
    page.get_by_text("More options").click()
    box(page, "Smallest order").fill("2")
    box(page, "Largest order").click()
    page.keyboard.type("1")
    expect(page).to_have_url(re.compile("min_order=2"))
    settle(page)
    page.keyboard.type("2\n")
    expect(page).to_have_url(re.compile("max_order=12"))
    page.get_by_text("More options").click()
    expect(page.get_by_text("More options: limits")).to_be_visible()
