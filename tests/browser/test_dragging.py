"""The curves follow the thumb."""

import io
import re
from urllib.parse import urlencode

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageFilter
from playwright.sync_api import expect

import newsboy as nb
from newsboy.common.formatting import amount
from tests.browser.driving import answer, box, chart, enter, point_in, question, settle, slider
from tests.helpers.problems import paper
from tests.helpers.server import PLAIN_PAGE, serve

FIRST = "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15"
COUNTS = "price=20&cost=10&surplus_cost=2&target=60&demand=poisson&mean=9&whole_units=true"
PINNED = urlencode({"pinned": FIRST.replace("=20", "=24")})
# How long the outbox means to wait before each first sending, which no slow machine changes.
NOTE_DELAYS = """() => {
    const later = setTimeout;
    window.delays = [];
    addEventListener('keydown', () => {
        window.setTimeout = (act, delay) => (delays.push(delay), later(act, delay));
    }, true);
    addEventListener('keydown', () => { window.setTimeout = later });
}"""


def hold(page, label, start, end):
    """Drag a slider, keep it pressed until its frame shows, and return its value."""
    page.mouse.move(*point_in(slider(page, label), start))
    page.mouse.down()
    page.mouse.move(*point_in(slider(page, label), end), steps=4)
    return box(page, label).input_value()


def shows_price(page, price):
    expect(question(page)).to_contain_text(f"sell for {price},")
    order = nb.solve(paper(price=float(price))).order.quantity
    shown = re.search(r"Order ([\d.]+) units", answer(page).inner_text())[1]
    assert float(shown) == pytest.approx(order, abs=1e-4)


def pictures(page):
    """Each figure in view, blurred by as much as two drawings of one line may differ."""
    whole = Image.open(io.BytesIO(page.screenshot())).convert("L").filter(ImageFilter.BoxBlur(2))
    places = (
        plot.bounding_box() for plot in page.locator(".st-key-top .newsboy-plot:visible").all()
    )
    why = chart(page, "outcomes")
    places = [*places, *([why.bounding_box()] if why.is_visible() else [])]
    return [whole.crop((x["x"], x["y"], x["x"] + x["width"], x["y"] + x["height"])) for x in places]


def changed_pixels(before, after):
    assert [x.size for x in before] == [x.size for x in after]
    pairs = zip(before, after, strict=True)
    return sum(int((np.asarray(ImageChops.difference(*pair)) > 60).sum()) for pair in pairs)


def test_each_frame_is_the_solvers_answer_and_the_release_is_one_back_step(open_page):
    page = open_page()
    steps = page.evaluate("history.length")
    shows_price(page, hold(page, "Price", 0.4, 0.5))
    page.mouse.move(*point_in(slider(page, "Price"), 0.05))
    expect(page.get_by_text("Next, enter the cost")).to_be_visible()
    expect(chart(page, "memberships")).to_have_css("opacity", "0.35")
    page.mouse.move(*point_in(slider(page, "Price"), 0.7))
    shows_price(page, price := box(page, "Price").input_value())
    expect(page.locator(".sketched")).to_have_count(3)
    assert "price=20&" in page.url

    page.mouse.up()
    expect(page).to_have_url(re.compile(f"price={price}&"))
    expect(page.locator(".sketched")).to_have_count(0)
    shows_price(page, price)
    assert page.evaluate("history.length") == steps + 1


@pytest.mark.parametrize(
    ("query", "label", "end"),
    [
        (f"{FIRST}&order=8&{PINNED}", "Price", 0.7),
        (f"{FIRST}&discounts=8:9&max_order=9&present=true", "Target profit", 0.35),
        (f"{COUNTS}&fill_rate_goal=0.9&order=5", "Try your own order", 0.7),
        (COUNTS.replace("=60", "=none"), "Mean demand", 0.6),
        (f"{FIRST}&answer=hidden&order=4", "Mean demand", 0.5),
    ],
    ids=["pinned", "presented", "own order", "textbook", "hidden"],
)
def test_nothing_jumps_on_release(open_page, query, label, end):
    counts = paper(surplus_cost=2, demand=nb.Poisson(9))
    text_of_frame = {
        "Price": "sell for {},".format,
        "Target profit": "earn {}?".format,
        "Mean demand": lambda x: f"averages {amount(float(x))}.",
        "Try your own order": lambda x: amount(counts.expected_profit(float(x))),
    }[label]
    page = open_page(f"?{query}", height=768 if "present" in query else 1600)
    at_first = pictures(page)
    value = hold(page, label, 0.3, end)
    expect(page.locator(".sketched").first).to_be_visible()
    expect(page.locator(".newsboy-top")).to_contain_text(text_of_frame(value))
    settle(page)
    held = pictures(page)
    page.mouse.up()
    expect(page.locator(".sketched")).to_have_count(0)
    settle(page)
    assert changed_pixels(held, pictures(page)) < 30
    assert changed_pixels(at_first, held) > 150


def test_a_drag_needs_no_server_once_its_frames_have_come(open_page, far):
    held, holding = [], []

    def relay(socket):
        def forward(message):
            held.append(lambda: server.send(message)) if holding else server.send(message)

        socket.on_message(forward)
        server = socket.connect_to_server()

    page = open_page(far.url, relay=relay)
    slider(page, "Price").focus()
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("price=20.5&"))
    for _ in range(4):
        page.wait_for_timeout(400)
        settle(page)
    holding.append(True)
    for price in ("21", "21.5", "22"):
        page.keyboard.press("ArrowRight")
        shows_price(page, price)
    assert "price=20.5&" in page.url
    holding.clear()
    for send in held:
        send()
    expect(page).to_have_url(re.compile("price=22&"))
    expect(page.locator(".sketched")).to_have_count(0)


def test_no_frame_is_from_before_an_edit_that_is_on_its_way(open_page, far):
    page = open_page(far.url)
    slider(page, "Price").hover()
    page.wait_for_timeout(600)
    page.evaluate("""() => {
        window.seen = [];
        const top = document.querySelector('.newsboy-top');
        new MutationObserver(() => seen.push(top.querySelector('.question').textContent))
            .observe(top, {subtree: true, childList: true});
    }""")
    box(page, "Cost, C").fill("9")
    price = hold(page, "Price", 0.42, 0.6)
    expect(question(page)).to_contain_text(f"cost 9 and sell for {price},")
    page.mouse.up()
    assert all("cost 9 " in text for text in page.evaluate("seen"))


def test_a_plain_page_follows_a_drag_too(open_page):
    with serve(PLAIN_PAGE) as server:
        page = open_page(f"{server.url}/")
        shows_price(page, hold(page, "Price", 0.4, 0.6))
        page.close()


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
    expect(page.locator(".sketched").first).to_be_visible()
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
    for part in (question(page), chart(page, "expected-profit"), slider(main, "Target")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(page.locator(".newsboy-answers section")).to_have_count(3)
    main.get_by_role("combobox", name="Input to change").select_option(label="Mean demand")
    page.touchscreen.tap(*point_in(slider(main, "Mean"), 0.6))
    expect(page).not_to_have_url(re.compile("mean=15$"))
    settle(page)
    page.touchscreen.tap(*point_in(chart(page, "expected-profit"), 0.6))
    expect(chart(page, "expected-profit")).to_contain_text("Your order")
    expect(chart(page, "expected-profit")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("group", name="Your order")).to_contain_text("α")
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
