"""The memory and the time that files take on a real server, alone and several at once."""

import threading
import time
from contextlib import contextmanager
from functools import partial

import psutil
from playwright.sync_api import sync_playwright

from tests.benchmarks.report import report
from tests.benchmarks.sales import PRICES, till_roll
from tests.browser.driving import choose, download, launch, settle
from tests.helpers import heavy_files as files
from tests.helpers.server import serve

OUTCOMES = {
    "to confirm": "Confirm the columns",
    "read": "Your orders for",
    "asked": "Change how the export is read",
    "refused": "which is the limit",
    "told to try again": "Try again in a minute",
}


def largest_till_roll():
    data = till_roll(660_000)
    return data[: data.rindex(b"\n", 0, 20_000_000)]


HEAVY = {
    "The largest shop's workbook": files.largest_shop_workbook,
    "900 products, 1,095 days across": partial(files.days_across, 900),
    "3,000 products": partial(files.days_across, 3000),
    "8,500 products": partial(files.days_across, 8500),
    "1,990 products across": partial(files.products_across, 1990, 4900),
    "A row dated 2205, sold nothing": files.with_a_stray_date,
    "200,000 different days": files.spread_over_centuries,
    "900,000 rows": partial(files.many_columns, 900_000, 3),
    "90 columns": partial(files.many_columns, 100_000, 90),
    "Every cell different": files.distinct_texts,
    "Baskets of 3": partial(files.baskets, 330_000, 3),
    "Baskets of 50": partial(files.baskets, 45_000, 50),
    "12 sheets with a stray cell": partial(files.workbook, 12, 28, (99_000, 29)),
    "100 such sheets": partial(files.workbook, 100, 28, (99_000, 29)),
    "A sheet of 600,000 rows": partial(files.workbook, 1, 600_000),
    "A long text in every row": files.one_long_text_in_many_cells,
}


@contextmanager
def watching_memory(server):
    """The server's resident size in MB, every 10 ms."""
    process, is_over = psutil.Process(server.pid), threading.Event()
    sizes = [process.memory_info().rss / 1e6]

    def watch():
        while not is_over.wait(0.01):
            sizes.append(process.memory_info().rss / 1e6)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield sizes
    finally:
        is_over.set()


def open_upload_box(browser, server):
    page = browser.new_page()
    page.goto(f"{server.url}/data?{PRICES}")
    settle(page)
    page.get_by_text("Upload files").click()
    page.locator("input[type=file]").first.wait_for(state="attached")
    settle(page)
    return page


def send(page, data):
    file = {"name": "sales", "mimeType": "application/octet-stream", "buffer": data}
    page.locator("input[type=file]").first.set_input_files(file)


def outcome_of(page):
    found = "texts => Object.keys(texts).find(key => document.body.innerText.includes(texts[key]))"
    outcome = page.wait_for_function(found, arg=OUTCOMES, polling=100, timeout=180_000)
    settle(page)
    if outcome.json_value() != "to confirm":
        return outcome.json_value()
    page.get_by_role("button", name=OUTCOMES["to confirm"]).click()
    page.get_by_role("button", name=OUTCOMES["to confirm"]).wait_for(
        state="detached", timeout=180_000
    )
    return outcome_of(page)


def upload():
    with serve() as server, sync_playwright() as playwright:
        page = open_upload_box(launch(playwright), server)
        with watching_memory(server) as sizes:
            send(page, largest_till_roll())
            assert outcome_of(page) == "read"
    added = max(sizes) - sizes[0]
    report("Memory for a 20 MB file", added, "the peak", most=200, aim=100, unit=" MB")


def heavy_files():
    """Each on a fresh server, up to the workbook if the file is read."""
    with sync_playwright() as playwright:
        browser = launch(playwright)
        for name, make in HEAVY.items():
            data = make()
            with serve() as server:
                page = open_upload_box(browser, server)
                with watching_memory(server) as sizes:
                    start = time.monotonic()
                    send(page, data)
                    outcome, seconds = outcome_of(page), time.monotonic() - start
                    if make is files.with_a_stray_date:
                        count_missing_days_as_zero(page)
                    if outcome == "read":
                        page.set_default_timeout(120_000)
                        download(page, page.get_by_role("button", name="Workbook"))
                page.close()
            detail = f"{len(data) / 1e6:.2f} MB, {outcome} in {seconds:.1f} s"
            report(name, max(sizes) - sizes[0], detail, most=300, unit=" MB")


def count_missing_days_as_zero(page):
    page.get_by_text("Change how the export is read").click()
    page.get_by_role("button", name="Read it this way").hover()  # Waits until it has unfolded.
    choose(page, "with no row", "Sold nothing")
    page.get_by_role("button", name="Read it this way").click()
    page.get_by_text("as having no sales").first.wait_for()
    settle(page)


def uploads_at_once():
    data = largest_till_roll()
    for count in (4, 8):
        with serve() as server, sync_playwright() as playwright:
            browser = launch(playwright)
            pages = [open_upload_box(browser, server) for _ in range(count)]
            with watching_memory(server) as sizes:
                for page in pages:
                    send(page, data)
                outcomes = [outcome_of(page) for page in pages]
        served, waiting = outcomes.count("read"), outcomes.count("told to try again")
        assert served and served + waiting == count
        detail = f"{served} read and {waiting} told to try again; {sizes[-1]:.0f} MB stay"
        report(f"{count} uploads of 20 MB at once", max(sizes), detail, most=600, unit=" MB")
