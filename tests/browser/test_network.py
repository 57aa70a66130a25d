"""Networks that fail, and what a phone has to fetch."""

import re
import threading

import pytest
from playwright.sync_api import expect

from tests.browser.driving import answer, box, enter, go_to, settle
from tests.browser.hosting import PHONE, button, host_a_game, join, sees
from tests.helpers.proxy import BAD_GATEWAY, SIGN_IN_PAGE, proxied
from tests.helpers.server import serve

FAILURES = {
    "502": BAD_GATEWAY,
    "sign-in page": SIGN_IN_PAGE,
    "cut short": (200, [("Content-Type", "text/javascript")], b"/** plotly.js */"),
}


@pytest.fixture
def proxy(server):
    with proxied(server) as running:
        yield running


@pytest.fixture
def page(browser):
    """Playwright's own routes would turn the cache off, so the failures come from a proxy."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield context.new_page()


def figures(page):
    return page.locator(".stMain .js-plotly-plot")


def failure_note(page):
    return page.get_by_text("This figure could not be loaded").first


@pytest.mark.parametrize("failure", FAILURES)
def test_one_failure_of_each_of_newsboys_files_does_no_harm(proxy, page, failure):
    def fail_the_first_time(path):
        is_first = "/component/" in path and proxy.paths.count(path) == 1
        return FAILURES[failure] if is_first else None

    proxy.interfere = fail_the_first_time
    page.goto(proxy.url)
    expect(figures(page)).to_have_count(6)
    assert len([path for path in proxy.paths if "/component/" in path]) > 1


@pytest.mark.parametrize("failure", FAILURES)
def test_a_lasting_failure_is_explained_and_mends_itself(proxy, page, failure):
    proxy.interfere = lambda path: FAILURES[failure] if "/component/" in path else None
    page.goto(proxy.url)
    expect(failure_note(page)).to_be_visible()
    enter(page, "Target profit", "50")
    expect(answer(page)).to_contain_text("5.0015")

    proxy.interfere = lambda path: None
    expect(figures(page)).to_have_count(6)
    expect(failure_note(page)).to_be_hidden()


def test_a_cached_sign_in_page_is_replaced_in_the_next_tab(proxy, page):
    proxy.interfere = lambda path: SIGN_IN_PAGE if "/component/" in path else None
    page.goto(proxy.url)
    expect(failure_note(page)).to_be_visible()
    page.close()
    proxy.interfere = lambda path: None
    for fetches in (1, 0):
        proxy.paths.clear()
        tab = page.context.new_page()
        tab.goto(proxy.url)
        expect(figures(tab)).to_have_count(6)
        assert len([path for path in proxy.paths if "plotly" in path]) == fetches


def test_a_download_that_hangs_is_started_again(proxy, page):
    is_hanging, test_is_over = threading.Event(), threading.Event()

    def hang_the_first_time(path):
        if "plotly" in path and proxy.paths.count(path) == 1:
            is_hanging.set()
            test_is_over.wait(120)

    proxy.interfere = hang_the_first_time
    page.clock.install()
    page.goto(proxy.url)
    assert is_hanging.wait(60)
    page.clock.fast_forward("00:15")
    expect(figures(page)).to_have_count(6, timeout=60_000)
    test_is_over.set()


def test_a_host_who_is_quicker_than_the_page_keeps_the_room(proxy, page, open_page):
    proxy.interfere = lambda path: BAD_GATEWAY if "BidiComponent" in path else None
    page.goto(f"{proxy.url}/play")
    button(page, re.compile("Host a class game")).click()
    sees(page, "Opening the class game")
    unclaimed = page.url

    proxy.interfere = lambda path: None
    page.reload()
    sees(page, "Nobody here yet")
    expect(page).to_have_url(re.compile(r"/room\?code=[A-Z]{6}$"))
    page.reload()
    sees(page, "Nobody here yet")
    # Whoever saw that first link on the projector is only a player.
    expect(open_page(unclaimed).get_by_label("Your name")).to_be_visible()


def test_only_a_page_with_a_figure_fetches_plotly(proxy, open_page):
    host = host_a_game(open_page, "play?rounds=3")
    phone = join(open_page, f"{proxy.url}/room?code={host.url[-6:]}", "Ann")
    expect(phone.get_by_role("img", name="Demand averages 15")).to_be_visible()
    button(host, "Start").click()
    for number in (1, 2, 3):
        sees(phone, f"Round {number} of 3")
        enter(phone, "Your order", "5")
    sees(phone, "Game over")
    alone = open_page(f"{proxy.url}/play", **PHONE)
    expect(box(alone, "Your order")).to_be_visible()
    assert not [path for path in proxy.paths if "plotly" in path.lower()]
    go_to(alone, "Explore")
    assert [path for path in proxy.paths if "plotly" in path.lower()]


def test_the_first_screen_fetches_no_italic_font(proxy, open_page):
    """One word in italics costs a phone 138 kB, which takes Explore past its download limit."""
    page = open_page(proxy.url, **PHONE)
    sees(page, "membership")
    page.wait_for_load_state("networkidle")
    fonts = [path for path in proxy.paths if path.endswith(".woff2")]
    assert fonts and not [path for path in fonts if "italic" in path.lower()]


def test_plotly_comes_packed_and_only_once_under_a_base_path(open_page):
    with serve(base_path="classroom") as server, proxied(server) as proxy:
        page = open_page(f"{proxy.url}/classroom/play")
        go_to(page, "Explore")
        page.goto(f"{proxy.url}/classroom/simulate")
        settle(page)
        (path,) = (path for path in proxy.paths if "plotly" in path)
        assert re.fullmatch(r"/classroom/component/.*\.js\.gz", path)
        page.close()
