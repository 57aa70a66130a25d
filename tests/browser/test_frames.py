"""Newsboy inside another page."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import answer, enter, settle
from tests.server import serve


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
def test_a_frame_adds_no_back_step_and_gives_its_own_class_link(framed, server, origin):
    host = f"{server.url.replace('127.0.0.1', origin)}/_stcore/health"
    page, frame = framed(host, f"{server.url}/?embed=true&price=21")
    for price in ("22", "23"):
        enter(frame, "Price", price)
        expect(frame.get_by_role("main")).to_contain_text(f"Price {price}")
    frame.get_by_role("link", name="Play", exact=True).click()
    expect(frame.locator("code")).to_contain_text(f"{server.url}/play?price=23&")
    assert page.evaluate("history.length") == 2  # The blank tab, and the host.


def test_community_clouds_own_frame_keeps_back_as_undo(framed):
    with serve(base_path="~/+") as server:
        page, frame = framed(f"{server.url}/_stcore/health", f"{server.url}/")
        enter(frame, "Target profit", "50")
        expect(answer(frame)).to_contain_text("5.0015")
        frame.wait_for_url(re.compile("target=50"))
        page.evaluate("history.back()")
        expect(answer(frame)).to_contain_text("3.7702")
        page.close()
