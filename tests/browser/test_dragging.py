"""The curves follow the thumb."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import answer, box, chart, enter, point_in, settle, slider

FIGURES = ("expected-profit", "target-probability", "memberships")
# How long the outbox means to wait before each first sending, which no slow machine changes.
NOTE_DELAYS = """() => {
    const later = setTimeout;
    window.delays = [];
    addEventListener('keydown', () => {
        window.setTimeout = (act, delay) => (delays.push(delay), later(act, delay));
    }, true);
    addEventListener('keydown', () => { window.setTimeout = later });
}"""


def curves(page):
    return [chart(page, key).locator("path.js-line").last for key in FIGURES]


def ticks(page):
    return [chart(page, key).locator(".xtick, .ytick").all_text_contents() for key in FIGURES]


def test_the_top_follows_a_drag_on_still_axes_and_the_release_is_one_back_step(open_page):
    page = open_page()
    axes, steps = ticks(page), page.evaluate("history.length")
    page.mouse.move(*point_in(slider(page, "Price"), 0.4))
    page.mouse.down()
    for across in (0.5, 0.05, 0.7):  # Through a price below the cost, and back.
        before = [curve.get_attribute("d") for curve in curves(page)]
        page.mouse.move(*point_in(slider(page, "Price"), across), steps=3)
        settle(page)
        price = box(page, "Price").input_value()
        if across == 0.05:
            expect(page.get_by_test_id("stAlert")).to_be_visible()
            continue
        expect(page.get_by_text(f"Price {price}, cost 10")).to_be_visible()
        for curve, old in zip(curves(page), before, strict=True):
            expect(curve).not_to_have_attribute("d", old)
    expect(page.locator(".newsboy-scorecard")).not_to_contain_text("0.9413")
    assert ticks(page) == axes and "price=20&" in page.url

    sentence = answer(page).inner_text()
    page.mouse.up()
    expect(page).to_have_url(re.compile(f"price={price}&"))
    settle(page)
    assert ticks(page) != axes and page.evaluate("history.length") == steps + 1
    page.reload()
    expect(answer(page)).to_have_text(sentence)


def test_a_slow_link_has_one_value_in_flight_and_the_last_one_wins(open_page):
    held, letters, holding = [], [], []

    def relay(socket):
        server = socket.connect_to_server()

        def forward(message):
            letters.extend(re.findall(rb'"id":"([\w-]+)"', message))
            held.append(lambda: server.send(message)) if holding else server.send(message)

        socket.on_message(forward)

    page = open_page(relay=relay)
    holding.append(True)
    page.mouse.move(*point_in(slider(page, "Target"), 0.27))
    page.mouse.down()
    page.mouse.move(*point_in(slider(page, "Target"), 0.4), steps=20)
    page.mouse.up()
    assert len(set(letters)) == 1
    holding.clear()
    for send in held:
        send()
    expect(page).to_have_url(re.compile(f"target={box(page, 'Target').input_value()}&"))
    assert len(set(letters)) == 2


def test_a_heavy_page_waits_for_the_release(open_page):
    page = open_page("simulate")
    page.mouse.move(*point_in(slider(page, "Target"), 0.27))
    page.mouse.down()
    page.mouse.move(*point_in(slider(page, "Target"), 0.35), steps=3)
    settle(page)
    expect(chart(page, "profit-distribution")).to_contain_text("Target 25")
    page.mouse.up()
    target = box(page, "Target").input_value()
    assert target != "25"
    expect(chart(page, "profit-distribution")).to_contain_text(f"Target {target}")


def test_pointing_in_a_figure_sets_your_own_order(open_page):
    page = open_page()
    tick = chart(page, "expected-profit").locator(".xtick", has_text="10")
    _, y = point_in(chart(page, "expected-profit"), 0)
    page.mouse.move(point_in(tick, 0.5)[0] - 60, y)
    page.mouse.down()
    expect(page.get_by_role("group", name="Your order")).to_be_in_viewport()
    page.mouse.move(point_in(tick, 0.5)[0], y, steps=3)
    expect(box(page, "Try your own order")).to_have_value(re.compile(r"^(10|9\.95|10\.05)$"))
    page.mouse.up()
    expect(page).to_have_url(re.compile(r"order=(10|9\.95|10\.05)$"))
    expect(box(page, "Try your own order")).to_have_value(page.url.rpartition("=")[2])

    chart(page, "trade-off").scroll_into_view_if_needed()
    page.mouse.click(*point_in(chart(page, "trade-off").locator("path.point").nth(-2), 0.5))
    expect(page).to_have_url(re.compile(r"order=2\.5+$"))


def test_a_phone_has_the_answer_a_figure_and_a_slider_on_its_first_screen(open_page):
    page = open_page(width=390, height=844, has_touch=True, is_mobile=True)
    main = page.get_by_role("main")
    for part in (answer(page), chart(page, "memberships"), slider(main, "Target")):
        expect(part).to_be_in_viewport(ratio=1)
    main.get_by_role("button", name="Profit", exact=True).tap()
    main.get_by_role("combobox", name="Input to change").select_option(label="Mean demand")
    page.touchscreen.tap(*point_in(slider(main, "Mean"), 0.6))
    expect(page).not_to_have_url(re.compile("mean=15$"))
    settle(page)
    page.touchscreen.tap(*point_in(chart(page, "expected-profit"), 0.6))
    expect(chart(page, "expected-profit")).to_contain_text("Your order")
    expect(chart(page, "expected-profit")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("group", name="Your order")).to_contain_text("Your α")
    expect(chart(page, "expected-profit").locator(".hoverlayer")).to_have_css("display", "none")


def test_a_phones_slider_stays_in_view_when_a_hint_appears(open_page):
    page = open_page(width=390, height=844, has_touch=True, is_mobile=True)
    main = page.get_by_role("main")
    page.touchscreen.tap(*point_in(slider(main, "Target"), 0.99))
    expect(page.get_by_text("is out of scale")).to_be_visible()
    expect(slider(main, "Target")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("way", ["Back", "its own link"])
def test_an_edit_is_not_held_back_for_a_page_that_stays(open_page, way):
    page = open_page()
    enter(page, "Price", "21")
    expect(page).to_have_url(re.compile("price=21&"))
    link = page.get_by_role("link", name="Explore")
    # Nearing a link sends a message. An edit would wait for its answer, and not for the link.
    link.hover()
    settle(page)
    page.evaluate(NOTE_DELAYS)
    page.go_back() if way == "Back" else link.click()
    enter(page, "Cost, C", "9")
    expect(page).to_have_url(re.compile("cost=9&"))
    assert max(page.evaluate("delays")) <= 400
