import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import settle
from tests.server import serve

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
        path = next(filter(None, map(shutil.which, names)), playwright.chromium.executable_path)
        if not Path(path).exists():
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("No Chromium: install it, or name it in the CHROMIUM environment variable.")
        # With usage statistics on, a page would call Streamlit's servers.
        only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
        yield playwright.chromium.launch(
            executable_path=path, args=[only_here, "--no-proxy-server"]
        )


@pytest.fixture(scope="session")
def server(browser):
    with serve() as running:
        yield running


@pytest.fixture
def open_page(browser, server):
    """Each call is a new visitor."""
    contexts, errors = [], []

    def open_one(address="", width=1366, height=768, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error.message))
        page.goto(address if address.startswith("http") else f"{server.url}/{address}")
        settle(page)
        return page

    yield open_one
    for context in contexts:
        context.close()
    assert not errors
