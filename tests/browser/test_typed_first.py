"""What was typed counts before any other press, click or key, however slow the connection is."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import answer, box, chart, download, enter, point_in, settle
from tests.browser.hosting import button, sees


@pytest.mark.parametrize(("address", "name"), [("", "memberships"), ("simulate", "hit-rate")])
def test_a_saved_figure_holds_what_was_typed_or_is_refused(open_page, far, address, name):
    page = open_page(f"{far.url}/{address}")
    save = chart(page, name).get_by_label("Save as SVG")
    for target in ("40", "45"):
        box(page, "Target profit").fill(target)
        chart(page, name).hover()
        assert f"target profit {target}." in download(page, save).decode()
    box(page, "Target profit").fill("4o")
    chart(page, name).hover()
    save.click()
    sees(page, "Nothing was downloaded. What you typed in “Target profit, T” cannot be used")


def test_a_click_in_a_figure_and_a_presenters_key_send_it(open_page, far):
    page = open_page(far.url)
    box(page, "Target profit").fill("70")
    page.mouse.click(*point_in(chart(page, "expected-profit"), 0.5))
    expect(page).to_have_url(re.compile("target=70&.*order="))
    button(page, "Present").click()
    expect(button(page, "Leave")).to_be_visible()
    box(page, "Target profit").fill("60")
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("target=60&"))


def by_key(page):
    page.get_by_role("radio", name="Under/over").focus()
    page.keyboard.press("Space")


def switch_by_key(page):
    page.get_by_role("switch", name="Aim for a target profit").focus()
    page.keyboard.press("Space")


def switch_twice(page):
    page.get_by_text("Aim for a target profit").click(click_count=2, delay=100)
    page.get_by_role("radio", name="Salvage").click()


@pytest.mark.parametrize(
    ("press", "link"),
    [
        (lambda page: page.get_by_text("Under/over").click(), "underage_cost=21&"),
        (by_key, "underage_cost=21&"),
        (switch_by_key, "price=30&cost=9&.*=none"),
        (switch_twice, "price=30&cost=9&salvage_value=-15&target=25"),
        (
            lambda page: page.get_by_text("Aim for a target profit").click(),
            "price=30&cost=9&.*=none",
        ),
    ],
)
def test_a_press_of_streamlits_own_controls_waits_and_counts_once(open_page, press, link):
    def relay(socket):
        def lose_the_first_price(message):
            if b'"key":"price"' in message and not lost:
                lost.append(message)
            else:
                server.send(message)

        socket.on_message(lose_the_first_price)
        server = socket.connect_to_server()

    lost = []
    page = open_page(relay=relay)
    enter(page, "Price", "30")
    box(page, "Cost, C").fill("9")
    press(page)
    expect(page).to_have_url(re.compile(link))
    settle(page)
    assert lost and re.search(link, page.url)


def test_an_example_replaces_what_was_typed_before_it(open_page, far):
    page = open_page(far.url)
    box(page, "Price").fill("30")
    button(page, "Examples").click()
    page.get_by_role("menuitem", name="A bakery's loaves").click()
    expect(answer(page)).to_contain_text("Order 54 units")
    settle(page)
    assert "price=4.5&" in page.url
