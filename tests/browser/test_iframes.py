"""Newsboy inside another page."""

import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.browser.driving import answer, box, enter, go_to, settle
from tests.browser.hosting import button, sees
from tests.helpers.distance import far_and_shared
from tests.helpers.proxy import CLOUD_PREFIX, proxied
from tests.helpers.server import NEWSBOY, PLAIN_PAGE, serve


@pytest.fixture
def framed(browser):
    """A page at `host` that shows `address`, and the frame that does so."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:

        def open_one(host, address):
            page = context.new_page()
            body = f'<iframe src="{address}" width="1300" height="740"></iframe>'
            # Set in place, since a browser keeps a made-up response off the local network.
            page.goto(host)
            page.set_content(body)
            settle(page.frames[1])
            return page, page.frames[1]

        yield open_one


@pytest.mark.parametrize("origin", ["127.0.0.1", "localhost"])
def test_a_frame_is_spare_adds_no_back_step_and_gives_its_own_class_link(framed, server, origin):
    host = f"{server.url.replace('127.0.0.1', origin)}/_stcore/health"
    page, frame = framed(host, f"{server.url}/?embed=true&price=21")
    expect(frame.get_by_role("link", name="Play", exact=True)).to_have_count(0)
    for target in ("22", "23"):
        frame.get_by_role("main").get_by_role("spinbutton", name="Target profit").fill(target)
        page.keyboard.press("Enter")
        expect(frame.get_by_role("main")).to_contain_text(f"target profit {target}")
    assert page.evaluate("history.length") == 2  # The blank tab, and the host.
    page, frame = framed(host, f"{server.url}/play?embed=true&price=23")
    expect(frame.locator("code")).to_contain_text(f"{server.url}/play?price=23&")


@pytest.fixture(scope="module", params=[NEWSBOY, PLAIN_PAGE], ids=["asgi.py", "app.py"])
def either_server(browser, request):
    with serve(request.param) as running:
        yield running


@pytest.fixture
def cloud(browser, either_server):
    """A far and busy server behind a proxy like Community Cloud's, and a way to visit it."""
    with (
        far_and_shared(either_server) as link,
        proxied(link, CLOUD_PREFIX) as proxy,
        ExitStack() as visitors,
    ):

        def open_frame(address):
            page = visitors.enter_context(browser.new_page(viewport={"width": 1366, "height": 768}))
            page.goto(address if address.startswith("http") else f"{proxy.url}/{address}")
            settle(page.frames[1])
            return page.frames[1]

        yield open_frame


def test_on_community_cloud_every_page_works_and_back_is_undo(cloud):
    frame = cloud("?price=20&target=30")
    expect(frame.get_by_role("main")).to_contain_text("target profit 30")
    enter(frame, "Target profit", "50")
    expect(answer(frame)).to_contain_text("5.0015")
    frame.wait_for_url(re.compile("target=50"))
    frame.page.evaluate("history.back()")
    expect(frame.get_by_role("main")).to_contain_text("target profit 30")
    box(frame, "Target profit").fill("40")
    with frame.page.expect_download() as started:
        button(frame, "Result").click()
    assert ",40,exponential," in started.value.path().read_text("utf-8-sig")

    for page in ("paper", "sensitivity", "simulate", "data"):
        frame = cloud(page)
        expect(frame.locator(".js-plotly-plot").first).to_be_visible()
    frame.get_by_text("Upload files").click()
    file = {"name": "sales.csv", "mimeType": "text/csv", "buffer": b"Buns\n" + b"40\n" * 30}
    frame.locator("input[type=file]").first.set_input_files(file)
    expect(answer(frame)).to_contain_text("Enter your prices")
    expect(frame.get_by_text("Buns: likely demand is 40")).to_be_visible()


def test_on_community_cloud_a_class_gets_links_without_the_prefix(cloud):
    host = cloud("play")
    origin = host.page.url.removesuffix("/play")
    expect(host.locator("code")).to_contain_text(f"{origin}/play?price=20&")
    button(host, re.compile("Host a class game")).click()
    expect(host.locator(".link")).to_have_text(re.compile(rf"^{origin}/room\?code=[A-Z]{{6}}$"))
    phone = cloud(host.locator(".link").inner_text())
    phone.get_by_label("Your name").fill("Ann")
    button(phone, "Join").click()
    button(host, "Start").click()
    enter(phone, "Your order", "4")
    sees(host, "Round 2 of")
    sees(phone, "In round 1, demand was")
    button(host, "End the game").click()
    button(host, "End it now").click()
    with host.page.expect_download() as started:
        button(host, "Every order as CSV").click()
    assert ",Ann,1,4.0,True," in started.value.path().read_text("utf-8-sig")


@pytest.mark.parametrize("base_path", ["classroom", "course/data", "play"])
def test_a_base_path_that_ends_like_a_page_stays_whole_in_links(open_page, base_path):
    with serve(base_path=base_path) as server:
        page = open_page(f"{server.url}/")
        go_to(page, "Play")
        expect(page.locator("code")).to_contain_text(f"{server.url}/play?price=20&")
        button(page, re.compile("Host a class game")).click()
        expect(page.locator(".link")).to_contain_text(f"{server.url}/room?code=")
        page.close()


def test_a_proxy_that_strips_a_prefix_keeps_it_in_links(open_page, server):
    with proxied(server, "/tools") as proxy:
        page = open_page(f"{proxy.url}/tools/play")
        expect(page.locator("code")).to_contain_text(f"{proxy.url}/tools/play?price=20&")
        page.close()
