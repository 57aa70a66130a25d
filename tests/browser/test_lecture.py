"""Explore in front of a class."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    answer,
    box,
    chart,
    download,
    enter,
    go_to,
    point_in,
    question,
    resize,
    settle,
    slider,
)
from tests.browser.hosting import button
from tests.browser.looking import faults_of

FIRST = "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15"
PINNED = urlencode({"pinned": FIRST.replace("price=20", "price=24")})
PLOT_AREAS = ".st-key-top .newsboy-plot:visible .nsewdrag"


def plotted_height(page):
    """From the top of the highest plotting area to the foot of the lowest."""
    places = [area.bounding_box() for area in page.locator(PLOT_AREAS).all()]
    return max(x["y"] + x["height"] for x in places) - min(x["y"] for x in places)


def tick_size(page):
    tick = page.locator(".st-key-top .newsboy-plot:visible .xtick text").first
    return float(tick.evaluate("tick => getComputedStyle(tick).fontSize").removesuffix("px"))


@pytest.mark.parametrize(
    "query",
    [
        "",
        f"{FIRST}&order=8&{PINNED}",
        f"{FIRST}&pack_size=2&{PINNED}",
        f"{FIRST}&fill_rate_goal=0.9&discounts=8:9",
        f"{FIRST}&pack_size=2&max_order=3&order=7&{PINNED}",
        f"{FIRST}&colour=red",
    ],
)
def test_the_first_screen_is_mostly_figures(open_page, query):
    page = open_page(f"?{query}")
    expect(page.locator(PLOT_AREAS)).to_have_count(3)
    for area in page.locator(PLOT_AREAS).all():
        place = area.bounding_box()
        assert place["height"] >= 300 and place["y"] + place["height"] <= 768
    assert faults_of(page) == []
    resize(page, 1024)
    assert tick_size(page) >= 12.5


def test_presenting_reads_from_the_back_row_and_works_by_keys(open_page, far):
    page = open_page(f"{far.url}/", width=1024)
    button(page, "Present").click()
    expect(page).to_have_url(re.compile("present=true"))
    expect(page.locator(PLOT_AREAS)).to_have_count(1)
    settle(page)
    assert page.locator(PLOT_AREAS).bounding_box()["height"] >= 370
    for key, figure in zip(
        "12345",
        ("expected-profit", "target-probability", "memberships", "outcomes", "memberships"),
        strict=True,
    ):
        page.keyboard.press(key)
        expect(chart(page, figure)).to_be_in_viewport(ratio=0.99)
        assert faults_of(page) == [] and tick_size(page) >= (15 if key == "5" else 18)
    expect(page.locator(PLOT_AREAS)).to_have_count(3)
    page.keyboard.press("PageDown")
    expect(page.locator(PLOT_AREAS)).to_have_count(1)

    for key in ("ArrowRight", "ArrowRight", "ArrowDown", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile(r"target=27&demand=exponential&mean=14\.5&present=true"))
    page.reload()
    expect(question(page)).to_contain_text("to earn 27?")
    settle(page)
    page.keyboard.press("Escape")
    expect(page.get_by_role("link", name="Play", exact=True)).to_be_visible()
    page.go_back()
    expect(button(page, "Leave")).to_be_visible()


@pytest.mark.parametrize("query", ["order=8", PINNED, f"order=8&discounts=8:9&{PINNED}"])
def test_a_presented_figure_stays_large_and_all_three_line_up(open_page, query):
    page = open_page(f"?{FIRST}&{query}&present=true", width=1024)
    for key, figure in zip(
        "1234", ("expected-profit", "target-probability", "memberships", "outcomes"), strict=True
    ):
        page.keyboard.press(key)
        expect(chart(page, figure)).to_be_visible()
        assert faults_of(page) == [] and plotted_height(page) >= 300
    enter(page, "Try your own order", "7")
    page.keyboard.press("5")
    expect(page.locator(PLOT_AREAS)).to_have_count(3)
    expect(page).to_have_url(re.compile("order=7&"))
    settle(page)
    assert len({area.bounding_box()["y"] for area in page.locator(PLOT_AREAS).all()}) == 1


def test_no_slider_lies_over_a_presented_figure(open_page):
    page = open_page(f"?{FIRST}&order=8&present=true", width=390, height=664)
    for screen in ((390, 664), (844, 390), (1280, 585)):
        resize(page, *screen)
        figure = chart(page, "memberships").locator(".main-svg").first.bounding_box()
        target = box(page, "Target profit").bounding_box()
        assert figure["y"] + figure["height"] <= target["y"] + 1, screen


def test_a_presented_figure_is_still_chosen_after_reveal(open_page):
    page = open_page(f"?{FIRST}&present=true")
    page.keyboard.press("2")
    button(page, "Hide answer").click()
    button(page, "Reveal").click()
    expect(chart(page, "target-probability")).to_be_visible()


@pytest.mark.parametrize("query", [PINNED, f"order=8&{PINNED}", "order=8&in_stock=0.9&scarf=true"])
def test_the_whole_table_is_in_sight(open_page, query):
    page = open_page(f"?{FIRST}&{query}")
    table = page.get_by_role("region", name="The orders compared")
    for width in (1366, 1920):
        resize(page, width)
        assert table.evaluate("table => table.scrollWidth <= table.clientWidth"), width


def test_reveal_waits_for_a_prediction_that_can_be_used(open_page):
    page = open_page(f"?{FIRST}&answer=hidden")
    box(page, "Your order").fill("4,000")
    button(page, "Reveal").click()
    expect(page.get_by_text("can be read two ways")).to_be_visible()
    settle(page)
    expect(answer(page)).to_contain_text("How many would you order?")
    button(page, "4").click()
    button(page, "Reveal").click()
    expect(page.get_by_role("group", name="Your order")).to_contain_text("22.89")


def test_a_pin_takes_what_was_just_typed_and_stays_during_a_drag(open_page, far):
    page = open_page(f"{far.url}/")
    box(page, "Target profit").fill("50")
    button(page, "Pin").dblclick()
    expect(page).to_have_url(re.compile("pinned=.*target%3D50"))
    settle(page)
    price = slider(page, "Price")
    page.mouse.move(*point_in(price, 0.4))
    page.mouse.down()
    page.mouse.move(*point_in(price, 0.45), steps=4)
    expect(page.get_by_text("Since the pin")).to_be_visible()
    expect(chart(page, "expected-profit").locator(".sketch")).to_contain_text("Pinned = 5.0015")
    page.mouse.up()
    settle(page)
    go_to(page, "Simulate")
    page.reload()
    go_to(page, "Explore")
    expect(page.get_by_role("region", name="The orders compared")).to_contain_text("5.0015")


@pytest.mark.parametrize("width", [1366, 390])
def test_predict_then_reveal(open_page, far, width):
    teacher = open_page(f"{far.url}/")
    button(teacher, "Hide answer").click()
    page = open_page(teacher.locator("code").inner_text(), width=width)
    assert "3.77" not in page.content() and faults_of(page) == []
    box(page, "Your order").fill("8")
    button(page, "Reveal").click()
    expect(answer(page)).to_contain_text("Order 3.7702")
    own = page.get_by_role("group", name="Your order")
    expect(own).to_contain_text("17.01")
    beside, its_box = own.bounding_box(), box(page, "Try your own order").bounding_box()
    assert abs(beside["y"] - its_box["y"]) < 45
    page.go_back()
    expect(answer(page)).to_contain_text("How many would you order?")


def test_an_edit_of_a_number_reaches_every_part_without_a_whole_run(open_page, far):
    page = open_page(f"{far.url}/?{FIRST.replace('=20', '=21')}&in_stock=0.9")
    link = page.get_by_role("link", name="Play", exact=True)
    before = link.get_attribute("href")
    for label, text in (("Mean demand", "30"), ("Price", "40"), ("Try your own order", "70")):
        enter(page, label, text)
        expect(page).to_have_url(re.compile(f"={text}&"))  # Quicker edits share one Back step.
    expect(page).to_have_url(re.compile("price=40.*mean=30&order=70"))
    settle(page)
    assert link.get_attribute("href") == before

    def shown(each):
        each.wait_for_timeout(500)
        parts = ".newsboy-top, .newsboy-markup, .annotation-text, .gtitle"
        return each.locator(f":is({parts}):not(:has(.newsboy-plot))").all_text_contents()

    fresh = open_page(page.url)
    assert shown(page) == shown(fresh)
    # Streamlit hands each component its first data again when the theme changes.
    page.emulate_media(color_scheme="dark")
    assert shown(page) == shown(fresh)
    expect(box(page, "Price")).to_have_value("40")
    for _ in range(3):
        page.go_back()
        settle(page)
    expect(box(page, "Mean demand")).to_have_value("15")
    expect(page.get_by_role("region", name="The orders compared")).not_to_contain_text("Your order")


def test_the_links_to_other_pages_catch_up_before_they_are_used(open_page, far):
    page = open_page(f"{far.url}/?{FIRST.replace('=20', '=21')}")
    for price in range(22, 32):
        enter(page, "Price", str(price))
        expect(page).to_have_url(re.compile(f"price={price}"))
    page.get_by_role("link", name="Simulate", exact=True).dispatch_event("click")
    expect(page).to_have_url(re.compile("simulate.price=31"))
    expect(box(page, "Price")).to_have_value("31")
    page.go_back()
    expect(page).to_have_title("Explore · Newsboy")
    settle(page)
    enter(page, "Price", "33")
    settle(page)
    link = page.get_by_role("link", name="Play", exact=True)
    link.hover()
    expect(link).to_have_attribute("href", re.compile("price=33"))


def test_the_picture_of_why_follows_an_own_order_that_is_dragged(open_page):
    page = open_page(height=1300)
    why = chart(page, "outcomes")
    expect(why).to_contain_text("is 79.7%")
    page.mouse.move(*point_in(chart(page, "target-probability"), 0.7))
    page.mouse.down()
    expect(why.locator(".sketch")).to_contain_text("Your order")
    expect(why.locator(".sketch")).not_to_contain_text("is 79.7%")
    page.mouse.up()


@pytest.mark.parametrize(
    ("address", "name", "caption"),
    [
        ("", "memberships", "Price 20, cost 10, surplus cost 15, target profit 25. Demand: Exp"),
        ("sensitivity?view=animation", "animation", "Target profit, T = 2"),
    ],
)
def test_a_figure_saves_as_svg_with_its_inputs(open_page, address, name, caption):
    page = open_page(address)
    chart(page, name).hover()
    image = download(page, chart(page, name).get_by_label("Save as SVG")).decode()
    assert image.startswith("<svg") and caption in image and "mean 15" in image
