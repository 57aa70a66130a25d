import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import launch, settle
from tests.helpers.distance import far_and_shared
from tests.helpers.server import serve

expect.set_options(timeout=30_000)

# For each visitor, Chromium would load the menus of an address bar and start a spare process.
UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess"
# A list of features replaces Playwright's own, so those that matter here are named again.
PLAYWRIGHTS = (
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,HttpsUpgrades,"
    "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints"
)
LEAN = [
    f"--disable-features={UNUSED},{PLAYWRIGHTS}",
    "--disable-gpu",
    "--disable-software-rasterizer",
]


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if not (chromium := launch(playwright, *LEAN)):
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("No Chromium: install it, or name it in the CHROMIUM environment variable.")
        yield chromium


@pytest.fixture(scope="session")
def server(browser):
    with serve() as running:
        yield running


@pytest.fixture
def far(server):
    """The same server, 100 ms away at `far.url`, while another visitor keeps it busy."""
    with far_and_shared(server) as link:
        yield link


@pytest.fixture
def open_page(browser, server):
    """Each call is a new visitor."""
    contexts, errors = [], []

    def open_one(address="", width=1366, height=768, relay=None, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error.message))
        if relay:
            page.route_web_socket("**/stream", relay)
        page.goto(address if address.startswith("http") else f"{server.url}/{address}")
        settle(page)
        return page

    yield open_one
    for context in contexts:
        context.close()
    assert not errors
